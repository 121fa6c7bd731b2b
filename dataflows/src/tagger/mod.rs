//! The anchor hidden Markov model of Stratos, Collins and Hsu (2016).
//!
//! [`NeighbourCounts`] holds all that a fit needs. [`Tagger::fit`] uses rayon's current pool, and
//! gives the same bits for the same counts on any number of threads.

mod anchors;
mod bigrams;
mod counts;
mod fit;
mod model;
mod spectral;

pub use counts::{NeighbourCounts, NeighbourTally};
pub use model::Tagger;
