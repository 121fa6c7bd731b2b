//! The tables and their changes in one compact shape. A snapshot is the patch from nothing.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use crate::live::{Cause, Revised};
use crate::{Cell, Engine, Figures, Slot, Source};

#[derive(Serialize)]
pub(super) struct Patch<'a> {
    figures: &'a Figures,
    /// Those that are new or different.
    slots: Vec<&'a Slot>,
    removed_slots: Vec<&'a str>,
    /// The ids of the slots that `rows` refer to by number.
    columns: Vec<&'a str>,
    rows: Vec<Row<'a>>,
    removed_lemmas: Vec<&'a str>,
    /// The other collections that changed, for a client that shows them to fetch again.
    also: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<Cause>,
}

#[derive(Default, Serialize)]
struct Row<'a> {
    lemma: &'a str,
    cells: Vec<(usize, &'a str, Source, u64, Option<f64>)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    emptied: Vec<usize>,
}

/// Numbers the slots as they come up.
#[derive(Default)]
struct Columns<'a> {
    ids: Vec<&'a str>,
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Columns<'a> {
    fn number(&mut self, id: &'a str) -> usize {
        *self.numbers.entry(id).or_insert_with(|| {
            self.ids.push(id);
            self.ids.len() - 1
        })
    }

    fn entry(&mut self, cell: &'a Cell) -> (usize, &'a str, Source, u64, Option<f64>) {
        (self.number(&cell.slot), &cell.form, cell.source, cell.count, cell.confidence)
    }
}

impl<'a> Patch<'a> {
    pub fn snapshot(engine: &'a Engine) -> Self {
        let (tables, mut columns) = (engine.tables(), Columns::default());
        let rows = tables.lemmas().map(|lemma| {
            let cells = tables.paradigm(lemma).map(|cell| columns.entry(cell)).collect();
            Row { lemma, cells, emptied: Vec::new() }
        });
        Self {
            figures: engine.figures(),
            slots: tables.all_slots().collect(),
            removed_slots: Vec::new(),
            rows: rows.collect(),
            columns: columns.ids,
            removed_lemmas: Vec::new(),
            also: Vec::new(),
            cause: None,
        }
    }

    pub fn diff(revised: &'a Revised) -> Self {
        let (revision, mut columns) = (&revised.revision, Columns::default());
        let lemmas = |wanted: bool| {
            revised
                .lemmas
                .iter()
                .filter(move |&(_, &is_present)| is_present == wanted)
                .map(|(lemma, _)| &**lemma)
        };
        let mut rows: BTreeMap<&str, Row<'_>> = lemmas(true).map(|lemma| (lemma, Row::default())).collect();
        for change in &revision.cells {
            let [before, after] = [&change.before, &change.after].map(Option::as_ref);
            let shown = |cell: &'a Cell| (&cell.form, cell.source, cell.count, cell.confidence);
            match (before, after) {
                _ if before.map(shown) == after.map(shown) => {}
                (_, Some(cell)) => rows.entry(&cell.lemma).or_default().cells.push(columns.entry(cell)),
                (Some(cell), None) if revised.lemmas.get(&cell.lemma) != Some(&false) => {
                    rows.entry(&cell.lemma).or_default().emptied.push(columns.number(&cell.slot));
                }
                (_, None) => {}
            }
        }
        let removed_slots = revision.slots.iter().filter(|change| change.after.is_none());
        let others = [
            ("verses", revised.has_verses),
            ("corrections", revised.has_corrections),
            ("examples", revised.has_examples),
            ("documents", revised.has_documents),
            ("trees", !revision.trees.is_empty()),
            ("discovered", !revision.discovered.is_empty()),
        ];
        Self {
            figures: &revision.figures,
            slots: revision.slots.iter().filter_map(|change| change.after.as_ref()).collect(),
            removed_slots: removed_slots.filter_map(|change| Some(&*change.before.as_ref()?.id)).collect(),
            columns: columns.ids,
            rows: rows.into_iter().map(|(lemma, row)| Row { lemma, ..row }).collect(),
            removed_lemmas: lemmas(false).collect(),
            also: others.into_iter().filter_map(|(name, changed)| changed.then_some(name)).collect(),
            cause: revised.cause,
        }
    }

    pub fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("a patch has only strings, numbers and lists")
    }
}
