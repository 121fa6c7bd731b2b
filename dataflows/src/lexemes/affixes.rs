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
            Self::Suffix => (3, 8, 150),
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

/// The places of each two of a stem's sorted affixes that alternate. Two that start alike belong to a
/// longer stem.
pub(super) fn alternating<'a>(affixes: &'a [&str]) -> impl Iterator<Item = (usize, usize)> + 'a {
    let mut run = 0;
    (0..affixes.len()).flat_map(move |second| {
        if affixes[run].chars().next() != affixes[second].chars().next() {
            run = second;
        }
        (0..run).map(move |first| (first, second))
    })
}

/// Stands for an affix, or for two in their order, within one step. Most pairs are seen just once,
/// so it is small, and packs tightly with a count.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub(super) struct Key(u64);

impl Key {
    pub fn of(affix: &str) -> Self {
        Self(FixedState::default().hash_one(affix))
    }

    /// For this affix and a later one.
    pub fn with(self, other: Self) -> Self {
        Self(self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(31) ^ other.0)
    }

    pub fn of_both(affix: &str, other: Option<&str>) -> Self {
        other.map_or(Self::of(affix), |other| Self::of(affix).with(Self::of(other)))
    }
}
