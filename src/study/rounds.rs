//! What each round of discovering lemmas changes.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::{Engine, Score};

/// The state after a round, against the one before.
#[derive(Debug, Serialize)]
pub(crate) struct Round {
    pub round: u32,
    pub new_lemmas: Vec<String>,
    pub trees: usize,
    pub trees_gained: Vec<String>,
    pub trees_lost: Vec<String>,
    pub slots: usize,
    #[serde(flatten)]
    pub score: Option<Score>,
}

impl Round {
    pub fn changes_nothing(&self) -> bool {
        self.new_lemmas.is_empty() && self.trees_gained.is_empty() && self.trees_lost.is_empty()
    }
}

/// Compares engines that ran for more and more rounds.
#[derive(Default)]
pub(crate) struct Tracer {
    lemmas: BTreeSet<String>,
    trees: BTreeSet<String>,
}

impl Tracer {
    pub fn observe(&mut self, round: u32, engine: &Engine) -> Round {
        let lemmas = engine.discovered().map(|found| found.lemma.clone()).collect();
        let trees = engine.trees().map(|tree| tree.rule.clone()).collect();
        let earlier = std::mem::replace(self, Self { lemmas, trees });
        Round {
            round,
            new_lemmas: self.lemmas.difference(&earlier.lemmas).cloned().collect(),
            trees: self.trees.len(),
            trees_gained: self.trees.difference(&earlier.trees).cloned().collect(),
            trees_lost: earlier.trees.difference(&self.trees).cloned().collect(),
            slots: engine.figures().slots,
            score: engine.figures().score,
        }
    }
}
