//! Recognising the layout of a file of example tables.

use std::collections::HashMap;
use std::path::Path;

use super::cells::Cells;
use super::grids;
use super::lists::{List, unheaded_list};
use super::sheets::Sheet;
use crate::Example;
use crate::formats::decode::Document;
use crate::formats::error::{FileError, Loaded, Place};
use crate::formats::options::ReadOptions;
use crate::formats::rows::{self, Row};

/// Reads example tables, in the order of their cells.
///
/// They may be lines of `lemma<TAB>form<TAB>slot`, a sheet with lemmas down or across, grids of one
/// lemma each, or the folder of a Paralex package.
pub fn read_examples(path: &Path, options: &ReadOptions) -> Result<Loaded<Example>, FileError> {
    let path = if path.is_dir() { path.join("forms.csv") } else { path.to_owned() };
    let cells = path.with_file_name("cells.csv");
    let is_package = path.file_name().is_some_and(|name| name == "forms.csv") && cells.is_file();
    let labels = if is_package { labels(&Document::open(&cells, options)?)? } else { HashMap::new() };
    examples(Document::open(&path, options)?, &labels)
}

/// Like [`read_examples`], for a file that is in memory. `name` is for messages.
pub fn parse_examples(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<Example>, FileError> {
    examples(Document::parse(name, bytes, options)?, &HashMap::new())
}

fn examples(document: Document, labels: &HashMap<String, String>) -> Result<Loaded<Example>, FileError> {
    let mut rows = rows_of(&document)?;
    rows.retain(|row| !(row.cell(0).starts_with('#') && row.filled() == 1));
    let mut cells = Cells::new(&document);
    if let Some(list) = List::of(&rows) {
        list.read(&rows, labels, &mut cells)?;
    } else if let Some(line) = unheaded_list(&rows) {
        let problem = "this looks like a line for each form, but not as lemma, form and slot; put a heading such as \"form,slot,lemma\" above the columns";
        return Err(document.place(line).malformed(problem));
    } else if let Some(sheet) = Sheet::of(&rows) {
        sheet.read(&mut cells)?;
    } else {
        grids::read(&rows, &mut cells)?;
    }
    let items = cells.into_examples();
    if items.is_empty() && !rows.is_empty() {
        let problem =
            "found no forms; give lines of lemma<TAB>form<TAB>slot, or a sheet with the names of the slots";
        return Err(Place::file(&document.name).malformed(problem));
    }
    Ok(Loaded { items, warnings: document.warnings })
}

/// The names of a Paralex package's cells, by their identifiers.
fn labels(document: &Document) -> Result<HashMap<String, String>, FileError> {
    let rows = rows::read(document)?;
    let column = |name: &str| rows.first()?.cells.iter().position(|cell| cell == name);
    let (Some(id), Some(label)) = (column("cell_id"), column("label")) else { return Ok(HashMap::new()) };
    let labelled = rows[1..].iter().filter(|row| !row.cell(label).is_empty());
    Ok(labelled.map(|row| (row.cell(id).to_owned(), row.cell(label).to_owned())).collect())
}

/// Names of slots have semicolons and cells have commas, so tabs, bars and wide gaps come first.
fn rows_of(document: &Document) -> Result<Vec<Row>, FileError> {
    if document.rows.is_some() {
        return rows::read(document);
    }
    let lines = || document.lines().filter(|(_, text)| !text.trim().is_empty());
    let most_have =
        |mark: &str| 2 * lines().filter(|(_, text)| text.trim().contains(mark)).count() >= lines().count();
    let split = |cells: fn(&str) -> Vec<&str>| {
        let row = |(line, text): (usize, &str)| Row {
            line,
            cells: cells(text).iter().map(|cell| cell.trim().to_owned()).collect(),
        };
        lines().map(row).filter(|row| row.filled() > 0).collect::<Vec<_>>()
    };
    let is_quoted =
        lines().any(|(_, text)| text.starts_with('"') || text.contains("\t\"") || text.contains("\t'"));
    if document.text.contains('\t') && !is_quoted {
        Ok(split(|text| text.split('\t').collect()))
    } else if !is_quoted && most_have("|") {
        let mut rows = split(between_bars);
        let is_rule = |row: &Row| {
            row.cells.iter().all(|cell| cell.len() > 1 && cell.chars().all(|c| "-:=+".contains(c)))
        };
        rows.retain(|row| !is_rule(row));
        Ok(rows)
    } else if !is_quoted && most_have("  ") {
        let rows = split(between_gaps);
        aligned(rows, document)
    } else {
        rows::read(document)
    }
}

/// The cells of a row of a Markdown table.
fn between_bars(text: &str) -> Vec<&str> {
    let text = text.trim();
    let inner = text.strip_prefix('|').map_or(text, |rest| rest.strip_suffix('|').unwrap_or(rest));
    inner.split('|').collect()
}

/// Cells with two spaces or more between them. An indented row starts with an empty one.
fn between_gaps(text: &str) -> Vec<&str> {
    let corner = (text.starts_with("  ") && text.trim().contains("  ")).then_some("");
    corner.into_iter().chain(text.split("  ").filter(|cell| !cell.trim().is_empty())).collect()
}

/// Spaces do not show which cell of a short row is empty, so each row must be as long as the one above.
fn aligned(mut rows: Vec<Row>, document: &Document) -> Result<Vec<Row>, FileError> {
    if rows.iter().all(|row| row.cells.len() == 1 || row.cell(0).is_empty()) {
        rows.iter_mut().filter(|row| row.cells.len() > 1).for_each(|row| drop(row.cells.remove(0)));
    }
    let is_short = |pair: &&[Row]| {
        pair[0].line + 1 == pair[1].line && (2..pair[0].cells.len()).contains(&pair[1].cells.len())
    };
    match rows.windows(2).find(is_short) {
        Some(pair) => {
            let problem = "this row has fewer cells than the one above; part the columns with tabs, or write a dash for no form";
            Err(document.place(pair[1].line).malformed(problem))
        }
        None => Ok(rows),
    }
}
