//! Word classes, each with slots and tables of its own.
//!
//! ```text
//! lexemes, neighbouring words -> a score for each lexeme -> the classes of given lemmas, or
//!                                                           citation forms for the lexemes
//!                             -> the method, once for each class
//! ```
//!
//! `docs/lexemes.md` describes the steps and gives their accuracy.

mod citations;
mod contexts;
mod facts;
mod lists;
mod method;
mod scores;
mod tables;

pub(crate) use method::classify;
pub(crate) use tables::by_class;
pub use tables::{MAX_CLASSES, split_label};
