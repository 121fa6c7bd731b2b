//! From a word to the cells that have it.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::{Cell, Orthography, Source, Tables};

/// The tables, read backwards.
#[derive(Debug)]
pub struct Analyser<'a> {
    orthography: &'a Orthography,
    /// By folded form.
    cells: HashMap<String, Vec<&'a Cell>>,
}

impl<'a> Analyser<'a> {
    /// Indexes the forms, as `orthography` folds them.
    pub fn new(tables: &'a Tables, orthography: &'a Orthography) -> Self {
        let mut cells = HashMap::<String, Vec<&Cell>>::default();
        tables.cells().for_each(|cell| cells.entry(orthography.fold(&cell.form)).or_default().push(cell));
        let rank =
            |cell: &&Cell| Reverse((cell.source == Source::Confirmed, cell.confidence.map(f64::to_bits)));
        cells.values_mut().for_each(|cells| cells.sort_by_key(rank));
        Self { orthography, cells }
    }

    /// The cells whose form is `word`: confirmed ones first, and then the surer. None if it is unknown.
    pub fn analyse(&self, word: &str) -> &[&'a Cell] {
        self.cells.get(&self.orthography.fold(word)).map_or(&[], Vec::as_slice)
    }
}
