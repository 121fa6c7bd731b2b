//! What counts as a word, and how words are spelled for matching and for output.

mod orthography;

pub use orthography::Orthography;
