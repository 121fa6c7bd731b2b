//! The records between the steps of the default method.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::EditTree;
use crate::facts::{Word, fact};

/// Log-odds and other scores are kept as whole numbers of this size.
pub const SCORE_UNIT: f32 = 1.0 / 32.0;

/// A score as a fact holds it.
pub(super) fn in_units(score: f32) -> i16 {
    (score / SCORE_UNIT).round() as i16
}

fact! {
    /// A given lemma, cut around the word that inflects.
    pub struct Entry {
        /// The words before the head, with their space.
        pub before: Word,
        /// The word that inflects.
        pub head: Word,
        /// The words after it.
        pub after: Word,
    }

    /// A word of the text as a form of a lemma.
    pub struct Form {
        /// The lemma.
        pub lemma: Word,
        /// The edit tree that turns the lemma into the word.
        pub rule: EditTree,
        /// The word.
        pub word: Word,
    }

    /// A rule that vouches for lemmas.
    pub struct Seed {
        /// The rule.
        pub rule: EditTree,
        /// Grows as the root of its support, up to 16.
        pub weight: u32,
    }

    /// What a lemma needs to be discovered.
    #[derive(Default)]
    #[non_exhaustive]
    pub struct Standard {
        /// The number of forms.
        pub min_forms: usize,
        /// The summed weight of their seeds.
        pub min_score: u32,
        /// The number of letters.
        pub min_letters: usize,
        /// It must have one of these endings.
        pub endings: BTreeSet<Word>,
        /// Their length in letters.
        pub ending_length: usize,
    }

    /// A possible lemma, with the words that seeds make of it.
    #[non_exhaustive]
    pub struct Proposal {
        /// The lemma.
        pub lemma: Word,
        /// Whether it was given, or discovered in an earlier round.
        pub is_known: bool,
        /// Whether it meets the [`Standard`].
        pub is_plausible: bool,
        /// The sum of `weights`.
        pub score: u32,
        /// For each word in order, the weight of its weightiest seed.
        pub weights: Vec<u32>,
        /// The words with the seeds that make them, sorted.
        pub forms: Arc<[(Word, EditTree)]>,
    }

    /// A proposed lemma that keeps its words against its rivals.
    pub struct Survivor {
        /// The [`Proposal::score`].
        pub score: u32,
        /// The lemma.
        pub lemma: Word,
    }

    /// A form of an exemplar by a kept rule. The exemplars are the lemmas that the method learns from.
    #[non_exhaustive]
    pub struct Attested {
        /// The form.
        pub form: Form,
        /// How often the word occurs, rounded.
        pub tokens: u32,
        /// How well the text shows the lemma: the summed roots of its forms' tokens, in sixteenths, rounded.
        pub lemma_size: u32,
    }

    /// Something that stands beside a rule's forms. Its number of copies is its weight.
    pub struct Context {
        /// The rule.
        pub rule: EditTree,
        /// A hash of a neighbour, or of its ending, with its side.
        pub feature: u16,
    }

    /// Two rules that may fill one slot.
    #[non_exhaustive]
    pub struct Link {
        /// The rules, in order.
        pub rules: [EditTree; 2],
        /// The log-odds by their spelling, contexts and frequencies, in [`SCORE_UNIT`]s.
        pub score: i16,
        /// The cosine of their contexts, in 32nds.
        pub cosine: i8,
        /// The number of lemmas that show both.
        pub shared: u16,
        /// A hash of what differs between their suffixes, or 0 if their prefixes differ.
        pub difference: u32,
        /// Whether they end in the same letter.
        pub rhymes: bool,
    }

    /// Rules that different lemmas use for one purpose. Make one with [`Group::new`].
    #[non_exhaustive]
    pub struct Group {
        /// At least one, the best supported first.
        pub rules: Vec<EditTree>,
        /// Rules of other groups that may serve some lemmas in this one too, as in syncretism. Each has
        /// the whole log-odds that it does. Sorted.
        pub loans: Vec<(EditTree, i8)>,
    }

    /// How much a group looks like inflection.
    pub struct Rating {
        /// The log-odds that one of its forms is a right cell, in [`SCORE_UNIT`]s.
        pub score: i16,
        /// The group's first rule.
        pub rule: EditTree,
    }

    /// A group that was chosen as a slot.
    pub struct Plan {
        /// The slot's id.
        pub id: Word,
        /// How sure it is that this is a slot, in percent.
        pub confidence: u8,
        /// The rules that fill it.
        pub group: Arc<Group>,
    }

    /// How words and lemmas are built.
    #[derive(Default)]
    #[non_exhaustive]
    pub struct Phonology {
        /// The vowels, in order.
        pub vowels: Vec<char>,
        /// The length of the ending that marks nearly all lemmas, such as that of an infinitive.
        pub marker_length: usize,
    }

    /// Something that tells a lemma's inflection class.
    #[non_exhaustive]
    pub enum Cue {
        /// Its last letters. The empty ending is every lemma's.
        Ending(Word),
        /// The last vowel of its stem.
        Vowel(char),
        /// A form in the text by this rule.
        Form(EditTree),
    }

    /// How many exemplars with a cue show a rule.
    #[non_exhaustive]
    pub struct Evidence {
        /// The rule.
        pub rule: EditTree,
        /// The cue.
        pub cue: Cue,
        /// Their number, rounded.
        pub lemmas: u32,
        /// For an ending, the first such lemma.
        pub witness: Word,
    }

    /// A slot of two words.
    #[non_exhaustive]
    pub struct Phrase {
        /// The slot of the word that comes from the lemma.
        pub slot: Word,
        /// The other word.
        pub auxiliary: Word,
        /// Whether that comes first.
        pub is_before: bool,
    }
}

impl Entry {
    /// The lemma with `form` in the place of its head.
    pub fn with(&self, form: &Word) -> Word {
        if self.before.is_empty() && self.after.is_empty() {
            return form.clone();
        }
        [self.before.as_str(), form, &self.after].concat().into()
    }
}

impl Proposal {
    /// Each word once, in order.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.forms.chunk_by(|a, b| a.0 == b.0).map(|same| &same[0].0)
    }
}

impl Group {
    /// A group that borrows no rule.
    pub fn new(rules: Vec<EditTree>) -> Self {
        Self { rules, loans: Vec::new() }
    }
}

impl Phrase {
    /// The slot's id.
    pub fn id(&self) -> Word {
        self.with(&self.slot)
    }

    /// The form, or a rule's label, with the auxiliary beside it.
    pub fn with(&self, form: &str) -> Word {
        let words = if self.is_before { [&self.auxiliary, form] } else { [form, &self.auxiliary] };
        words.join(" ").into()
    }
}
