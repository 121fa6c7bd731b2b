//! The fitted models, and when they are due to be fitted again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;

use morphflow_dataflows::facts::{self, Fitted};
use morphflow_dataflows::operators::Multiset;
use morphflow_dataflows::tagger::{NeighbourCounts, Tagger};
use morphflow_dataflows::transducer::{Example, Transducer};
use serde::{Deserialize, Serialize};

use crate::{Error, TransducerOptions};

/// How much there was at a fit, and how much has changed since.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drift {
    size: u64,
    changed: u64,
}

impl Drift {
    pub(super) fn fresh(size: u64) -> Self {
        Self { size, changed: 0 }
    }

    pub(super) fn share(self) -> f64 {
        (self.changed as f64 / self.size.max(1) as f64).min(1.0)
    }

    pub(super) fn is_due(self) -> bool {
        self.share() >= 0.25
    }
}

/// The drift of what each model was fitted on: bytes of text, and lemmas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drifts {
    pub(super) tagger_text: Drift,
    pub(super) transducer_text: Drift,
    pub(super) transducer_lemmas: Drift,
}

impl Drifts {
    pub(super) fn add(&mut self, bytes: u64, lemmas: u64) {
        self.tagger_text.changed += bytes;
        self.transducer_text.changed += bytes;
        self.transducer_lemmas.changed += lemmas;
    }
}

/// The models in the dataflow.
#[derive(Clone, Default)]
pub(super) struct Fits {
    pub tagger: Option<Fitted<Tagger>>,
    pub transducer: Option<Fitted<Transducer>>,
    pub drifts: Drifts,
}

pub(super) struct Models {
    pub fits: Fits,
    pub training: Option<Training>,
    threads: usize,
    versions: u64,
}

impl Models {
    pub fn new(threads: usize) -> Self {
        Self { fits: Fits::default(), training: None, threads, versions: 0 }
    }

    /// The model under a version that the dataflow has not seen.
    pub fn stamp<M>(&mut self, model: Arc<M>) -> Fitted<M> {
        self.versions += 1;
        Fitted { version: self.versions, model }
    }

    pub fn fit_tagger(&self, counts: &NeighbourCounts, states: u32) -> Result<Tagger, Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
        let pool = pool.map_err(|error| Error::Stopped(format!("cannot start a thread: {error}")))?;
        Ok(pool.install(|| Tagger::fit(counts, states as usize)))
    }
}

pub(super) fn lessons(examples: &Multiset<facts::Cell>) -> Vec<Example> {
    let lesson = |cell: &facts::Cell| Example {
        lemma: cell.lemma.to_string(),
        form: cell.form.to_string(),
        slot: cell.slot.to_string(),
    };
    examples.iter().map(|(cell, _)| lesson(cell)).collect()
}

/// A transducer that is being trained on a thread of its own. Dropping this cancels it.
pub(super) struct Training {
    /// As they will be for the new transducer.
    pub drifts: Drifts,
    thread: Option<JoinHandle<Option<Transducer>>>,
    cancelled: Arc<AtomicBool>,
}

impl Training {
    pub fn start(examples: Vec<Example>, options: TransducerOptions, drifts: Drifts) -> Self {
        let cancelled = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&cancelled);
        let thread = std::thread::spawn(move || {
            Transducer::fit(&examples, &options, &|_, _| !flag.load(Ordering::Relaxed))
        });
        Self { drifts, thread: Some(thread), cancelled }
    }

    pub fn is_finished(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    pub fn wait(mut self) -> Option<Transducer> {
        self.thread.take()?.join().ok()?
    }
}

impl Drop for Training {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
