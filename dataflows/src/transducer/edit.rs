//! The transition system: a lemma part of the way to becoming a form.

use super::vocabulary::{Action, COPY, DELETE, END, Vocabulary};

#[derive(Clone)]
pub(super) struct Edit<'a> {
    pub lemma: &'a [char],
    pub slot: usize,
    /// The row of the encoding where this lemma starts.
    first_place: usize,
    pub pointer: usize,
    pub output: Vec<char>,
    pub previous: Action,
    insertions: usize,
    deletions: usize,
}

impl<'a> Edit<'a> {
    pub fn start(lemma: &'a [char], slot: usize, first_place: usize) -> Self {
        Self {
            lemma,
            slot,
            first_place,
            pointer: 0,
            output: Vec::new(),
            previous: END,
            insertions: 0,
            deletions: 0,
        }
    }

    /// The row of the encoding under the pointer.
    pub fn place(&self) -> usize {
        self.first_place + self.pointer
    }

    /// The cost of the actions so far. Copying is free.
    pub fn cost(&self) -> usize {
        self.insertions + self.deletions
    }

    /// Some action is always allowed, and no sequence of them ends with an empty form.
    pub fn allows(&self, action: Action, vocabulary: &Vocabulary) -> bool {
        let used_up = self.pointer == self.lemma.len();
        match action {
            END => used_up && !self.output.is_empty(),
            COPY | DELETE => !used_up,
            _ => self.insertions < vocabulary.insertion_limit,
        }
    }

    pub fn after(mut self, action: Action, vocabulary: &Vocabulary) -> Self {
        match action {
            END => {}
            COPY => {
                self.output.push(self.lemma[self.pointer]);
                self.pointer += 1;
            }
            DELETE => {
                self.deletions += 1;
                self.pointer += 1;
            }
            _ => {
                self.output.push(vocabulary.inserted(action));
                self.insertions += 1;
            }
        }
        self.previous = action;
        self
    }
}
