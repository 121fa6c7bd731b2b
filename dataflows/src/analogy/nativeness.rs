//! How many of the words that end alike are forms of the exemplars. Derived words end like
//! another part of speech, so few of theirs are.

use foldhash::{HashMap, HashSet};

use super::forms::Form;
use super::rules::ending;
use crate::operators::{Changes, Multiset};

/// The last three letters of a word, packed.
pub(super) type WordEnding = u64;

pub(super) fn word_ending(word: &str) -> WordEnding {
    ending(word, 3).chars().fold(0, |packed, letter| packed << 21 | u64::from(letter))
}

#[derive(Default)]
pub(super) struct Nativeness {
    words: HashMap<WordEnding, u64>,
    forms: Multiset<WordEnding>,
    /// For the endings of forms, the logarithm of their share in 256ths, so that sums are exact.
    shares: HashMap<WordEnding, i64>,
}

impl Nativeness {
    /// `words` are the counts of words by ending, removals first. Says whether a share changed.
    pub fn update(&mut self, words: Changes<(WordEnding, u64)>, forms: &Changes<Form>) -> bool {
        let mut touched = HashSet::default();
        for ((ending, count), diff) in words {
            touched.insert(ending);
            if diff > 0 {
                self.words.insert(ending, count)
            } else {
                self.words.remove(&ending)
            };
        }
        for (ending, diff) in forms.iter().map(|(form, diff)| (word_ending(&form.word), *diff)) {
            touched.insert(ending);
            self.forms.update(ending, diff);
        }
        let mut is_changed = false;
        for ending in touched {
            let (forms, words) = (self.forms.count(&ending), self.words.get(&ending).copied().unwrap_or(1));
            let share = (forms > 0).then(|| ((forms as f32 / words as f32).min(1.0).ln() * 256.0) as i64);
            is_changed |= share != self.shares.remove(&ending);
            self.shares.extend(share.map(|share| (ending, share)));
        }
        is_changed
    }

    /// The mean logarithm of the shares of these endings of forms.
    pub fn mean(&self, endings: impl Iterator<Item = WordEnding>) -> f32 {
        let (sum, count) =
            endings.fold((0, 0), |(sum, count), ending| (sum + self.shares[&ending], count + 1));
        sum as f32 / 256.0 / count as f32
    }
}
