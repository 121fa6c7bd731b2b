//! A task's groups with their accuracies, so that a choice of slots is scored without making its tables.

use std::sync::Arc;

use super::examples::gold_slots;
use super::regression::Example;
use crate::analogy::batch::Generator;
use crate::analogy::cells::Choice;
use crate::analogy::facts::Group;
use crate::analogy::slots::{has_room, repeats};
use crate::analogy::weights::Terms;
use crate::analogy::{Parameters, SlotWeights};
use crate::scoring::Gold;

/// Lower accuracies are chance, and only slow the search.
const MIN_ACCURACY: f32 = 0.03;
/// A column with this accuracy in a gold slot is that slot.
const PLAIN_MATCH: f32 = 0.2;
/// A column weighs one over its place, counted from this: one column is a larger share of a small table.
const FIRST_PLACE: f32 = 5.0;

pub(super) struct Columns {
    features: Vec<SlotWeights>,
    /// For each column, those that have the same forms.
    twins: Vec<Vec<usize>>,
    /// The accuracy of a column in a gold slot, the best first.
    matches: Vec<(f32, usize, usize)>,
    gold_slots: usize,
}

impl Columns {
    pub fn of(
        groups: &[(Arc<Group>, SlotWeights)],
        generator: &Generator,
        gold: &Gold,
        parameters: &Parameters,
    ) -> Self {
        let mut matches = Vec::new();
        for (column, (group, _)) in groups.iter().enumerate() {
            let mut hits = vec![0; gold.slot_count()];
            for (entry, choices) in generator.choices(group, parameters) {
                let slots =
                    Choice::best(choices, &parameters.form).map(|best| gold_slots(gold, entry, &best.form));
                slots.into_iter().flatten().for_each(|&slot| hits[slot] += 1);
            }
            let accuracies =
                hits.iter().zip(&gold.slots).map(|(&hits, (_, cells))| hits as f32 / *cells as f32);
            let good = accuracies.zip(0..).filter(|&(accuracy, _)| accuracy >= MIN_ACCURACY);
            matches.extend(good.map(|(accuracy, slot)| (accuracy, column, slot)));
        }
        matches.sort_by(|a, b| b.0.total_cmp(&a.0));
        let twins = |(group, _): &(Arc<Group>, _)| {
            (0..groups.len()).filter(|&other| repeats(group, &groups[other].0, parameters)).collect()
        };
        Self {
            features: groups.iter().map(|&(_, features)| features).collect(),
            twins: groups.iter().map(twins).collect(),
            matches,
            gold_slots: gold.slot_count(),
        }
    }

    /// Each chosen column's accuracy, when the best matches are made first.
    fn accuracies(&self, is_chosen: &[bool]) -> Vec<f32> {
        let (mut accuracies, mut is_taken) = (vec![0.0; is_chosen.len()], vec![false; self.gold_slots]);
        for &(accuracy, column, slot) in &self.matches {
            if is_chosen[column] && accuracies[column] == 0.0 && !std::mem::replace(&mut is_taken[slot], true)
            {
                accuracies[column] = accuracy;
            }
        }
        accuracies
    }

    /// The columns that plainly are some gold slot, each with that slot.
    pub fn matched(&self) -> Vec<(usize, usize)> {
        let accuracies = self.accuracies(&vec![true; self.features.len()]);
        let matched = self
            .matches
            .iter()
            .filter(|&&(accuracy, column, _)| accuracy == accuracies[column].max(PLAIN_MATCH));
        let mut matched: Vec<_> = matched.map(|&(_, column, slot)| (column, slot)).collect();
        matched.sort_unstable();
        matched.dedup_by_key(|&mut (column, _)| column);
        matched
    }

    /// Whether each column is right, as far as it is.
    pub fn examples(&self) -> Vec<Example> {
        let accuracies = self.accuracies(&vec![true; self.features.len()]);
        let example = |(place, (features, accuracy)): (usize, (&SlotWeights, f32))| {
            Example::binary(features.values(), accuracy, (place as f32 + FIRST_PLACE).recip())
        };
        self.features.iter().zip(accuracies).enumerate().map(example).collect()
    }

    /// Nearly the macro accuracy, in percent, of the slots that the method would choose.
    pub fn score(&self, parameters: &Parameters) -> f32 {
        let scores =
            self.features.iter().map(|features| parameters.slot.dot(features) - parameters.min_rating);
        let mut ranked: Vec<(f32, usize)> = scores.zip(0..).collect();
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let (mut is_chosen, mut slots, mut sure) = (vec![false; ranked.len()], 0, 0);
        for (margin, column) in ranked {
            if !has_room(slots, sure, margin, parameters) {
                break;
            }
            if !self.twins[column].iter().any(|&twin| is_chosen[twin]) {
                is_chosen[column] = true;
                slots += 1;
                sure += usize::from(margin > 0.0);
            }
        }
        100.0 * self.accuracies(&is_chosen).iter().sum::<f32>() / slots.max(self.gold_slots).max(1) as f32
    }
}
