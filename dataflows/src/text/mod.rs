//! What counts as a word, and how words are spelled for matching and for output.

mod casing;
mod characters;
mod orthography;
mod respell;
mod scan;
#[cfg(test)]
mod tests;

// Public only for the `morphflow` crate's sake.
#[doc(hidden)]
pub use characters::{APOSTROPHES, apostrophe_of, is_word, script_of};
pub use orthography::{MAX_WORD_CHARS, Orthography};
