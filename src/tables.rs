//! The inflection tables: lemmas by slots.

use std::collections::BTreeMap;

use serde::Serialize;

/// Where a cell's form comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Source {
    /// The form occurs in the text.
    Found,
    /// The form does not occur in the text.
    Generated,
    /// A person confirmed or supplied the form.
    Confirmed,
}

/// One form of one lemma.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cell {
    /// The lemma, as it was given.
    pub lemma: String,
    /// The inflected form.
    pub form: String,
    /// The [`Slot::id`] of the cell's column.
    pub slot: String,
    /// Where the form comes from.
    pub source: Source,
    /// How often the form occurs in the text.
    pub count: u64,
    /// From 0 to 1. The paper's methods estimate none.
    pub confidence: Option<f64>,
    /// The rule that turns the lemma into the form, such as `*ar>*amos`.
    pub rule: String,
    /// The lemma on whose pattern the form was generated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub like: Option<String>,
}

/// A column of the tables: one inflected form of every lemma.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Slot {
    /// Its name in the examples. Without examples, its leading rule, such as `*ar>*amos`, so that
    /// new text rarely changes it.
    pub id: String,
    /// The name that a person gave it.
    pub name: Option<String>,
    /// The rules that fill it, the best supported first.
    pub rules: Vec<String>,
    /// Whether a person hid it. A hidden slot has no cells.
    pub hidden: bool,
    /// The word class whose lemmas have it, if there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    /// Its rank among the slots that a person or the examples put in order. The others follow those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<u32>,
    /// The ids of the slots that a person merged into it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub merged: Vec<String>,
}

impl Slot {
    /// What to call the slot: its name if it has one, else its id.
    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }
}

/// Every lemma's paradigm.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tables {
    /// Cells by lemma and slot id. A lemma with no form has an empty row.
    pub(crate) rows: BTreeMap<String, BTreeMap<String, Cell>>,
    pub(crate) slots: BTreeMap<String, Slot>,
}

impl Tables {
    /// The lemmas, sorted, those without any form included.
    pub fn lemmas(&self) -> impl Iterator<Item = &str> {
        self.rows.keys().map(String::as_str)
    }

    /// The slots that are not hidden, in the order of [`Self::all_slots`].
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.all_slots().filter(|slot| !slot.hidden)
    }

    /// The slots, hidden ones included: those that have a [`Slot::place`] in that order, then the
    /// others sorted by id.
    pub fn all_slots(&self) -> impl Iterator<Item = &Slot> {
        let mut slots: Vec<&Slot> = self.slots.values().collect();
        slots.sort_by_key(|slot| slot.place.unwrap_or(u32::MAX));
        slots.into_iter()
    }

    /// The slot with this id.
    pub fn slot(&self, id: &str) -> Option<&Slot> {
        self.slots.get(id)
    }

    /// All cells, sorted by lemma and slot id.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.values().flat_map(BTreeMap::values)
    }

    /// One lemma's cells, sorted by slot id.
    pub fn paradigm(&self, lemma: &str) -> impl Iterator<Item = &Cell> + use<'_> {
        self.rows.get(lemma).into_iter().flat_map(BTreeMap::values)
    }

    /// The cell of `lemma` in the slot with this id.
    pub fn cell(&self, lemma: &str, slot: &str) -> Option<&Cell> {
        self.rows.get(lemma)?.get(slot)
    }
}
