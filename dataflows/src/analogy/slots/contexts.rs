//! The words, and the endings of words, that stand next to each rule's forms.

use foldhash::HashMap;

use crate::analogy::Parameters;
use crate::analogy::facts::{Attested, Context};
use crate::corpus::Numbering;
use crate::facts::{Facts, Line, Word};
use crate::letters::ending;
use crate::operators::{Changes, Route, Step, consolidate, removals_first, sort_by};
use crate::rounding::fingerprint;
use crate::{EditTree, Sources};

/// The weight of a token of a word that occurs once.
const UNIT: f32 = 256.0;

/// Counts by feature, sorted.
type Counts = Vec<(u16, i32)>;

/// What stands beside each rule's forms: the join of the verses with the forms.
pub fn contexts<'scope>(
    sources: &Sources<'scope>,
    attested: Facts<'scope, Attested>,
    parameters: &Parameters,
) -> Facts<'scope, Context> {
    // The verses are many, so they stay where they are, and the forms come to them.
    let mut step = Step::new("Contexts", attested.scope());
    let line_changes = step.input(sources.lines.clone(), Route::Local);
    let form_changes = step.input(attested, Route::Everywhere);
    let mut words = HashMap::<Word, Counts>::default();
    let mut owners = HashMap::<Word, (EditTree, isize)>::default();
    let parameters = parameters.clone();
    step.run(move |output| {
        let mut moved = HashMap::<EditTree, Vec<isize>>::default();
        let mut credit = |rule: &EditTree, counts: &Counts, weight: isize| {
            let sums = moved.entry(rule.clone()).or_insert_with(|| vec![0; parameters.context_features]);
            counts.iter().for_each(|&(feature, count)| sums[usize::from(feature)] += count as isize * weight);
        };
        // Changed verses meet the old forms, then changed forms meet the new verses.
        for_each_word(line_changes.take_unsorted(), &parameters, |word, counts| {
            owners.get(&word).into_iter().for_each(|(rule, weight)| credit(rule, &counts, *weight));
            let sum = add(words.remove(&word).unwrap_or_default(), counts);
            words.extend((!sum.is_empty()).then_some((word, sum)));
        });
        let weigh =
            |(Attested { form, tokens, .. }, diff)| ((form.word, form.rule, form_weight(tokens)), diff);
        let mut weighed: Changes<_> = form_changes.drain().map(weigh).collect();
        consolidate(&mut weighed);
        removals_first(&mut weighed);
        for ((word, rule, weight), diff) in weighed {
            words.get(&word).into_iter().for_each(|counts| credit(&rule, counts, weight * diff));
            if diff > 0 {
                owners.insert(word, (rule, weight))
            } else {
                owners.remove(&word)
            };
        }
        for (rule, sums) in moved {
            let changed = (0..).zip(sums).filter(|&(_, sum)| sum != 0);
            output.extend(changed.map(|(feature, sum)| (Context { rule: rule.clone(), feature }, sum)));
        }
    })
}

/// What each token of a word with so many counts. One common verb must not speak for all.
pub(in crate::analogy) fn form_weight(tokens: u32) -> isize {
    (UNIT / (tokens as f32).sqrt()).ceil() as isize
}

/// What a word contributes when it stands before another, and when it stands after.
pub(in crate::analogy) fn neighbour_features(word: &str, parameters: &Parameters) -> [[u16; 2]; 2] {
    let feature = |kind: u8, text: &str| {
        (fingerprint(&[parameters.hash_seed as u8, kind], &[text]) as usize % parameters.context_features)
            as u16
    };
    [0, 2].map(|side| [feature(side, word), feature(side + 1, ending(word, 2))])
}

fn add(mut sum: Counts, counts: Counts) -> Counts {
    if sum.is_empty() {
        return counts;
    }
    for (feature, count) in counts {
        match sum.binary_search_by_key(&feature, |&(feature, _)| feature) {
            Ok(place) if sum[place].1 + count == 0 => drop(sum.remove(place)),
            Ok(place) => sum[place].1 += count,
            Err(place) => sum.insert(place, (feature, count)),
        }
    }
    sum
}

/// Calls `report` with each word of the lines, and the change in the features around it.
fn for_each_word(mut lines: Changes<Line>, parameters: &Parameters, mut report: impl FnMut(Word, Counts)) {
    sort_by(&mut lines, |a, b| a.1.cmp(&b.1));
    for alike in lines.chunk_by(|a, b| a.1 == b.1) {
        let mut numbering = Numbering::default();
        let edge = numbering.number("");
        let mut text = vec![edge];
        for (line, _) in alike {
            text.extend(line.tokens().map(|token| numbering.number(token)).chain([edge]));
        }
        let words = numbering.into_words();
        let sides: Vec<_> = words.iter().map(|word| neighbour_features(word, parameters)).collect();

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
        let (mut sums, mut features) = (vec![0; parameters.context_features], Vec::new());
        for (word, &[start, end]) in words.into_iter().skip(1).zip(ends.array_windows()) {
            for &feature in seen[start..end].as_flattened().as_flattened() {
                let sum = &mut sums[usize::from(feature)];
                features.extend((*sum == 0).then_some(feature));
                *sum += alike[0].1 as i32;
            }
            features.sort_unstable();
            let counted =
                features.drain(..).map(|feature| (feature, std::mem::take(&mut sums[usize::from(feature)])));
            report(word, counted.collect());
        }
    }
}
