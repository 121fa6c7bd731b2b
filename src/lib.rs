//! Unsupervised morphological paradigm completion that keeps up with a growing corpus.

pub mod formats;
mod tables;

pub use morphflow_dataflows::text::Orthography;
pub use tables::{Cell, Slot, Source, Tables};
