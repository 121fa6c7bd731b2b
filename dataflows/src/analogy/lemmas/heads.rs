//! The word that inflects in a lemma of several words.

use std::collections::BTreeSet;

use crate::analogy::facts::Entry;
use crate::facts::{Facts, Word};
use crate::letters::endings;
use crate::operators::{Latest, Multiset, Route, Step};

/// How many last letters tell a word's part of speech.
pub(in crate::analogy) const CLASS_LETTERS: usize = 3;

/// Each lemma with its head: the word that ends most like the lemmas of one word, else the last.
pub fn entries(lemmas: Facts<'_, Word>) -> Facts<'_, Entry> {
    let mut step = Step::new("Heads", lemmas.scope());
    let changes = step.input(lemmas, Route::First);
    let mut usual = Multiset::<Word>::default();
    let mut phrases = BTreeSet::<Word>::new();
    let mut latest = Latest::default();
    step.run(move |output| {
        for (lemma, diff) in changes.take() {
            if !lemma.contains(char::is_whitespace) {
                endings(&lemma, CLASS_LETTERS).for_each(|ending| usual.update(ending.into(), diff));
                output.push((Entry { before: Word::default(), head: lemma, after: Word::default() }, diff));
            } else if diff > 0 {
                phrases.insert(lemma);
            } else {
                phrases.remove(&lemma);
            }
        }
        latest.replace(phrases.iter().filter_map(|phrase| cut(phrase, &usual)), output);
    })
}

pub(in crate::analogy) fn cut(phrase: &str, usual: &Multiset<Word>) -> Option<Entry> {
    let typicality = |word: &&str| endings(word, CLASS_LETTERS).map(|end| usual.count(end)).sum::<isize>();
    let head = phrase.split_whitespace().max_by_key(typicality)?;
    let start = head.as_ptr().addr() - phrase.as_ptr().addr();
    Some(Entry {
        before: phrase[..start].into(),
        head: head.into(),
        after: phrase[start + head.len()..].into(),
    })
}
