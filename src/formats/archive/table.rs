//! Gathering the cells of an office document, within limits.

use super::package::{MAX_UNPACKED_BYTES, too_large};
use crate::formats::FileError;
use crate::formats::decode::Document;
use crate::formats::error::one_line;
use crate::formats::guard::unguarded;
use crate::formats::rows::Row;

/// Empty cells count if something follows them. A few bytes can ask for any number of repeats.
pub(super) const MAX_CELLS: usize = 5_000_000;

pub(super) struct Table<'a> {
    name: &'a str,
    /// Those that are not blank.
    rows: Vec<Row>,
    cells: usize,
    bytes: usize,
}

impl<'a> Table<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, rows: Vec::new(), cells: 0, bytes: 0 }
    }

    /// An empty table for the next sheet, which has only the room that this one leaves.
    pub fn next(&self) -> Self {
        Self { rows: Vec::new(), ..*self }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Fills a cell. Lines count from 1 and columns from 0. A line's cells come together.
    pub fn put(&mut self, line: usize, column: usize, text: &str) -> Result<(), FileError> {
        let text = unguarded(text.trim());
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.line != line) {
            self.rows.push(Row { line, cells: Vec::new() });
        }
        let Some(Row { cells, .. }) = self.rows.last_mut() else { return Ok(()) };
        let width = column.saturating_add(1).max(cells.len());
        self.cells = self.cells.saturating_add(width - cells.len());
        self.bytes += text.len();
        if self.cells.max(line) > MAX_CELLS || self.bytes > MAX_UNPACKED_BYTES / 2 {
            return Err(too_large(self.name));
        }
        cells.reserve_exact(if cells.is_empty() { width } else { 0 });
        cells.resize(width, String::new());
        cells[column] = text.replace("\r\n", "\n").replace(['\r', '\0'], "\n");
        Ok(())
    }

    /// A document whose text has a line for each row, with tabs between its cells.
    pub fn into_document(mut self, has_columns: bool) -> Document {
        self.rows.sort_by_key(|row| row.line);
        let (mut text, mut line) = (String::new(), 1);
        for row in &self.rows {
            text.extend(std::iter::repeat_n('\n', row.line.saturating_sub(line)));
            let cells = row.cells.iter().map(|cell| if has_columns { one_line(cell) } else { cell.clone() });
            text += &cells.collect::<Vec<_>>().join("\t");
            text.push('\n');
            line = row.line + 1;
        }
        let rows = has_columns.then_some(self.rows);
        Document { name: self.name.to_owned(), text, rows, ..Document::default() }
    }
}

/// The paragraphs and tables of a word processor's document, as rows.
pub(super) struct Pages<'a> {
    table: Table<'a>,
    line: usize,
    has_columns: bool,
}

impl<'a> Pages<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { table: Table::new(name), line: 0, has_columns: false }
    }

    pub fn paragraph(&mut self, text: &str) -> Result<(), FileError> {
        text.strip_suffix('\n').unwrap_or(text).split('\n').try_for_each(|line| {
            self.line += 1;
            self.table.put(self.line, 0, line)
        })
    }

    /// Takes each cell with the number of columns that it spans.
    pub fn row(&mut self, cells: Vec<(String, usize)>) -> Result<(), FileError> {
        // A table of one column is only a frame.
        if let [(only, 1)] = &cells[..] {
            return self.paragraph(only);
        }
        (self.line, self.has_columns) = (self.line + 1, true);
        let mut column = 0_usize;
        for (text, span) in cells {
            self.table.put(self.line, column, &text)?;
            column = column.saturating_add(span);
        }
        Ok(())
    }

    pub fn into_document(self) -> Document {
        Document { is_prose: true, ..self.table.into_document(self.has_columns) }
    }
}

/// Adds raised text. A raised number before a word is that of a verse, and no part of the word.
pub(super) fn push_raised(text: &mut String, raised: &str) {
    let is_apart = raised.chars().all(char::is_numeric) && !text.ends_with(char::is_alphanumeric);
    text.extend([raised, if is_apart && !raised.is_empty() { " " } else { "" }]);
}
