//! Lemmas, from lists, spreadsheets and lexicons.

mod lexicons;
mod parts_of_speech;
mod read;
mod spreadsheet;

pub(super) use read::read_origins;
pub use read::{parse_lemmas, read_lemmas};
