//! From verses to words and their contexts.

use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::HashMap;

use crate::facts::{Facts, Line, Neighbours, Word};
use crate::operators::{Route, Step};
use crate::text::Orthography;

/// Each verse that has a token, tokenised, and spread over the workers.
pub(crate) fn lines(verses: Facts<'_, Arc<str>>, orthography: Orthography) -> Facts<'_, Line> {
    let mut step = Step::new("Lines", verses.scope());
    let verses = step.input(verses, Route::ByHash(|text| text.hashed()));
    step.run(move |output| {
        for (text, diff) in verses.drain() {
            let tokens = orthography.tokenize(&text);
            if !tokens.is_empty() {
                output.push((Line(tokens.into()), diff));
            }
        }
    })
}

/// Each token, as many times as it occurs.
pub fn tokens(lines: Facts<'_, Line>) -> Facts<'_, Word> {
    let mut step = Step::new("Tokens", lines.scope());
    let lines = step.input(lines, Route::Local);
    step.run(move |output| {
        // Summed here, because a Bible has twenty times as many tokens as words.
        let lines = lines.take_unsorted();
        let mut counts = HashMap::<&str, isize>::default();
        for (line, diff) in &lines {
            line.tokens().for_each(|token| *counts.entry(token).or_default() += diff);
        }
        output.extend(
            counts.into_iter().filter(|&(_, diff)| diff != 0).map(|(word, diff)| (word.into(), diff)),
        );
    })
}

/// Each counted word. The changes are sorted, which saves each of their many readers the sorting.
pub(crate) fn vocabulary(word_counts: Facts<'_, (Word, isize)>) -> Facts<'_, Word> {
    let mut step = Step::new("Vocabulary", word_counts.scope());
    let words = step.input(word_counts.map(|(word, _)| word), Route::Local);
    step.run(move |output| *output = words.take())
}

/// Each two adjacent tokens, as many times as they occur, the edges of verses included.
pub fn neighbours(lines: Facts<'_, Line>) -> Facts<'_, Neighbours> {
    let mut step = Step::new("Neighbours", lines.scope());
    let lines = step.input(lines, Route::Local);
    step.run(move |output| {
        let lines = lines.take_unsorted();
        let mut words = Numbering::default();
        let edge = words.number("");
        let mut counts = HashMap::<(u32, u32), isize>::default();
        for (line, diff) in &lines {
            let mut left = edge;
            for right in line.tokens().map(|token| words.number(token)).chain([edge]) {
                *counts.entry((left, right)).or_default() += diff;
                left = right;
            }
        }
        let changed = counts.into_iter().filter(|&(_, diff)| diff != 0);
        output.extend(changed.map(|((left, right), diff)| {
            (Neighbours { left: words.word(left), right: words.word(right) }, diff)
        }));
    })
}

/// Numbers for the words of one batch, which are cheaper to hash than the words.
#[derive(Default)]
pub(crate) struct Numbering<'a> {
    numbers: HashMap<&'a str, u32>,
    words: Vec<Word>,
}

impl<'a> Numbering<'a> {
    pub fn number(&mut self, word: &'a str) -> u32 {
        *self.numbers.entry(word).or_insert_with(|| {
            self.words.push(word.into());
            self.words.len() as u32 - 1
        })
    }

    pub fn into_words(self) -> Vec<Word> {
        self.words
    }

    pub fn word(&self, number: u32) -> Word {
        self.words[number as usize].clone()
    }
}
