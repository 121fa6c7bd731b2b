//! An engine that stays up, and revises itself when files change or a model is ready.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::baseline::Baseline;
use super::documents::Documents;
use super::files::{Files, Reading};
use super::history::{History, Span};
use crate::engine::Saved;
use crate::formats::{Entry, FileError, suit_to_text};
use crate::{Builder, Engine, Error, Figures, Revision, store};

/// How often to look whether training is over.
const POLL: Duration = Duration::from_millis(200);
/// How long changed files wait after the store has failed to take them.
const RETRY: Duration = Duration::from_secs(5);
/// A fault that runs through a whole Bible should not bury the output.
const MOST_WARNINGS: usize = 50;

/// What a session works with.
pub(crate) struct Setup {
    pub files: Files,
    pub store: Option<PathBuf>,
    pub is_watching: bool,
    pub warn: fn(String),
}

/// What other threads send to a session. `T` is a client's work.
pub(crate) enum Signal<T> {
    Work(T),
    Files(Result<Reading, FileError>),
    Stop,
}

/// What a session's owner must deal with next.
pub(crate) enum Turn<T> {
    Work(T),
    Revised(Box<Revised>),
    Stop,
}

/// Why there is a revision that no client asked for.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Cause {
    Files,
    Fit,
}

/// A revision, with what went into it.
pub(crate) struct Revised {
    pub revision: Revision,
    /// Whether each lemma that was added or removed is now present.
    pub lemmas: BTreeMap<String, bool>,
    pub has_verses: bool,
    pub has_corrections: bool,
    pub has_examples: bool,
    pub has_documents: bool,
    pub cause: Option<Cause>,
}

pub(crate) struct Session {
    pub engine: Engine,
    pub setup: Setup,
    baseline: Baseline,
    documents: Documents,
    history: History,
    /// Changed files, and when their turn comes.
    waiting: Option<(Reading, Instant)>,
    file_warnings: HashSet<String>,
    /// Until the verses or lemmas change.
    advice: OnceCell<Vec<String>>,
    advice_given: Vec<String>,
}

impl Session {
    /// Opens the store, if there is one, and brings in what the files have that is new to it.
    pub fn start(
        builder: Builder,
        setup: Setup,
        reading: &Reading,
        gold: Option<&[Entry]>,
    ) -> Result<Self, Error> {
        let mut engine = builder.build()?;
        let opened = setup.store.as_ref().map(|path| store::open(path, engine.settings())).transpose()?;
        let (mut saved, journal) =
            opened.map_or((Saved::default(), None), |(saved, store)| (saved, Some(store)));
        let baseline = saved.baseline.take().map(|json| serde_json::from_str(&json)).transpose();
        let baseline =
            baseline.map_err(|error| Error::StoreDamaged(format!("the store is damaged ({error})")))?;
        if saved.needs_refit {
            (setup.warn)("the store's models cannot be read, so they are being fitted again".to_owned());
        }
        if let Some(gold) = gold {
            engine.set_gold(crate::study::fields(gold));
        }
        let documents = Documents::restore(&mut saved.records)?;
        if engine.settings().word_classes {
            engine.set_word_classes(documents.lexicons.classes());
        }
        engine.resume(saved, journal)?;
        let mut session = Self {
            engine,
            setup,
            baseline: baseline.unwrap_or_default(),
            documents,
            history: History::default(),
            waiting: None,
            file_warnings: HashSet::new(),
            advice: OnceCell::new(),
            advice_given: Vec::new(),
        };
        session.take_in(reading, true)?;
        session.give_advice();
        Ok(session)
    }

    /// Commits what is staged. If the store fails, it stays staged.
    pub fn commit(&mut self) -> Result<Revised, Error> {
        let staged = self.engine.staged();
        let (has_verses, has_corrections) = (!staged.verses.is_empty(), !staged.corrections.is_empty());
        let (mut lemmas, has_examples) = (staged.lemmas.clone(), !staged.examples.is_empty());
        let found = |engine: &Engine| engine.found_lemmas().map(str::to_owned).collect::<HashSet<_>>();
        let earlier = found(&self.engine);
        let revision = self.engine.commit()?;
        for lemma in earlier.symmetric_difference(&found(&self.engine)) {
            lemmas.insert(lemma.clone(), self.engine.has_lemma(lemma));
        }
        if has_verses || !lemmas.is_empty() {
            self.advice.take();
        }
        if self.setup.store.is_none() {
            self.history.push(revision.figures.clone());
        }
        Ok(Revised {
            revision,
            lemmas,
            has_verses,
            has_corrections,
            has_examples,
            has_documents: false,
            cause: None,
        })
    }

    /// Like [`Self::commit`], with these documents in place of the present ones.
    pub fn commit_with(&mut self, documents: Documents) -> Result<Revised, Error> {
        let records = documents.changes_since(&self.documents);
        let has_documents = !records.is_empty();
        self.engine.stage_records(records);
        if self.engine.settings().word_classes {
            self.engine.set_word_classes(documents.lexicons.classes());
        }
        let revised = self.commit()?;
        self.documents = documents;
        Ok(Revised { has_documents, ..revised })
    }

    pub fn documents(&self) -> &Documents {
        &self.documents
    }

