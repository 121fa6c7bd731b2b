//! The words, and the endings of words, that stand next to each rule's forms.

use std::collections::hash_map::Entry;

use differential_dataflow::Hashable;
use differential_dataflow::consolidation::consolidate;
use foldhash::HashMap;

use super::digests::fingerprint;
use super::paradigms::Attested;
use super::rules::ending;
use crate::EditTree;
use crate::corpus::Numbering;
use crate::facts::{Facts, Line, Word, fact};
use crate::operators::keyed::add_sorted;
use crate::operators::{Route, Step};

/// Neighbours are hashed to this many features, so that no list of frequent words is needed.
pub(super) const FEATURES: usize = 512;
/// The weight of a token of a word that occurs once.
const UNIT: f64 = 256.0;

/// Counts by feature, sorted.
pub(super) type Counts = Vec<(u16, isize)>;

fact! {
    /// A change in the counts of a word or rule. Only the sum of such changes means anything.
    pub(super) struct Shift<K> {
        pub of: K,
        pub counts: Counts,
    }
}

/// The features around each rule's forms. A word counts as the root of its frequency, so that
/// one common verb does not speak for all.
pub(super) fn rule_contexts<'scope>(
    lines: Facts<'scope, Line>,
    forms: Facts<'scope, Attested>,
) -> Facts<'scope, Shift<EditTree>> {
    let mut step = Step::new("RuleContexts", lines.scope());
    let shifts = step.input(word_contexts(lines), Route::ByHash(|shift| shift.of.hashed()));
    let form_changes = step.input(forms, Route::ByHash(|attested| attested.form.word.hashed()));
    let mut contexts = HashMap::<Word, Counts>::default();
    let mut owners = HashMap::<Word, (EditTree, isize)>::default();
    step.run(move |output| {
        let mut moved = HashMap::<EditTree, Counts>::default();
        let mut credit = |rule: &EditTree, counts: &Counts, weight: isize| {
            let weighted = counts.iter().map(|&(feature, count)| (feature, count * weight));
            let sum = moved.entry(rule.clone()).or_default();
            sum.extend(weighted);
            if sum.len() > 2 * FEATURES {
                *sum = summed(sum.drain(..));
            }
        };
        for (Shift { of: word, counts }, copies) in shifts.drain() {
            if let Some((rule, weight)) = owners.get(&word) {
                credit(rule, &counts, weight * copies);
            }
            match contexts.entry(word) {
                Entry::Vacant(entry) => add(entry.insert(Vec::new()), counts, copies),
                Entry::Occupied(mut entry) => {
                    add(entry.get_mut(), counts, copies);
                    if entry.get().is_empty() {
                        entry.remove();
                    }
                }
            }
        }
        for (Attested { form, count }, diff) in form_changes.take_removals_first() {
            let weight = (UNIT / (count as f64).sqrt()).ceil() as isize;
            contexts.get(&form.word).into_iter().for_each(|counts| credit(&form.rule, counts, weight * diff));
            if diff > 0 {
                owners.insert(form.word, (form.rule, weight))
            } else {
                owners.remove(&form.word)
            };
        }
        let sums = moved.into_iter().map(|(of, counts)| Shift { of, counts: summed(counts.into_iter()) });
        output.extend(sums.filter(|shift| !shift.counts.is_empty()).map(|shift| (shift, 1)));
    })
}

fn add(sum: &mut Counts, counts: Counts, copies: isize) {
    if sum.is_empty() && copies == 1 {
        *sum = counts;
    } else if counts.len() < sum.len() / 8 {
        for (feature, count) in counts {
            add_sorted(sum, feature, count * copies);
        }
    } else {
        sum.extend(counts.into_iter().map(|(feature, count)| (feature, count * copies)));
        consolidate(sum);
    }
}

fn word_contexts(lines: Facts<'_, Line>) -> Facts<'_, Shift<Word>> {
    let mut step = Step::new("WordContexts", lines.scope());
    let lines = step.input(lines, Route::Local);
    step.run(move |output| {
        let mut lines = lines.take_unsorted();
        lines.sort_by_key(|&(_, diff)| diff);
        for alike in lines.chunk_by(|a, b| a.1 == b.1) {
            let shifts = contexts_in(alike.iter().map(|(line, _)| line));
            output.extend(shifts.into_iter().map(|shift| (shift, alike[0].1)));
        }
    })
}

/// The features around each word of the lines.
fn contexts_in<'a>(lines: impl Iterator<Item = &'a Line>) -> Vec<Shift<Word>> {
    let mut numbering = Numbering::default();
    let edge = numbering.number("");
    let mut text = vec![edge];
    for line in lines {
        text.extend(line.tokens().map(|token| numbering.number(token)).chain([edge]));
    }
    let words = numbering.into_words();
    let sides: Vec<_> = words.iter().map(|word| features(word)).collect();

    // A counting sort of each token's features by its word: a Bible has millions.
    let mut ends = vec![0; words.len()];
    text.iter().for_each(|&number| ends[number as usize] += 1);
    ends.iter_mut().fold(0, |start, end| start + std::mem::replace(end, start));
    let mut seen = vec![[[0; 2]; 2]; text.len()];
    for &[left, number, right] in text.array_windows() {
        let end = &mut ends[number as usize];
        seen[*end] = [sides[left as usize][0], sides[right as usize][1]];
        *end += 1;
    }
    // The first and last edges have no window.
    ends[edge as usize] += 2;
    let shift = |(of, &[start, end]): (Word, &[usize; 2])| {
        let features = seen[start..end].as_flattened().as_flattened();
        Shift { of, counts: summed(features.iter().map(|&feature| (feature, 1))) }
    };
    words.into_iter().skip(1).zip(ends.array_windows()).map(shift).collect()
}

/// What a word contributes when it stands before another, and when it stands after.
fn features(word: &str) -> [[u16; 2]; 2] {
    let feature = |kind: u8, text: &str| {
        // FNV's low bits are weak, so they are mixed upwards.
        ((fingerprint(&[kind], &[text]).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % FEATURES as u64) as u16
    };
    [0, 2].map(|side| [feature(side, word), feature(side + 1, ending(word, 2))])
}

fn summed(counts: impl ExactSizeIterator<Item = (u16, isize)>) -> Counts {
    if counts.len() < FEATURES / 8 {
        let mut counts = counts.collect();
        consolidate(&mut counts);
        return counts;
    }
    // Quicker than sorting, for many counts.
    let mut sums = [0; FEATURES];
    counts.for_each(|(feature, count)| sums[usize::from(feature)] += count);
    let mut counts = Vec::with_capacity(sums.iter().filter(|&&sum| sum != 0).count());
    counts.extend((0..).zip(sums).filter(|&(_, sum)| sum != 0));
    counts
}
