//! Which cells a speaker should be asked about.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::teaching::endings;
use crate::facts::Cell;

/// The doubt in a cell for which the method gives no confidence.
const UNKNOWN_DOUBT: f64 = 0.5;

/// Up to `limit` unattested cells, as indices, each with the number of other cells that would
/// follow its answer. The first settles the most doubt; a slot's rule is asked about once.
pub fn worth_asking(cells: &[Cell], limit: usize) -> Vec<(usize, usize)> {
    let mut groups = BTreeMap::<(&str, &str), Vec<usize>>::new();
    for (index, cell) in cells.iter().enumerate() {
        groups.entry((&cell.slot, &cell.rule)).or_default().push(index);
    }
    let mut best: Vec<Question> = groups.values().filter_map(|group| best_question(cells, group)).collect();
    best.sort_by(|a, b| b.worth.total_cmp(&a.worth));
    best.into_iter().take(limit).map(|question| (question.index, question.followers)).collect()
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

/// The best question among cells of one slot and rule, by the vote that `teaching` holds.
fn best_question(cells: &[Cell], group: &[usize]) -> Option<Question> {
    let is_settled = |index: &usize| cells[*index].confirmed || cells[*index].count > 0;
    let (settled, open): (Vec<usize>, Vec<usize>) = group.iter().copied().partition(is_settled);
    let mut witnesses = HashMap::<&str, usize>::default();
    for cell in settled.iter().map(|&index| &cells[index]) {
        endings(&cell.lemma)
            .for_each(|ending| *witnesses.entry(ending).or_default() += if cell.confirmed { 3 } else { 1 });
    }
    // An answer is heard at the endings that no witness has, and at the first that one has,
    // where it must outvote those.
    let heard_at = |index: usize| {
        let mut is_open = true;
        let witnesses = &witnesses;
        endings(&cells[index].lemma).map_while(move |ending| {
            let weight = witnesses.get(ending).copied().unwrap_or(0);
            (std::mem::replace(&mut is_open, weight == 0) && weight < 3).then_some(ending)
        })
    };
    let doubt = |index: usize| {
        cells[index].confidence.map_or(UNKNOWN_DOUBT, |percent| 1.0 - f64::from(percent) / 100.0)
    };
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
