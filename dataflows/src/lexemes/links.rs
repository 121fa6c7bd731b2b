//! Links between the words of each stem.

use std::collections::BTreeSet;

use super::affixes::{Side, continuations};
use super::facts::{CERTAIN, Link, Support};
use super::weights::Evidence;
use crate::facts::{Facts, Word};
use crate::letters::hash_of_start;
use crate::operators::keyed::{follow, update_set};
use crate::operators::{Changes, Route, Step, consolidate};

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
    // The words of a stem start alike, so they meet on one worker.
    let by_start = |word: &Word| hash_of_start(word);
    let word_changes = step.input(words.map(move |word| side.orient(&word)), Route::ByHash(by_start));
    let support_changes = step.input(supports, Route::Everywhere);
    let prefixing_changes = step.input(prefixing, Route::Everywhere);
    let mut index =
        Index { words: BTreeSet::new(), backwards: BTreeSet::new(), evidence: Evidence::new(side) };
    step.run(move |output| {
        let (words, supports) = (word_changes.take(), support_changes.take_removals_first());
        let prefixing = prefixing_changes.take_removals_first();
        let is_first = index.words.is_empty();
        let touches_all =
            side == Side::Prefix && !prefixing.is_empty() || supports.len() > index.words.len() / 8;
        let mut stems =
            if touches_all { stems_of(side, index.words.iter()) } else { index.stems_with(&supports) };
        stems.extend(stems_of(side, words.iter().map(|(word, _)| word)));
        stems.sort_unstable();
        stems.dedup();

        // The old links are made again, since keeping them would take more memory than all else here.
        index.emit(if is_first { &[] } else { &stems }, -1, output);
        let mut reversed = words.iter().map(|(word, diff)| (Side::Prefix.orient(word), *diff)).collect();
        consolidate(&mut reversed);
        update_set(&mut index.backwards, reversed);
        update_set(&mut index.words, words);
        index.evidence.update(&supports);
        follow(&mut index.evidence.prefixing, prefixing);
        index.emit(&stems, 1, output);
        if !is_first {
            consolidate(output);
        }
    })
}

struct Index {
    /// Oriented.
    words: BTreeSet<Word>,
    /// The same the other way round, to find those with an affix.
    backwards: BTreeSet<Word>,
    evidence: Evidence,
}

impl Index {
    /// The stems that take the affixes of any of the `supports`.
    fn stems_with(&self, supports: &Changes<Support>) -> Vec<Word> {
        let changed: BTreeSet<_> =
            supports.iter().map(|(support, _)| (&support.affix, &support.other)).collect();
        let mut stems = Vec::new();
        for (affix, other) in changed {
            let mut pair = [affix, other.as_ref().unwrap_or(affix)];
            pair.sort_by_key(|affix| self.evidence.stems(affix, None));
            let start = Side::Prefix.orient(pair[0]);
            let having = continuations(&start, &self.backwards).map(|stem| Side::Prefix.orient(stem));
            stems.extend(having.filter(|stem| {
                self.evidence.side.is_stem(stem)
                    && self.words.contains(&Word::from_iter([stem.as_str(), pair[1]]))
            }));
        }
        stems
    }

    fn emit(&self, stems: &[Word], diff: isize, output: &mut Changes<Link>) {
        let samples = stems.iter().flat_map(|stem| self.evidence.samples(stem, &self.words));
        let links = samples.map(|sample| Link { weight: sample.weight(), words: sample.words });
        output.extend(links.filter(|link| link.weight >= MIN_WEIGHT).map(|link| (link, diff)));
    }
}

fn stems_of<'a>(side: Side, words: impl Iterator<Item = &'a Word>) -> Vec<Word> {
    words.flat_map(|word| side.cuts(word)).map(|(stem, _)| stem.into()).collect()
}
