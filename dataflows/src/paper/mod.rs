//! The method of Jin et al. (2020), a step a file.
//!
//! | paper | step |
//! |---|---|
//! | I: edit trees | [`candidates`], [`kept_trees`] |
//! | II: more lemmas | [`vouchers`], [`new_lemmas`] |
//! | III: slots | [`attested_pairs`], [`context_counts`], [`tagged_words`], [`merged_slots`] |
//! | IV: generation | [`tree_cells`], [`affix_cells`], [`transducer_cells`] |

mod candidates;
mod discovery;
mod features;
mod generation;
mod kept_trees;
mod merging;
mod method;
mod neural;
mod options;
mod pairs;
mod slots;
mod tagging;

pub use candidates::candidates;
pub(crate) use candidates::matches;
pub use discovery::{new_lemmas, vouchers};
pub use generation::affix_cells;
pub use kept_trees::kept_trees;
pub use merging::merge_trees;
pub use method::{Generator, wire};
pub use neural::transducer_cells;
pub use options::{MAX_ROUNDS, Options};
pub use pairs::{attested_pairs, tree_cells};
pub use slots::{TreeGroup, merged_slots};
pub use tagging::{TagWindow, context_counts, tagged_words};
