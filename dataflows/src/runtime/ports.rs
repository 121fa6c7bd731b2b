use std::sync::Arc;

use super::indexes::Indexes;
use crate::examples::{Example, Suggestion};
use crate::facts::{Cell, Column, Facts, Fitted, Judgement, KeptTree, Lemma, Line, Pair, Slot, Word};
use crate::lexemes::Member;
use crate::operators::Changes;
use crate::scoring::{Gold, Score};
use crate::tagger::{NeighbourTally, Tagger};
use crate::transducer::Transducer;

/// A fact that enters a [`Dataflow`](crate::Dataflow).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Input {
    /// The text of a verse.
    Verse(Arc<str>),
    /// A lemma whose table is wanted, with no tab or line break in it. At most one copy.
    Lemma(Word),
    /// A person's correction.
    Judgement(Judgement),
    /// The tables to score against. At most one at a time.
    Gold(Fitted<Gold>),
    /// The tagger's parameters. At most one at a time.
    Tagger(Fitted<Tagger>),
    /// The transducer's parameters. At most one at a time.
    Transducer(Fitted<Transducer>),
    /// A cell of an example table, with its rank among all cells: slots stand in the order of their first.
    Example(Example, u64),
    /// A lemma, and a word class that its dictionary gives it.
    WordClass(Word, Word),
}

/// What a method starts from. Everything is folded by the dataflow's orthography.
#[derive(Clone)]
#[non_exhaustive]
pub struct Sources<'scope> {
    /// The verses.
    pub lines: Facts<'scope, Line>,
    /// Each word with its number of tokens.
    pub word_counts: Facts<'scope, (Word, isize)>,
    /// Each word, once.
    pub vocabulary: Facts<'scope, Word>,
    /// Each given lemma, once. Those of the examples count as given.
    pub lemmas: Facts<'scope, Word>,
    /// The words that a person has ruled out as discovered lemmas, once each.
    pub rejected_lemmas: Facts<'scope, Word>,
    /// Each lemma with a slot's id and a form that a person has ruled out there, once each.
    pub rejected_forms: Facts<'scope, (Word, (Word, Word))>,
    /// The ids of the slots that a person has named or given a form in, once each. A method should
    /// keep such a slot if it can, or that work is out of sight.
    pub vouched_slots: Facts<'scope, Word>,
    /// The cells of the example tables, and the forms that a person gave in their slots.
    pub example_cells: Facts<'scope, Example>,
    /// The current tagger, if one was fitted.
    pub tagger: Facts<'scope, Fitted<Tagger>>,
    /// The current transducer, if one was fitted.
    pub transducer: Facts<'scope, Fitted<Transducer>>,
    /// Whether anyone reads [`Analysis::candidates`].
    pub(crate) shows_candidates: bool,
    pub(crate) indexes: Indexes<'scope>,
}

/// What a method works out. The optional collections are for those who look inside.
#[non_exhaustive]
pub struct Analysis<'scope> {
    /// At most one cell for each given lemma and slot.
    pub cells: Facts<'scope, Cell>,
    /// The slots, with different ids.
    pub slots: Facts<'scope, Slot>,
    /// All words that were considered as forms of given lemmas.
    pub candidates: Option<Facts<'scope, Pair>>,
    /// The trees that count as inflection.
    pub trees: Option<Facts<'scope, KeptTree>>,
    /// The words of the text that kept trees make of given and discovered lemmas.
    pub pairs: Option<Facts<'scope, Pair>>,
    /// The lemmas found in the text.
    pub discovered: Option<Facts<'scope, Lemma>>,
    /// What to fit the tagger on, if the method uses one.
    pub neighbours: Option<Facts<'scope, NeighbourTally>>,
    /// What to fit the transducer on, if the method uses one.
    pub examples: Option<Facts<'scope, Cell>>,
    /// The slots that the text shows and the example tables lack.
    pub suggestions: Option<Facts<'scope, Suggestion>>,
}

impl<'scope> Analysis<'scope> {
    /// An analysis that shows nothing but its result.
    pub fn new(cells: Facts<'scope, Cell>, slots: Facts<'scope, Slot>) -> Self {
        Self {
            cells,
            slots,
            candidates: None,
            trees: None,
            pairs: None,
            discovered: None,
            neighbours: None,
            examples: None,
            suggestions: None,
        }
    }
}

/// The net changes that one batch of inputs caused, removals first. See [`Analysis`].
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Updates {
    /// The finished cells: spelled like their lemmas, counted, and corrected.
    pub cells: Changes<Cell>,
    /// The slots.
    pub columns: Changes<Column>,
    /// The score, while there is gold.
    pub scores: Changes<Score>,
    /// Empty unless [`Setup::candidates`](crate::Setup::candidates) is set.
    pub candidates: Changes<Pair>,
    /// The kept trees.
    pub trees: Changes<KeptTree>,
    /// The pairs of kept trees.
    pub pairs: Changes<Pair>,
    /// The discovered lemmas.
    pub discovered: Changes<Lemma>,
    /// The changes to what the tagger is fitted on.
    pub neighbours: Changes<NeighbourTally>,
    /// The transducer's training data.
    pub examples: Changes<Cell>,
    /// The slots that the text shows and the example tables lack.
    pub suggestions: Changes<Suggestion>,
    /// Empty unless [`Setup::lexemes`](crate::Setup::lexemes) is set.
    pub lexemes: Changes<Member>,
    /// Empty unless [`Setup::find_lemmas`](crate::Setup::find_lemmas) is set.
    pub found_lemmas: Changes<Word>,
}
