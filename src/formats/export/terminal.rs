//! Paradigms for a person to read: a block for each lemma, its cells in columns.

use unicode_width::UnicodeWidthStr;

use crate::{Cell, Slot, Source, Tables};

const INDENT: &str = "  ";
const GAP: &str = "    ";
const LEGEND: &str = "form   found in the text\n\
                      form?  generated: not in the text\n\
                      form ✓ confirmed by a person\n\
                      —      no form\n";

/// Every block has the same layout, so that a slot is in the same spot for each lemma.
pub(super) fn write(tables: &Tables, width: usize) -> String {
    let slots: Vec<&Slot> = tables.slots().collect();
    let mut page = String::new();
    let title_width = slots.iter().map(|s| s.title().width()).max().unwrap_or(0);
    let form_width = tables.cells().map(|c| marked(c).width()).max().unwrap_or(1);
    let column_width = title_width + INDENT.len() + form_width + GAP.len();
    let columns = ((width + GAP.len() - INDENT.len()) / column_width).max(1);
    let rows = slots.len().div_ceil(columns);
    for lemma in tables.lemmas() {
        page += &format!("{lemma}\n");
        for row in 0..rows {
            let mut line = String::from(INDENT);
            for slot in slots.iter().skip(row).step_by(rows) {
                let form = tables.cell(lemma, &slot.id).map_or("—".into(), marked);
                let title = padded(slot.title(), title_width);
                line += &format!("{title}{INDENT}{}{GAP}", padded(&form, form_width));
            }
            page += line.trim_end();
            page.push('\n');
        }
        page.push('\n');
    }
    page + LEGEND
}

fn marked(cell: &Cell) -> String {
    let mark = match cell.source {
        Source::Found => "",
        Source::Generated => "?",
        Source::Confirmed => " ✓",
    };
    format!("{}{mark}", cell.form)
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}
