//! Paradigms for a person to read: a block for each lemma, its cells in columns.

use console::Style;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::ExportOptions;
use super::labels::printable;
use crate::{Cell, Slot, Source, Tables};

const DEFAULT_WIDTH: usize = 100;
const MIN_WIDTH: usize = 20;
const INDENT: &str = "  ";
const GAP: &str = "    ";
const NO_FORM: &str = "—";

/// A slot, and how much room it needs.
struct Entry<'a> {
    id: &'a str,
    title: String,
    form_width: usize,
}

/// Every block has the same layout, so that a slot is in the same spot for each lemma.
pub(super) fn write(tables: &Tables, options: &ExportOptions) -> String {
    let width = options.width.unwrap_or(DEFAULT_WIDTH).max(MIN_WIDTH);
    let mut page = Page { text: String::new(), colour: options.colour, width };
    let entries: Vec<Entry> = tables.slots().map(|slot| entry(slot, tables)).collect();
    let rows = (1..=entries.len()).find(|&rows| line_width(&entries, rows) <= width);
    for lemma in tables.lemmas() {
        page.wrap("", &printable(lemma), Style::new().bold());
        match rows {
            _ if tables.paradigm(lemma).next().is_none() => page.wrap(INDENT, NO_FORM, Style::new()),
            Some(rows) => page.columns(&entries, rows, |slot| tables.cell(lemma, slot)),
            None => page.list(&entries, |slot| tables.cell(lemma, slot)),
        }
        page.text.push('\n');
    }
    for (source, meaning) in [
        (Source::Found, "found in the text"),
        (Source::Generated, "generated: not in the text"),
        (Source::Confirmed, "confirmed by a person"),
    ] {
        let (sample, style) = marked("form", source);
        page.wrap("", &format!("{sample:7}{meaning}"), style);
    }
    page.wrap("", &format!("{NO_FORM:7}no form"), Style::new());
    page.text
}

fn entry<'a>(slot: &'a Slot, tables: &Tables) -> Entry<'a> {
    let widths = tables.lemmas().map(|lemma| shown(tables.cell(lemma, &slot.id)).0.width());
    Entry { id: &slot.id, title: printable(slot.title()), form_width: widths.max().unwrap_or(0) }
}

/// The room for the titles and for the forms of one column.
fn widths(column: &[Entry]) -> (usize, usize) {
    let widest = |(titles, forms): (usize, usize), entry: &Entry| {
        (titles.max(entry.title.width()), forms.max(entry.form_width))
    };
    column.iter().fold((0, 0), widest)
}

fn line_width(entries: &[Entry], rows: usize) -> usize {
    let columns = entries.chunks(rows).map(widths);
    let filled: usize = columns.map(|(titles, forms)| titles + INDENT.len() + forms + GAP.len()).sum();
    INDENT.len() + filled - GAP.len()
}

fn shown(cell: Option<&Cell>) -> (String, Style) {
    cell.map_or((NO_FORM.into(), Style::new()), |cell| marked(&cell.form, cell.source))
}

/// The mark tells the sources apart, and the colour only repeats it.
fn marked(form: &str, source: Source) -> (String, Style) {
    let (mark, style) = match source {
        Source::Found => ("", Style::new()),
        Source::Generated => ("?", Style::new().yellow()),
        Source::Confirmed => (" ✓", Style::new().green()),
    };
    (printable(form) + mark, style)
}

struct Page {
    text: String,
    colour: bool,
    width: usize,
}

impl Page {
    fn paint(&self, text: &str, style: Style) -> String {
        style.force_styling(self.colour).apply_to(text).to_string()
    }

    fn columns<'a>(&mut self, entries: &[Entry], rows: usize, cell: impl Fn(&str) -> Option<&'a Cell>) {
        let mut lines = vec![String::from(INDENT); rows];
        for column in entries.chunks(rows) {
            let (titles, forms) = widths(column);
            for (line, entry) in lines.iter_mut().zip(column) {
                let (form, style) = shown(cell(entry.id));
                *line += &self.paint(&entry.title, Style::new().dim());
                *line += &" ".repeat(titles - entry.title.width() + INDENT.len());
                *line += &self.paint(&form, style);
                *line += &" ".repeat(forms - form.width() + GAP.len());
            }
        }
        self.text.extend(lines.iter().flat_map(|line| [line.trim_end(), "\n"]));
    }

    /// For a page too narrow to align even one column.
    fn list<'a>(&mut self, entries: &[Entry], cell: impl Fn(&str) -> Option<&'a Cell>) {
        for entry in entries {
            let (form, style) = shown(cell(entry.id));
            self.wrap(INDENT, &entry.title, Style::new().dim());
            self.wrap(GAP, &form, style);
        }
    }

    fn wrap(&mut self, indent: &str, mut text: &str, style: Style) {
        while !text.is_empty() {
            let mut used = indent.len();
            let overflow = text.char_indices().find(|&(_, c)| {
                used += c.width().unwrap_or(0);
                used > self.width
            });
            let (line, rest) = text.split_at(overflow.map_or(text.len(), |(at, _)| at));
            self.text += &format!("{indent}{}\n", self.paint(line, style.clone()));
            text = rest;
        }
    }
}
