//! The default method as a plain program, with no dataflow.
//!
//! It gives the same facts as the steps, but for forms of several words. So it is their oracle in
//! tests, the baseline for their speed, and the quick place to try an idea.

mod cells;
mod corpus;
mod lemmas;
mod run;
mod slots;

pub(super) use cells::Generator;
pub use corpus::Corpus;
pub(super) use lemmas::Lexicon;
pub(super) use run::tables;
pub use run::{Outcome, complete};
pub(super) use slots::Comparison;
