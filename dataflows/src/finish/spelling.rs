//! From folded forms back to the spelling of the lemma list.

use std::cmp::Reverse;

use crate::examples::Example;
use crate::facts::{Cell, Facts, Word, fact};
use crate::operators::keyed::{look_up_all, per_key};
use crate::operators::{Multiset, Route, Step};
use crate::text::{Orthography, apostrophe_of};

fact! {
    /// How a person wrote something that bears on one folded lemma.
    enum Written {
        /// The lemma, with the usual apostrophe.
        Lemma(Word, Option<char>),
        /// A slot, and a form that an example gives in it.
        Form(Word, Word),
    }
}

/// The cells under each lemma that was given, in its spelling. Two lemmas may fold alike.
/// An example's own forms stand as they were written.
pub(super) fn respelled<'scope>(
    cells: Facts<'scope, Cell>,
    given: Facts<'scope, Word>,
    examples: Facts<'scope, Example>,
    orthography: &Orthography,
) -> Facts<'scope, Cell> {
    let written = per_key("Spellings", written(given, examples, orthography), |lemma, written| {
        Some((lemma.clone(), written.to_vec()))
    });
    let orthography = orthography.clone();
    look_up_all(cells.map(|cell| (cell.lemma.clone(), cell)), written, move |_, cell, written| {
        let written = written.map_or(&[][..], Vec::as_slice);
        let verbatim = written.iter().take_while(|_| cell.confirmed).find_map(|written| match written {
            Written::Form(slot, form) if *slot == cell.slot && orthography.fold(form) == cell.form => {
                Some(form)
            }
            _ => None,
        });
        let respell = |written: &Written| {
            let Written::Lemma(lemma, apostrophe) = written else { return None };
            let form = match (verbatim, apostrophe) {
                (Some(form), _) => form.clone(),
                (None, Some(apostrophe)) => orthography.respell_with(lemma, &cell.form, *apostrophe).into(),
                (None, None) => orthography.respell(lemma, &cell.form).into(),
            };
            Some(Cell { lemma: lemma.clone(), form, ..cell.clone() })
        };
        written.iter().map_while(respell).collect::<Vec<_>>()
    })
}

/// By folded lemma, what was written, once each. The usual apostrophe is the one that most lemmas
/// and example forms have, if any has one.
fn written<'scope>(
    given: Facts<'scope, Word>,
    examples: Facts<'scope, Example>,
    orthography: &Orthography,
) -> Facts<'scope, (Word, Written)> {
    let mut step = Step::new("Written", given.scope());
    let lemma_changes = step.input(given, Route::First);
    let example_changes = step.input(examples, Route::First);
    let (mut lemmas, mut apostrophes) = (Multiset::<Word>::default(), Multiset::<char>::default());
    let mut forms = Multiset::<(Word, Written)>::default();
    let (orthography, mut usual) = (orthography.clone(), None);
    step.run(move |output| {
        let fold = |lemma: &Word| Word::from(orthography.fold(lemma));
        for (example, diff) in example_changes.take() {
            for form in &example.forms {
                apostrophes.extend(apostrophe_of(form).map(|apostrophe| (apostrophe, diff)));
                let fact = (fold(&example.lemma), Written::Form(example.slot.clone(), form.clone()));
                let before = forms.count(&fact);
                output.push((fact.clone(), (before + diff).signum() - before.signum()));
                forms.update(fact, diff);
            }
        }
        let changes = lemma_changes.take();
        apostrophes.extend(changes.iter().filter_map(|(lemma, diff)| Some((apostrophe_of(lemma)?, *diff))));
        let commonest = apostrophes.iter().max_by_key(|&(&apostrophe, count)| (count, Reverse(apostrophe)));
        let earlier = std::mem::replace(&mut usual, commonest.map(|(&apostrophe, _)| apostrophe));
        let fact = |lemma: &Word, apostrophe| (fold(lemma), Written::Lemma(lemma.clone(), apostrophe));
        for (lemma, count) in lemmas.iter().take_while(|_| earlier != usual) {
            output.extend([(fact(lemma, earlier), -count), (fact(lemma, usual), count)]);
        }
        output.extend(changes.iter().map(|(lemma, diff)| (fact(lemma, usual), *diff)));
        lemmas.extend(changes);
    })
}
