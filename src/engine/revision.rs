//! What a commit reports.

use serde::{Deserialize, Serialize};

use crate::{Cell, Score, Slot};

/// The outcome of one commit.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Revision {
    /// Its number, and the state of things after it.
    pub figures: Figures,
    /// The cells whose form or evidence changed, by lemma and slot.
    pub cells: Vec<Change<Cell>>,
    /// The slots that changed, by id.
    pub slots: Vec<Change<Slot>>,
    /// The kept trees that changed, by rule.
    pub trees: Vec<Change<Tree>>,
    /// The discovered lemmas that changed.
    pub discovered: Vec<Change<Discovery>>,
    /// Empty unless [`Builder::candidates`](crate::Builder::candidates) asked for them.
    pub candidates: Vec<Change<Candidate>>,
}

/// Something that came, went or became different. `before` and `after` are never equal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Change<T> {
    /// `None` if it is new.
    pub before: Option<T>,
    /// `None` if it is gone.
    pub after: Option<T>,
}

impl Change<Cell> {
    /// Whether the cell came, went or got another form, as against just other evidence.
    pub fn changes_form(&self) -> bool {
        self.before.as_ref().map(|cell| &cell.form) != self.after.as_ref().map(|cell| &cell.form)
    }
}

/// The state of things after a revision.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Figures {
    /// The revision's number, from 1.
    pub revision: u64,
    /// The number of verses.
    pub verses: usize,
    /// The number of given lemmas.
    pub lemmas: usize,
    /// The number of slots that are not hidden.
    pub slots: usize,
    /// The number of filled cells.
    pub cells: usize,
    /// The share of the cells whose form occurs in the text, from 0 to 1.
    pub coverage: f64,
    /// The number of cells that came, went or got another form in this revision.
    pub changed: usize,
    /// The number of discovered lemmas.
    pub discovered: usize,
    /// For a method with fitted models: how much text has changed since the oldest was fitted, as
    /// a share of the corpus at that time, and at most 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub staleness: Option<f64>,
    /// The accuracy, if there is gold.
    #[serde(flatten)]
    pub score: Option<Score>,
}

/// An edit tree that counts as inflection.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tree {
    /// The tree as text, such as `*r>*mos`: `*` is the stem, and `?` one copied character.
    pub rule: String,
    /// The lemmas that show it. A discovered lemma may count for less than 1.
    pub support: f64,
}

/// A lemma that was found in the text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Discovery {
    /// The lemma, spelled as words are matched.
    pub lemma: String,
    /// The round that found it, from 1.
    pub round: u32,
    /// How much its evidence counts. A given lemma's counts 1.
    pub weight: f64,
}

/// A word of the text that may be a form of a lemma.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The lemma, spelled as words are matched.
    pub lemma: String,
    /// The word.
    pub word: String,
    /// The edit tree between them.
    pub rule: String,
}
