//! The records between the steps.

use super::letters::Letters;
use super::phrases::Entry;
use crate::facts::{Word, fact};

fact! {
    /// One cell of an example table. Make one with [`Example::new`].
    #[non_exhaustive]
    pub struct Example {
        /// The lemma. It need not be among those whose tables are wanted.
        pub lemma: Word,
        /// The name of the slot.
        pub slot: Word,
        /// The form, then any alternatives. With none, the lemma has no such form.
        pub forms: Vec<Word>,
    }

    /// What the words with one ending have in place of it.
    pub struct Rhymes {
        /// An ending of some lemma.
        pub ending: Word,
        /// How many words with it were looked at, rounded.
        pub stems: u32,
        /// Other endings, each with the rounded number of those words' stems that occur with it.
        pub counterparts: Vec<(Word, u32)>,
    }

    /// A lemma with the words of the text that may be its forms.
    pub struct Headword {
        /// The lemma.
        pub lemma: Word,
        pub(super) entry: Entry,
        /// The words that start as one of its forms might, sorted.
        pub words: Vec<Word>,
    }

    /// All that is known of one lemma alone.
    pub struct Evidence {
        /// The lemma and its likely words.
        pub headword: Headword,
        /// The unsupervised method's slots, sorted, each with the lemma's inflected word.
        pub(super) unsupervised: Vec<(Word, Letters)>,
    }

    /// A slot that the text shows and the examples lack.
    #[non_exhaustive]
    pub struct Suggestion {
        /// The id of the unsupervised method's slot.
        pub slot: Word,
        /// A few lemmas, each with its form, which occurs in the text.
        pub forms: Vec<(Word, Word)>,
    }
}

impl Example {
    /// A cell with these forms.
    pub fn new(lemma: Word, slot: Word, forms: Vec<Word>) -> Self {
        Self { lemma, slot, forms }
    }
}

impl Evidence {
    /// `cells` are the unsupervised method's slots for the lemma, sorted, each with its form.
    pub(super) fn new<'a>(headword: Headword, cells: impl Iterator<Item = (&'a Word, &'a Word)>) -> Self {
        let heads = cells.filter_map(|(slot, form)| Some((slot.clone(), headword.entry.head_in(form)?)));
        Self { unsupervised: heads.collect(), headword }
    }
}

/// The middle of the counts that share this one's leading bits, so that most new words change nothing downstream.
pub(super) fn rounded(count: u32, bits: u32) -> u32 {
    let (least, step) =
        (crate::rounding::rounded(count.into(), bits), crate::rounding::step(count.into(), bits));
    (least + step / 2) as u32
}

/// A hash that is the same on every machine, for samples that hold still as the text grows.
pub(super) fn fingerprint(word: &str) -> u64 {
    let mix =
        |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    mix(word.bytes().fold(1, mix), 0)
}
