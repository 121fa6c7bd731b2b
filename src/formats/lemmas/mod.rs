//! Lemmas, from lists, spreadsheets and lexicons.

mod read;

pub use read::{parse_lemmas, read_lemmas};
