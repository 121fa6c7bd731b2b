//! The steps of the method, each from collections to a collection, in the order in which [`wire`](super::wire) joins them.

mod cells;
mod evidence;
mod gate;
mod headwords;
mod language;
mod rhymes;
mod suggestions;
mod tables;

pub use cells::{Shared, cells};
pub use evidence::{evidence, matches};
pub use gate::when;
pub use headwords::headwords;
pub use language::{harmony, spelling, vowels, word_sample};
pub use rhymes::rhymes;
pub use suggestions::suggestions;
pub use tables::patterns;
pub(crate) use tables::{headings, with_corrections};
