//! People's judgements, applied to whatever the method makes of the text.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::regrouping::{Makeup, Rulings, heir, regroup};
use super::teaching::corrected_cells;
use crate::facts::{Cell, Column, Facts, Judgement, Slot, Word, fact};
use crate::operators::{Latest, Multiset, Route, Step};

fact! {
    /// A column with all the judgements that bear on it.
    pub(super) struct Ruling {
        pub column: Column,
        pub makeup: Makeup,
        /// The right forms, by lemma.
        pub forms: BTreeMap<Word, Word>,
        /// Lemmas, each with a form that it does not have.
        pub wrong: BTreeSet<(Word, Word)>,
    }
}

impl Ruling {
    pub fn blank(slot: Slot) -> Self {
        Self {
            makeup: Makeup::Slot(slot.id.clone()),
            column: Column { slot, name: None, hidden: false, place: None, merged: Vec::new() },
            forms: BTreeMap::new(),
            wrong: BTreeSet::new(),
        }
    }

    pub fn rejects(&self, cell: &Cell) -> bool {
        self.wrong.contains(&(cell.lemma.clone(), cell.form.clone()))
    }

    fn changes_cells(&self) -> bool {
        let is_regrouped = !matches!(self.makeup, Makeup::Slot(_));
        is_regrouped || self.column.hidden || !self.forms.is_empty() || !self.wrong.is_empty()
    }
}

/// Each column with its judgements. Those on a slot or a lemma that is gone wait for its return.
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
        latest.replace(rule(&slots, &judgements, &lemmas).into_values(), output);
    })
}

fn rule(slots: &Multiset<Slot>, judgements: &Multiset<Judgement>, lemmas: &Multiset<Word>) -> Rulings {
    let mut rulings: Rulings =
        slots.iter().map(|(slot, _)| (slot.id.clone(), Ruling::blank(slot.clone()))).collect();
    let mut judgements: Vec<&Judgement> = judgements.iter().map(|(judgement, _)| judgement).collect();
    judgements.sort();
    regroup(&mut rulings, &judgements);
    let mut placed: Vec<(bool, &Judgement, Word)> = judgements
        .iter()
        .filter_map(|&judgement| {
            let id = judgement.slot()?;
            let heir = heir(id, &rulings)?;
            Some((heir == *id, judgement, heir))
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
            Judgement::NotForm { lemma, form, .. } | Judgement::Move { lemma, form, .. } => {
                ruling.wrong.insert((lemma, form));
            }
            Judgement::Hide { .. } => ruling.column.hidden = true,
            Judgement::Name { name, .. } if !name_is_taken => ruling.column.name = Some(name),
            _ => {}
        }
    }
    for judgement in judgements {
        match judgement {
            Judgement::Move { lemma, form, slot, to } if lemmas.count(lemma) > 0 => {
                let stays = heir(slot, &rulings) == heir(to, &rulings);
                let Some(ruling) = ruling_on(to, &mut rulings) else { continue };
                // Whatever else was said of the cell was said later, or the move would have replaced it.
                if stays || !ruling.wrong.contains(&(lemma.clone(), form.clone())) {
                    ruling.forms.entry(lemma.clone()).or_insert_with(|| form.clone());
                }
            }
            Judgement::Order { slots } => {
                for (place, id) in (0..).zip(slots) {
                    let Some(Ruling { column, .. }) = ruling_on(id, &mut rulings) else { continue };
                    if column.place.is_none() || column.slot.id == *id {
                        column.place = Some(place);
                    }
                }
            }
            _ => {}
        }
    }
    rulings
}

fn ruling_on<'a>(id: &Word, rulings: &'a mut Rulings) -> Option<&'a mut Ruling> {
    rulings.get_mut(&heir(id, rulings)?)
}

/// What must be added to and taken from the cells for the rulings to hold.
pub(super) fn adjustments<'scope>(
    cells: Facts<'scope, Cell>,
    rulings: Facts<'scope, Ruling>,
) -> Facts<'scope, Cell> {
    // A column may draw on any slots, and all cells are on their way to the first worker anyway.
    let mut step = Step::new("Adjustments", cells.scope());
    let cell_changes = step.input(cells, Route::First);
    let ruling_changes = step.input(rulings.filter(Ruling::changes_cells), Route::First);
    let mut slots = HashMap::<Word, Multiset<Cell>>::default();
    let mut rulings = Rulings::new();
    let mut adjustments = HashMap::<Word, Latest<Cell>>::default();
    step.run(move |output| {
        let mut touched = BTreeSet::new();
        for (cell, diff) in cell_changes.drain() {
            touched.insert(cell.slot.clone());
            slots.entry(cell.slot.clone()).or_default().update(cell, diff);
        }
        for (ruling, diff) in ruling_changes.take_removals_first() {
            let id = ruling.column.slot.id.clone();
            touched.extend(ruling.makeup.slots().into_iter().chain([&id]).cloned());
            drop(if diff > 0 { rulings.insert(id, ruling) } else { rulings.remove(&id) });
        }
        let mut ruled = BTreeSet::new();
        for (id, ruling) in &rulings {
            let sources = ruling.makeup.slots();
            if sources.iter().any(|&source| touched.contains(source)) {
                touched.insert(id.clone());
            }
            ruled.extend(sources);
        }
        for id in touched {
            let of_slot = |id: &Word| -> Vec<Cell> {
                slots.get(id).iter().flat_map(|cells| cells.iter()).map(|(cell, _)| cell.clone()).collect()
            };
            let mut changes = Vec::new();
            if ruled.contains(&id) {
                changes.extend(of_slot(&id).into_iter().map(|cell| (cell, -1)));
            }
            if let Some(ruling) = rulings.get(&id) {
                let cells = corrected_cells(&ruling.makeup.cells(ruling, &of_slot), ruling);
                changes.extend(cells.into_iter().map(|cell| (cell, 1)));
            }
            differential_dataflow::consolidation::consolidate(&mut changes);
            let is_idle = changes.is_empty();
            adjustments.entry(id.clone()).or_default().replace_counted(changes, output);
            if is_idle {
                adjustments.remove(&id);
            }
            if slots.get(&id).is_some_and(Multiset::is_empty) {
                slots.remove(&id);
            }
        }
    })
}
