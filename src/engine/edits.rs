//! Staging changes to verses and lemmas.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;
use morphflow_dataflows::facts::Word;
use morphflow_dataflows::scoring::Gold;
use morphflow_dataflows::text::MAX_WORD_CHARS;

use super::examples::ExampleEdits;
use super::verses::number_of;
use super::{Correction, Engine, Records};
use crate::Error;

/// The most characters in a verse's id.
const MAX_ID_CHARS: usize = 1000;
/// The most characters in a lemma, form or name, any of which may have several words.
const MAX_PHRASE_CHARS: usize = 2 * MAX_WORD_CHARS;

/// When the fitted models should next be fitted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Refit {
    #[default]
    WhenStale,
    /// At the next commit, which does not wait for the transducer.
    InBackground,
    Now,
}

/// What the next commit will change.
#[derive(Default)]
pub(crate) struct Edits {
    /// Each id once, in the order of its first edit, with its new text or `None` to delete it.
    pub verses: Vec<(Arc<str>, Option<Arc<str>>)>,
    /// Whether each is to be present.
    pub lemmas: BTreeMap<String, bool>,
    /// Whether each is to be present.
    pub corrections: BTreeMap<Correction, bool>,
    /// For the journal to keep with the revision: what the followed files say.
    pub baseline: Option<String>,
    /// For the journal to keep with the revision.
    pub records: Records,
    pub examples: ExampleEdits,
    places: HashMap<Arc<str>, usize>,
    /// All the lemmas that have stated classes, with those.
    pub(super) classes: Option<BTreeSet<(Word, Word)>>,
    pub(super) gold: Option<Arc<Gold>>,
    pub(super) refit: Refit,
    highest_number: u128,
}

impl Edits {
    pub(super) fn set_verse(&mut self, id: &str, text: Option<Arc<str>>) {
        if let Some(&place) = self.places.get(id) {
            self.verses[place].1 = text;
        } else {
            self.highest_number = self.highest_number.max(number_of(id));
            let id: Arc<str> = id.into();
            self.places.insert(Arc::clone(&id), self.verses.len());
            self.verses.push((id, text));
        }
    }
}

impl Engine {
    /// Stages a new verse, or new text for the verse with this id.
    pub fn put(&mut self, id: &str, text: &str) -> Result<(), Error> {
        if id.is_empty() || id.chars().nth(MAX_ID_CHARS).is_some() {
            return Err(Error::Invalid(format!(
                "a verse's id must have from 1 to {MAX_ID_CHARS} characters"
            )));
        }
        self.staged.set_verse(id, Some(text.into()));
        Ok(())
    }

    /// Makes room to stage this many more verses.
    pub(crate) fn reserve(&mut self, verses: usize) {
        self.staged.verses.reserve(verses);
        self.staged.places.reserve(verses);
    }

    /// Stages a new verse, and returns its id: a number above every numeric id so far.
    pub fn add(&mut self, text: &str) -> String {
        let id = (self.staged.highest_number.max(self.verses.highest_number()) + 1).to_string();
        self.staged.set_verse(&id, Some(text.into()));
        id
    }

    /// Stages the removal of a verse.
    pub fn delete(&mut self, id: &str) -> Result<(), Error> {
        if !self.will_have_verse(id) {
            return Err(Error::UnknownVerse(id.to_owned()));
        }
        self.staged.set_verse(id, None);
        Ok(())
    }

    /// Stages a lemma, without the white space around it. Adding one twice changes nothing.
    pub fn add_lemma(&mut self, lemma: &str) -> Result<(), Error> {
        let lemma = phrase("lemma", lemma)?;
        self.staged.lemmas.insert(lemma.to_owned(), true);
        Ok(())
    }

    /// Stages the removal of a lemma. One that was found in the text is ruled out by a correction.
    pub fn remove_lemma(&mut self, lemma: &str) -> Result<(), Error> {
        let lemma = self.known_lemma(lemma)?;
        if self.mirror.found_lemmas.contains(lemma) {
            self.staged.corrections.insert(Correction::NotLemma { lemma: lemma.to_owned() }, true);
        }
        self.staged.lemmas.insert(lemma.to_owned(), false);
        Ok(())
    }

    /// Has the next commit fit the method's models afresh, if it has any, and wait for them.
    pub fn refit(&mut self) {
        self.staged.refit = Refit::Now;
    }

    /// Like [`Self::refit`], but the transducer trains on a thread of its own, and takes effect at
    /// the first commit after [`Self::fit_is_ready`].
    pub fn refit_in_background(&mut self) {
        self.staged.refit = self.staged.refit.max(Refit::InBackground);
    }

    /// Stages the true tables, as `[lemma, form, slot]` entries. From the next commit on, each
    /// revision has a score. No method sees them.
    pub fn set_gold<'a>(&mut self, entries: impl IntoIterator<Item = [&'a str; 3]>) {
        self.staged.gold = Some(Arc::new(Gold::new(entries)));
    }

    /// Whether anything was staged since the last commit.
    pub fn has_staged(&self) -> bool {
        let Edits { verses, lemmas, corrections, gold, refit, .. } = &self.staged;
        !(verses.is_empty()
            && lemmas.is_empty()
            && corrections.is_empty()
            && self.staged.examples.is_empty()
            && self.staged.classes.is_none()
            && gold.is_none()
            && *refit == Refit::WhenStale)
    }

    pub(crate) fn staged(&self) -> &Edits {
        &self.staged
    }

    /// Forgets all that is staged.
    pub fn discard(&mut self) {
        self.staged = Edits::default();
    }

    pub(crate) fn will_have_verse(&self, id: &str) -> bool {
        match self.staged.places.get(id) {
            Some(&place) => self.staged.verses[place].1.is_some(),
            None => self.verses.get(id).is_some(),
        }
    }

    pub(crate) fn has_lemma(&self, lemma: &str) -> bool {
        self.mirror.tables.rows.contains_key(lemma)
    }

    pub(crate) fn will_have_lemma(&self, lemma: &str) -> bool {
        self.staged.lemmas.get(lemma).copied().unwrap_or_else(|| self.has_lemma(lemma))
    }

    pub(super) fn known_lemma<'a>(&self, lemma: &'a str) -> Result<&'a str, Error> {
        let lemma = lemma.trim();
        if self.will_have_lemma(lemma) { Ok(lemma) } else { Err(Error::UnknownLemma(lemma.to_owned())) }
    }
}

/// The trimmed text, if it can stand in a cell of every format.
pub(super) fn phrase<'a>(kind: &str, text: &'a str) -> Result<&'a str, Error> {
    let text = text.trim();
    let start: String = text.chars().take(40).collect();
    let problem = if text.is_empty() {
        format!("a {kind} cannot be empty")
    } else if text.chars().nth(MAX_PHRASE_CHARS).is_some() {
        format!("the {kind} that starts {start:?} is too long; give at most {MAX_PHRASE_CHARS} characters")
    } else if text.chars().any(|c| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')) {
        format!("the {kind} {start:?} has a tab, a line break or another control character; remove it")
    } else {
        return Ok(text);
    };
    Err(Error::Invalid(problem))
}
