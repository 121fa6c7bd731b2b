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
    /// The slot is the same inflection as `into`, which gets each lemma's better form of the two.
    Merge { slot: String, into: String },
    /// These of the slot's rules are another inflection. Their forms get a new slot, whose id is
    /// the first rule followed by ` (split)`.
    Split { slot: String, rules: Vec<String> },
    /// This form of the lemma is not in `slot` but in `to`, where similar lemmas follow.
    Move { lemma: String, slot: String, form: String, to: String },
    /// The columns stand in this order, before any others.
    Order { slots: Vec<String> },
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
            Self::Merge { slot, into } => Judgement::Merge { slot: slot.into(), into: into.into() },
            Self::Split { slot, rules } => {
                Judgement::Split { slot: slot.into(), rules: rules.iter().map(Into::into).collect() }
            }
            Self::Move { lemma, slot, form, to } => {
                Judgement::Move { lemma: lemma.into(), slot: slot.into(), form: form.into(), to: to.into() }
            }
            Self::Order { slots } => Judgement::Order { slots: slots.iter().map(Into::into).collect() },
        }
    }

    fn slots_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Form { slot, .. }
            | Self::NotForm { slot, .. }
            | Self::Hide { slot }
            | Self::Name { slot, .. }
            | Self::Split { slot, .. } => vec![slot],
            Self::Merge { slot, into: other } | Self::Move { slot, to: other, .. } => vec![other, slot],
            Self::Order { slots } => slots.iter_mut().collect(),
            Self::NotLemma { .. } => Vec::new(),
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
            (Self::Move { lemma, slot, form, to }, _) => {
                let (lemma, form) = (lemma.clone(), form.clone());
                let arrival = Self::Form { lemma: lemma.clone(), slot: to.clone(), form: form.clone() };
                match earlier {
                    Self::Move { lemma: old_lemma, slot: old_slot, form: old_form, to: old_to } => {
                        lemma == *old_lemma && (to == old_to || (to, &form) == (old_slot, old_form))
                    }
                    _ => {
                        arrival.replaces(earlier)
                            || *earlier == Self::Form { lemma, slot: slot.clone(), form }
                    }
                }
            }
            (Self::Order { .. }, Self::Order { .. }) => true,
            _ => self == earlier,
        }
    }
}

impl Engine {
    /// Stages a correction, in place of any that it contradicts.
    pub fn correct(&mut self, mut correction: Correction) -> Result<(), Error> {
        for slot in correction.slots_mut() {
            *slot = self.slot_id(slot).ok_or_else(|| Error::UnknownSlot(slot.clone()))?.to_owned();
        }
        match &mut correction {
            Correction::Merge { slot, into: other } | Correction::Move { slot, to: other, .. }
                if slot == other =>
            {
                return Err(Error::Invalid(format!("both slots are {slot:?}; give two different ones")));
            }
            Correction::Form { lemma, form, .. }
            | Correction::NotForm { lemma, form, .. }
            | Correction::Move { lemma, form, .. } => {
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
            Correction::Merge { slot, into } => {
                let mut both = [slot, into].into_iter().filter_map(|id| self.tables().slot(id));
                if let Some(id) = both.find(|slot| slot.hidden).map(|slot| slot.title()) {
                    return Err(Error::Invalid(format!("the slot {id:?} is hidden; bring it back first")));
                }
            }
            Correction::Split { slot, rules } => self.check_split(slot, rules)?,
            Correction::Order { slots } => {
                if let Some(place) = (1..slots.len()).find(|&place| slots[..place].contains(&slots[place])) {
                    return Err(Error::Invalid(format!(
                        "{:?} is in the order twice; give it once",
                        slots[place]
                    )));
                }
            }
            Correction::Hide { .. } => {}
        }
        self.withdraw(|earlier| correction.replaces(earlier));
        self.staged.corrections.insert(correction, true);
        Ok(())
    }

    fn check_split(&self, id: &str, rules: &[String]) -> Result<(), Error> {
        let own = self.tables().slot(id).map_or(&[][..], |slot| &slot.rules);
        let is_amiss =
            |&(place, rule): &(usize, &String)| !own.contains(rule) || rules[..place].contains(rule);
        let problem = match rules.iter().enumerate().find(is_amiss) {
            Some((_, rule)) => format!("{rule:?} is not a rule of the slot {id:?}, or is given twice"),
            None if rules.is_empty() => "give the rules that are to leave the slot".to_owned(),
            None if rules.contains(&own[0]) => {
                format!("the slot keeps its leading rule {:?}; split off the others instead", own[0])
            }
            None => return Ok(()),
        };
        Err(Error::Invalid(problem))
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

    /// The correction under the present ids of its slots, where they live on.
    pub(crate) fn as_of_now(&self, correction: &Correction) -> Correction {
        let mut correction = correction.clone();
        // A merged slot lives on in the other, but only its own id tells this merge from the next.
        let followed = if matches!(correction, Correction::Merge { .. }) { 1 } else { usize::MAX };
        for slot in correction.slots_mut().into_iter().take(followed) {
            if let Some(id) = self.slot_id(slot) {
                id.clone_into(slot);
            }
        }
        if let Correction::Order { slots } = &mut correction {
            let mut seen = std::collections::BTreeSet::new();
            slots.retain(|slot| seen.insert(slot.clone()));
        }
        correction
    }

    /// The id of the slot that has this id or name, or that carries on one with this id.
    pub(crate) fn slot_id(&self, title: &str) -> Option<&str> {
        let tables = self.tables();
        let exact = tables
            .slot(title)
            .or_else(|| tables.all_slots().find(|slot| slot.name.as_deref() == Some(title)))
            .or_else(|| tables.all_slots().find(|slot| slot.merged.iter().any(|id| id == title)));
        let heir = || facts::Slot::heir(title, tables.all_slots().map(|slot| (&slot.id, &slot.rules[..])));
        exact.map(|slot| &slot.id).or_else(heir).map(String::as_str)
    }
}
