//! The hard-attention transducer of Makarov and Clematide (2018).
//!
//! A pointer moves over the lemma while a neural network chooses to copy, delete, insert or end.
//! [`Transducer::fit`] learns from [`Example`]s by imitating an expert that knows the form, and
//! [`Transducer::inflect`] fills a lemma's paradigm.

mod adam;
mod decoder;
mod edit;
mod encoder;
mod expert;
mod imitation;
mod lstm;
mod matrix;
mod model;
mod options;
mod search;
mod training;
mod vocabulary;
mod weights;

pub use model::{Example, Transducer};
pub use options::Options;
