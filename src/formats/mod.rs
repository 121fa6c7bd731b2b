//! Reading the files that linguists have, and writing the ones that their tools read.
//!
//! [`read_corpus`], [`read_lemmas`] and [`read_entries`] recognise a file's encoding and format.
//! [`save`] and [`render`] write tables in any [`Format`]. Nothing here prints: what deserves a
//! mention comes back as a [`Warning`].

mod advice;
mod archive;
mod atomic;
mod corpus;
mod decode;
mod entries;
mod error;
mod examples;
mod export;
mod guard;
mod lemmas;
mod lexemes;
mod lift;
mod lines;
mod mismatch;
mod options;
mod rows;
mod sample;
mod sniff;
mod toolbox;
mod xml;

pub(crate) use advice::advise;
pub(crate) use atomic::write_atomically;
pub use corpus::{Sentence, Verse, parse_corpus, parse_sentences, read_corpus, read_sentences};
pub use entries::{Entry, load_entries, read_entries};
pub use error::{FileError, Loaded, Place, Warning};
pub use examples::{parse_examples, read_examples};
pub(crate) use export::printable;
pub use export::{ExportOptions, Format, Forms, LiftLayout, render, render_with, save, save_with};
pub use lemmas::{Lemma, LexiconEntry, parse_lemmas, parse_lexicon, read_lemmas, read_lexicon, suit_to_text};
pub(crate) use lexemes::read_lexemes;
pub(crate) use lines::read_lines;
pub(crate) use mismatch::mismatch;
pub use options::{CorpusFormat, LemmaFormat, ReadOptions};
