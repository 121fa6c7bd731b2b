//! Which affixes the same stems take.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::affixes::{Key, Side, alternating};
use super::facts::Support;
use crate::facts::{Facts, Word};
use crate::operators::keyed::{replace, update_set};
use crate::operators::{Changes, Latest, Multiset, Route, Step, consolidate};
use crate::rounding::rounded;

/// Fewer stems than this share two affixes by chance.
const MIN_STEMS: u32 = 4;
/// How many of each side's alternations show how much the language uses that side.
const LEADING: usize = 10;

/// Each affix, and each two that alternate, with the number of their stems.
pub(super) fn supports(words: Facts<'_, Word>, side: Side) -> Facts<'_, Support> {
    let mut step = Step::new("Alternations", words.scope());
    let changes = step.input(words, Route::First);
    let mut counts = Counts::new(side);
    step.run(move |output| counts.update(changes.take_unsorted(), output))
}

pub(super) struct Counts {
    side: Side,
    /// Oriented.
    pub words: BTreeSet<Word>,
    stems: HashMap<Key, u32>,
}

impl Counts {
    pub fn new(side: Side) -> Self {
        Self { side, words: BTreeSet::new(), stems: HashMap::default() }
    }

    pub fn update(&mut self, changes: Changes<Word>, output: &mut Changes<Support>) {
        let side = self.side;
        let mut changes: Changes<Word> =
            changes.iter().map(|(word, diff)| (side.orient(word), *diff)).collect();
        consolidate(&mut changes);
        let mut count = |key: Key, affix: &str, other: Option<&str>, diff: i32| {
            let stems = self.stems.entry(key).or_default();
            let before = shown(std::mem::replace(stems, stems.wrapping_add_signed(diff)));
            let after = shown(*stems);
            if *stems == 0 {
                self.stems.remove(&key);
            }
            if before != after {
                let support =
                    |stems| Support { side, affix: affix.into(), other: other.map(Word::from), stems };
                replace(before.map(support), after.map(support), output);
            }
        };
        let mut stems = Vec::new();
        for (word, diff) in &changes {
            for (stem, affix) in side.cuts(word) {
                count(Key::of(affix), affix, None, *diff as i32);
                stems.push(stem);
            }
        }
        stems.sort_unstable();
        stems.dedup();
        let earlier = |stem: &&str| side.affixes_of(stem, &self.words).into_iter().map(Word::from).collect();
        let earlier: Vec<Vec<Word>> = stems.iter().map(earlier).collect();
        update_set(&mut self.words, changes.clone());
        for (stem, before) in stems.into_iter().zip(&earlier) {
            let before: Vec<&str> = before.iter().map(Word::as_str).collect();
            let after = side.affixes_of(stem, &self.words);
            for (own, others, diff) in [(&after, &before, 1), (&before, &after, -1)] {
                let marked: Vec<_> =
                    own.iter().map(|affix| (Key::of(affix), others.binary_search(affix).is_ok())).collect();
                for (a, b) in alternating(own).filter(|&(a, b)| !(marked[a].1 && marked[b].1)) {
                    count(marked[a].0.with(marked[b].0), own[a], Some(own[b]), diff);
                }
            }
        }
        consolidate(output);
    }
}

/// The count as a [`Support`] has it, if it is enough for one.
fn shown(stems: u32) -> Option<u32> {
    (stems >= MIN_STEMS).then(|| rounded(stems.into(), 3) as u32)
}

/// One number, which tells how much the language prefixes: see [`prefixing`].
pub(super) fn leaning(supports: Facts<'_, Support>) -> Facts<'_, i32> {
    let mut step = Step::new("Prefixing", supports.scope());
    let changes = step.input(supports, Route::First);
    let (mut levels, mut latest) = (Multiset::default(), Latest::default());
    step.run(move |output| {
        let alternations = changes.drain().filter(|(support, _)| support.other.is_some());
        levels.extend(alternations.map(|(support, diff)| ((support.side, support.stems), diff)));
        latest.replace([prefixing(&levels)], output);
    })
}

/// The log of the support of the leading prefixes over that of the leading suffixes, in quarters.
///
/// Where prefixes are the rarer, they mostly derive new words.
pub(super) fn prefixing(levels: &Multiset<(Side, u32)>) -> i32 {
    let [suffixes, prefixes] = Side::BOTH.map(|side| {
        let mut own: Vec<_> = levels.iter().filter(|((own, _), _)| *own == side).collect();
        own.sort_unstable();
        let stems =
            own.iter().rev().flat_map(|&(&(_, stems), rules)| std::iter::repeat_n(stems, rules as usize));
        f64::from(stems.take(LEADING).sum::<u32>().max(1))
    });
    ((prefixes / suffixes).ln().clamp(-3.0, 1.0) * 4.0).round() as i32
}
