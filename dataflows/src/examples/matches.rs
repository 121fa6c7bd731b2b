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
        /// By column, unsupervised slots with the rounded percentage of lemmas on which the two agree.
        pub(super) slots: Vec<Vec<(Word, u8)>>,
    }
}

/// The counts behind the [`Matches`].
#[derive(Default)]
pub(super) struct Agreements {
    lemmas: isize,
    /// By column and unsupervised slot.
    counts: BTreeMap<(usize, Word), isize>,
}

impl Agreements {
    /// Counts a lemma in or out.
    pub fn update(&mut self, evidence: &Evidence, diff: isize, patterns: &Patterns, harmony: &Harmony) {
        self.lemmas += diff;
        for (column, guess) in first_guesses(&evidence.headword, patterns, harmony) {
            for (slot, _) in evidence.unsupervised.iter().filter(|cell| cell.1 == guess) {
                let key = (column, slot.clone());
                let count = self.counts.remove(&key).unwrap_or(0) + diff;
                self.counts.extend((count != 0).then_some((key, count)));
            }
        }
    }

    pub fn matches(&self, patterns: &Patterns, parameters: &Parameters) -> Matches {
        let columns = patterns.columns.len();
        let mut matches = Matches { slots: vec![Vec::new(); columns] };
        let percent = |count: isize| (100 * count / self.lemmas.max(1)) as u32;
        for ((column, slot), &count) in &self.counts {
            matches.slots[*column].push((slot.clone(), rounded(percent(count), 2).min(100) as u8));
        }
        for slots in &mut matches.slots {
            slots.sort_by_key(|&(_, percent)| Reverse(percent));
            slots.truncate(parameters.matched_slots);
        }
        matches
    }
}
