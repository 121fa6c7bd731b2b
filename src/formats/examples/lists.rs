//! Tables with a row for each form: UniMorph's triples, and Paralex's forms.

use std::collections::{HashMap, HashSet};

use super::cells::{Cells, resemblance};
use super::sheets::{LEMMA_HEADINGS, SLOT_HEADINGS, is_one_of};
use crate::formats::error::{FileError, excerpt};
use crate::formats::rows::{Row, is_feature_bundle};

const FORM_HEADINGS: &[&str] = &["form", "forms", "inflected form", "inflection", "orth_form", "phon_form"];
/// How far down a header is looked for.
const HEADER_ROWS: usize = 10;

/// Where the rows have their lemma, form and slot.
pub(super) struct List {
    /// The number of rows above the forms.
    skipped: usize,
    columns: [usize; 3],
    width: usize,
}

impl List {
    /// `None` if the rows are laid out in another way.
    pub fn of(rows: &[Row]) -> Option<Self> {
        let headed = rows.iter().take(HEADER_ROWS).zip(1..).find_map(|(row, skipped)| {
            let column = |names: &[&str]| {
                names.iter().find_map(|name| row.cells.iter().position(|cell| is_one_of(cell, &[name])))
            };
            let columns = [column(LEMMA_HEADINGS)?, column(FORM_HEADINGS)?, column(SLOT_HEADINGS)?];
            Some(Self { skipped, columns, width: row.cells.len() })
        });
        headed.or_else(|| are_triples(rows).then_some(Self { skipped: 0, columns: [0, 1, 2], width: 3 }))
    }

    /// `labels` gives the names of slots that the rows call by an identifier.
    pub fn read(
        &self,
        rows: &[Row],
        labels: &HashMap<String, String>,
        cells: &mut Cells<'_>,
    ) -> Result<(), FileError> {
        rows[self.skipped..].iter().try_for_each(|row| {
            let [lemma, form, slot] = self.columns.map(|column| row.cell(column));
            if lemma.is_empty()
                || slot.is_empty()
                || row.cells.iter().skip(self.width).any(|cell| !cell.is_empty())
            {
                let found = excerpt(&row.cells.join("<TAB>"));
                let problem =
                    format!("expected a lemma, a form and a slot, as in the other lines, but found {found}");
                return Err(cells.error(row.line, problem));
            }
            cells.add(row.line, lemma, labels.get(slot).map_or(slot, String::as_str), form)
        })
    }
}

fn is_tag(text: &str) -> bool {
    text.contains(char::is_uppercase) && !text.contains(char::is_lowercase)
}

/// The first line of rows that each have one of UniMorph's tags and share a lemma, in columns that no
/// heading explains. A sheet or a grid has no such column of lemmas.
pub(super) fn unheaded_list(rows: &[Row]) -> Option<usize> {
    let full: Vec<&Row> = rows.iter().filter(|row| row.filled() >= 3).collect();
    let columns = 0..full.first().filter(|_| full.len() >= 3)?.cells.len();
    let has_tags = |column| full.iter().all(|row| is_feature_bundle(row.cell(column)));
    let repeats = |column| {
        !full[0].cell(column).is_empty()
            && full[1..3].iter().all(|row| row.cell(column) == full[0].cell(column))
    };
    (columns.clone().any(has_tags) && columns.into_iter().any(repeats)).then(|| full[0].line)
}

/// A sheet of three columns starts with a header, and has each lemma or slot once.
fn are_triples(rows: &[Row]) -> bool {
    let triples: Vec<&Row> = rows.iter().filter(|row| row.filled() == 3 && row.cells.len() >= 3).collect();
    let Some(first) = rows.first() else { return false };
    let is_header = first.cell(0).is_empty()
        || is_one_of(first.cell(0), LEMMA_HEADINGS)
        || is_one_of(first.cell(0), SLOT_HEADINGS);
    let repeats = triples.windows(2).any(|pair| pair[0].cell(0) == pair[1].cell(0))
        || 2 * triples.iter().map(|row| row.cell(0)).collect::<HashSet<_>>().len() < triples.len();
    let resembles = |column| resemblance(triples.iter().map(|row| (row.cell(0), row.cell(column)))) > 0.5;
    // Suppletive forms resemble nothing, but UniMorph's tags are plain to see.
    let has_tags = triples.iter().all(|row| is_tag(row.cell(2)) && !is_tag(row.cell(1)));
    let is_reordered = triples.iter().all(|row| is_tag(row.cell(1)) && !is_tag(row.cell(2)));
    let has_title = first.filled() == 1 && !resembles(1);
    !is_header
        && !has_title
        && !is_reordered
        && 2 * triples.len() >= rows.len()
        && (repeats || has_tags || resembles(1) && !resembles(2) || rows.len() == 1)
}
