//! Links between the words of each stem.

use std::collections::BTreeSet;

use differential_dataflow::Hashable;
use differential_dataflow::consolidation::consolidate;

use super::affixes::{Side, continuations};
use super::facts::{CERTAIN, Link, Support};
use super::weights::Evidence;
use crate::facts::{Facts, Word};
use crate::operators::keyed::{Answers, follow, update_set};
use crate::operators::{Changes, Route, Step};

/// Weaker links are many, and change little.
const MIN_WEIGHT: u16 = CERTAIN as u16 / 20;

/// Each two words that differ at this side by affixes that alternate, with the weight of their link.
pub(super) fn links<'scope>(
    words: Facts<'scope, Word>,
    supports: Facts<'scope, Support>,
    prefixing: Facts<'scope, i32>,
    side: Side,
) -> Facts<'scope, Link> {
    let mut step = Step::new("Links", words.scope());
    // A stem has two letters or more, so its words meet on one worker.
    let by_start = |word: &Word| word.chars().take(2).collect::<Word>().hashed();
    let word_changes = step.input(words.map(move |word| side.orient(&word)), Route::ByHash(by_start));
    let support_changes = step.input(supports, Route::Everywhere);
    let prefixing_changes = step.input(prefixing, Route::Everywhere);
    let (mut words, mut backwards) = (BTreeSet::<Word>::new(), BTreeSet::<Word>::new());
    let (mut evidence, mut answers) = (Evidence::new(side), Answers::default());
    step.run(move |output| {
        let (changes, supports) = (word_changes.take(), support_changes.take_removals_first());
        let mut stems = stems_of(side, changes.iter().map(|(word, _)| word));
        let is_first = words.is_empty();
        let mut reversed: Changes<Word> =
            changes.iter().map(|(word, diff)| (Side::Prefix.orient(word), *diff)).collect();
        consolidate(&mut reversed);
        update_set(&mut backwards, reversed);
        update_set(&mut words, changes);
        evidence.update(&supports);
        let leaning_changed = follow(&mut evidence.prefixing, prefixing_changes.take_removals_first());
        if !is_first && (leaning_changed && side == Side::Prefix || supports.len() > words.len() / 8) {
            stems.extend(stems_of(side, words.iter()));
        } else if !is_first {
            let changed: BTreeSet<_> =
                supports.iter().map(|(support, _)| (&support.affix, &support.other)).collect();
            for (affix, other) in changed {
                let mut pair = [affix, other.as_ref().unwrap_or(affix)];
                pair.sort_by_key(|affix| evidence.stems(affix, None));
                let start = Side::Prefix.orient(pair[0]);
                let having = continuations(&start, &backwards).map(|stem| Side::Prefix.orient(stem));
                stems.extend(having.filter(|stem| {
                    side.is_stem(stem) && words.contains(&Word::from_iter([stem, pair[1]].map(Word::as_str)))
                }));
            }
        }
        stems.sort_unstable();
        stems.dedup();
        for stem in stems {
            let links = evidence
                .samples(&stem, &words)
                .into_iter()
                .map(|sample| Link { weight: sample.weight(), words: sample.words });
            answers.replace(&stem, links.filter(|link| link.weight >= MIN_WEIGHT).collect(), output);
        }
    })
}

fn stems_of<'a>(side: Side, words: impl Iterator<Item = &'a Word>) -> Vec<Word> {
    words.flat_map(|word| side.cuts(word)).map(|(stem, _)| stem.into()).collect()
}
