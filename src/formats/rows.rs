//! Splitting a saved spreadsheet into cells, whatever it puts between them.

use std::collections::BTreeMap;

use super::FileError;
use super::decode::Document;
use super::error::excerpt;
use super::guard::unguarded;
use super::sniff::extension;

/// In order of preference: a gloss often has commas, and seldom tabs.
const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
const SAMPLED_ROWS: usize = 200;

#[derive(Clone)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Where the row has the first of `headings` that it has, each written as by [`heading_key`].
    pub fn column_headed(&self, headings: &[&str]) -> Option<usize> {
        let keys: Vec<String> = self.cells.iter().map(|cell| heading_key(cell)).collect();
        headings.iter().find_map(|heading| keys.iter().position(|key| key == heading))
    }

    /// The columns, each as its number and what this row has in it.
    pub fn choices(&self) -> Vec<String> {
        (1..).zip(&self.cells).map(|(number, heading)| format!("{number}: {}", excerpt(heading))).collect()
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// Whether the document's name or kind says that it has columns.
pub(super) fn is_named_sheet(document: &Document) -> bool {
    document.rows.is_some() || matches!(&*extension(&document.name), "csv" | "tsv")
}

/// A heading without its capitals, spaces and punctuation.
pub(super) fn heading_key(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Whether the document has columns or quoted cells, or is named as if it had.
pub(super) fn is_spreadsheet(document: &Document) -> bool {
    let lines = || document.text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_row = |line: &&str| line.contains([';', ',']) || line.starts_with('"') && line.ends_with('"');
    is_named_sheet(document)
        || lines().any(|line| line.contains('\t'))
        || lines().filter(is_row).count() * 2 > lines().count()
}

/// The rows that are not blank, with their cells trimmed.
pub(super) fn read(document: &Document) -> Result<Vec<Row>, FileError> {
    if let Some(rows) = &document.rows {
        return Ok(rows.clone());
    }
    let text = &document.text;
    let first_line = text.lines().next().unwrap_or_default().trim().trim_matches('"');
    let (delimiter, skipped) = match first_line.strip_prefix("sep=").map(str::as_bytes) {
        Some(&[named, ..]) => (named, 1),
        Some([]) => (b'\t', 1),
        None => (likeliest_delimiter(text), 0),
    };
    let rows: Vec<Row> = split(text, delimiter).skip(skipped).collect();
    // A stray quotation mark makes one cell of all the rows up to the next.
    let separators = usual_width(&rows).0.saturating_sub(1);
    let is_row = |line: &str| line.matches(char::from(delimiter)).count() >= separators;
    let holds_rows = |cell: &String| cell.contains('\n') && cell.lines().skip(1).all(is_row);
    match rows.iter().find(|row| row.cells.iter().any(holds_rows)) {
        Some(row) => {
            let problem = "a quotation mark opens a cell that takes in the rows below; close it or remove it";
            Err(document.place(row.line).malformed(problem))
        }
        None => Ok(rows),
    }
}

fn likeliest_delimiter(text: &str) -> u8 {
    let fit = |&delimiter: &u8| {
        let rows = split(text, delimiter).take(SAMPLED_ROWS);
        let rows: Vec<Row> = rows.filter(|row| row.cells.len() > 1).collect();
        usual_width(&rows).1
    };
    let has_tag = |row: Row| row.cells.len() > 1 && row.cells.iter().any(|cell| is_feature_bundle(cell));
    let has_tags = split(text, b',').take(SAMPLED_ROWS).any(has_tag);
    let possible = DELIMITERS.into_iter().filter(|&delimiter| !(has_tags && delimiter == b';'));
    possible.rev().max_by_key(fit).unwrap_or(b',')
}

/// Whether it is a tag such as UniMorph's `V;PST;3;SG`, whose semicolons part no columns.
pub(super) fn is_feature_bundle(cell: &str) -> bool {
    let is_feature = |part: &str| {
        !part.is_empty() && part.bytes().all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'.' | b'+'))
    };
    cell.starts_with(|first: char| first.is_ascii_uppercase())
        && cell.contains(';')
        && cell.split(';').all(is_feature)
}

/// The commonest number of cells in a row, and how many rows have it.
fn usual_width(rows: &[Row]) -> (usize, usize) {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for row in rows {
        *counts.entry(row.cells.len()).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}

fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Reading from memory with rows of any length cannot fail.
    let rows = reader.into_byte_records().map_while(Result::ok).map(|record| {
        let (line, at) = record.position().map_or((1, 0), |start| (start.line(), start.byte()));
        let blank_lines = text.bytes().skip(at as usize).take_while(|&byte| byte == b'\n');
        Row {
            line: line as usize + blank_lines.count(),
            cells: record.iter().map(|cell| cell_text(&String::from_utf8_lossy(cell))).collect(),
        }
    });
    rows.filter(|row| row.filled() > 0)
}

/// Undoes quoting after a space, and the two ways of keeping text from becoming a formula.
fn cell_text(cell: &str) -> String {
    let cell = cell.trim();
    let quoted = cell.strip_prefix("=\"").or(cell.strip_prefix('"'));
    let inner = quoted.and_then(|rest| rest.strip_suffix('"'));
    inner.unwrap_or(unguarded(cell)).to_owned()
}

/// The rows of a file that has tabs and no quoting: a quotation mark never hides a tab or a line ending.
pub(super) fn tabbed(document: &Document) -> Vec<Row> {
    let row = |(line, text): (usize, &str)| Row { line, cells: text.split('\t').map(unquoted).collect() };
    document.lines().map(row).filter(|row| row.filled() > 0).collect()
}

/// A field without the padding and the quotation marks that a spreadsheet may add.
fn unquoted(field: &str) -> String {
    let field = field.trim();
    match field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.trim().replace("\"\"", "\""),
        None => field.to_owned(),
    }
}
