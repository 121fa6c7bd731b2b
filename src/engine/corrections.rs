//! What a person knows better than the method.

use morphflow_dataflows::facts::{self, Judgement};
use serde::{Deserialize, Serialize};

use super::Engine;
use super::edits::phrase;
use crate::Error;

/// A person's judgement. To accept a discovered lemma, add it with [`Engine::add_lemma`].
///
/// A `slot` is a slot's id, or its name when the correction is made. Should the id change later,
/// the correction follows the slot that still has that id among its rules.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum Correction {
    /// This is the lemma's form in the slot. If the method had another, similar lemmas follow.
    Form { lemma: String, slot: String, form: String },
    /// This is not the lemma's form in the slot.
    NotForm { lemma: String, slot: String, form: String },
    /// This word is not to be discovered as a lemma.
    NotLemma { lemma: String },
    /// The slot is not part of the paradigm.
    Hide { slot: String },
    /// The slot goes by this name.
    Name { slot: String, name: String },
}

impl Correction {
    pub(super) fn judgement(&self) -> Judgement {
        match self {
            Self::Form { lemma, slot, form } => {
                Judgement::Form { lemma: lemma.into(), slot: slot.into(), form: form.into() }
            }
            Self::NotForm { lemma, slot, form } => {
                Judgement::NotForm { lemma: lemma.into(), slot: slot.into(), form: form.into() }
            }
            Self::NotLemma { lemma } => Judgement::NotLemma { lemma: lemma.into() },
            Self::Hide { slot } => Judgement::Hide { slot: slot.into() },
            Self::Name { slot, name } => Judgement::Name { slot: slot.into(), name: name.into() },
        }
    }

    fn slot_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Form { slot, .. }
            | Self::NotForm { slot, .. }
            | Self::Hide { slot }
            | Self::Name { slot, .. } => Some(slot),
            Self::NotLemma { .. } => None,
        }
    }

    fn replaces(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Form { lemma, slot, .. }, Self::Form { lemma: old_lemma, slot: old_slot, .. }) => {
                (lemma, slot) == (old_lemma, old_slot)
            }
            (
                Self::Form { lemma, slot, form },
                Self::NotForm { lemma: old_lemma, slot: old_slot, form: old_form },
            )
            | (
                Self::NotForm { lemma, slot, form },
                Self::Form { lemma: old_lemma, slot: old_slot, form: old_form },
            ) => (lemma, slot, form) == (old_lemma, old_slot, old_form),
            // A name that waits for a vanished slot must not come back as a second of its kind.
            (Self::Name { slot, name }, Self::Name { slot: old_slot, name: old_name }) => {
                slot == old_slot || name == old_name
            }
            _ => self == earlier,
        }
    }
}

impl Engine {
    /// Stages a correction, in place of any that it contradicts.
    pub fn correct(&mut self, mut correction: Correction) -> Result<(), Error> {
        if let Some(slot) = correction.slot_mut() {
            *slot = self.slot_id(slot).ok_or_else(|| Error::UnknownSlot(slot.clone()))?.to_owned();
        }
        match &mut correction {
            Correction::Form { lemma, form, .. } | Correction::NotForm { lemma, form, .. } => {
                *lemma = self.known_lemma(lemma)?.to_owned();
                *form = phrase("form", form)?.to_owned();
            }
            Correction::NotLemma { lemma } => *lemma = phrase("lemma", lemma)?.to_owned(),
            Correction::Name { slot, name } => {
                *name = phrase("name", name)?.to_owned();
                if self.slot_id(name).is_some_and(|bearer| bearer != slot) {
                    return Err(Error::Invalid(format!(
                        "another slot is called {name:?}; choose another name"
                    )));
                }
            }
            Correction::Hide { .. } => {}
        }
        self.withdraw(|earlier| correction.replaces(earlier));
        self.staged.corrections.insert(correction, true);
        Ok(())
    }

    /// Stages the withdrawal of a correction.
    pub fn undo(&mut self, correction: &Correction) -> Result<(), Error> {
        let correction = self.as_of_now(correction);
        match self.withdraw(|earlier| *earlier == correction) {
            0 => Err(Error::UnknownCorrection),
            _ => Ok(()),
        }
    }

    /// Stages the removal of the corrections that match, and counts them.
    fn withdraw(&mut self, matches: impl Fn(&Correction) -> bool) -> usize {
        let staged = &self.staged.corrections;
        let kept = self.corrections.iter().filter(|correction| !staged.contains_key(correction));
        let added = staged.iter().filter(|&(_, &is_present)| is_present).map(|(correction, _)| correction);
        let gone: Vec<Correction> =
            kept.chain(added).filter(|correction| matches(&self.as_of_now(correction))).cloned().collect();
        let count = gone.len();
        self.staged.corrections.extend(gone.into_iter().map(|correction| (correction, false)));
        count
    }

    /// The correction under the present id of its slot, if that slot lives on.
    pub(crate) fn as_of_now(&self, correction: &Correction) -> Correction {
        let mut correction = correction.clone();
        if let Some(slot) = correction.slot_mut()
            && let Some(id) = self.slot_id(slot)
        {
            id.clone_into(slot);
        }
        correction
    }

    /// The id of the slot that has this id or name, or that carries on one with this id.
    pub(crate) fn slot_id(&self, title: &str) -> Option<&str> {
        let tables = self.tables();
        let exact = tables
            .slot(title)
            .or_else(|| tables.all_slots().find(|slot| slot.name.as_deref() == Some(title)));
        let heir = || facts::Slot::heir(title, tables.all_slots().map(|slot| (&slot.id, &slot.rules[..])));
        exact.map(|slot| &slot.id).or_else(heir).map(String::as_str)
    }
}
