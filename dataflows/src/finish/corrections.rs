//! People's judgements, applied to whatever the method makes of the text.

use std::collections::{BTreeMap, BTreeSet};

use differential_dataflow::Hashable;
use foldhash::HashMap;

use super::teaching::corrected_cells;
use crate::facts::{Cell, Column, Facts, Judgement, Slot, Word, fact};
use crate::operators::{Latest, Multiset, Route, Step};

fact! {
    /// A slot with all the judgements that bear on it.
    pub(super) struct Ruling {
        pub column: Column,
        /// The right forms, by lemma.
        pub forms: BTreeMap<Word, Word>,
        /// Lemmas, each with a form that it does not have.
        pub wrong: BTreeSet<(Word, Word)>,
    }
}

impl Ruling {
    fn changes_cells(&self) -> bool {
        self.column.hidden || !self.forms.is_empty() || !self.wrong.is_empty()
    }
}

/// Each slot with its judgements. Those on a slot or a lemma that is gone wait for its return.
pub(super) fn rulings<'scope>(
    slots: Facts<'scope, Slot>,
    judgements: Facts<'scope, Judgement>,
    given: Facts<'scope, Word>,
) -> Facts<'scope, Ruling> {
    let mut step = Step::new("Rulings", slots.scope());
    let slot_changes = step.input(slots, Route::First);
    let judgement_changes = step.input(judgements, Route::First);
    let lemma_changes = step.input(given, Route::First);
    let (mut slots, mut judgements, mut lemmas) =
        (Multiset::default(), Multiset::default(), Multiset::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        slots.extend(slot_changes.take());
        judgements.extend(judgement_changes.take());
        lemmas.extend(lemma_changes.take());
        latest.replace(rule(&slots, &judgements, &lemmas), output);
    })
}

fn rule(
    slots: &Multiset<Slot>,
    judgements: &Multiset<Judgement>,
    lemmas: &Multiset<Word>,
) -> impl Iterator<Item = Ruling> {
    let blank = |slot: &Slot| Ruling {
        column: Column { slot: slot.clone(), name: None, hidden: false },
        forms: BTreeMap::new(),
        wrong: BTreeSet::new(),
    };
    let mut rulings: BTreeMap<Word, Ruling> =
        slots.iter().map(|(slot, _)| (slot.id.clone(), blank(slot))).collect();
    let mut placed: Vec<(bool, &Judgement, Word)> = judgements
        .iter()
        .filter_map(|(judgement, _)| {
            let id = judgement.slot()?;
            let heir = Slot::heir(id, slots.iter().map(|(slot, _)| (&slot.id, &slot.rules[..])))?;
            Some((heir == id, judgement, heir.clone()))
        })
        .collect();
    // Where two slots have merged, what was said under the surviving id comes last and wins.
    placed.sort();
    for (_, judgement, id) in placed {
        let name_is_taken =
            matches!(judgement, Judgement::Name { name, .. } if *name != id && rulings.contains_key(name));
        let Some(ruling) = rulings.get_mut(&id) else { continue };
        match judgement.clone() {
            Judgement::Form { lemma, form, .. } if lemmas.count(&lemma) > 0 => {
                drop(ruling.forms.insert(lemma, form))
            }
            Judgement::NotForm { lemma, form, .. } => drop(ruling.wrong.insert((lemma, form))),
            Judgement::Hide { .. } => ruling.column.hidden = true,
            Judgement::Name { name, .. } if !name_is_taken => ruling.column.name = Some(name),
            _ => {}
        }
    }
    rulings.into_values()
}

/// What must be added to and taken from the cells for the rulings to hold.
pub(super) fn adjustments<'scope>(
    cells: Facts<'scope, Cell>,
    rulings: Facts<'scope, Ruling>,
) -> Facts<'scope, Cell> {
    #[derive(Default)]
    struct State {
        cells: Multiset<Cell>,
        ruling: Option<Ruling>,
        adjustments: Latest<Cell>,
    }

    let mut step = Step::new("Adjustments", cells.scope());
    let cell_changes = step.input(cells, Route::ByHash(|cell| cell.slot.hashed()));
    let ruling_changes = step
        .input(rulings.filter(Ruling::changes_cells), Route::ByHash(|ruling| ruling.column.slot.id.hashed()));
    let mut slots = HashMap::<Word, State>::default();
    step.run(move |output| {
        let mut touched = BTreeSet::new();
        for (cell, diff) in cell_changes.drain() {
            touched.insert(cell.slot.clone());
            slots.entry(cell.slot.clone()).or_default().cells.update(cell, diff);
        }
        for (ruling, diff) in ruling_changes.take_removals_first() {
            let id = ruling.column.slot.id.clone();
            slots.entry(id.clone()).or_default().ruling = (diff > 0).then_some(ruling);
            touched.insert(id);
        }
        for id in touched {
            let Some(slot) = slots.get_mut(&id) else { continue };
            let mut changes = Vec::new();
            if let Some(ruling) = &slot.ruling {
                let cells: Vec<&Cell> = slot.cells.iter().map(|(cell, _)| cell).collect();
                changes.extend(cells.iter().map(|&cell| (cell.clone(), -1)));
                changes.extend(corrected_cells(&cells, ruling).into_iter().map(|cell| (cell, 1)));
                differential_dataflow::consolidation::consolidate(&mut changes);
            }
            slot.adjustments.replace_counted(changes, output);
            if slot.cells.is_empty() && slot.ruling.is_none() {
                slots.remove(&id);
            }
        }
    })
}
