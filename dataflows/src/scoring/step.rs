use super::{Gold, Score, Scorer};
use crate::facts::{Cell, Facts, Fitted, Word};
use crate::operators::{Latest, Multiset, Route, Step};

/// The score of the cells, while there is gold.
pub(crate) fn scores<'scope>(
    cells: Facts<'scope, Cell>,
    gold: Facts<'scope, Fitted<Gold>>,
) -> Facts<'scope, Score> {
    let mut step = Step::new("Scores", cells.scope());
    // Without their counts, so that a verse that changes no form costs no matching.
    let cell_changes = step.input(cells.map(|cell| [cell.lemma, cell.form, cell.slot]), Route::First);
    let gold_changes = step.input(gold, Route::First);
    let mut cells = Multiset::<[Word; 3]>::default();
    let mut scorer: Option<Scorer> = None;
    let mut score = Latest::default();
    step.run(move |output| {
        let gold_changes = gold_changes.take_removals_first();
        if gold_changes.is_empty() && scorer.is_none() {
            return cells.extend(cell_changes.drain());
        }
        let cell_changes = cell_changes.take();
        if gold_changes.is_empty() && cell_changes.is_empty() {
            return;
        }
        let mut earlier = Vec::new();
        if let Some((gold, diff)) = gold_changes.into_iter().next_back() {
            scorer = (diff > 0).then(|| Scorer::new(gold.model));
            earlier.extend(cells.iter().map(|(cell, count)| (cell.clone(), count)));
        }
        if let Some(scorer) = &mut scorer {
            earlier
                .iter()
                .chain(&cell_changes)
                .for_each(|([lemma, form, slot], diff)| scorer.update(lemma, form, slot, *diff));
        }
        cells.extend(cell_changes);
        score.replace(scorer.as_ref().map(Scorer::score), output);
    })
}
