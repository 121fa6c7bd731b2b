//! The vocabulary, sorted.

use std::collections::BTreeSet;
use std::ops::Bound::{Included, Unbounded};

use crate::facts::Word;

#[derive(Default)]
pub(super) struct Lexicon(pub BTreeSet<Word>);

impl Lexicon {
    pub fn has(&self, word: &str) -> bool {
        self.0.contains(word)
    }

    pub fn starting_with<'a>(&'a self, beginning: &'a str) -> impl Iterator<Item = &'a Word> {
        self.0
            .range::<str, _>((Included(beginning), Unbounded))
            .take_while(move |word| word.starts_with(beginning))
    }
}

/// Each way to cut a word in two with at least one letter before the cut.
pub(super) fn cuts(word: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    word.char_indices().map(move |(place, letter)| word.split_at(place + letter.len_utf8()))
}
