use std::collections::BTreeSet;
use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::HashMap;

use crate::facts::{Cell, Facts, Word};
use crate::operators::{Latest, Multiset, Route, Step};
use crate::transducer::Transducer;
use crate::{EditTree, Sources};

/// The `fallback` cells, with the transducer's form in each that is not among the `examples`.
/// A slot that arose after the transducer was fitted keeps its fallback.
pub fn transducer_cells<'scope>(
    sources: &Sources<'scope>,
    examples: Facts<'scope, Cell>,
    fallback: Facts<'scope, Cell>,
) -> Facts<'scope, Cell> {
    let mut step = Step::new("TransducerCells", fallback.scope());
    let cell_changes = step.input(fallback, Route::ByHash(|cell| cell.lemma.hashed()));
    let example_changes = step.input(examples, Route::ByHash(|cell| cell.lemma.hashed()));
    let model_changes = step.input(sources.transducer.clone(), Route::Everywhere);
    let mut model: Option<Arc<Transducer>> = None;
    let mut examples = Multiset::<Cell>::default();
    let mut rows = HashMap::<Word, Row>::default();
    step.run(move |output| {
        let mut touched = BTreeSet::new();
        for (fitted, diff) in model_changes.take_removals_first() {
            model = (diff > 0).then_some(fitted.model);
            rows.values_mut().for_each(|row| row.predictions = None);
            touched.extend(rows.keys().cloned());
        }
        for (example, diff) in example_changes.take() {
            touched.insert(example.lemma.clone());
            examples.update(example, diff);
        }
        for (cell, diff) in cell_changes.take() {
            touched.insert(cell.lemma.clone());
            rows.entry(cell.lemma.clone()).or_default().fallback.update(cell, diff);
        }

        for lemma in touched {
            let Some(row) = rows.get_mut(&lemma) else { continue };
            let predictions = row.predictions.get_or_insert_with(|| {
                model.as_ref().map(|model| predict(model, &lemma)).unwrap_or_default()
            });
            let cells = row.fallback.iter().map(|(cell, _)| match predictions.get(&cell.slot) {
                Some(predicted) if examples.count(cell) == 0 => predicted.clone(),
                _ => cell.clone(),
            });
            row.cells.replace(cells, output);
            if row.fallback.is_empty() {
                rows.remove(&lemma);
            }
        }
    })
}

#[derive(Default)]
struct Row {
    fallback: Multiset<Cell>,
    /// By slot. Kept, because decoding is slow.
    predictions: Option<HashMap<Word, Cell>>,
    cells: Latest<Cell>,
}

fn predict(model: &Transducer, lemma: &Word) -> HashMap<Word, Cell> {
    let forms = model.slots().iter().map(Word::from).zip(model.inflect(lemma));
    forms
        .map(|(slot, form)| {
            let rule = EditTree::between(lemma, &form).label();
            (slot.clone(), Cell::new(lemma.clone(), slot, form.into(), rule))
        })
        .collect()
}
