//! The records between the steps.

use super::affixes::Side;
use crate::facts::{Word, fact};

/// The weight of a link that is certain.
pub(super) const CERTAIN: isize = 1000;

fact! {
    /// A word with its lexeme.
    #[non_exhaustive]
    pub struct Member {
        /// The lexeme's name: its lemma if one was given, else its best linked word.
        pub lexeme: Word,
        /// The word.
        pub word: Word,
    }

    /// How many stems take one affix, or both of two. Prefixes are spelled backwards.
    pub(super) struct Support {
        pub side: Side,
        pub affix: Word,
        /// The affix that it alternates with, which sorts after it.
        pub other: Option<Word>,
        /// Rounded, so that a new word seldom changes it.
        pub stems: u32,
    }

    /// Two words that may be forms of one lexeme.
    pub(super) struct Link {
        pub words: [Word; 2],
        /// How likely that is, out of [`CERTAIN`].
        pub weight: u16,
    }

    /// A lexeme in the making.
    pub(super) struct Group {
        /// Whether its head is a given lemma. Two such groups never merge.
        pub has_lemma: bool,
        pub size: u32,
        pub head: Word,
    }
}