    /// The contents of a store with the present revision.
    pub fn backup(&self) -> Result<Vec<u8>, Error> {
        store::backup_of(&self.engine, self.baseline.to_json())
    }

    /// Waits for work, and meanwhile makes the revisions that are the session's own to make.
    pub fn next<T>(&mut self, inbox: &Receiver<Signal<T>>) -> Result<Turn<T>, Error> {
        loop {
            match self.catch_up() {
                Ok(Some(revised)) => return Ok(Turn::Revised(Box::new(revised))),
                Ok(None) => {}
                Err(error @ Error::Stopped(_)) => return Err(error),
                Err(error) => {
                    self.engine.discard();
                    (self.setup.warn)(error.to_string());
                }
            }
            let is_expecting = self.waiting.is_some() || self.engine.is_training();
            match if is_expecting { inbox.recv_timeout(POLL) } else { inbox.recv().map_err(Into::into) } {
                Ok(Signal::Work(work)) => return Ok(Turn::Work(work)),
                Ok(Signal::Files(Ok(reading))) => self.waiting = Some((reading, Instant::now())),
                Ok(Signal::Files(Err(error))) => {
                    self.warn_of_files(vec![format!("{error}; keeping what was last read")]);
                }
                Ok(Signal::Stop) | Err(RecvTimeoutError::Disconnected) => return Ok(Turn::Stop),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn catch_up(&mut self) -> Result<Option<Revised>, Error> {
        // A client's edits take effect at its own commit, and not before.
        if self.engine.has_staged() {
            return Ok(None);
        }
        if let Some((reading, _)) = self.waiting.take_if(|(_, due)| *due <= Instant::now()) {
            let outcome = self.take_in(&reading, false);
            if let Err(Error::Store(_)) = outcome {
                self.waiting = Some((reading, Instant::now() + RETRY));
            }
            return outcome;
        }
        let revised = self.engine.fit_is_ready().then(|| self.commit()).transpose()?;
        Ok(revised.map(|revised| Revised { cause: Some(Cause::Fit), ..revised }))
    }

    fn take_in(&mut self, reading: &Reading, is_first: bool) -> Result<Option<Revised>, Error> {
        let (files, verses, mut lemmas) = (&self.setup.files, &reading.verses.items, reading.lemmas.clone());
        let texts: Vec<&str> = match files.corpus.is_empty() {
            true => self.engine.verses().map(|(_, text)| text).collect(),
            false => verses.iter().map(|verse| &*verse.text).collect(),
        };
        suit_to_text(&mut lemmas, &texts);
        let warnings =
            lemmas.warnings.iter().chain(&reading.verses.warnings).chain(&reading.examples.warnings);
        let mut warnings: Vec<String> = warnings.map(ToString::to_string).collect();
        let mut baseline =
            self.baseline.merge(&mut self.engine, files, verses, &lemmas.items, &mut warnings)?;
        baseline.merge_examples(&mut self.engine, files, &reading.examples.items, &mut warnings)?;
        let mut documents = self.documents.clone();
        if !files.corpus.is_empty() {
            documents.texts.note(&self.engine, verses);
        }
        if let Some(name) = files.lemmas.as_ref().and_then(|path| path.file_name()) {
            documents.lexicons.note(&self.engine, &name.to_string_lossy(), &lemmas.items);
        }
        self.warn_of_files(warnings);
        if baseline == self.baseline {
            let records = documents.changes_since(&self.documents);
            if records.is_empty() {
                return Ok(None);
            }
            // No table changes, and nobody is watching yet, so opening a store makes no revision.
            if is_first {
                self.engine.annotate(records)?;
                self.documents = documents;
                return Ok(None);
            }
        }
        if self.setup.store.is_some() {
            self.engine.stage_baseline(baseline.to_json());
        }
        let revised = self.commit_with(documents)?;
        self.baseline = baseline;
        Ok(Some(Revised { cause: Some(Cause::Files), ..revised }))
    }

    /// Gives the warnings that the last reading did not have.
    fn warn_of_files(&mut self, warnings: Vec<String>) {
        let mut fresh = warnings.iter().filter(|warning| !self.file_warnings.contains(*warning));
        fresh.by_ref().take(MOST_WARNINGS).cloned().for_each(self.setup.warn);
        if let more @ 1.. = fresh.count() {
            (self.setup.warn)(format!("and {more} more"));
        }
        self.file_warnings = warnings.into_iter().collect();
    }

    /// Signs that the verses and lemmas will give poor tables.
    pub fn advice(&self) -> &[String] {
        self.advice.get_or_init(|| self.engine.advice())
    }

    /// Warns with the advice that is new since the last time.
    pub fn give_advice(&mut self) {
        let advice = self.advice().to_vec();
        advice
            .iter()
            .filter(|message| !self.advice_given.contains(message))
            .cloned()
            .for_each(self.setup.warn);
        self.advice_given = advice;
    }

    pub fn history(&self, span: Span) -> Result<Vec<Figures>, Error> {
        match self.setup.store {
            Some(_) => {
                self.engine.history(span.choose(self.engine.figures().revision, span.after.unwrap_or(0)))
            }
            None => Ok(self.history.get(span)),
        }
    }
}
