//! Telling vowels from consonants, in any script.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::operators::{Multiset, consolidate};

/// A letter counts when it is in at least one of this many pairs of adjacent letters.
const RARITY: isize = 2000;

/// Each two different letters that stand together in a word, the lesser first.
pub(crate) fn adjacent_letters(
    word: impl Iterator<Item = char> + Clone,
) -> impl Iterator<Item = (char, char)> {
    let pairs = word.clone().zip(word.skip(1));
    pairs.filter(|&(a, b)| a != b && is_letter(a) && is_letter(b)).map(|(a, b)| (a.min(b), a.max(b)))
}

fn is_letter(c: char) -> bool {
    !c.is_ascii() || c.is_ascii_alphabetic()
}

/// The vowels, in order, by Sukhotin's algorithm: vowels and consonants tend to alternate.
pub(crate) fn sukhotin(adjacent: &Multiset<(char, char)>) -> Vec<char> {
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
