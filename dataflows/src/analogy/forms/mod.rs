//! Which lemma each word is a form of.

mod owners;
mod possible;

pub(super) use owners::{claim, claim_support};
pub use owners::{forms, of_lemmas};
pub(super) use possible::Stems;
pub use possible::possible_forms;
