//! Reading the files that linguists have, and writing the ones that their tools read.
//!
//! [`read_corpus`], [`read_lemmas`] and [`read_entries`] recognise a file's encoding and format.
//! [`save`] and [`render`] write tables in any [`Format`]. Nothing here prints: what deserves a
//! mention comes back as a [`Warning`].

mod advice;
mod atomic;
mod corpus;
mod decode;
mod entries;
mod error;
mod export;
mod guard;
mod lemmas;
mod lift;
mod lines;
mod options;
mod rows;
mod sniff;
mod toolbox;
mod xml;

pub(crate) use advice::advise;
pub(crate) use atomic::write_atomically;
pub use corpus::{Verse, parse_corpus, read_corpus};
pub use entries::{Entry, read_entries};
pub use error::{FileError, Loaded, Place, Warning};
pub(crate) use export::printable;
pub use export::{ExportOptions, Format, render, render_with, save, save_with};
pub use lemmas::{parse_lemmas, read_lemmas};
pub(crate) use lines::read_lines;
pub use options::{CorpusFormat, LemmaFormat, ReadOptions};
