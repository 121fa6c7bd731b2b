//! From the headwords of a file to its lemmas: each once, and each fit to be one.

use std::collections::{HashMap, HashSet};

use morphflow_dataflows::text::{MAX_WORD_CHARS, is_word};
use unicode_normalization::UnicodeNormalization;

use super::{Lemma, LexiconEntry};
use crate::formats::Loaded;
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};

/// How much of a headword may be a dictionary's notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// None of it.
    Exact,
    /// The hyphen or star of a bound stem: all else has a field of its own.
    Stem,
    /// Whatever people type around a word.
    Typed,
}

/// A possible lemma, as its file gives it.
pub(super) struct Headword {
    pub text: String,
    pub line: usize,
    pub spelling: Spelling,
    pub entry: LexiconEntry,
}

impl Headword {
    pub fn typed(text: &str, line: usize) -> Self {
        let text = text.trim_matches(is_padding).to_owned();
        Self { text, line, spelling: Spelling::Typed, entry: LexiconEntry::default() }
    }
}

pub(super) fn into_lemmas(headwords: Loaded<Headword>, document: &Document) -> Loaded<Lemma> {
    let Loaded { items, mut warnings } = headwords;
    let mut lemmas = Vec::new();
    for Headword { text, line, spelling, entry } in items {
        let lemma = one_line(&text);
        let fault = match &*text {
            "" => continue,
            _ if text.contains(char::is_control) => "it has a control character or a line break",
            _ if !is_word(&lemma) => "it has no letter",
            _ if lemma.chars().count() > MAX_WORD_CHARS => "it is too long to be a lemma",
            _ => {
                lemmas.push(Lemma {
                    lemma,
                    entries: vec![entry],
                    may_have_number: spelling == Spelling::Typed,
                });
                continue;
            }
        };
        warnings.push(document.place(line).warn(format!("skipped {}: {fault}", excerpt(&text))));
    }
    Loaded { items: merged(lemmas), warnings }
}

/// One lemma for each spelling, where it first stood, with the entries of all its homographs.
pub(super) fn merged(lemmas: Vec<Lemma>) -> Vec<Lemma> {
    let (mut merged, mut places, mut seen) = (Vec::<Lemma>::new(), HashMap::new(), HashSet::new());
    for mut lemma in lemmas {
        let entries = std::mem::take(&mut lemma.entries);
        let place = *places.entry(lemma.lemma.nfc().collect::<String>()).or_insert_with(|| {
            merged.push(lemma);
            merged.len() - 1
        });
        let is_news =
            |entry: &LexiconEntry| *entry != LexiconEntry::default() && seen.insert((place, entry.clone()));
        merged[place].entries.extend(entries.into_iter().filter(is_news));
    }
    merged
}

/// White space, and the invisible marks that copying from a page or a right-to-left sheet adds.
fn is_padding(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
