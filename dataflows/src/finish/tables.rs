use differential_dataflow::operators::CountTotal;

use super::corrections::{adjustments, rulings};
use super::phrases::occurrences;
use super::spelling::respelled;
use crate::facts::{Cell, Column, Facts, Judgement, Slot, Word};
use crate::runtime::{Sources, WordIndex};
use crate::text::Orthography;

pub(crate) struct Tables<'scope> {
    pub cells: Facts<'scope, Cell>,
    pub columns: Facts<'scope, Column>,
}

pub(crate) fn tables<'scope>(
    cells: Facts<'scope, Cell>,
    slots: Facts<'scope, Slot>,
    given: Facts<'scope, Word>,
    judgements: Facts<'scope, Judgement>,
    sources: &Sources<'scope>,
    orthography: &Orthography,
) -> Tables<'scope> {
    let cells = counted(respelled(cells, given.clone(), orthography), sources, orthography);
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
    let uncounted = cells
        .clone()
        .filter(|cell| cell.count == 0)
        .map(move |cell| (orthography.fold(&cell.form).into(), cell));
    let of_several_words = uncounted.clone().filter(|(form, _): &(Word, Cell)| form.contains(' '));
    let phrases = occurrences(of_several_words.clone().map(|(form, _)| form), sources.lines.clone());
    with_counts(uncounted, sources.word_index.clone())
        .concat(with_counts(of_several_words, phrases.count_total().arrange_by_key()))
        .concat(cells)
}

/// Replaces each cell whose form is in the text by one with the count.
fn with_counts<'scope>(
    by_form: Facts<'scope, (Word, Cell)>,
    words: WordIndex<'scope>,
) -> Facts<'scope, Cell> {
    by_form
        .join_core(words, |_, cell, &count| Some(Cell { count: count as u64, ..cell.clone() }))
        .explode(|cell| [(Cell { count: 0, ..cell.clone() }, -1_isize), (cell, 1)])
}
