//! How well each example predicts the others.

use super::analogies::{Analogy, Follower};
use super::harmony::Harmony;
use super::letters::{Letters, shared_end};
use super::patterns::Patterns;

/// The most other examples that one is tried on.
const TRIALS: usize = 10;

impl Patterns {
    pub(super) fn try_on_each_other(&mut self) {
        let (harmony, mut form) = (Harmony::default(), Letters::new());
        for place in 0..self.tables.len() {
            let table = &self.tables[place];
            let mut counts = vec![[0; 2]; self.columns.len()];
            let (mut right, mut all) = (0, 0);
            let others = self.tables[place..].iter().chain(&self.tables[..place]);
            for other in
                others.filter(|other| other.lemma != table.lemma && !other.is_alternative).take(TRIALS)
            {
                let follower = Follower::new(&other.entry.head, table, self, &harmony);
                let shared = shared_end(&other.entry.head, &table.entry.head);
                for (pair, counts) in table.inflections.iter().zip(&other.inflections).zip(&mut counts) {
                    let (Some(own), Some(truth)) = pair else { continue };
                    follower.inflect(own, Analogy::plain(table), &mut form);
                    let is_right = form == truth.word;
                    counts[0] += usize::from(is_right);
                    counts[1] += usize::from(!is_right && shared >= own.ending.max(1));
                    (right, all) = (right + usize::from(is_right), all + 1);
                }
            }
            let table = &mut self.tables[place];
            table.typicality = (100 * right / all.max(1)) as u8;
            for (inflection, counts) in table.inflections.iter_mut().zip(counts) {
                inflection.iter_mut().for_each(|own| [own.confirmations, own.refutations] = counts);
            }
        }
    }
}
