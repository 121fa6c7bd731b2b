use std::collections::BTreeSet;

use foldhash::HashMap;

use crate::corpus::Numbering;
use crate::facts::Word;
use crate::text::Orthography;

/// A whole text, tokenised.
pub struct Corpus {
    pub(in crate::analogy) vocabulary: BTreeSet<Word>,
    /// Each word's number and count of tokens.
    pub(super) entries: HashMap<Word, (usize, isize)>,
    /// By number. The first, the empty word, is the edge of a verse.
    pub(super) words: Vec<Word>,
    /// The numbers of all tokens and edges.
    pub(super) tokens: Vec<u32>,
    pub(in crate::analogy) orthography: Orthography,
}

impl Corpus {
    /// Reads the verses as a dataflow with this orthography would.
    pub fn new<'a>(verses: impl IntoIterator<Item = &'a str>, orthography: &Orthography) -> Self {
        let lines: Vec<String> = verses.into_iter().map(|verse| orthography.tokenize(verse)).collect();
        let mut numbering = Numbering::default();
        let edge = numbering.number("");
        let mut tokens = vec![edge];
        for line in &lines {
            tokens.extend(line.split_ascii_whitespace().map(|token| numbering.number(token)).chain([edge]));
        }
        let words = numbering.into_words();
        let mut counts = vec![0; words.len()];
        tokens.iter().for_each(|&token| counts[token as usize] += 1);
        Self {
            vocabulary: words[1..].iter().cloned().collect(),
            entries: words.iter().cloned().zip(counts.into_iter().enumerate()).skip(1).collect(),
            words,
            tokens,
            orthography: orthography.clone(),
        }
    }

    /// Each token once.
    pub fn vocabulary(&self) -> &BTreeSet<Word> {
        &self.vocabulary
    }
}
