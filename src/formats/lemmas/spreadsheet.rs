//! Finding the lemmas in a spreadsheet: past its title, under its header, among its columns.

use morphflow_dataflows::text::is_word;

use super::columns::{Details, POS_HEADINGS, is_unimorph};
use super::headword::Headword;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::rows::{self, Row, heading_key as key};
use crate::formats::{FileError, Loaded, Place, ReadOptions};

/// Headings that could hardly be lemmas themselves, the most specific first.
const LEMMA_HEADINGS: &[&str] = &[
    "lemma",
    "lemmas",
    "lemmata",
    "citationform",
    "headword",
    "headwords",
    "lexeme",
    "lexemes",
    "lexemeform",
    "lx",
];
/// Headings that are also ordinary words, and so count only in a table's first row.
const LOOSE_HEADINGS: &[&str] = &[
    "lema",
    "lemme",
    "лемма",
    "infinitive",
    "infinitivo",
    "infinitif",
    "verb",
    "verbs",
    "verbo",
    "verbos",
    "verbe",
    "noun",
    "nouns",
    "word",
    "words",
    "entry",
    "stem",
    "root",
    "vernacular",
    "form",
];
/// Headings that show a row to be the header, though not where the lemmas are.
const OTHER_HEADINGS: &[&str] =
    &["gloss", "meaning", "definition", "translation", "english", "notes", "frequency", "id"];
/// How far down the header is looked for.
const HEADER_ROWS: usize = 10;

/// Whether the first line of a plain list is a heading.
pub(super) fn is_plain_heading(line: &str) -> bool {
    LEMMA_HEADINGS.contains(&&*key(line))
}

struct Layout {
    /// The first row of the table proper.
    top: usize,
    has_header: bool,
    column: usize,
}

pub(super) fn read(document: &Document, options: &ReadOptions) -> Result<Loaded<Headword>, FileError> {
    let rows = rows::read(document)?;
    let mut headwords = Loaded::default();
    if rows.is_empty() {
        return Ok(headwords);
    }
    let layout = match options.column.as_deref() {
        Some(wanted) => chosen_layout(&rows, wanted, document)?,
        None => match headed_layout(&rows) {
            Some(layout) => layout,
            None if is_unimorph(&rows, 2) => Layout { top: 0, has_header: false, column: 0 },
            None => guessed_layout(&rows, document, &mut headwords)?,
        },
    };
    let header = layout.has_header.then(|| &rows[layout.top]);
    let body = &rows[layout.top + usize::from(layout.has_header)..];
    let details = Details::find(header, body, layout.column);
    let language = details.language(body, options.language_id.as_deref(), document)?;
    let repeats_header =
        |row: &Row| header.is_some_and(|header| row.cells == header.cells && row.filled() > 1);
    for row in body.iter().filter(|row| !repeats_header(row)) {
        if row.cell(0).starts_with('#') && row.filled() == 1 {
            continue;
        }
        if language.is_none_or(|(column, wanted)| row.cell(column) == wanted) {
            let entry = details.of(row);
            headwords.items.push(Headword { entry, ..Headword::typed(row.cell(layout.column), row.line) });
        }
    }
    Ok(headwords)
}

/// The first row that is no title: a title fills one cell, above rows that fill more.
fn table_top(rows: &[Row]) -> usize {
    let wide = rows.iter().filter(|row| row.filled() > 1).count();
    let first_wide = rows.iter().take(HEADER_ROWS).position(|row| row.filled() > 1);
    first_wide.filter(|_| wide * 2 > rows.len()).unwrap_or(0)
}

/// The layout under the first of these headings. A title may use the same word, so is tried last.
fn under_heading(rows: &[Row], headings: &[&str]) -> Option<Layout> {
    let top = table_top(rows);
    (top..rows.len().min(HEADER_ROWS)).chain(0..top).find_map(|top| {
        let column = rows[top].column_headed(headings)?;
        Some(Layout { top, has_header: true, column })
    })
}

fn headed_layout(rows: &[Row]) -> Option<Layout> {
    under_heading(rows, LEMMA_HEADINGS).or_else(|| {
        let top = table_top(rows);
        let column = rows[top].column_headed(LOOSE_HEADINGS)?;
        // In `hablar, verb` and `casa, noun` the word is a part of speech.
        let is_value = |row: &Row| LOOSE_HEADINGS.contains(&&*key(row.cell(column)));
        let values = rows[top + 1..].iter().filter(|row| is_value(row)).count();
        (values * 4 < rows.len() - top).then_some(Layout { top, has_header: true, column })
    })
}

fn chosen_layout(rows: &[Row], wanted: &str, document: &Document) -> Result<Layout, FileError> {
    let top = table_top(rows);
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let layout = match wanted.parse::<usize>() {
        Ok(number) => (1..=width).contains(&number).then(|| match headed_layout(rows) {
            Some(layout) => Layout { column: number - 1, ..layout },
            None => Layout { top, has_header: is_known_header(&rows[top]), column: number - 1 },
        }),
        Err(_) => under_heading(rows, &[&key(wanted)]),
    };
    layout.ok_or_else(|| ask(&rows[top], format!("it has no column {}", excerpt(wanted)), document))
}

fn is_known_header(row: &Row) -> bool {
    row.column_headed(POS_HEADINGS).or(row.column_headed(OTHER_HEADINGS)).is_some()
}

/// With no heading to go by, takes the first column of words, and says so.
fn guessed_layout(
    rows: &[Row],
    document: &Document,
    headwords: &mut Loaded<Headword>,
) -> Result<Layout, FileError> {
    let top = table_top(rows);
    let (first, below) = (&rows[top], &rows[top + 1..]);
    let has_words = |&column: &usize| {
        let words = rows[top..].iter().filter(|row| is_word(row.cell(column)));
        words.count() * 2 > below.len()
    };
    let column = (0..first.cells.len()).find(has_words).unwrap_or(0);
    if first.filled() > 1 && is_known_header(first) {
        return Err(ask(first, "no heading says which column holds the lemmas".into(), document));
    }
    let is_capitalised = |row: &Row| row.cell(column).starts_with(char::is_uppercase);
    let has_header = is_capitalised(first) && below.len() > 1 && !below.iter().any(is_capitalised);
    let start = excerpt(first.cell(column));
    let reading = match has_header {
        true => format!("under {start}"),
        false => format!("starting with {start}"),
    };
    if has_header || first.filled() > 1 {
        let message = format!(
            "took the lemmas from column {}, {reading}; if that is wrong, head their column \"lemma\" \
             or give its heading to --column",
            column + 1
        );
        headwords.warnings.push(document.place(first.line).warn(message));
    }
    Ok(Layout { top, has_header, column })
}

fn ask(header: &Row, problem: String, document: &Document) -> FileError {
    Place::file(&document.name).choice(problem, "--column", header.choices())
}
