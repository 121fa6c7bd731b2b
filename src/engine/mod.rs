//! The live engine: edits go in, revisions come out.

mod builder;
mod commit;
mod concordance;
mod corrections;
mod edits;
mod evidence;
mod examples;
mod journal;
mod mirror;
mod models;
mod questions;
mod records;
mod revision;
mod state;
mod suggestions;
mod verses;
mod words;

pub use builder::{Builder, Progress, Stage};
pub(crate) use concordance::Extent;
pub use corrections::Correction;
pub use evidence::{Evidence, Occurrence, Question};
pub(crate) use journal::{Journal, Record, Saved};
pub(crate) use records::{Kind as RecordKind, Records};
pub use revision::{Candidate, Change, Discovery, Figures, Revision, Tree};
pub use state::Engine;
pub use suggestions::Suggestion;
pub use words::WordType;
