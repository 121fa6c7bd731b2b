//! A CSV file with a row for each lemma and a column for each slot.

use super::ExportOptions;
use crate::Tables;
use crate::formats::guard::guarded;

/// Starts with a byte-order mark, without which Excel assumes a legacy code page.
pub(super) fn write(tables: &Tables, options: &ExportOptions) -> String {
    let columns = options.columns_of(tables);
    let mut sheet = String::from('\u{FEFF}');
    push_row(&mut sheet, "lemma", columns.iter().map(|&(_, heading)| heading));
    for lemma in tables.lemmas() {
        let form = |&(slot, _): &(&str, &str)| tables.cell(lemma, slot).map_or("", |cell| &cell.form);
        push_row(&mut sheet, lemma, columns.iter().map(form));
    }
    sheet
}

fn push_row<'a>(sheet: &mut String, first: &'a str, rest: impl Iterator<Item = &'a str>) {
    let fields: Vec<String> = std::iter::once(first).chain(rest).map(text_field).collect();
    sheet.push_str(&fields.join(","));
    sheet.push_str("\r\n");
}

/// Always quoted, so that a spreadsheet that expects semicolons does not start a cell at one.
fn text_field(text: &str) -> String {
    format!("\"{}\"", guarded(text).replace('"', "\"\""))
}
