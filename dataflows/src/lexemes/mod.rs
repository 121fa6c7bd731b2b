//! Grouping a text's words into lexemes, with no lemma list.
//!
//! ```text
//! words -> alternations of affixes -> links between words -> groups -> merged groups -> lexemes
//! ```
//!
//! [`group`] wires the steps. `docs/lexemes.md` describes them and gives their accuracy.

mod affixes;
mod alternations;
mod facts;
mod groups;
mod links;
mod merging;
mod method;
mod score;
mod steering;
mod weights;

pub use facts::Member;
pub use method::group;
pub use score::{LexemeScore, score};
pub(crate) use steering::steered;
// Public only for the program that fits the weights.
#[doc(hidden)]
pub use {
    affixes::Side,
    weights::{FEATURES, Sample, samples},
};
