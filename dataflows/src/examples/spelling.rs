//! How usual a form's letters are in the language.

use foldhash::HashMap;

use super::facts::rounded;
use super::harmony::{EDGE, VowelPair, vowel_pairs};
use super::letters::{Letters, Vowels};
use crate::facts::fact;

/// Stands for any letter.
const ANY: char = '\0';

fact! {
    /// Up to three letters in a row, the last letters of a word, or two successive vowels.
    #[derive(Copy)]
    pub struct Sequence([char; 4]);
}

impl Sequence {
    const LETTERS: Self = Self([ANY; 4]);

    fn run(letters: &[char]) -> Self {
        Self(std::array::from_fn(|place| letters.get(place).copied().unwrap_or(ANY)))
    }

    fn vowels(first: char, second: char) -> Self {
        Self([ANY, first, second, EDGE])
    }

    /// The sequences that a word adds to the counts.
    pub(super) fn each_of(word: &[char], vowels: &Vowels, mut visit: impl FnMut(Self)) {
        for VowelPair(a, b) in vowel_pairs(word, vowels) {
            [(a, b), (a, ANY), (ANY, b), (ANY, ANY)].into_iter().for_each(|(a, b)| visit(Self::vowels(a, b)));
        }
        let letters = with_edges(word);
        (1..=3).flat_map(|length| letters.windows(length)).for_each(|run| visit(Self::run(run)));
        letters.iter().for_each(|_| visit(Self::LETTERS));
        letters.last_chunk().into_iter().for_each(|&end| visit(Self(end)));
    }

    /// What a form must have in it, with a space at either end, for this count to bear on it.
    pub(super) fn text(self) -> String {
        self.0.into_iter().take_while(|&letter| letter != ANY).collect()
    }
}

/// The rounded number of times that each sequence occurs in the vocabulary.
#[derive(Default)]
pub(super) struct Spelling(pub HashMap<Sequence, u32>);

fn with_edges(word: &[char]) -> Letters {
    [&[EDGE], word, &[EDGE]].concat()
}

impl Spelling {
    pub fn level(count: isize) -> u32 {
        rounded(count as u32, if count < 64 { 1 } else { 2 })
    }

    /// The log odds against chance of the form's rarest pair of letters, triple, and pair of vowels,
    /// among those that its lemma lacks, and the log of the number of words that end like it.
    pub fn judge(&self, form: &[char], lemma: &[char], vowels: &Vowels) -> [f32; 4] {
        let count = |sequence: Sequence| self.0.get(&sequence).copied().unwrap_or(0) as f32;
        let odds = |[both, first, second, all]: [Sequence; 4], smoothing: f32| {
            (count(both) + smoothing) / (count(first) * count(second) / (count(all) + 1.0) + smoothing)
        };
        let (letters, own) = (with_edges(form), with_edges(lemma));
        let rarest = |length: usize| {
            let new = letters.windows(length).filter(|run| !own.windows(length).any(|old| old == *run));
            let parts = new.map(|run| [run, &run[..length - 1], &run[1..], &run[1..length - 1]]);
            parts.map(|parts| odds(parts.map(Sequence::run), 1.0)).fold(1.0, f32::min).ln() / 3.0
        };
        let own_vowels = vowel_pairs(lemma, vowels);
        let new_vowels = vowel_pairs(form, vowels).into_iter().filter(|pair| !own_vowels.contains(pair));
        let vowel_odds = new_vowels.map(|VowelPair(a, b)| {
            odds([(a, b), (a, ANY), (ANY, b), (ANY, ANY)].map(|(a, b)| Sequence::vowels(a, b)), 3.0)
        });
        let ends = letters.last_chunk().map_or(0.0, |&end| count(Sequence(end)));
        [rarest(2), rarest(3), vowel_odds.fold(1.0, f32::min).ln() / 2.0, ends.ln_1p() / 3.0]
    }
}
