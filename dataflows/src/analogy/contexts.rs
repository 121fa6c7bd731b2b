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
use crate::operators::{Changes, Route, Step};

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
            moved.entry(rule.clone()).or_default().extend(weighted);
        };
        for (Shift { of: word, counts }, copies) in shifts.take_unsorted() {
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
        moved.into_iter().for_each(|(rule, counts)| emit(rule, counts.into_iter(), output));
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

fn emit<K>(of: K, counts: impl ExactSizeIterator<Item = (u16, isize)>, output: &mut Changes<Shift<K>>) {
    let counts = if counts.len() < FEATURES / 8 {
        let mut counts = counts.collect();
        consolidate(&mut counts);
        counts
    } else {
        summed(counts)
    };
    output.extend((!counts.is_empty()).then_some((Shift { of, counts }, 1)));
}

fn word_contexts(lines: Facts<'_, Line>) -> Facts<'_, Shift<Word>> {
    let mut step = Step::new("WordContexts", lines.scope());
    let lines = step.input(lines, Route::Local);
    step.run(move |output| {
        let lines = lines.take_unsorted();
        let mut words = Numbering::default();
        let edge = words.number("");
        let mut sides = vec![features("")];
        // Each word's neighbours as signed features, four bytes each: a Bible has millions.
        let mut seen: Vec<Vec<(u16, i16)>> = vec![Vec::new()];
        for (line, diff) in &lines {
            for _ in 0..diff.abs() {
                let (mut left, sign) = (edge as usize, diff.signum() as i16);
                for token in line.tokens().chain([""]) {
                    let right = words.number(token) as usize;
                    if right == sides.len() {
                        sides.push(features(token));
                        seen.push(Vec::new());
                    }
                    seen[right].extend(sides[left][0].map(|feature| (feature, sign)));
                    seen[left].extend(sides[right][1].map(|feature| (feature, sign)));
                    left = right;
                }
            }
        }
        for (number, seen) in (0..).zip(seen).skip(1) {
            emit(words.word(number), seen.into_iter().map(|(feature, sign)| (feature, sign.into())), output);
        }
    })
}

/// What a word contributes when it stands before another, and when it stands after.
fn features(word: &str) -> [[u16; 2]; 2] {
    let feature = |kind: u8, text: &str| {
        // FNV's low bits are weak, so they are mixed upwards.
        ((fingerprint(&[kind], &[text]).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % FEATURES as u64) as u16
    };
    [0, 2].map(|side| [feature(side, word), feature(side + 1, ending(word, 2))])
}

/// Quicker than sorting, for many counts.
fn summed(counts: impl Iterator<Item = (u16, isize)>) -> Counts {
    let mut sums = [0; FEATURES];
    counts.for_each(|(feature, count)| sums[usize::from(feature)] += count);
    (0..).zip(sums).filter(|&(_, sum)| sum != 0).collect()
}
