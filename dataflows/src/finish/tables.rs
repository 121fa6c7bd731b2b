use super::corrections::{adjustments, rulings};
use super::phrases::occurrences;
use super::spelling::respelled;
use crate::examples::Example;
use crate::facts::{Cell, Column, Facts, Judgement, Slot, Word};
use crate::operators::keyed::{counts, look_up_all};
use crate::runtime::Sources;
use crate::text::Orthography;

pub(crate) struct Tables<'scope> {
    pub cells: Facts<'scope, Cell>,
    pub columns: Facts<'scope, Column>,
}

pub(crate) fn tables<'scope>(
    cells: Facts<'scope, Cell>,
    slots: Facts<'scope, Slot>,
    given: Facts<'scope, Word>,
    examples: Facts<'scope, Example>,
    judgements: Facts<'scope, Judgement>,
    sources: &Sources<'scope>,
    orthography: &Orthography,
) -> Tables<'scope> {
    let cells = counted(respelled(cells, given.clone(), examples, orthography), sources, orthography);
    let rulings = rulings(slots, judgements, given);
    let changes = counted(adjustments(cells.clone(), rulings.clone()), sources, orthography);
    Tables { cells: cells.concat(changes), columns: rulings.map(|ruling| ruling.column) }
}

/// The cells, each of those that had no count with the number of times that its form occurs.
fn counted<'scope>(
    cells: Facts<'scope, Cell>,
    sources: &Sources<'scope>,
    orthography: &Orthography,
) -> Facts<'scope, Cell> {
    let orthography = orthography.clone();
    let by_form = cells.map(move |cell| (Word::from(orthography.fold(&cell.form)), cell));
    let of_several_words =
        by_form.clone().flat_map(|(form, cell)| (cell.count == 0 && form.contains(' ')).then_some(form));
    let phrases = counts(occurrences(of_several_words, sources.lines.clone()));
    look_up_all(by_form, sources.word_counts.clone().concat(phrases), |_, cell, found| {
        let count = found.filter(|_| cell.count == 0).map_or(cell.count, |&count| count as u64);
        Some(Cell { count, ..cell.clone() })
    })
}
