//! Which of the unsupervised method's slots answer to the named ones.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::facts::{Evidence, rounded};
use super::harmony::Harmony;
use super::lookups::first_guesses;
use super::parameters::Parameters;
use super::patterns::Patterns;
use crate::facts::{Word, fact};

fact! {
    /// How the named slots show in the text.
    #[derive(Default)]
    pub struct Matches {
        /// By column, the rounded percentage of lemmas whose first guess occurs.
        pub(super) attested: Vec<u8>,
        /// By column, unsupervised slots with the rounded percentage of lemmas on which the two agree.
        pub(super) slots: Vec<Vec<(Word, u8)>>,
    }
}

/// The counts behind the [`Matches`].
#[derive(Default)]
pub(super) struct Agreements {
    lemmas: isize,
    /// By column and unsupervised slot. Without a slot, the count is of first guesses that occur.
    counts: BTreeMap<(usize, Option<Word>), isize>,
}

impl Agreements {
    /// Counts a lemma in or out.
    pub fn update(&mut self, evidence: &Evidence, diff: isize, patterns: &Patterns, harmony: &Harmony) {
        self.lemmas += diff;
        for (column, guess) in first_guesses(&evidence.headword, patterns, harmony) {
            let occurs = evidence.headword.words.binary_search(&guess.iter().copied().collect()).is_ok();
            let agreeing = evidence.unsupervised.iter().filter(|cell| cell.1 == guess);
            for slot in agreeing.map(|cell| Some(cell.0.clone())).chain(occurs.then_some(None)) {
                let key = (column, slot);
                let count = self.counts.remove(&key).unwrap_or(0) + diff;
                self.counts.extend((count != 0).then_some((key, count)));
            }
        }
    }

    pub fn matches(&self, patterns: &Patterns, parameters: &Parameters) -> Matches {
        let columns = patterns.columns.len();
        let mut matches = Matches { attested: vec![0; columns], slots: vec![Vec::new(); columns] };
        let percent = |count: isize| (100 * count / self.lemmas.max(1)) as u32;
        for ((column, slot), &count) in &self.counts {
            match slot {
                Some(slot) => {
                    matches.slots[*column].push((slot.clone(), rounded(percent(count), 2).min(100) as u8))
                }
                None => matches.attested[*column] = rounded(percent(count), 1) as u8,
            }
        }
        for slots in &mut matches.slots {
            slots.sort_by_key(|&(_, percent)| Reverse(percent));
            slots.truncate(parameters.matched_slots);
        }
        matches
    }
}
