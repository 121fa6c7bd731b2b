//! Which cells a speaker should be asked about.

use std::collections::{BTreeMap, HashMap};

use morphflow_dataflows::Witnesses;

use crate::{Cell, Source};

/// The doubt in a cell for which the method gives no confidence.
const UNKNOWN_DOUBT: f64 = 0.5;
/// What is left of the trust in a slot after a person has rejected one of its forms outright.
const AFTER_REJECTION: f64 = 0.1;

/// Up to `limit` unattested cells, as indices, each with the number of other cells that would
/// follow its answer. The first settles the most doubt; a slot's rule is asked about once.
pub(super) fn worth_asking(
    cells: &[&Cell],
    rejections: &HashMap<&str, i32>,
    limit: usize,
) -> Vec<(usize, usize)> {
    let mut slots = BTreeMap::<&str, BTreeMap<&str, Vec<usize>>>::new();
    for (index, cell) in cells.iter().enumerate() {
        slots.entry(&cell.slot).or_default().entry(&cell.rule).or_default().push(index);
    }
    let mut best = Vec::new();
    for (slot, rules) in &slots {
        let column: Vec<&Cell> = rules.values().flatten().map(|&index| cells[index]).collect();
        let trust = trust(&column, rejections.get(slot).copied().unwrap_or(0));
        let questions = rules.values().filter_map(|group| best_question(cells, group));
        best.extend(questions.map(|question| Question { worth: question.worth * trust, ..question }));
    }
    best.sort_by(|a, b| b.worth.total_cmp(&a.worth));
    best.into_iter().take(limit).map(|question| (question.index, question.followers)).collect()
}

/// An answer is wasted on a slot that the language does not have. Such a slot has few forms in the
/// text, and a speaker rejects its forms where they would correct those of a real one.
fn trust(column: &[&Cell], rejections: i32) -> f64 {
    let found = column.iter().filter(|cell| cell.count > 0).count();
    (found + 1) as f64 / column.len() as f64 * AFTER_REJECTION.powi(rejections)
}

fn doubt(cell: &Cell) -> f64 {
    cell.confidence.map_or(UNKNOWN_DOUBT, |confidence| 1.0 - confidence)
}

struct Question {
    index: usize,
    followers: usize,
    worth: f64,
}

/// The open cells whose lemmas have some ending, and no settled lemma with a longer one.
#[derive(Clone, Copy, Default)]
struct Audience {
    cells: usize,
    doubt: f64,
}

/// The best question among cells of one slot and rule, by the vote through which corrections teach.
fn best_question(cells: &[&Cell], group: &[usize]) -> Option<Question> {
    let is_settled = |index: &usize| cells[*index].source != Source::Generated;
    let (settled, open): (Vec<usize>, Vec<usize>) = group.iter().copied().partition(is_settled);
    let mut witnesses = Witnesses::default();
    for cell in settled.iter().map(|&index| cells[index]) {
        witnesses.add(&cell.rule, &cell.lemma, cell.source == Source::Confirmed);
    }
    let heard_at = |index: usize| witnesses.open_endings(&cells[index].rule, &cells[index].lemma);
    let doubt = |index: usize| doubt(cells[index]);
    let mut audiences = HashMap::<&str, Audience>::default();
    for &index in &open {
        for ending in heard_at(index) {
            let audience = audiences.entry(ending).or_default();
            audience.cells += 1;
            audience.doubt += doubt(index);
        }
    }
    let questions = open.iter().rev().map(|&index| {
        let audience = heard_at(index)
            .last()
            .map_or(Audience { cells: 1, doubt: doubt(index) }, |ending| audiences[ending]);
        // Of lemmas with the same audience, the one that rhymes with most of it is the most typical.
        let rhymes: usize = heard_at(index).map(|ending| audiences[ending].cells - 1).sum();
        Question {
            index,
            followers: audience.cells - 1,
            worth: audience.doubt - doubt(index) + 1e-3 * (rhymes as f64 + doubt(index)),
        }
    });
    questions.max_by(|a, b| a.worth.total_cmp(&b.worth))
}
