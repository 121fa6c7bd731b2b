//! Lemmas, from lists, spreadsheets and lexicons.

mod columns;
mod entry;
mod headword;
mod hunspell;
mod lift;
mod list;
mod notation;
mod numbered;
mod parts_of_speech;
mod read;
mod spreadsheet;
mod toolbox;

pub use entry::{Lemma, LexiconEntry};
pub(super) use numbered::drop_numbers;
pub use numbered::suit_to_text;
pub use read::{parse_lemmas, parse_lexicon, read_lemmas, read_lexicon};
