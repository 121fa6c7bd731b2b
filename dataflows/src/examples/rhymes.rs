//! What words that end like a lemma say about forms that the text lacks.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::facts::{Rhymes, rounded};
use super::lexicon::{Lexicon, cuts};
use super::parameters::Parameters;
use crate::facts::Word;

/// A shorter stem starts many unrelated words.
const SHORTEST_STEM: usize = 3;

/// The endings of a lemma whose rhymes it listens to, the shortest first.
pub(super) fn endings(head: &[char], parameters: &Parameters) -> impl Iterator<Item = Word> {
    let lengths = 1..=parameters.longest_rhyme.min(head.len().saturating_sub(1));
    lengths.map(|length| head[head.len() - length..].iter().copied().collect())
}

/// The ways in which a word of the text is a stem and an ending that a lemma may have.
pub(super) fn rhyming_cuts<'a>(
    word: &'a str,
    parameters: &Parameters,
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let most = word.chars().count().saturating_sub(SHORTEST_STEM).min(parameters.longest_rhyme);
    cuts(word).rev().skip(1).take(most)
}

/// How many of an ending's stems occur with each other ending.
#[derive(Default)]
pub(super) struct Counterparts {
    stems: u32,
    /// An ending that only one stem has says nothing, and most are such.
    single: HashMap<Word, ()>,
    shared: HashMap<Word, u32>,
}

impl Counterparts {
    /// Counts a stem in or out, with all its words.
    pub fn update_stem(&mut self, stem: &str, is_added: bool, lexicon: &Lexicon) {
        self.stems = if is_added { self.stems + 1 } else { self.stems - 1 };
        for word in lexicon.starting_with(stem) {
            self.update_ending(&word[stem.len()..], is_added);
        }
    }

    /// Counts one stem's word in or out. Says whether that may change the [`Rhymes`].
    pub fn update_ending(&mut self, ending: &str, is_added: bool) -> bool {
        match (self.shared.get_mut(ending), is_added) {
            (Some(2), false) => {
                self.shared.remove(ending);
                self.single.insert(ending.into(), ());
                true
            }
            (Some(count), _) => {
                let before = std::mem::replace(count, if is_added { *count + 1 } else { *count - 1 });
                rounded(before, BITS) != rounded(*count, BITS)
            }
            (None, false) => self.single.remove(ending).is_none(),
            (None, true) if self.single.remove(ending).is_some() => {
                self.shared.insert(ending.into(), 2).is_none()
            }
            (None, true) => self.single.insert(ending.into(), ()).is_some(),
        }
    }

    pub fn rhymes(&self, ending: &Word, parameters: &Parameters) -> Rhymes {
        let stems = rounded(self.stems, BITS);
        let counts = self.shared.iter().map(|(other, &count)| (other, rounded(count, BITS)));
        let usual = counts.filter(|&(_, count)| count as f32 >= parameters.least_counterparts * stems as f32);
        let mut counterparts: Vec<(Word, u32)> = usual.map(|(other, count)| (other.clone(), count)).collect();
        counterparts.sort_unstable_by(|a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
        counterparts.truncate(parameters.most_counterparts);
        Rhymes { ending: ending.clone(), stems, counterparts }
    }
}

/// The precision of the counts.
const BITS: u32 = 2;
