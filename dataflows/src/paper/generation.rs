use std::collections::BTreeSet;

use differential_dataflow::Hashable;
use differential_dataflow::operators::CountTotal;
use foldhash::HashMap;

use crate::affix_rules::{AffixRules, Reach, prefix_bias};
use crate::facts::{Cell, Facts, Word};
use crate::operators::{Changes, Route, Step};
use crate::{EditTree, Sources};

/// A cell for each given lemma in each slot: its example if it has one, else what the affix
/// rules learned from the slot's `examples` make of it.
pub fn affix_cells<'scope>(sources: &Sources<'scope>, examples: Facts<'scope, Cell>) -> Facts<'scope, Cell> {
    let prefixing = examples
        .clone()
        .explode(|example| Some(((), prefix_bias(&example.lemma, &example.form))))
        .count_total()
        .flat_map(|((), bias)| (bias > 0).then_some(()));

    let mut step = Step::new("AffixCells", examples.scope());
    let example_changes = step.input(examples, Route::ByHash(|example| example.slot.hashed()));
    let lemma_changes = step.input(sources.lemmas.clone(), Route::Everywhere);
    let direction_changes = step.input(prefixing, Route::Everywhere);
    let mut prefixing = false;
    let mut lemmas = BTreeSet::<Word>::new();
    let mut slots = HashMap::<Word, SlotState>::default();
    step.run(move |output| {
        let mut touched = HashMap::<Word, Touched>::default();
        for ((), diff) in direction_changes.take() {
            prefixing = diff > 0;
            for (id, slot) in &mut slots {
                slot.relearn(prefixing);
                touched.entry(id.clone()).or_default().reach = Reach::everything();
            }
        }
        for (example, diff) in example_changes.take() {
            let touched = touched.entry(example.slot.clone()).or_default();
            let slot = slots.entry(example.slot.clone()).or_insert_with(|| {
                touched.reach = Reach::everything();
                SlotState::new(prefixing)
            });
            slot.learn(&example, diff, &mut touched.reach);
            touched.lemmas.push(example.lemma);
        }
        for (lemma, diff) in lemma_changes.take() {
            slots.keys().for_each(|id| touched.entry(id.clone()).or_default().lemmas.push(lemma.clone()));
            if diff > 0 {
                lemmas.insert(lemma)
            } else {
                lemmas.remove(&lemma)
            };
        }

        for (id, touched) in touched {
            let Some(slot) = slots.get_mut(&id) else { continue };
            if slot.examples.is_empty() {
                output.extend(slot.cells.drain().map(|(_, cell)| (cell, -1)));
                slots.remove(&id);
                continue;
            }
            let reached: Vec<&Word> = lemmas.iter().filter(|lemma| touched.reach.includes(lemma)).collect();
            let others = touched.lemmas.iter().filter(|lemma| reached.binary_search(lemma).is_err());
            for lemma in reached.iter().copied().chain(others) {
                slot.refresh(&id, lemma, lemmas.contains(lemma), output);
            }
        }
    })
}

/// Which of a slot's cells may have changed.
#[derive(Default)]
struct Touched {
    lemmas: Vec<Word>,
    reach: Reach,
}

struct SlotState {
    /// Each lemma's forms in the text, with their rules. Only discovered lemmas have several.
    examples: HashMap<Word, BTreeSet<(Word, Word)>>,
    rules: AffixRules,
    cells: HashMap<Word, Cell>,
}

impl SlotState {
    fn new(prefixing: bool) -> Self {
        Self { examples: HashMap::default(), rules: AffixRules::new(prefixing), cells: HashMap::default() }
    }

    fn learn(&mut self, example: &Cell, diff: isize, reach: &mut Reach) {
        self.rules.update(&example.lemma, &example.form, diff, reach);
        let forms = self.examples.entry(example.lemma.clone()).or_default();
        let form = (example.form.clone(), example.rule.clone());
        if diff > 0 {
            forms.insert(form)
        } else {
            forms.remove(&form)
        };
        if forms.is_empty() {
            self.examples.remove(&example.lemma);
        }
    }

    fn relearn(&mut self, prefixing: bool) {
        self.rules = AffixRules::new(prefixing);
        for (lemma, forms) in &self.examples {
            forms.iter().for_each(|(form, _)| self.rules.learn(lemma, form));
        }
    }

    fn refresh(&mut self, id: &Word, lemma: &Word, is_given: bool, output: &mut Changes<Cell>) {
        let cell = is_given.then(|| {
            let (form, rule) =
                self.examples.get(lemma).and_then(BTreeSet::first).cloned().unwrap_or_else(|| {
                    let form = self.rules.inflect(lemma);
                    let rule = EditTree::between(lemma, &form).label();
                    (form.into(), rule)
                });
            Cell::new(lemma.clone(), id.clone(), form, rule)
        });
        if self.cells.get(lemma) != cell.as_ref() {
            output.extend(self.cells.remove(lemma).map(|old| (old, -1)));
            if let Some(cell) = cell {
                output.push((cell.clone(), 1));
                self.cells.insert(lemma.clone(), cell);
            }
        }
    }
}
