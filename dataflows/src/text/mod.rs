//! What counts as a word, and how words are spelled for matching and for output.

mod alphabet;
mod casing;
mod characters;
mod matching;
mod orthography;
mod respell;
mod scan;
#[cfg(test)]
mod tests;
mod variants;

// Public only for the `morphflow` crate's sake.
#[doc(hidden)]
pub use alphabet::{Alphabet, Substitutions};
#[doc(hidden)]
pub use characters::{APOSTROPHES, apostrophe_of, is_word, script_of};
pub(crate) use matching::matched;
pub use orthography::{MAX_WORD_CHARS, Orthography};
