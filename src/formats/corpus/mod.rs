//! Text, from every format that it is kept in, as verses with ids.

mod conllu;
mod elan;
mod fields;
mod flextext;
mod folder;
mod lines;
mod paratext;
mod read;
mod scripture;
mod sentence;
mod sheet;
mod textgrid;
mod tiers;
mod vref;

pub use read::{parse_corpus, parse_sentences, read_corpus, read_sentences};
pub use sentence::{Sentence, Verse};
