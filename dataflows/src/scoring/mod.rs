//! Best-match accuracy: the share of gold forms that are right under the best one-to-one
//! matching of predicted slots to gold slots.

mod gold;
mod scorer;
mod step;

pub use gold::Gold;
pub(crate) use gold::composed;
pub use scorer::{Score, Scorer, SlotMatch};
pub(crate) use step::scores;
