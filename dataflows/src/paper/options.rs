use serde::{Deserialize, Serialize};

use crate::facts::FULL_WEIGHT;

/// The most rounds of lemma discovery. Each round is a part of the dataflow.
pub const MAX_ROUNDS: u32 = 64;

/// The paper's hyperparameters. The defaults are its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// λ_P: the share of a lemma that a candidate must contain in one piece.
    pub overlap: f64,
    /// φ_FC: the share of the lemmas' weight that a kept tree needs.
    pub tree_share: f64,
    /// The support that a kept tree needs in any case.
    pub min_support: f64,
    /// φ_NL: a new lemma needs forms for more than this share of the kept trees.
    pub lemma_share: f64,
    /// A new lemma needs more forms than this in any case.
    pub min_forms: u32,
    /// θ_NL: a lemma of round i weighs this to the power of i.
    pub decay: f64,
    /// λ_S: slots merge while their cosine is above this.
    pub similarity: f64,
    /// 2d + 1: the number of tags in a feature.
    pub window: u32,
    /// The tagger's number of states.
    pub states: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            overlap: 0.5,
            tree_share: 0.05,
            min_support: 2.0,
            lemma_share: 0.2,
            min_forms: 3,
            decay: 0.5,
            similarity: 0.3,
            window: 3,
            states: 8,
        }
    }
}

impl Options {
    /// Says which option is out of range, and what its range is.
    pub fn validate(&self) -> Result<(), String> {
        let check = |name: &str, value: f64, low: f64, high: f64| match (low..=high).contains(&value) {
            true => Ok(()),
            false => Err(format!("{name} is {value}; give a number from {low} to {high}")),
        };
        check("overlap", self.overlap, 0.1, 1.0)?;
        check("tree-share", self.tree_share, 0.0, 1.0)?;
        check("min-support", self.min_support, 1.5, 1e6)?;
        check("lemma-share", self.lemma_share, 0.0, 1.0)?;
        check("decay", self.decay, 0.0, 1.0)?;
        check("similarity", self.similarity, 0.0, 1.0)?;
        check("states", self.states.into(), 1.0, 64.0)?;
        if self.window > 9 || self.window.is_multiple_of(2) {
            return Err(format!("window is {}; give 1, 3, 5, 7 or 9", self.window));
        }
        Ok(())
    }

    /// The weight of a lemma of this round, out of [`FULL_WEIGHT`].
    pub fn weight(&self, round: u32) -> isize {
        (0..round).fold(FULL_WEIGHT as f64, |weight, _| weight * self.decay) as isize
    }

    /// The number of characters that a candidate shares with a lemma of this length.
    pub fn shared_length(&self, lemma_length: usize) -> usize {
        ((self.overlap * lemma_length as f64).ceil() as usize).max(1)
    }

    /// Whether a tree is kept, `total` being the weight of the lemmas that have any candidate.
    pub fn keeps_tree(&self, support: isize, total: isize) -> bool {
        support as f64 >= (self.min_support * FULL_WEIGHT as f64).max(self.tree_share * total as f64)
    }

    /// Whether a word with this many forms in the text is a lemma.
    pub fn accepts_lemma(&self, forms: isize, kept_trees: isize) -> bool {
        forms as f64 > f64::from(self.min_forms).max(self.lemma_share * kept_trees as f64)
    }
}
