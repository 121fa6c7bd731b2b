use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashSet;
use foldhash::quality::FixedState;
use pathfinding::prelude::{Matrix, kuhn_munkres};
use serde::{Deserialize, Serialize};

use super::Gold;
use super::gold::composed;
use crate::facts::Word;

/// An accuracy of 1 in the matching's integers. The usual column sizes divide it.
const WHOLE: i64 = 720_720 * 1_000_000;

/// Best-match accuracy, in percent.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// Each slot counts the same.
    #[serde(rename = "macro")]
    pub macro_accuracy: f64,
    /// Each cell counts the same.
    #[serde(rename = "micro")]
    pub micro_accuracy: f64,
    /// The number of different predicted slots.
    pub predicted_slots: usize,
    /// The number of different gold slots.
    pub gold_slots: usize,
}

// Accuracies are never NaN.
impl Eq for Score {}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |score: &Self| {
            (
                score.macro_accuracy.to_bits(),
                score.micro_accuracy.to_bits(),
                score.predicted_slots,
                score.gold_slots,
            )
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A line of the best macro matching. A slot that is right for no free slot of the other side
/// stands alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SlotMatch {
    /// The gold slot.
    pub gold: Option<String>,
    /// The predicted slot.
    pub predicted: Option<String>,
    /// The lemmas whose form is right.
    pub correct: usize,
    /// The lemmas that the gold slot has.
    pub total: usize,
}

/// A prediction's hits against the gold, kept up to date as cells come and go.
#[derive(Debug)]
pub struct Scorer {
    gold: Arc<Gold>,
    columns: BTreeMap<Word, Tally>,
}

#[derive(Debug)]
struct Tally {
    cells: isize,
    /// The sum of the cells' hashes, by which identical columns are known.
    content: u128,
    /// For each gold slot.
    hits: Vec<i64>,
}

impl Scorer {
    /// With nothing predicted yet.
    pub fn new(gold: Arc<Gold>) -> Self {
        Self { gold, columns: BTreeMap::new() }
    }

    /// Adds a cell (`diff` 1) or removes it (-1). A lemma has at most one form in a slot.
    pub fn update(&mut self, lemma: &Word, form: &Word, slot: &Word, diff: isize) {
        let empty = || Tally { cells: 0, content: 0, hits: vec![0; self.gold.slots.len()] };
        let tally = self.columns.entry(slot.clone()).or_insert_with(empty);
        let cell = (composed(lemma), composed(form));
        let half = |seed| u128::from(FixedState::with_seed(seed).hash_one(&cell));
        tally.content = tally.content.wrapping_add((half(1) << 64 | half(2)).wrapping_mul(diff as u128));
        tally.cells += diff;
        self.gold.slots_of(&cell).iter().for_each(|&slot| tally.hits[slot] += diff as i64);
        if tally.cells == 0 && tally.content == 0 {
            self.columns.remove(slot);
        }
    }

    /// The present score.
    pub fn score(&self) -> Score {
        let columns = self.distinct_columns();
        let (gold_slots, predicted_slots) = (self.gold.slots.len(), columns.len());
        let slots = gold_slots.max(predicted_slots).max(1) as f64;
        let cells: usize = self.gold.slots.iter().map(|(_, size)| size).sum();
        let (accuracies, _) = self.best_by_accuracy(&columns);
        let (hits, _) =
            best_matching(gold_slots, predicted_slots, |gold, predicted| columns[predicted].1.hits[gold]);
        Score {
            macro_accuracy: 100.0 * accuracies as f64 / (WHOLE as f64 * slots),
            micro_accuracy: 100.0 * hits as f64 * gold_slots as f64 / (cells.max(1) as f64 * slots),
            predicted_slots,
            gold_slots,
        }
    }

    /// Each gold slot with its match, then the predicted slots that have none.
    pub fn matches(&self) -> Vec<SlotMatch> {
        let columns = self.distinct_columns();
        let (_, mut partners) = self.best_by_accuracy(&columns);
        partners.retain(|&gold, &mut predicted| columns[predicted].1.hits[gold] > 0);
        let matched = self.gold.slots.iter().enumerate().map(|(gold, (name, total))| {
            let partner = partners.get(&gold).map(|&predicted| columns[predicted]);
            SlotMatch {
                gold: Some(name.to_string()),
                predicted: partner.map(|(name, _)| name.to_string()),
                correct: partner.map_or(0, |(_, tally)| tally.hits[gold] as usize),
                total: *total,
            }
        });
        let taken: HashSet<usize> = partners.values().copied().collect();
        let surplus = columns.iter().enumerate().filter(|(predicted, _)| !taken.contains(predicted));
        matched
            .chain(surplus.map(|(_, (name, _))| SlotMatch {
                gold: None,
                predicted: Some(name.to_string()),
                correct: 0,
                total: 0,
            }))
            .collect()
    }

    fn distinct_columns(&self) -> Vec<(&Word, &Tally)> {
        let mut seen = HashSet::default();
        self.columns
            .iter()
            .filter(|(_, tally)| !self.gold.merges_identical || seen.insert(tally.content))
            .collect()
    }

    fn best_by_accuracy(&self, columns: &[(&Word, &Tally)]) -> (i64, BTreeMap<usize, usize>) {
        let accuracy = |gold: usize, predicted: usize| {
            (i128::from(columns[predicted].1.hits[gold]) * i128::from(WHOLE)
                / self.gold.slots[gold].1 as i128) as i64
        };
        best_matching(self.gold.slots.len(), columns.len(), accuracy)
    }
}

/// The greatest total weight, and each matched gold slot's partner.
fn best_matching(
    gold: usize,
    predicted: usize,
    weight: impl Fn(usize, usize) -> i64,
) -> (i64, BTreeMap<usize, usize>) {
    if gold == 0 || predicted == 0 {
        (0, BTreeMap::new())
    } else if gold <= predicted {
        let (total, partners) =
            kuhn_munkres(&Matrix::from_fn(gold, predicted, |(gold, predicted)| weight(gold, predicted)));
        (total, partners.into_iter().enumerate().collect())
    } else {
        let (total, partners) =
            kuhn_munkres(&Matrix::from_fn(predicted, gold, |(predicted, gold)| weight(gold, predicted)));
        (total, partners.into_iter().zip(0..).collect())
    }
}
