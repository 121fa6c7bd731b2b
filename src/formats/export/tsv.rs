//! The shared task's format.

use super::labels::slot_title;
use crate::Tables;

pub(super) fn write(tables: &Tables) -> String {
    let rows = tables.cells().map(|cell| [&*cell.lemma, &*cell.form, slot_title(cell, tables)]);
    let mut rows: Vec<[&str; 3]> = rows.collect();
    rows.sort_unstable();
    // The format has no quoting, and a person may have typed anything into a name.
    let field = |text: &str| text.replace(['\t', '\n', '\r'], " ");
    rows.iter().map(|row| row.map(field).join("\t") + "\n").collect()
}
