//! A sheet with lemmas down and slots across, or the other way round.

use super::cells::{Cells, resemblance};
use crate::formats::error::{FileError, excerpt};
use crate::formats::rows::Row;

pub(super) const LEMMA_HEADINGS: &[&str] =
    &["lemma", "lexeme", "lemmas", "headword", "citation form", "word"];
pub(super) const SLOT_HEADINGS: &[&str] = &["slot", "cell", "slots", "tag", "tags", "features", "msd"];
/// Rows or columns that say something about a lemma, and hold no forms.
const NOTE_HEADINGS: &[&str] = &[
    "gloss",
    "meaning",
    "translation",
    "english",
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "id",
    "pos",
    "part of speech",
];

pub(super) fn is_one_of(cell: &str, headings: &[&str]) -> bool {
    headings.iter().any(|heading| cell.eq_ignore_ascii_case(heading))
}

pub(super) struct Sheet<'a> {
    header: &'a Row,
    body: &'a [Row],
    /// The column with the rows' headings.
    stub: usize,
    has_lemmas_down: bool,
}

impl<'a> Sheet<'a> {
    /// `None` if neither the rows' nor the columns' headings are lemmas.
    pub fn of(rows: &'a [Row]) -> Option<Self> {
        let titles = rows.iter().take_while(|row| row.filled() == 1 && !row.cell(0).is_empty()).count();
        let (header, body) = rows[titles..].split_first()?;
        let stub = header.cells.iter().position(|cell| is_one_of(cell, LEMMA_HEADINGS)).unwrap_or(0);
        let places =
            || body.iter().flat_map(|row| (stub + 1..row.cells.len()).map(move |column| (row, column)));
        let down = resemblance(places().map(|(row, column)| (row.cell(stub), row.cell(column))));
        let across = resemblance(places().map(|(row, column)| (header.cell(column), row.cell(column))));
        let [names_lemmas, names_slots] =
            [LEMMA_HEADINGS, SLOT_HEADINGS].map(|names| is_one_of(header.cell(stub), names));
        // Under a title, the first row may be a slot with its form, which the other forms resemble.
        let as_title = rows[..titles].last().map_or(0.0, |title| {
            resemblance(places().map(|(row, column)| (title.cell(0), row.cell(column))))
        });
        let is_clear = down.max(across) >= 0.4
            && (down.max(across) > as_title || header.cell(0).is_empty() && down.max(across) == as_title);
        let has_lemmas_down = if is_clear { down >= across } else { names_lemmas };
        (is_clear || names_lemmas || names_slots).then_some(Self { header, body, stub, has_lemmas_down })
    }

    pub fn read(&self, cells: &mut Cells<'_>) -> Result<(), FileError> {
        for row in self.body.iter().filter(|row| row.cells != self.header.cells) {
            for (column, text) in row.cells.iter().enumerate().filter(|&(column, _)| column != self.stub) {
                let (side, top) = (row.cell(self.stub), self.header.cell(column));
                let (lemma, slot) = if self.has_lemmas_down { (side, top) } else { (top, side) };
                let numbers_the_row = column < self.stub && !text.contains(char::is_alphabetic);
                if text.is_empty() || numbers_the_row || is_one_of(slot, NOTE_HEADINGS) {
                    continue;
                }
                if cells.has(lemma, slot) {
                    return Err(cells.error(row.line, repeated(lemma, slot)));
                }
                cells.add(row.line, lemma, slot, text)?;
            }
        }
        Ok(())
    }
}

pub(super) fn repeated(lemma: &str, slot: &str) -> String {
    format!(
        "{} has a second cell called {}; give each slot a name of its own, or put both forms in one cell with / between them",
        excerpt(lemma),
        excerpt(slot)
    )
}
