//! LibreOffice's spreadsheets and text documents.

use std::collections::HashSet;

use super::contents::{Sheet, add_sheet, choose_sheet};
use super::package::{Package, damaged, too_large};
use super::table::{MAX_CELLS, Pages, push_raised};
use crate::formats::decode::Document;
use crate::formats::xml::{Element, Node};
use crate::formats::{FileError, ReadOptions};

/// Comments, notes, deleted text, phonetic guides, and what describes a picture or a list's label.
const UNREAD: [&str; 8] =
    ["annotation", "note", "tracked-changes", "ruby-text", "title", "desc", "binary-data", "number"];

/// The names of the styles that change what is read.
#[derive(Default)]
struct Styles {
    hidden: HashSet<String>,
    raised: HashSet<String>,
}

pub(super) fn read(package: &mut Package, options: &ReadOptions) -> Result<Document, FileError> {
    let file = package.name;
    package.each("META-INF/manifest.xml", &["encryption-data"], &mut |_, _| {
        Err(damaged(file, "it is encrypted"))
    })?;
    let (mut styles, mut pages, mut workbook) = (Styles::default(), Pages::new(file), Workbook::default());
    package.each("content.xml", &["style", "p", "h", "table-row"], &mut |block, around| {
        let is_within = |name: &str| around.iter().any(|outer| outer.name == name);
        match block.name.as_str() {
            "style" => styles.add(block),
            "table-row" if is_within("spreadsheet") => workbook.add_row(file, block, around, &styles)?,
            _ if is_within("spreadsheet") || UNREAD.into_iter().any(is_within) => {}
            "table-row" => {
                pages.row(cells(block).map(|(cell, span)| (styles.text_of(cell), span)).collect())?
            }
            _ => pages.paragraph(&styles.text_of(block))?,
        }
        Ok(())
    })?;
    match workbook.sheets.is_empty() {
        true => Ok(pages.into_document()),
        false => choose_sheet(file, workbook.sheets, options),
    }
}

#[derive(Default)]
struct Workbook<'a> {
    sheets: Vec<Sheet<'a>>,
    /// The rows of the last sheet so far.
    lines: usize,
}

impl<'a> Workbook<'a> {
    fn add_row(
        &mut self,
        file: &'a str,
        row: &Element,
        around: &[Element],
        styles: &Styles,
    ) -> Result<(), FileError> {
        let Some(table) = around.iter().rfind(|outer| outer.name == "table") else { return Ok(()) };
        let name = table.local_attribute("name").unwrap_or_default();
        if self.sheets.last().is_none_or(|sheet| sheet.name != name) {
            add_sheet(&mut self.sheets, file, name, has_style(table, &styles.hidden));
            self.lines = 0;
        }
        let (mut filled, mut column) = (Vec::new(), 0_usize);
        for (cell, copies) in cells(row) {
            let text = styles.text_of(cell);
            let columns = column..column.saturating_add(copies);
            column = columns.end;
            filled.extend((!text.trim().is_empty()).then_some((columns, text)));
        }
        let first = self.lines.saturating_add(1);
        self.lines = self.lines.saturating_add(repeats(row, "number-rows-repeated"));
        let Some(sheet) = self.sheets.last_mut().filter(|_| !filled.is_empty()) else { return Ok(()) };
        if self.lines > MAX_CELLS {
            return Err(too_large(file));
        }
        for line in first..=self.lines {
            for (columns, text) in &filled {
                columns.clone().try_for_each(|column| sheet.table.put(line, column, text))?;
            }
        }
        Ok(())
    }
}

/// Each cell with the number of columns that it stands for.
fn cells(row: &Element) -> impl Iterator<Item = (&Element, usize)> {
    let cells = row.elements().filter(|cell| cell.name.ends_with("table-cell"));
    cells.map(|cell| (cell, repeats(cell, "number-columns-repeated")))
}

fn repeats(element: &Element, attribute: &str) -> usize {
    element.local_attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

fn has_style(element: &Element, styles: &HashSet<String>) -> bool {
    element.local_attribute("style-name").is_some_and(|style| styles.contains(style))
}

impl Styles {
    fn add(&mut self, style: &Element) {
        let name = style.local_attribute("name").unwrap_or_default();
        for properties in style.elements() {
            if matches!(properties.local_attribute("display"), Some("none" | "false")) {
                self.hidden.insert(name.to_owned());
            }
            if properties
                .local_attribute("text-position")
                .is_some_and(|at| !at.starts_with(['0', '-']) && !at.starts_with("sub"))
            {
                self.raised.insert(name.to_owned());
            }
        }
    }

    fn text_of(&self, element: &Element) -> String {
        let mut text = String::new();
        self.add_text(element, &mut text);
        text
    }

    fn add_text(&self, element: &Element, text: &mut String) {
        for node in &element.nodes {
            let part = match node {
                Node::Element(part) => part,
                Node::Text(words) => {
                    text.push_str(&words.replace(['\n', '\t'], " "));
                    continue;
                }
            };
            match part.name.as_str() {
                name if UNREAD.contains(&name) || has_style(part, &self.hidden) => {}
                // Two spaces show a gap as well as more would.
                "s" => text.push_str(if repeats(part, "c") > 1 { "  " } else { " " }),
                "tab" => text.push('\t'),
                "line-break" => text.push('\n'),
                "span" if has_style(part, &self.raised) => push_raised(text, &self.text_of(part)),
                "p" | "h" => {
                    text.extend((!text.is_empty() && !text.ends_with('\n')).then_some('\n'));
                    self.add_text(part, text);
                    text.push('\n');
                }
                _ => self.add_text(part, text),
            }
        }
    }
}
