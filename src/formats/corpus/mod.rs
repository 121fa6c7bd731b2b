//! Text, from every format that it is kept in, as verses with ids.

mod read;

pub use read::{Verse, parse_corpus, read_corpus};
