//! Cutting words into stems and affixes.

use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::ops::Bound;

use foldhash::quality::FixedState;
use serde::{Deserialize, Serialize};

use crate::facts::Word;

/// The end of a word at which an affix stands. A prefix is a suffix of the word spelled backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Side {
    Suffix,
    Prefix,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Suffix, Self::Prefix];

    /// The fewest letters in a stem, the most in an affix, and the most affixes of one stem.
    fn limits(self) -> (usize, usize, usize) {
        match self {
            Self::Suffix => (2, 8, 150),
            Self::Prefix => (3, 4, 40),
        }
    }

    /// The word with this side at its end. Doing it twice gives the word back.
    pub(super) fn orient(self, word: &str) -> Word {
        match self {
            Self::Suffix => word.into(),
            Self::Prefix => word.chars().rev().collect(),
        }
    }

    /// Each way to cut an oriented word into a stem and an affix, which may be empty.
    pub(super) fn cuts(self, word: &str) -> impl Iterator<Item = (&str, &str)> {
        let (min_stem, max_affix, _) = self.limits();
        let starts = word.char_indices().map(|(at, _)| at).chain([word.len()]);
        starts.skip(min_stem.max(word.chars().count().saturating_sub(max_affix))).map(|at| word.split_at(at))
    }

    /// The affixes that the oriented `words` show with `stem`, sorted. None if they are too many to mean anything.
    pub(super) fn affixes_of<'a>(self, stem: &str, words: &'a BTreeSet<Word>) -> Vec<&'a str> {
        let (_, max_affix, max_affixes) = self.limits();
        let affixes = continuations(stem, words).filter(|affix| affix.chars().nth(max_affix).is_none());
        let affixes: Vec<&str> = affixes.take(max_affixes + 1).collect();
        if affixes.len() > max_affixes { Vec::new() } else { affixes }
    }

    pub(super) fn is_stem(self, stem: &str) -> bool {
        stem.chars().count() >= self.limits().0
    }
}

/// What follows `start` in each word that has it.
pub(super) fn continuations<'a>(start: &str, words: &'a BTreeSet<Word>) -> impl Iterator<Item = &'a str> {
    words
        .range::<str, _>((Bound::Included(start), Bound::Unbounded))
        .map_while(move |word| word.strip_prefix(start))
}

/// Two affixes that start alike belong to a longer stem.
pub(super) fn alternate(a: &str, b: &str) -> bool {
    a.chars().next() != b.chars().next()
}

/// The places of each two of a stem's sorted affixes that alternate.
pub(super) fn alternating<'a>(affixes: &'a [&str]) -> impl Iterator<Item = (usize, usize)> + 'a {
    let pairs = (0..affixes.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs.filter(|&(first, second)| alternate(affixes[first], affixes[second]))
}

/// Stands for an affix, or for two in their order, within one step. Most pairs are seen just once.
pub(super) fn key(affix: &str, other: Option<&str>) -> u64 {
    FixedState::default().hash_one((affix, other))
}

/// The count with only its three leading bits.
pub(super) fn rounded(count: u32) -> u32 {
    let dropped = count.checked_ilog2().unwrap_or(0).saturating_sub(2);
    count >> dropped << dropped
}
