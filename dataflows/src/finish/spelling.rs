//! From folded forms back to the spelling of the lemma list.

use std::cmp::Reverse;

use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::{look_up_all, per_key};
use crate::operators::{Multiset, Route, Step};
use crate::text::{Orthography, apostrophe_of};

/// The cells under each lemma that was given, in its spelling. Two lemmas may fold alike.
pub(super) fn respelled<'scope>(
    cells: Facts<'scope, Cell>,
    given: Facts<'scope, Word>,
    orthography: &Orthography,
) -> Facts<'scope, Cell> {
    let (folding, orthography) = (orthography.clone(), orthography.clone());
    let spellings =
        with_usual_apostrophe(given).map(move |spelling| (Word::from(folding.fold(&spelling.0)), spelling));
    let spellings =
        per_key("Spellings", spellings, |lemma, spellings| Some((lemma.clone(), spellings.to_vec())));
    look_up_all(cells.map(|cell| (cell.lemma.clone(), cell)), spellings, move |_, cell, spellings| {
        let respell = |(lemma, apostrophe): &(Word, Option<char>)| {
            let form = match apostrophe {
                Some(apostrophe) => orthography.respell_with(lemma, &cell.form, *apostrophe),
                None => orthography.respell(lemma, &cell.form),
            };
            Cell { lemma: lemma.clone(), form: form.into(), ..cell.clone() }
        };
        spellings.into_iter().flatten().map(respell).collect::<Vec<_>>()
    })
}

/// Each lemma with the apostrophe that most of the list's lemmas have, if any has one.
fn with_usual_apostrophe(given: Facts<'_, Word>) -> Facts<'_, (Word, Option<char>)> {
    let mut step = Step::new("Apostrophes", given.scope());
    let lemma_changes = step.input(given, Route::First);
    let (mut lemmas, mut apostrophes) = (Multiset::<Word>::default(), Multiset::<char>::default());
    let mut usual = None;
    step.run(move |output| {
        let changes = lemma_changes.take();
        apostrophes.extend(changes.iter().filter_map(|(lemma, diff)| Some((apostrophe_of(lemma)?, *diff))));
        let commonest = apostrophes.iter().max_by_key(|&(&apostrophe, count)| (count, Reverse(apostrophe)));
        let earlier = std::mem::replace(&mut usual, commonest.map(|(&apostrophe, _)| apostrophe));
        for (lemma, count) in lemmas.iter().take_while(|_| earlier != usual) {
            output.extend([((lemma.clone(), earlier), -count), ((lemma.clone(), usual), count)]);
        }
        output.extend(changes.iter().map(|(lemma, diff)| ((lemma.clone(), usual), *diff)));
        lemmas.extend(changes);
    })
}
