//! The records that flow between steps.

use std::cmp::Ordering;
use std::sync::Arc;

use differential_dataflow::VecCollection;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::EditTree;

/// A word, lemma, form or label. Short ones need no allocation.
pub type Word = SmolStr;

/// The dataflow's clock: one tick a batch of changes.
pub type Time = u64;

/// A collection of facts that changes over time.
pub type Facts<'scope, D> = VecCollection<'scope, Time, D, isize>;

/// The weight of a given lemma. Weights are fixed-point so that their sums are exact.
pub const FULL_WEIGHT: isize = 1 << 16;

/// Declares a record with everything that a collection demands of it.
macro_rules! fact {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        $item
    )*};
}
pub(crate) use fact;

fact! {
    /// The tokens of one verse.
    pub struct Line(pub(crate) Arc<str>);

    /// Two adjacent tokens. The empty word stands for the edge of the verse.
    pub struct Neighbours {
        /// The earlier token.
        pub left: Word,
        /// The later token.
        pub right: Word,
    }

    /// A lemma, given or discovered.
    pub struct Lemma {
        /// Its spelling, folded like the words of the text.
        pub text: Word,
        /// The round that discovered it, or 0 if it was given.
        pub round: u32,
        /// How much its evidence counts, out of [`FULL_WEIGHT`].
        pub weight: isize,
    }

    /// A word of the text that may be a form of a lemma.
    pub struct Pair {
        /// The edit tree that turns the lemma into the word.
        pub tree: EditTree,
        /// The lemma.
        pub lemma: Lemma,
        /// The word.
        pub word: Word,
    }

    /// An edit tree with enough evidence to count as inflection.
    pub struct KeptTree {
        /// The tree.
        pub tree: EditTree,
        /// The summed weight of the lemmas that show it.
        pub support: isize,
    }

    /// A column of the tables.
    pub struct Slot {
        /// Derived from the slot's content: usually its leading rule.
        pub id: Word,
        /// The labels of the rules that fill it, the best supported first.
        pub rules: Vec<Word>,
    }

    /// One form of one lemma. Make one with [`Cell::new`].
    #[non_exhaustive]
    pub struct Cell {
        /// Folded within a method; as it was given in the dataflow's output.
        pub lemma: Word,
        /// The [`Slot::id`].
        pub slot: Word,
        /// The inflected form.
        pub form: Word,
        /// The label of the rule that made the form.
        pub rule: Word,
        /// In percent, if the method estimates one.
        pub confidence: Option<u8>,
        /// The lemma on whose pattern the form was made.
        pub like: Option<Word>,
        /// Occurrences in the text. Filled in after the method.
        pub count: u64,
        /// Whether a person vouches for the form. Filled in after the method.
        pub confirmed: bool,
    }

    /// A slot with what people have said about it.
    #[non_exhaustive]
    pub struct Column {
        /// The slot.
        pub slot: Slot,
        /// The name that it was given.
        pub name: Option<Word>,
        /// Whether it was hidden.
        pub hidden: bool,
        /// Its rank among the columns that were put in order.
        pub place: Option<u32>,
        /// The ids of the slots that were merged into it.
        pub merged: Vec<Word>,
    }
}

/// What a person knows better than the method.
///
/// A `slot` is a slot's id at the time. Should the id change, the correction follows the slot
/// that still has that id among its rules.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum Judgement {
    /// This is the lemma's form in the slot.
    Form { lemma: Word, slot: Word, form: Word },
    /// This is not the lemma's form in the slot.
    NotForm { lemma: Word, slot: Word, form: Word },
    /// This word is not to be discovered as a lemma.
    NotLemma { lemma: Word },
    /// The slot is not part of the paradigm.
    Hide { slot: Word },
    /// The slot goes by this name.
    Name { slot: Word, name: Word },
    /// The slot is the same inflection as another.
    Merge { slot: Word, into: Word },
    /// These rules of the slot are another inflection.
    Split { slot: Word, rules: Vec<Word> },
    /// This form of the lemma belongs in another slot.
    Move { lemma: Word, slot: Word, form: Word, to: Word },
    /// The columns stand in this order.
    Order { slots: Vec<Word> },
}

impl Line {
    /// The tokens, in order. There is at least one.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.0.split_ascii_whitespace()
    }
}

impl Lemma {
    /// A lemma from the user's list.
    pub fn given(text: Word) -> Self {
        Self { text, round: 0, weight: FULL_WEIGHT }
    }
}

impl Cell {
    /// A cell with no confidence or model lemma yet.
    pub fn new(lemma: Word, slot: Word, form: Word, rule: Word) -> Self {
        Self { lemma, slot, form, rule, confidence: None, like: None, count: 0, confirmed: false }
    }
}

/// A fitted model as a fact. Models are told apart by their version alone.
#[derive(Debug, Serialize, Deserialize)]
pub struct Fitted<M> {
    /// Different for each fit that one dataflow sees.
    pub version: u64,
    /// The parameters.
    pub model: Arc<M>,
}

impl<M> Clone for Fitted<M> {
    fn clone(&self) -> Self {
        Self { version: self.version, model: Arc::clone(&self.model) }
    }
}

impl<M> PartialEq for Fitted<M> {
    fn eq(&self, other: &Self) -> bool {
        self.version == other.version
    }
}

impl<M> Eq for Fitted<M> {}

impl<M> PartialOrd for Fitted<M> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<M> Ord for Fitted<M> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.version.cmp(&other.version)
    }
}

impl Slot {
    /// The id of the slot that carries on the one once called `id`, among `slots` given as ids
    /// with their rules: the slot with that id, else the one in which that rule ranks highest.
    pub fn heir<'a, W: AsRef<str> + Ord>(
        id: &str,
        slots: impl Iterator<Item = (&'a W, &'a [W])>,
    ) -> Option<&'a W> {
        let rank =
            |own: &W, rules: &[W]| std::iter::once(own).chain(rules).position(|label| label.as_ref() == id);
        slots.filter_map(|(own, rules)| Some((rank(own, rules)?, own))).min().map(|(_, heir)| heir)
    }
}

impl Judgement {
    pub(crate) fn slot(&self) -> Option<&Word> {
        match self {
            Self::Form { slot, .. }
            | Self::NotForm { slot, .. }
            | Self::Move { slot, .. }
            | Self::Hide { slot }
            | Self::Name { slot, .. } => Some(slot),
            Self::NotLemma { .. } | Self::Merge { .. } | Self::Split { .. } | Self::Order { .. } => None,
        }
    }
}
