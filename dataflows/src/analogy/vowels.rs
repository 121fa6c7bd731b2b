//! Which letters are vowels, by Sukhotin's algorithm: vowels and consonants tend to alternate.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use differential_dataflow::consolidation::consolidate;

use crate::facts::{Facts, Word};
use crate::operators::{Latest, Multiset, Route, Step};
use crate::text::is_word;

/// A letter counts when it is in at least one of this many pairs of adjacent letters.
const RARITY: isize = 2000;

/// The vowels of the vocabulary, in order.
#[derive(
    Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub(super) struct Vowels(Vec<char>);

impl Vowels {
    pub fn has(&self, letter: char) -> bool {
        self.0.contains(&letter)
    }

    /// Each vowel, and each sequence of two.
    pub fn singly_and_in_pairs(&self) -> impl Iterator<Item = Word> {
        let seconds = || self.0.iter().map(Some).chain([None]);
        self.0.iter().flat_map(move |first| {
            seconds().map(move |second| [first].into_iter().chain(second).copied().collect())
        })
    }
}

pub(super) fn vowels(vocabulary: Facts<'_, Word>) -> Facts<'_, Vowels> {
    let mut step = Step::new("Vowels", vocabulary.scope());
    let word_changes = step.input(vocabulary, Route::First);
    let mut adjacent = Multiset::<(char, char)>::default();
    let mut latest = Latest::default();
    step.run(move |output| {
        for (word, diff) in word_changes.drain().filter(|(word, _)| is_word(word)) {
            let pairs = word.chars().zip(word.chars().skip(1));
            let pairs = pairs.filter(|&(a, b)| a != b && is_letter(a) && is_letter(b));
            pairs.for_each(|(a, b)| adjacent.update((a.min(b), a.max(b)), diff));
        }
        latest.replace(Some(sukhotin(&adjacent)).filter(|vowels| !vowels.0.is_empty()), output);
    })
}

fn is_letter(c: char) -> bool {
    !c.is_ascii() || c.is_ascii_alphabetic()
}

fn sukhotin(adjacent: &Multiset<(char, char)>) -> Vowels {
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
    Vowels(vowels)
}
