//! From example cells to what they teach.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::examples::{Example, Patterns, Vowels};
use crate::facts::{Facts, Judgement, Word};
use crate::operators::keyed::follow;
use crate::operators::{Latest, Multiset, Route, Step};
use crate::text::Orthography;

/// The examples, folded, one for each lemma and slot. A form that a person gave a lemma in one of
/// their slots counts among them, and goes before an example in the same cell.
pub(crate) fn with_corrections<'scope>(
    examples: Facts<'scope, Example>,
    judgements: Facts<'scope, Judgement>,
    given: Facts<'scope, Word>,
    orthography: &Orthography,
) -> Facts<'scope, Example> {
    let mut step = Step::new("Examples", examples.scope());
    let example_changes = step.input(examples, Route::First);
    let judgement_changes = step.input(judgements, Route::First);
    let lemma_changes = step.input(given, Route::First);
    let mut lemmas = Multiset::<Word>::default();
    let (mut examples, mut judgements) = (Multiset::<Example>::default(), Multiset::<Judgement>::default());
    let (orthography, mut latest) = (orthography.clone(), Latest::default());
    step.run(move |output| {
        examples.extend(example_changes.drain());
        judgements.extend(judgement_changes.drain());
        lemmas.extend(lemma_changes.drain());
        let fold = |text: &Word| Word::from(orthography.fold(text));
        let mut cells = BTreeMap::<(Word, &Word), Vec<Word>>::new();
        let given: BTreeSet<&Example> = examples.iter().map(|(example, _)| example).collect();
        for Example { lemma, slot, forms } in &given {
            cells.entry((fold(lemma), slot)).or_default().extend(forms.iter().map(fold));
        }
        let slots: BTreeSet<&Word> = given.iter().map(|example| &example.slot).collect();
        let judged = judgements.iter().take_while(|_| !slots.is_empty());
        for judgement in judged.map(|(judgement, _)| judgement).collect::<BTreeSet<_>>() {
            match judgement {
                Judgement::Form { lemma, slot, form } if slots.contains(slot) && lemmas.count(lemma) > 0 => {
                    cells.insert((fold(lemma), slot), vec![fold(form)]);
                }
                Judgement::NotForm { lemma, slot, form } => {
                    let forms = cells.get_mut(&(fold(lemma), slot));
                    forms.into_iter().for_each(|forms| forms.retain(|own| *own != fold(form)));
                }
                _ => {}
            }
        }
        let cells = cells.into_iter().filter(|((lemma, _), _)| !lemma.is_empty()).map(
            |((lemma, slot), mut forms)| {
                forms.retain(|form| !form.is_empty());
                Example::new(lemma, slot.clone(), forms)
            },
        );
        latest.replace(cells, output);
    })
}

/// The names and the order that the examples give their slots, as judgements, unless a person has
/// given others.
pub(crate) fn headings<'scope>(
    examples: Facts<'scope, (Example, u64)>,
    judgements: Facts<'scope, Judgement>,
) -> Facts<'scope, Judgement> {
    let mut step = Step::new("Headings", examples.scope());
    let example_changes = step.input(examples, Route::First);
    let judgement_changes = step.input(judgements, Route::First);
    let (mut ranks, mut judgements) = (Multiset::<(u64, Word)>::default(), Multiset::<Judgement>::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        ranks.extend(example_changes.drain().map(|((example, rank), diff)| ((rank, example.slot), diff)));
        judgements.extend(judgement_changes.drain());
        let (mut unnamed, mut slots) = (BTreeSet::new(), Vec::new());
        for (_, slot) in ranks.iter().map(|(ranked, _)| ranked).collect::<BTreeSet<_>>() {
            slots.extend(unnamed.insert(slot).then(|| slot.clone()));
        }
        let mut is_ordered = slots.is_empty();
        for (judgement, _) in judgements.iter() {
            match judgement {
                Judgement::Name { slot, .. } => drop(unnamed.remove(slot)),
                Judgement::Order { slots: own } => is_ordered |= own.iter().any(|slot| slots.contains(slot)),
                _ => {}
            }
        }
        let names =
            unnamed.into_iter().map(|slot| Judgement::Name { slot: slot.clone(), name: slot.clone() });
        latest.replace(names.chain((!is_ordered).then_some(Judgement::Order { slots })), output);
    })
}

/// One fact, while there are examples: their tables, taken apart so that other lemmas can follow them.
pub fn patterns<'scope>(
    examples: Facts<'scope, Example>,
    vowels: Facts<'scope, Vowels>,
) -> Facts<'scope, Arc<Patterns>> {
    let mut step = Step::new("Patterns", examples.scope());
    let example_changes = step.input(examples, Route::First);
    let vowel_changes = step.input(vowels, Route::First);
    let (mut examples, mut vowels) = (Multiset::<Example>::default(), Vowels::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        examples.extend(example_changes.drain());
        follow(&mut vowels, vowel_changes.take_removals_first());
        let mut sorted: Vec<&Example> = examples.iter().map(|(example, _)| example).collect();
        sorted.sort_unstable();
        latest
            .replace((!sorted.is_empty()).then(|| Arc::new(Patterns::new(&sorted, vowels.clone()))), output);
    })
}
