//! Lemmas: the heads of the given ones, and those that the seeds discover in the text.
//!
//! ```text
//! seeds, words -> proposals that meet the standard -> survivors -> the best lemmas of a round
//! ```

mod backwards;
mod discovery;
mod heads;
mod proposals;
mod rivals;
mod standard;

pub use discovery::{best_lemmas, sample, searched};
pub(super) use discovery::{choose_lemmas, draw, round_size, search_rank};
pub use heads::entries;
pub(super) use heads::{CLASS_LETTERS, cut};
pub use proposals::proposals;
pub use rivals::survivors;
pub(super) use rivals::{claim, survivor};
pub use standard::standard;
pub(super) use standard::{score_of, standard_of};
