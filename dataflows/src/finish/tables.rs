use super::corrections::{adjustments, rulings};
use super::spelling::respelled;
use crate::facts::{Cell, Column, Facts, Judgement, Slot, Word};
use crate::runtime::WordIndex;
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
    words: WordIndex<'scope>,
    orthography: &Orthography,
) -> Tables<'scope> {
    let cells = counted(respelled(cells, given.clone(), orthography), words.clone(), orthography);
    let rulings = rulings(slots, judgements, given);
    let changes = counted(adjustments(cells.clone(), rulings.clone()), words, orthography);
    Tables { cells: cells.concat(changes), columns: rulings.map(|ruling| ruling.column) }
}

/// The cells, each of those that had no count with its form's number of tokens.
fn counted<'scope>(
    cells: Facts<'scope, Cell>,
    words: WordIndex<'scope>,
    orthography: &Orthography,
) -> Facts<'scope, Cell> {
    let orthography = orthography.clone();
    let uncounted = cells
        .clone()
        .filter(|cell| cell.count == 0)
        .map(move |cell| (orthography.fold(&cell.form).into(), cell));
    with_counts(uncounted, words).concat(cells)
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
