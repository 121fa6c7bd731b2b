//! Gold and prediction files: `lemma<TAB>form<TAB>slot`.

use std::path::Path;

use super::decode::Document;
use super::error::{FileError, Loaded, excerpt};
use super::options::ReadOptions;
use super::rows::{self, Row};

/// One line of a gold or prediction file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entry {
    /// The lemma.
    pub lemma: String,
    /// Its form, which a prediction may leave empty.
    pub form: String,
    /// The name of the form's slot.
    pub slot: String,
}

/// What a header may call the lemma, the form and the slot.
const HEADINGS: [&[&str]; 3] = [
    &["lemma", "lexeme"],
    &["form", "inflected form", "inflection", "prediction"],
    &["slot", "tag", "tags", "features", "msd", "cell"],
];
/// How far down a header is looked for.
const HEADER_ROWS: usize = 10;

/// Reads a gold or prediction file in the shared task's format, in the order of its lines.
///
/// Under a header that names the three columns, it may be any spreadsheet. A row with a form and a
/// slot but no lemma is skipped.
pub fn read_entries(path: &Path, options: &ReadOptions) -> Result<Vec<Entry>, FileError> {
    Ok(load_entries(path, options)?.items)
}

/// Like [`read_entries`], with a warning of the rows that were skipped.
pub fn load_entries(path: &Path, options: &ReadOptions) -> Result<Loaded<Entry>, FileError> {
    let document = Document::open(path, options)?;
    let mut rows = rows::tabbed(&document);
    if !document.text.contains('\t') {
        // Slots have semicolons, so only a header shows that these part the columns.
        rows = rows::read(&document).ok().filter(|rows| header(rows).is_some()).unwrap_or(rows);
    }
    let (body, columns, width) = match header(&rows) {
        Some((at, columns)) => (&rows[at + 1..], columns, rows[at].cells.len()),
        None => (&rows[..], [0, 1, 2], 3),
    };
    let is_comment = |row: &Row| row.cell(0).starts_with('#') && row.filled() == 1;
    let lacks_lemma = |row: &&Row| columns.map(|column| row.cell(column).is_empty()) == [true, false, false];
    let (skipped, body): (Vec<&Row>, Vec<&Row>) =
        body.iter().filter(|row| !is_comment(row)).partition(lacks_lemma);
    let mut warnings = document.warnings.clone();
    if let Some(first) = skipped.first() {
        let (count, form) = (skipped.len(), excerpt(first.cell(columns[1])));
        warnings.push(
            document
                .place(first.line)
                .warn(format!("skipped {count} row(s) with no lemma, first that of {form}")),
        );
    }
    let entries = body.into_iter().map(|row| {
        let [lemma, form, slot] = columns.map(|column| row.cell(column).to_owned());
        if lemma.is_empty() || slot.is_empty() || row.cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            let problem = format!(
                "expected a lemma, a form and a slot with a tab between each two, but found {}; \
                 a file of another shape needs a header with \"lemma\", \"form\" and \"slot\"",
                excerpt(&row.cells.join("<TAB>"))
            );
            return Err(document.place(row.line).malformed(problem));
        }
        Ok(Entry { lemma, form, slot })
    });
    Ok(Loaded { items: entries.collect::<Result<_, _>>()?, warnings })
}

/// Which row is the header, and where it has the lemma, the form and the slot.
fn header(rows: &[Row]) -> Option<(usize, [usize; 3])> {
    rows.iter().take(HEADER_ROWS).enumerate().find_map(|(at, row)| {
        let column =
            |names: &[&str]| row.cells.iter().position(|cell| names.contains(&&*cell.to_lowercase()));
        match HEADINGS.map(column) {
            [Some(lemma), Some(form), Some(slot)] => Some((at, [lemma, form, slot])),
            [Some(0), Some(1), None] if at == 0 && row.filled() == 3 => Some((at, [0, 1, 2])),
            _ => None,
        }
    })
}
