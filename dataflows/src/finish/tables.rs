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
    let of_several_words = by_form.clone().filter(|(form, _)| form.contains(' '));
    let uncounted = of_several_words.clone().flat_map(|(form, cell)| (cell.count == 0).then_some(form));
    let phrases = counts(occurrences(uncounted, sources.lines.clone()));
    let phrases =
        look_up_all(of_several_words, phrases, |_, cell, count| with_count(cell, *count.unwrap_or(&0)));
    let of_one_word = by_form.filter(|(form, _)| !form.contains(' '));
    sources.counted_words().look_up(of_one_word, |_, cell, count| with_count(cell, count)).concat(phrases)
}

fn with_count(cell: &Cell, count: isize) -> Option<Cell> {
    Some(Cell { count: if cell.count == 0 { count as u64 } else { cell.count }, ..cell.clone() })
}
