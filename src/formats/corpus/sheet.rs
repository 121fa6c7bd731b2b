//! Text in one column of a sheet, beside references and translations.

use morphflow_dataflows::text::is_word;

use super::{Sentence, lines, tiers};
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::rows::{self, Row, heading_key};
use crate::formats::{FileError, Loaded, Place};

/// The most specific first.
const TEXT_HEADINGS: &[&str] = &[
    "primarytext",
    "vernacular",
    "transcription",
    "orthography",
    "baseline",
    "text",
    "versetext",
    "tx",
    "txt",
    "orth",
    "sentence",
    "sentences",
    "utterance",
    "phrase",
    "texto",
    "texte",
    "teks",
    "текст",
];
const REFERENCE_HEADINGS: &[&str] =
    &["ref", "reference", "vref", "id", "verse", "no", "nr", "number", "line"];
const TRANSLATION_HEADINGS: &[&str] = &["translatedtext", "freetranslation", "gloss", "meaning"];
/// How far down the header is looked for.
const HEADER_ROWS: usize = 10;

/// Whether a file of no known format is laid out in columns.
pub(super) fn is_sheet(document: &Document) -> bool {
    let first = document.text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let is_header = |delimiter: char| {
        let row = Row { line: 1, cells: first.split(delimiter).map(str::to_owned).collect() };
        row.column_headed(TEXT_HEADINGS).is_some() && has_other_heading(&row)
    };
    (rows::is_named_sheet(document) || ['\t', ',', ';'].into_iter().any(is_header))
        && !lines::has_references(document)
}

/// A verse for each row. Its id is its line number, as in plain text.
pub(super) fn read(document: &Document, wanted: Option<&str>) -> Result<Loaded<Sentence>, FileError> {
    let rows = match rows::read(document) {
        // Tabs need no quoting, so a quotation that runs over several verses is no fault.
        Err(_) if document.text.contains('\t') => rows::tabbed(document),
        rows => rows?,
    };
    let (mut verses, place) = (Loaded::default(), Place::file(&document.name));
    let Some(first) = rows.iter().take(HEADER_ROWS).find(|row| row.filled() > 1).or(rows.first()) else {
        return Ok(verses);
    };
    let ask = |problem: String| place.clone().choice(problem, "--text-column", first.choices());
    let candidates = || rows.iter().take(HEADER_ROWS).filter(|row| row.line >= first.line);
    let headed =
        |headings: &[&str]| candidates().find_map(|row| Some((Some(row), row.column_headed(headings)?)));
    let usual = first.column_headed(TEXT_HEADINGS);
    let header = Some(first).filter(|row| usual.is_some() || has_other_heading(row));
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let (header, column) = match (wanted, usual) {
        (Some(wanted), _) => match wanted.parse::<usize>() {
            Ok(number) => (1..=width).contains(&number).then(|| (header, number - 1)),
            Err(_) => headed(&[&heading_key(wanted)]),
        }
        .ok_or_else(|| ask(format!("it has no column {}", excerpt(wanted))))?,
        (None, Some(column)) => (header, column),
        (None, None) if header.is_none() && is_running_text(document, &rows) => {
            let mut verses = lines::read(document);
            if document.is_prose {
                let message = "read every column of its tables as text; --text-column chooses one";
                verses.warnings.push(place.warn(message));
            }
            return Ok(verses);
        }
        (None, None) => match columns_of_words(&rows, header, width)[..] {
            [] => return Ok(verses),
            [only] => (header, only),
            _ => return Err(ask("several columns could hold the text".into())),
        },
    };
    let other = |found: Option<usize>| found.filter(|&other| other != column);
    let (translation, reference) = (
        other(header.and_then(translation_column)),
        other(header.and_then(|row| row.column_headed(REFERENCE_HEADINGS))),
    );
    let scripture = header.and_then(|row| {
        Some([
            row.column_headed(&["book"])?,
            row.column_headed(&["chapter"])?,
            row.column_headed(&["verse"])?,
        ])
    });
    let is_body =
        |row: &&Row| header.is_none_or(|header| row.line > header.line && row.cells != header.cells);
    let is_paragraph = |row: &&Row| document.is_prose && width > 1 && row.cells.len() == 1;
    if let Some(row) = rows.iter().filter(is_body).find(is_paragraph) {
        let message = format!(
            "read only column {}, and took paragraphs such as {} for cells of the first",
            column + 1,
            excerpt(row.cell(0))
        );
        verses.warnings.push(document.place(row.line).warn(message));
    }
    for row in rows.iter().filter(is_body) {
        let cell = |column| one_line(row.cell(column));
        let cited = scripture
            .map(|[book, chapter, verse]| format!("{} {}:{}", cell(book), cell(chapter), cell(verse)));
        let labelled = reference.map(cell).map(|label| match label.is_empty() || is_word(&label) {
            true => label,
            false => format!("{} {label}", document.title()),
        });
        verses.add_with(row.line, &cell(column), cited.or(labelled), translation.map(cell));
    }
    Ok(verses)
}

fn translation_column(header: &Row) -> Option<usize> {
    let named = header
        .cells
        .iter()
        .position(|heading| heading.split(' ').count() <= 3 && tiers::is_translation(heading));
    named.or_else(|| header.column_headed(TRANSLATION_HEADINGS))
}

fn has_other_heading(row: &Row) -> bool {
    row.filled() > 1 && translation_column(row).or_else(|| row.column_headed(REFERENCE_HEADINGS)).is_some()
}

/// Prose with a table in it, or lines whose commas are only punctuation.
fn is_running_text(document: &Document, rows: &[Row]) -> bool {
    let single = rows.iter().filter(|row| row.cells.len() == 1).count();
    match document.rows {
        Some(_) => document.is_prose && single * 2 > rows.len(),
        None => {
            single > 0
                && single < rows.len()
                && !document.text.contains(['\t', '"'])
                && !rows.iter().any(|row| !is_word(row.cell(0)))
        }
    }
}

/// The columns that mostly hold words, other than references and translations.
fn columns_of_words(rows: &[Row], header: Option<&Row>, width: usize) -> Vec<usize> {
    let known = header
        .map(|row| [translation_column(row), row.column_headed(REFERENCE_HEADINGS)])
        .unwrap_or_default();
    let mut counts = vec![0; width];
    for (column, cell) in rows.iter().flat_map(|row| row.cells.iter().enumerate()) {
        let is_label = cell.ends_with(|c: char| c.is_ascii_digit()) && cell.split(' ').count() <= 2;
        counts[column] += usize::from(is_word(cell) && !is_label);
    }
    let most = counts.iter().copied().max().unwrap_or(0);
    (0..width).filter(|&column| counts[column] * 4 > most && !known.contains(&Some(column))).collect()
}
