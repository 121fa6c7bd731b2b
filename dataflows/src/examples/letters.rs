//! Words as letters, and what two words share.

use crate::facts::fact;
use crate::operators::Multiset;
use crate::vowels::{adjacent_letters, sukhotin};

/// A word, cut into its characters.
pub(super) type Letters = Vec<char>;

fact! {
    /// The letters that count as vowels, in order.
    #[derive(Default)]
    pub struct Vowels(pub(super) Vec<char>);
}

impl Vowels {
    pub(super) fn of<'a>(words: impl Iterator<Item = &'a Letters>) -> Self {
        let mut adjacent = Multiset::default();
        adjacent.extend(words.flat_map(|word| adjacent_letters(word.iter().copied())).map(|pair| (pair, 1)));
        Self(sukhotin(&adjacent))
    }

    pub(super) fn has(&self, letter: char) -> bool {
        self.0.iter().fold(false, |found, &vowel| found | (vowel == letter))
    }

    pub(super) fn has_all(&self, letters: &[char]) -> bool {
        letters.iter().all(|&letter| self.has(letter))
    }

    pub(super) fn last(&self, word: &[char]) -> Option<char> {
        word.iter().rev().copied().find(|&letter| self.has(letter))
    }

    /// The places of the last run of vowels.
    pub(super) fn last_run(&self, word: &[char]) -> Option<std::ops::Range<usize>> {
        let end = word.iter().rposition(|&letter| self.has(letter))? + 1;
        Some(word[..end].iter().rposition(|&letter| !self.has(letter)).map_or(0, |place| place + 1)..end)
    }

    /// How many consonants a word starts with.
    pub(super) fn onset(&self, word: &[char]) -> usize {
        word.iter().take_while(|&&letter| !self.has(letter)).count()
    }

    pub(super) fn syllables(&self, word: &[char]) -> usize {
        word.chunk_by(|&a, &b| self.has(a) == self.has(b)).filter(|run| self.has(run[0])).count()
    }

    /// For how many letters from their ends two words have vowels and consonants in the same places.
    pub(super) fn shared_shape(&self, a: &[char], b: &[char]) -> usize {
        a.iter().rev().zip(b.iter().rev()).take_while(|&(&a, &b)| self.has(a) == self.has(b)).count()
    }

    /// Like [`shared_end`], but any vowel matches any other.
    pub(super) fn shared_consonants(&self, a: &[char], b: &[char]) -> usize {
        let alike = |&(&a, &b): &(&char, &char)| a == b || self.has(a) && self.has(b);
        a.iter().rev().zip(b.iter().rev()).take_while(alike).count()
    }
}

pub(super) fn letters(word: &str) -> Letters {
    word.chars().collect()
}

pub(super) fn shared_start(a: &[char], b: &[char]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

pub(super) fn shared_end(a: &[char], b: &[char]) -> usize {
    a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count()
}
