//! Starting an engine.

use std::sync::Arc;

use morphflow_dataflows::{Analysis, Dataflow, Network, Setup, Sources};

use super::Engine;
use crate::cluster::{self, Cluster, Job};
use crate::{Error, Settings};

/// More workers than this in one process are surely a slip.
const MAX_WORKERS: usize = 256;

/// What a commit is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Running the changes through the dataflow.
    Analysing,
    /// Fitting the tagger, and tagging the text with it.
    Tagging,
    /// Training the neural transducer.
    Training,
    /// Nothing: the commit is over.
    Done,
}

/// How far a commit has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// The share of the stage that is done, where that is known.
    pub share: Option<f64>,
}

#[derive(Clone, Default)]
pub(super) struct Reporter(Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl Reporter {
    pub fn report(&self, stage: Stage, share: Option<f64>) {
        if let Some(report) = &self.0 {
            report(Progress { stage, share });
        }
    }
}

type Wiring = Box<dyn for<'scope> Fn(&Sources<'scope>, &Settings) -> Analysis<'scope> + Send + Sync>;

/// How to run an [`Engine`]. Only [`Self::method`] changes the tables.
#[must_use]
pub struct Builder {
    pub(super) job: Job,
    pub(super) reporter: Reporter,
    cluster: Option<Cluster>,
    wiring: Option<Wiring>,
}

impl Builder {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            job: Job { settings, workers: 1, candidates: false, lexemes: false },
            reporter: Reporter::default(),
            cluster: None,
            wiring: None,
        }
    }

    /// The number of worker threads. The default, one, answers single verses soonest.
    pub fn workers(mut self, workers: usize) -> Self {
        self.job.workers = workers;
        self
    }

    /// Whether to keep [`Engine::candidates`] and report their changes. They take much memory.
    pub fn candidates(mut self, wanted: bool) -> Self {
        self.job.candidates = wanted;
        self
    }

    /// Whether to keep [`Engine::lexemes`].
    pub fn lexemes(mut self, wanted: bool) -> Self {
        self.job.lexemes = wanted;
        self
    }

    /// Runs a method of your own in the place of [`Settings::method`]. Corrections, examples and
    /// scores work with it as with any other. `examples/own_step.rs` replaces one step of the default.
    ///
    /// The tagger and the transducer are fitted only if the settings name a method that has them.
    pub fn method(
        mut self,
        wire: impl for<'scope> Fn(&Sources<'scope>, &Settings) -> Analysis<'scope> + Send + Sync + 'static,
    ) -> Self {
        self.wiring = Some(Box::new(wire));
        self
    }

    /// Calls `report` as each commit goes through its stages.
    pub fn on_progress(mut self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.reporter = Reporter(Some(Arc::new(report)));
        self
    }

    /// Shares the work with the other processes of a cluster, as its first.
    pub(crate) fn cluster(mut self, cluster: Option<Cluster>) -> Self {
        self.cluster = cluster;
        self
    }

    /// Starts the workers, with no verses or lemmas yet.
    pub fn build(mut self) -> Result<Engine, Error> {
        self.job.settings.validate()?;
        let workers = self.job.workers;
        if !(1..=MAX_WORKERS).contains(&workers) {
            return Err(Error::Settings(format!(
                "workers is {workers}; give a number from 1 to {MAX_WORKERS}"
            )));
        }
        let network = match &self.cluster {
            Some(cluster) => cluster::lead(cluster, &self.job)?,
            None => Network::threads(workers).map_err(|stopped| Error::Stopped(stopped.to_string()))?,
        };
        let dataflow = match self.wiring.take() {
            Some(wiring) => self.job.start_with(network, wiring)?,
            None => self.job.start(network)?,
        };
        Ok(Engine::around(dataflow, self.cluster.is_some(), self))
    }
}

impl Job {
    pub(crate) fn start(&self, network: Network) -> Result<Dataflow, Error> {
        self.start_with(network, Box::new(|sources, settings| settings.wire(sources)))
    }

    fn start_with(&self, network: Network, wiring: Wiring) -> Result<Dataflow, Error> {
        let mut setup = Setup::default();
        setup.orthography = self.settings.orthography.clone();
        (setup.candidates, setup.lexemes) = (self.candidates, self.lexemes);
        (setup.word_classes, setup.find_lemmas) = (self.settings.word_classes, self.settings.find_lemmas);
        let settings = self.settings.clone();
        Dataflow::start(network, setup, move |sources| wiring(sources, &settings))
            .map_err(|stopped| Error::Stopped(format!("cannot start the workers: {stopped}")))
    }
}
