//! The shared task's format.

use crate::Tables;

pub(super) fn write(tables: &Tables) -> String {
    let mut rows = Vec::new();
    for cell in tables.cells() {
        let slot = tables.slot(&cell.slot).map_or(&*cell.slot, |s| s.title());
        rows.push([&*cell.lemma, &*cell.form, slot]);
    }
    rows.sort_unstable();
    rows.iter().map(|row| row.join("\t") + "\n").collect()
}
