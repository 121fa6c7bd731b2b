//! Cells: each given lemma's form in each slot, found in the text or made by analogy.

mod evidence;
mod generation;
mod guess;
mod periphrasis;
mod profiles;
mod stems;

pub use evidence::evidence;
pub(super) use evidence::{evidence_of, form_evidence, principal_rules, spelling_cues};
pub(super) use generation::add_cells;
pub use generation::{Grammar, cells};
pub(super) use guess::{Choice, Choices, Known, Offers};
pub use periphrasis::phrases;
pub(super) use profiles::Profiles;
pub use stems::with_second_stems;
pub(super) use stems::{replacements, second_stems};
