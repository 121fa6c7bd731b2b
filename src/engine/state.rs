//! The engine, and what can be read from it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use morphflow_dataflows::Dataflow;
use morphflow_dataflows::facts::{Fitted, Word};
use morphflow_dataflows::scoring::Gold;

use super::builder::Reporter;
use super::edits::Edits;
use super::examples::{Kept, Key};
use super::mirror::Mirror;
use super::models::Models;
use super::verses::Verses;
use super::{Builder, Candidate, Correction, Discovery, Figures, Journal, Records, Tree};
use crate::formats::advise;
use crate::{Error, Settings, Tables};

/// Verses, lemmas and corrections, and the tables that follow from them.
///
/// Edits are staged, and take effect together at [`Self::commit`]. What is read is always the
/// last revision, without the staged edits.
pub struct Engine {
    pub(super) settings: Settings,
    pub(super) dataflow: Dataflow,
    pub(super) is_clustered: bool,
    pub(super) reporter: Reporter,
    pub(super) journal: Option<Box<dyn Journal>>,
    /// What a journal would have been given, for a backup where there is none.
    pub(super) unsaved_records: Records,
    pub(super) verses: Verses,
    pub(super) corrections: BTreeSet<Correction>,
    pub(super) examples: BTreeMap<Key, Kept>,
    pub(super) classes: BTreeSet<(Word, Word)>,
    pub(super) gold: Option<Fitted<Gold>>,
    pub(super) staged: Edits,
    pub(super) models: Models,
    pub(super) mirror: Mirror,
    pub(super) figures: Figures,
}

impl Engine {
    /// An empty engine with one worker.
    pub fn new(settings: Settings) -> Result<Self, Error> {
        Self::builder(settings).build()
    }

    /// For more say in how the engine runs.
    pub fn builder(settings: Settings) -> Builder {
        Builder::new(settings)
    }

    pub(super) fn around(dataflow: Dataflow, is_clustered: bool, builder: Builder) -> Self {
        Self {
            models: Models::new(builder.job.workers),
            settings: builder.job.settings,
            dataflow,
            is_clustered,
            reporter: builder.reporter,
            journal: None,
            unsaved_records: Records::default(),
            verses: Verses::default(),
            corrections: BTreeSet::new(),
            examples: BTreeMap::new(),
            classes: BTreeSet::new(),
            gold: None,
            staged: Edits::default(),
            mirror: Mirror::default(),
            figures: Figures::default(),
        }
    }

    /// For a process that is about to exit, which frees the memory far sooner than a drop does.
    /// A cluster's other processes and a store still get their goodbye.
    pub(crate) fn leave_to_exit(self) {
        if !self.is_clustered && self.journal.is_none() {
            std::mem::forget(self);
        }
    }

    /// The settings that it was made with.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Every lemma's paradigm.
    pub fn tables(&self) -> &Tables {
        &self.mirror.tables
    }

    /// The last revision's figures. Before the first commit, those of an empty revision 0.
    pub fn figures(&self) -> &Figures {
        &self.figures
    }

    /// The id and text of each verse, in the order in which the ids first came.
    pub fn verses(&self) -> impl Iterator<Item = (&str, &str)> {
        self.verses.iter()
    }

    /// The text of the verse with this id.
    pub fn verse(&self, id: &str) -> Option<&str> {
        self.verses.get(id).map(|text| &**text)
    }

    /// The corrections in force, and those that wait for their lemma or slot to return.
    pub fn corrections(&self) -> impl Iterator<Item = &Correction> {
        self.corrections.iter()
    }

    /// Signs that the verses and lemmas will give poor tables, each with its remedy.
    pub fn advice(&self) -> Vec<String> {
        let texts: Vec<&str> = self.verses().map(|(_, text)| text).collect();
        advise(&texts, &self.tables().lemmas().collect::<Vec<_>>(), &self.settings.orthography)
    }

    /// The edit trees that count as inflection, sorted by rule.
    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        self.mirror.trees.values()
    }

    /// The lemmas that were found in the text, sorted.
    pub fn discovered(&self) -> impl Iterator<Item = &Discovery> {
        self.mirror.discovered.values()
    }

    /// The words considered as forms of given lemmas, if [`Builder::candidates`] asked for them.
    pub fn candidates(&self) -> impl Iterator<Item = &Candidate> {
        self.mirror.candidates.values()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine")
            .field("settings", &self.settings)
            .field("figures", &self.figures)
            .finish_non_exhaustive()
    }
}
