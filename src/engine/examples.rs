//! Example tables: staging their cells, and keeping them in order.

use std::collections::BTreeMap;

use morphflow_dataflows::Input;
use morphflow_dataflows::examples;
use morphflow_dataflows::operators::Changes;
use serde::{Deserialize, Serialize};

use super::Engine;
use super::edits::{Edits, phrase};
use super::records::{Kind, Records};
use crate::{Error, Example};

/// A lemma and the name of a slot.
pub(super) type Key = (String, String);

/// An example cell, with its place among all that were given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Kept {
    example: Example,
    order: u64,
}

/// What the next commit will change in the examples.
#[derive(Default)]
pub(crate) struct ExampleEdits {
    /// `None` removes a cell.
    cells: BTreeMap<Key, Option<Kept>>,
    /// The place for the next new cell, once one has needed it.
    next_order: Option<u64>,
}

impl ExampleEdits {
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }
}

impl Kept {
    fn key(&self) -> Key {
        (self.example.lemma.clone(), self.example.slot.clone())
    }

    fn input(&self) -> Input {
        let Example { lemma, slot, forms } = &self.example;
        Input::Example(
            examples::Example::new(lemma.into(), slot.into(), forms.iter().map(Into::into).collect()),
            self.order,
        )
    }
}

impl Engine {
    /// Stages an example cell, in place of any for the same lemma and slot.
    ///
    /// While there are examples, the tables have their slots and no others, in the order in which
    /// those were first given.
    pub fn set_example(&mut self, example: &Example) -> Result<(), Error> {
        let (lemma, slot) = (phrase("lemma", &example.lemma)?, phrase("slot's name", &example.slot)?);
        let mut forms = Vec::new();
        for form in &example.forms {
            let form = phrase("form", form)?;
            forms.extend((!forms.contains(&form)).then_some(form));
        }
        let key = (lemma.to_owned(), slot.to_owned());
        let order = self.staged_example(&key).map(|kept| kept.order).unwrap_or_else(|| {
            let staged = self.staged.examples.cells.values().flatten();
            let after_all =
                || self.examples.values().chain(staged).map(|kept| kept.order + 1).max().unwrap_or(0);
            let order = self.staged.examples.next_order.unwrap_or_else(after_all);
            self.staged.examples.next_order = Some(order + 1);
            order
        });
        self.staged
            .examples
            .cells
            .insert(key, Some(Kept { example: Example::new(lemma, slot, forms), order }));
        Ok(())
    }

    /// Stages a form for an example cell, as an alternative to any that it has.
    pub fn add_example(&mut self, lemma: &str, form: &str, slot: &str) -> Result<(), Error> {
        let earlier = self.staged_example(&(lemma.trim().to_owned(), slot.trim().to_owned()));
        let forms = earlier.into_iter().flat_map(|kept| &kept.example.forms).map(String::as_str);
        self.set_example(&Example::new(lemma, slot, forms.chain([form])))
    }

    /// Stages the removal of one example cell, or without a slot of the lemma's whole table.
    pub fn remove_example(&mut self, lemma: &str, slot: Option<&str>) -> Result<(), Error> {
        let (lemma, slot) = (lemma.trim(), slot.map(str::trim));
        let first = (lemma.to_owned(), slot.unwrap_or_default().to_owned());
        let is_meant = |key: &&Key| key.0 == lemma && slot.is_none_or(|slot| key.1 == slot);
        let kept = self.examples.range(first.clone()..).map(|(key, _)| key).take_while(is_meant);
        let staged = self.staged.examples.cells.range(first..).map(|(key, _)| key).take_while(is_meant);
        let keys: Vec<Key> =
            kept.chain(staged).filter(|key| self.staged_example(key).is_some()).cloned().collect();
        if keys.is_empty() {
            let cell = slot.map(|slot| format!(" in the slot {slot:?}")).unwrap_or_default();
            return Err(Error::UnknownExample(format!("{lemma:?}{cell}")));
        }
        self.staged.examples.cells.extend(keys.into_iter().map(|key| (key, None)));
        Ok(())
    }

    /// The example cells, in the order in which they were first given.
    pub fn examples(&self) -> impl Iterator<Item = &Example> {
        let mut all: Vec<&Kept> = self.examples.values().collect();
        all.sort_by_key(|kept| kept.order);
        all.into_iter().map(|kept| &kept.example)
    }

    /// The example cell of this lemma and slot.
    pub fn example(&self, lemma: &str, slot: &str) -> Option<&Example> {
        self.examples.get(&(lemma.to_owned(), slot.to_owned())).map(|kept| &kept.example)
    }

    /// The cell as the next commit will have it.
    fn staged_example(&self, key: &Key) -> Option<&Kept> {
        self.staged.examples.cells.get(key).map_or_else(|| self.examples.get(key), Option::as_ref)
    }

    /// Copies the staged changes that make a difference into `edits`, also as records for the journal.
    pub(super) fn effective_examples(&self, edits: &mut Edits) {
        for (key, kept) in
            self.staged.examples.cells.iter().filter(|(key, kept)| self.examples.get(key) != kept.as_ref())
        {
            let name = format!("{}\t{}", key.0, key.1);
            match kept {
                Some(kept) => edits.records.put(Kind::Example, &name, kept),
                None => edits.records.remove(Kind::Example, &name),
            }
            edits.examples.cells.insert(key.clone(), kept.clone());
        }
    }

    pub(super) fn example_inputs(&self, edits: &ExampleEdits) -> Changes<Input> {
        let sides =
            edits.cells.iter().flat_map(|(key, new)| [(self.examples.get(key), -1), (new.as_ref(), 1)]);
        sides.filter_map(|(kept, diff)| Some((kept?.input(), diff))).collect()
    }

    pub(super) fn settle_examples(&mut self, edits: ExampleEdits) {
        for (key, kept) in edits.cells {
            match kept {
                Some(kept) => self.examples.insert(key, kept),
                None => self.examples.remove(&key),
            };
        }
    }

    /// Stages the examples that a journal kept.
    pub(super) fn restore_examples(&mut self, records: &mut Records) -> Result<(), Error> {
        let saved = records.take::<Kept>(Kind::Example)?;
        self.staged.examples.cells.extend(saved.into_iter().map(|(_, kept)| (kept.key(), Some(kept))));
        Ok(())
    }
}
