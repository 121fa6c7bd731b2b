//! The files that a project was made from, and what they say besides verses and lemmas.
//!
//! None of it reaches a method. It is shown beside the tables, and repeated in exports.

mod lexicons;
mod references;
mod shelf;
mod texts;
mod translations;

pub(crate) use references::chapter_of;
pub(crate) use shelf::{DocumentKind, Documents};
pub(crate) use translations::Unpaired;
