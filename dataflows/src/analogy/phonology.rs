//! Which letters are vowels, and which ending marks a lemma.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::facts::Phonology;
use super::letters::ending;
use crate::Sources;
use crate::facts::{Facts, Word};
use crate::operators::{Latest, Multiset, Route, Step, Summary, consolidate};
use crate::text::is_word;

/// A letter counts when it is in at least one of this many pairs of adjacent letters.
const RARITY: isize = 2000;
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
            adjacent.extend(adjacent_letters(&word).map(|pair| (pair, diff)));
        }
        sample.update();
        latest.replace((!sample.is_empty()).then(|| Phonology::of(&adjacent, &sample)), output);
    })
}

/// Each two different letters that stand together in the word, the lesser first.
pub(super) fn adjacent_letters(word: &str) -> impl Iterator<Item = (char, char)> {
    let word = if is_word(word) { word } else { "" };
    let pairs = word.chars().zip(word.chars().skip(1));
    pairs.filter(|&(a, b)| a != b && is_letter(a) && is_letter(b)).map(|(a, b)| (a.min(b), a.max(b)))
}

fn is_letter(c: char) -> bool {
    !c.is_ascii() || c.is_ascii_alphabetic()
}

/// Sukhotin's algorithm: vowels and consonants tend to alternate.
fn sukhotin(adjacent: &Multiset<(char, char)>) -> Vec<char> {
    let mut sums: Vec<_> = adjacent.iter().flat_map(|(&(a, b), count)| [(a, count), (b, count)]).collect();
    consolidate(&mut sums);
    let total: isize = adjacent.iter().map(|(_, count)| count).sum();
    // For each presumed consonant, how much oftener it stands next to consonants than to vowels.
    let mut excess: BTreeMap<char, isize> =
        sums.into_iter().filter(|(_, sum)| sum * RARITY >= total).collect();
    let mut vowels = Vec::new();
    while let Some((&vowel, 1..)) = excess.iter().max_by_key(|&(letter, sum)| (sum, Reverse(letter))) {
        excess.remove(&vowel);
        for (&letter, sum) in &mut excess {
            *sum -= 2 * adjacent.count(&(letter.min(vowel), letter.max(vowel)));
        }
        vowels.push(vowel);
    }
    vowels.sort_unstable();
    vowels
}
