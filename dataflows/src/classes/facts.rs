//! The records between the steps.

use crate::facts::{Word, fact};

/// The names of classes that were found. The first has the larger paradigms, and so is mostly the verbs.
pub(super) const FOUND: [&str; 2] = ["A", "B"];

fact! {
    /// Where a lexeme lies between the text's two kinds of lexeme.
    pub(super) struct Placed {
        pub lexeme: Word,
        /// In quarters: 4 at the centre of the first kind, and -4 at that of the second.
        pub score: i32,
        /// Its words in the text, sorted.
        pub words: Vec<Word>,
        pub is_given: bool,
    }

    /// A lemma in one of its classes.
    pub(crate) struct Classified {
        pub lemma: Word,
        /// Empty if all lemmas are of one class.
        pub class: Word,
    }
}
