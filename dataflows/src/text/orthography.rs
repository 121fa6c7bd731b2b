//! The rules that turn text into words.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::casing::Casing;
use super::characters::{Role, character, is_python_space, plain_spelling};
use super::respell::respell;
use super::scan::Scanner;
use super::variants::{is_mongolian, unified};

/// Tokens of more characters than this are dropped: they are not words, and are slow to compare.
pub const MAX_WORD_CHARS: usize = 100;

/// The rules that turn text into words.
///
/// By default words are composed (NFC) and lower-cased, their apostrophes are spelled `'`, and
/// each punctuation mark is a token of its own.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Orthography {
    /// Split on white space and lower-case, and nothing else, as the paper does.
    pub pretokenized: bool,
    /// Punctuation marks that this orthography uses as letters.
    pub letters: String,
    /// A language tag such as `tr`, for languages that pair capitals in their own way.
    pub locale: Option<String>,
}

impl Orthography {
    /// The tokens of `text` as the methods see them, with one space between each two.
    pub fn tokenize(&self, text: &str) -> String {
        let mut tokens = String::with_capacity(text.len() + text.len() / 8);
        self.each_token(text, |_, token| {
            if !is_overlong(token) {
                tokens.push_str(token);
                tokens.push(' ');
            }
        });
        tokens.pop();
        tokens
    }

    /// The tokens of [`Self::tokenize`], each with the bytes of `text` that it stands for.
    pub fn spans(&self, text: &str) -> Vec<(Range<usize>, String)> {
        let mut spans = Vec::new();
        self.each_token(text, |range, token| {
            if !is_overlong(token) {
                spans.push((range, token.to_owned()));
            }
        });
        spans
    }

    /// The tokens that are dropped for having more than [`MAX_WORD_CHARS`], as `text` spells them.
    pub fn overlong<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let mut dropped = Vec::new();
        // Folding at most triples a token, and few texts have such a stretch without a space.
        if has_unspaced_stretch(text, MAX_WORD_CHARS / 3 + 1) {
            self.each_token(text, |range, token| {
                if is_overlong(token) {
                    dropped.push(&text[range]);
                }
            });
        }
        dropped
    }

    /// A lemma or form, of one word or several, spelled as [`Self::tokenize`] spells words.
    pub fn fold(&self, lemma: &str) -> String {
        if self.pretokenized {
            return lemma.to_lowercase();
        }
        let has_suffix = |c| c == '\u{202F}' && lemma.contains(is_mongolian);
        let words = lemma.split(|c| character(c).role == Role::Space && !has_suffix(c));
        let mut folded: Vec<String> = words.map(|word| self.fold_word(word)).collect();
        folded.retain(|word| !word.is_empty());
        folded.join(" ")
    }

    /// A folded `form` in the spelling of `lemma` as it was given: its capitals, its apostrophe,
    /// its hyphen, and its decomposed accents. If the lemma has no apostrophe, the form's is `ʼ`.
    pub fn respell(&self, lemma: &str, form: &str) -> String {
        // Unicode's apostrophe for use as a letter, which no program takes for a quotation mark.
        self.respell_with(lemma, form, 'ʼ')
    }

    /// Like [`Self::respell`], with the `apostrophe` of the lemma list for lemmas that have none.
    pub fn respell_with(&self, lemma: &str, form: &str, apostrophe: char) -> String {
        if self.pretokenized {
            return form.to_owned();
        }
        respell(lemma, form, apostrophe, self.casing())
    }

    fn casing(&self) -> Casing {
        Casing::of(self.locale.as_deref())
    }

    fn fold_word(&self, word: &str) -> String {
        let visible = |&c: &char| character(c).role != Role::Invisible || self.letters.contains(c);
        let plain = word.chars().filter(visible).map(plain_spelling).collect();
        // Composing comes first for `İ`, and again for small letters that have no capital, as `ǰ`.
        composed(unified(self.casing().lower(&composed(plain))))
    }

    fn each_token(&self, text: &str, mut visit: impl FnMut(Range<usize>, &str)) {
        if self.pretokenized {
            return each_paper_token(text, visit);
        }
        let ascii_is_simple = self.casing() != Casing::DotlessI;
        let mut lower = String::new();
        for token in Scanner::new(text, &self.letters) {
            let word = &text[token.range.clone()];
            if token.folded {
                visit(token.range, word);
            } else if ascii_is_simple && word.is_ascii() {
                word.clone_into(&mut lower);
                lower.make_ascii_lowercase();
                visit(token.range, &lower);
            } else {
                match self.fold_word(word) {
                    // A presentation form may be no more than a space.
                    folded if folded.is_empty() => {}
                    folded => visit(token.range, &folded),
                }
            }
        }
    }
}

/// Python's `[token.lower() for token in text.split()]`.
fn each_paper_token(text: &str, mut visit: impl FnMut(Range<usize>, &str)) {
    let (mut start, mut folded) = (0, true);
    for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
        if c.is_ascii_lowercase() {
            continue;
        }
        if !is_python_space(c) {
            folded &= character(c).folded;
            continue;
        }
        match &text[start..at] {
            "" => {}
            token if folded => visit(start..at, token),
            token => visit(start..at, &token.to_lowercase()),
        }
        (start, folded) = (at + c.len_utf8(), true);
    }
}

fn composed(text: String) -> String {
    if text.chars().all(|c| character(c).folded) || is_nfc(&text) { text } else { text.nfc().collect() }
}

fn is_overlong(token: &str) -> bool {
    token.len() > MAX_WORD_CHARS && token.chars().count() > MAX_WORD_CHARS
}

/// Whether `length` bytes in a row are not spaces. Leaps from space to space.
fn has_unspaced_stretch(text: &str, length: usize) -> bool {
    let mut rest = text.as_bytes();
    while let Some(stretch) = rest.get(..length) {
        let Some(space) = stretch.iter().rposition(|&byte| byte == b' ') else { return true };
        rest = &rest[space + 1..];
    }
    false
}
