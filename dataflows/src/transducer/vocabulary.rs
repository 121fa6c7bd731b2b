//! The numbering of characters, actions and slots.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Example;

/// An action's column in the network's output.
pub(super) type Action = usize;

/// Also stands as the previous action at the first step, since nothing ever follows it.
pub(super) const END: Action = 0;
pub(super) const COPY: Action = 1;
pub(super) const DELETE: Action = 2;
/// This action and each later one inserts one character of the alphabet.
pub(super) const FIRST_INSERT: Action = 3;

/// The encoder's symbol for the place after a lemma's last character.
pub(super) const BOUNDARY: usize = 0;
/// The encoder's symbol for a character that no example has.
pub(super) const UNKNOWN: usize = 1;
const FIRST_CHARACTER: usize = 2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Vocabulary {
    alphabet: Vec<char>,
    slots: Vec<String>,
    /// The most characters that may be inserted into one form, so that every search ends.
    pub insertion_limit: usize,
}

impl Vocabulary {
    pub fn of(examples: &[Example], insertion_limit: usize) -> Self {
        let alphabet: BTreeSet<char> =
            examples.iter().flat_map(|example| example.lemma.chars().chain(example.form.chars())).collect();
        let slots: BTreeSet<&String> = examples.iter().map(|example| &example.slot).collect();
        Self {
            alphabet: alphabet.into_iter().collect(),
            slots: slots.into_iter().cloned().collect(),
            insertion_limit,
        }
    }

    pub fn slots(&self) -> &[String] {
        &self.slots
    }

    /// The number of a slot that some example has.
    pub fn slot(&self, name: &str) -> usize {
        self.slots.partition_point(|slot| slot.as_str() < name)
    }

    pub fn symbols(&self) -> usize {
        FIRST_CHARACTER + self.alphabet.len()
    }

    pub fn actions(&self) -> usize {
        FIRST_INSERT + self.alphabet.len()
    }

    /// What the encoder reads for `lemma`: a symbol for each place that the pointer can be in.
    pub fn spell(&self, lemma: &[char]) -> Vec<usize> {
        let symbol = |character| match self.alphabet.binary_search(character) {
            Ok(index) => FIRST_CHARACTER + index,
            Err(_) => UNKNOWN,
        };
        lemma.iter().map(symbol).chain([BOUNDARY]).collect()
    }

    /// The action that inserts a character that some example has.
    pub fn insertion(&self, character: char) -> Action {
        FIRST_INSERT + self.alphabet.partition_point(|&other| other < character)
    }

    pub fn inserted(&self, action: Action) -> char {
        self.alphabet[action - FIRST_INSERT]
    }
}
