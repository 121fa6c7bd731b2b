//! The files that a live process was given.

use std::path::PathBuf;

use crate::Example;
use crate::formats::{self, FileError, Lemma, Loaded, ReadOptions, Sentence};

/// The corpus, the lemma list and the example tables, any of which may be left out.
#[derive(Clone, Debug)]
pub(crate) struct Files {
    pub corpus: Vec<PathBuf>,
    pub lemmas: Option<PathBuf>,
    pub examples: Option<PathBuf>,
    pub options: ReadOptions,
}

/// What the files said at one moment.
pub(crate) struct Reading {
    pub(super) verses: Loaded<Sentence>,
    pub(super) lemmas: Loaded<Lemma>,
    pub(super) examples: Loaded<Example>,
}

impl Files {
    pub fn read(&self) -> Result<Reading, FileError> {
        let lemmas =
            self.lemmas.as_ref().map(|path| formats::read_lexicon(path, &self.options)).transpose()?;
        let verses = formats::read_sentences(&self.corpus, &self.options)?;
        let examples =
            self.examples.as_ref().map(|path| formats::read_examples(path, &self.options)).transpose()?;
        Ok(Reading { verses, lemmas: lemmas.unwrap_or_default(), examples: examples.unwrap_or_default() })
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.corpus.iter().chain(&self.lemmas).chain(&self.examples)
    }
}
