//! Text, from every format that it is kept in, as verses with ids.

mod conllu;
mod elan;
mod fields;
mod flextext;
mod folder;
mod lines;
mod read;
mod scripture;

pub use read::{Verse, parse_corpus, read_corpus};
