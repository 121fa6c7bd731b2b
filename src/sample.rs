//! The model-written Spanish sample that is built into the binary.

use crate::Example;
use crate::formats::{FileError, ReadOptions, parse_examples};

const CORPUS: &str = include_str!("../examples/sample/corpus.txt");
const MORE: &str = include_str!("../examples/sample/more.txt");
const LEMMAS: &str = include_str!("../examples/sample/lemmas.txt");
const EXAMPLES: &[u8] = include_bytes!("../examples/sample/examples.csv");
const GOLD: &str = include_str!("../examples/sample/gold.tsv");

pub(crate) fn verses() -> impl Iterator<Item = &'static str> {
    CORPUS.lines()
}

/// Verses with a tense that [`verses`] lack.
pub(crate) fn later_verses() -> impl Iterator<Item = &'static str> {
    MORE.lines()
}

pub(crate) fn lemmas() -> impl Iterator<Item = &'static str> {
    LEMMAS.lines()
}

pub(crate) fn gold() -> impl Iterator<Item = [&'static str; 3]> {
    GOLD.lines().filter_map(|line| line.split('\t').collect::<Vec<_>>().try_into().ok())
}

/// The tables of three of the [`lemmas`].
pub(crate) fn examples() -> Result<Vec<Example>, FileError> {
    Ok(parse_examples("examples.csv", EXAMPLES, &ReadOptions::default())?.items)
}
