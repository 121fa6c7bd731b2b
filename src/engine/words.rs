//! The words of the text: their lexemes, and what the tables make of them.

use std::cmp::Reverse;

use foldhash::HashMap;
use morphflow_dataflows::text::is_word;

use super::Engine;
use crate::{Analyser, Cell};

/// A word of the text, folded as for matching.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WordType<'a> {
    /// Its spelling.
    pub word: String,
    /// How often it occurs.
    pub count: u64,
    /// The cells that have it. There are none if it is unknown.
    pub analyses: Vec<&'a Cell>,
}

impl Engine {
    /// Each word of the text after its lexeme's name, sorted, if [`Builder::lexemes`](super::Builder::lexemes)
    /// asked for them. A word that people gave to several lemmas comes once for each.
    pub fn lexemes(&self) -> impl Iterator<Item = (&str, &str)> {
        let members = self.mirror.lexemes.iter().map(|member| (&*member.lexeme, &*member.word));
        members.filter(|(_, word)| self.counts_as_word(word))
    }

    /// What finds the lemma and the slot of any word, in the present tables.
    pub fn analyser(&self) -> Analyser<'_> {
        Analyser::new(self.tables(), &self.settings.orthography)
    }

    /// The words of the text: first the unknown ones, and the commoner before the rarer.
    pub fn words(&self) -> Vec<WordType<'_>> {
        let verses: Vec<String> =
            self.verses().map(|(_, text)| self.settings.orthography.tokenize(text)).collect();
        let mut counts = HashMap::<&str, u64>::default();
        verses
            .iter()
            .flat_map(|verse| verse.split_terminator(' '))
            .for_each(|token| *counts.entry(token).or_default() += 1);
        let analyser = self.analyser();
        let words = counts.into_iter().filter(|(token, _)| self.counts_as_word(token));
        let mut words: Vec<WordType> = words
            .map(|(word, count)| WordType {
                word: word.to_owned(),
                count,
                analyses: analyser.analyse(word).to_vec(),
            })
            .collect();
        let rank = |word: &WordType| (!word.analyses.is_empty(), Reverse(word.count));
        words.sort_unstable_by(|a, b| (rank(a), &a.word).cmp(&(rank(b), &b.word)));
        words
    }

    fn counts_as_word(&self, token: &str) -> bool {
        self.settings.orthography.pretokenized || is_word(token)
    }

    /// Stages the classes that a dictionary gives its lemmas, as `(lemma, class)`, in place of all earlier ones.
    ///
    /// They count with [`Settings::word_classes`](crate::Settings::word_classes). A lemma may have several.
    /// Like gold tables, they are not stored: give them again to an engine that was opened.
    pub fn set_word_classes<'a>(&mut self, classes: impl IntoIterator<Item = (&'a str, &'a str)>) {
        // `Verb`, `verb` and `verb.` are one class, and these marks have a meaning in a slot's id.
        let name = |class: &str| {
            class
                .replace(|c: char| ":>*".contains(c) || c.is_control(), " ")
                .trim()
                .trim_end_matches('.')
                .to_lowercase()
        };
        let named = classes.into_iter().map(|(lemma, class)| (lemma.trim().into(), name(class).into()));
        self.staged.classes =
            Some(named.filter(|(_, class): &(_, smol_str::SmolStr)| !class.is_empty()).collect());
    }

    /// The lemmas that have tables though nobody gave them: see
    /// [`Settings::find_lemmas`](crate::Settings::find_lemmas).
    pub fn found_lemmas(&self) -> impl Iterator<Item = &str> {
        self.mirror.found_lemmas.iter().map(String::as_str)
    }

    pub(super) fn is_given(&self, lemma: &str) -> bool {
        self.has_lemma(lemma) && !self.mirror.found_lemmas.contains(lemma)
    }
}
