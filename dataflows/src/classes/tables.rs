//! Running a method once for each class.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::facts::Classified;
use crate::examples::steps::when;
use crate::facts::{Cell, Facts, Slot, Word};
use crate::operators::keyed::{distinct, follow, per_key};
use crate::operators::{Changes, Latest, Multiset, Route, Step};
use crate::{Analysis, Sources};
use differential_dataflow::ExchangeData;

/// A dataflow's shape is fixed, so it has this many copies of the method. The largest classes get them.
pub const MAX_CLASSES: usize = 6;

/// Stands between a class and the id or a rule of one of its slots.
const SEPARATOR: &str = ": ";

/// The class, if there are several, and the rest of a slot's id or of a rule's label.
pub fn split_label(label: &str) -> (Option<&str>, &str) {
    // A rule may have a colon, as a letter, but only after its `>` or its stem.
    let parts =
        label.split_once(SEPARATOR).filter(|(class, rest)| !class.contains(['>', '*']) && rest.contains('>'));
    parts.map_or((None, label), |(class, rest)| (Some(class), rest))
}

fn labelled(class: &str, label: &str) -> Word {
    if class.is_empty() { label.into() } else { Word::from_iter([class, SEPARATOR, label]) }
}

/// What `method` makes of the lemmas of each class. Slots and rules have their class in front.
pub(crate) fn by_class<'scope>(
    sources: &Sources<'scope>,
    classified: Facts<'scope, Classified>,
    method: impl Fn(&Sources<'scope>) -> Analysis<'scope>,
) -> Analysis<'scope> {
    let ranked = ranked(classified);
    let analysis = |copy: usize| {
        let own = ranked.clone().flat_map(move |(rank, classified)| (rank == copy).then_some(classified));
        let class = distinct(own.clone().map(|classified| classified.class));
        // A copy with no lemmas is not shown the text, and so costs next to nothing.
        let is_needed = class.clone().map(|_| ());
        let mut analysis = method(&Sources {
            lines: when(sources.lines.clone(), is_needed.clone(), true),
            word_counts: when(sources.word_counts.clone(), is_needed.clone(), true),
            vocabulary: when(sources.vocabulary.clone(), is_needed, true),
            lemmas: own.map(|classified| classified.lemma),
            ..sources.clone()
        });
        analysis.cells = in_class(analysis.cells, class.clone(), |class, cell| Cell {
            slot: labelled(class, &cell.slot),
            rule: labelled(class, &cell.rule),
            ..cell.clone()
        });
        analysis.slots = in_class(analysis.slots, class, |class, slot| Slot {
            id: labelled(class, &slot.id),
            rules: slot.rules.iter().map(|rule| labelled(class, rule)).collect(),
        });
        analysis
    };
    // The first copy is in use whenever any is, so what a tagger is fitted on comes from there.
    let mut all = analysis(0);
    for other in (1..MAX_CLASSES).map(analysis) {
        all.cells = all.cells.concat(other.cells);
        all.slots = all.slots.concat(other.slots);
        all.trees = both(all.trees, other.trees);
        all.pairs = both(all.pairs, other.pairs);
        all.discovered = both(all.discovered, other.discovered);
        all.candidates = both(all.candidates, other.candidates);
    }
    all.trees = all.trees.map(|trees| one_each(trees.map(|kept| (kept.tree.label(), kept))));
    all.discovered = all.discovered.map(|lemmas| one_each(lemmas.map(|lemma| (lemma.text.clone(), lemma))));
    all.pairs = all.pairs.map(distinct);
    all.candidates = all.candidates.map(distinct);
    all
}

fn both<'scope, D: ExchangeData>(
    a: Option<Facts<'scope, D>>,
    b: Option<Facts<'scope, D>>,
) -> Option<Facts<'scope, D>> {
    Some(a?.concat(b?))
}

/// The greatest fact of each key.
fn one_each<D: ExchangeData + std::hash::Hash>(facts: Facts<'_, (Word, D)>) -> Facts<'_, D> {
    per_key("OneEach", distinct(facts), |_, facts| facts.last().cloned())
}

/// The lemmas of the largest classes, each with the place of its class among those, by name.
fn ranked(classified: Facts<'_, Classified>) -> Facts<'_, (usize, Classified)> {
    let mut step = Step::new("LargestClasses", classified.scope());
    let changes = step.input(classified, Route::First);
    let (mut all, mut latest) = (Multiset::<Classified>::default(), Latest::default());
    step.run(move |output| {
        all.extend(changes.drain());
        let mut sizes = BTreeMap::<&Word, usize>::new();
        all.iter().for_each(|(classified, _)| *sizes.entry(&classified.class).or_default() += 1);
        let mut kept: Vec<&Word> = sizes.keys().copied().collect();
        kept.sort_by_key(|class| Reverse(sizes[class]));
        kept.truncate(MAX_CLASSES);
        kept.sort_unstable();
        let ranked = all.iter().filter_map(|(classified, _)| {
            Some((kept.binary_search(&&classified.class).ok()?, classified.clone()))
        });
        latest.replace(ranked, output);
    })
}

/// The facts, labelled with the one `class`.
fn in_class<'scope, D: ExchangeData + std::hash::Hash>(
    facts: Facts<'scope, D>,
    class: Facts<'scope, Word>,
    label: fn(&str, &D) -> D,
) -> Facts<'scope, D> {
    let mut step = Step::new("InClass", facts.scope());
    let (changes, class_changes) = (step.input(facts, Route::Local), step.input(class, Route::Everywhere));
    let (mut class, mut held) = (Word::default(), Multiset::<D>::default());
    step.run(move |output: &mut Changes<D>| {
        let earlier = class.clone();
        if follow(&mut class, class_changes.take_removals_first()) {
            output.extend(held.iter().flat_map(|(fact, copies)| {
                [(label(&earlier, fact), -copies), (label(&class, fact), copies)]
            }));
        }
        for (fact, diff) in changes.drain() {
            output.push((label(&class, &fact), diff));
            held.update(fact, diff);
        }
    })
}
