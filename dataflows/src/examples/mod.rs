//! Completing named tables from a few example tables.
//!
//! ```text
//! examples -> patterns
//! vocabulary -> vowels, harmony, rhymes
//! lemmas, patterns, vocabulary -> headwords -> evidence <- the unsupervised method's cells
//! evidence -> matches between named and unsupervised slots -> suggestions
//! all of those -> drafts of each table -> repairs -> ranked candidates -> cells
//! ```
//!
//! [`wire`] joins the [`steps`]. The other modules are the plain functions under them.

mod alignment;
mod analogies;
mod asking;
pub mod batch;
mod beliefs;
mod candidates;
mod choice;
mod company;
mod draft_features;
mod drafts;
mod facts;
mod features;
mod form_features;
mod forms;
mod harmony;
mod knowledge;
mod letters;
mod lexicon;
mod lookups;
mod matches;
mod method;
mod parameters;
mod patterns;
mod phrases;
pub mod protocol;
mod ranker;
mod repair_features;
mod repairs;
mod rhymes;
mod spelling;
pub mod steps;
mod trials;

pub use asking::worth_asking;
pub use facts::{Evidence, Example, Headword, Rhymes, Suggestion};
pub use features::{FEATURES, FIRST_BELIEF, Features};
pub use harmony::Harmony;
pub use letters::Vowels;
pub use matches::Matches;
pub use method::wire;
pub use parameters::Parameters;
pub use patterns::Patterns;
pub use ranker::{HIDDEN, Ranker};
pub use spelling::Sequence;
