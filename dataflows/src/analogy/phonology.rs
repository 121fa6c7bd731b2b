//! Which letters are vowels, and which ending marks a lemma.

use super::facts::Phonology;
use crate::Sources;
use crate::facts::{Facts, Word};
use crate::letters::ending;
use crate::operators::{Latest, Multiset, Route, Step, Summary};
use crate::text::is_word;
use crate::vowels::{adjacent_letters, sukhotin};

const LONGEST_MARKER: usize = 5;

impl Phonology {
    pub(super) fn is_vowel(&self, letter: char) -> bool {
        self.vowels.contains(&letter)
    }

    /// The last vowel of the stem, with which suffixes may harmonise.
    pub(super) fn last_vowel(&self, lemma: &str) -> Option<char> {
        let stem = &lemma[..lemma.len() - ending(lemma, self.marker_length).len()];
        stem.chars().rfind(|&letter| self.is_vowel(letter))
    }

    pub(super) fn of(adjacent: &Multiset<(char, char)>, sample: &[Word]) -> Self {
        // Three endings allow for the usual number of conjugations or harmonic variants.
        let is_marker = |length: &usize| {
            let mut counts = Multiset::default();
            counts.extend(sample.iter().map(|lemma| (ending(lemma, *length), 1)));
            let mut counts: Vec<isize> = counts.iter().map(|(_, count)| count).collect();
            counts.sort_unstable();
            counts.iter().any(|&count| count > 1)
                && 8 * counts.iter().rev().take(3).sum::<isize>() > 7 * counts.iter().sum::<isize>()
        };
        Self { vowels: sukhotin(adjacent), marker_length: (1..=LONGEST_MARKER).take_while(is_marker).count() }
    }
}

/// One fact, while there are lemmas: the vowels of the vocabulary, and the marker of the `sample`.
pub fn phonology<'scope>(sources: &Sources<'scope>, sample: Facts<'scope, Word>) -> Facts<'scope, Phonology> {
    let mut step = Step::new("Phonology", sample.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::First);
    let mut sample = Summary::new(&mut step, sample, Route::First);
    let (mut adjacent, mut latest) = (Multiset::default(), Latest::default());
    step.run(move |output| {
        for (word, diff) in word_changes.drain() {
            adjacent.extend(letter_pairs(&word).map(|pair| (pair, diff)));
        }
        sample.update();
        latest.replace((!sample.is_empty()).then(|| Phonology::of(&adjacent, &sample)), output);
    })
}

/// Numbers and punctuation say nothing about vowels.
pub(super) fn letter_pairs(token: &str) -> impl Iterator<Item = (char, char)> {
    adjacent_letters(if is_word(token) { token } else { "" }.chars())
}
