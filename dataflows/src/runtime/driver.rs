//! The worker threads.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use differential_dataflow::input::Input as _;
use timely::CommunicationConfig;
use timely::communication::allocator::{Allocator, AllocatorBuilder};
use timely::communication::{WorkerGuards, initialize_from};
use timely::worker::Worker;

use super::wiring::{Method, wire};
use super::{Analysis, Input, Sources, Updates};
use crate::facts::Time;
use crate::operators::Changes;
use crate::text::Orthography;

/// How long a worker sleeps before it looks whether another has failed.
const PATIENCE: Duration = Duration::from_millis(500);

/// How to run a method.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Setup {
    /// How verses become words.
    pub orthography: Orthography,
    /// Whether to report the candidates, of which there are many.
    pub candidates: bool,
    /// Whether to report the lexemes.
    pub lexemes: bool,
    /// Whether the method runs once for each word class.
    pub word_classes: bool,
    /// Whether the text's largest lexemes get tables too, by word class.
    pub find_lemmas: bool,
    /// How tables follow examples.
    pub examples: crate::examples::Parameters,
}

/// The connections between this process's workers and all others.
pub struct Network {
    builders: Vec<AllocatorBuilder>,
    guard: Box<dyn Any + Send>,
}

impl Network {
    /// This many threads in this process, and no other process.
    pub fn threads(workers: usize) -> Result<Self, Stopped> {
        let config =
            if workers <= 1 { CommunicationConfig::Thread } else { CommunicationConfig::Process(workers) };
        let (builders, guard) = config.try_build().map_err(Stopped)?;
        Ok(Self { builders, guard })
    }

    /// Workers that timely has connected, with the guard of its communication threads.
    #[doc(hidden)]
    pub fn from_timely(builders: Vec<AllocatorBuilder>, guard: Box<dyn Any + Send>) -> Self {
        Self { builders, guard }
    }
}

/// A worker failed or could not start. The dataflow is of no further use.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Stopped(String);

/// A running method.
///
/// ```
/// use morphflow_dataflows::{Dataflow, Input, Network, Setup, paper};
///
/// let options = paper::Options::default();
/// let mut dataflow = Dataflow::start(Network::threads(1)?, Setup::default(), move |sources| {
///     paper::wire(sources, 0, paper::Generator::Trees, &options)
/// })?;
/// let lemmas = ["walk", "jump", "look"].map(|lemma| (Input::Lemma(lemma.into()), 1));
/// let verse = (Input::Verse("we walked and jumped".into()), 1);
/// let updates = dataflow.advance(lemmas.into_iter().chain([verse]).collect())?;
/// assert!(updates.cells.iter().any(|(cell, _)| cell.form == "looked"));
/// # Ok::<(), morphflow_dataflows::Stopped>(())
/// ```
pub struct Dataflow {
    batches: Option<Sender<Changes<Input>>>,
    /// Behind a lock only so that a `Dataflow` can be shared between threads.
    replies: Mutex<Receiver<Result<Updates, Stopped>>>,
    failed: Arc<AtomicBool>,
    threads: Option<Mutex<WorkerGuards<()>>>,
}

/// What each worker thread is given.
struct Crew {
    setup: Setup,
    method: Box<Method>,
    failed: Arc<AtomicBool>,
    /// Taken by the first worker, which feeds all the others.
    batches: Mutex<Option<Receiver<Changes<Input>>>>,
    replies: Sender<Result<Updates, Stopped>>,
}

impl Dataflow {
    /// Starts `method` on the network's workers, with no input yet.
    pub fn start(
        network: Network,
        setup: Setup,
        method: impl for<'scope> Fn(&Sources<'scope>) -> Analysis<'scope> + Send + Sync + 'static,
    ) -> Result<Self, Stopped> {
        Self::start_boxed(network, setup, Box::new(method))
    }

    fn start_boxed(network: Network, setup: Setup, method: Box<Method>) -> Result<Self, Stopped> {
        let (batches, incoming) = channel();
        let (outgoing, replies) = channel();
        let failed = Arc::new(AtomicBool::new(false));
        let crew = Arc::new(Crew {
            setup,
            method,
            failed: Arc::clone(&failed),
            batches: Mutex::new(Some(incoming)),
            replies: outgoing,
        });
        let threads = initialize_from(network.builders, network.guard, move |allocator| crew.work(allocator));
        let threads = Some(Mutex::new(threads.map_err(Stopped)?));
        Ok(Self { batches: Some(batches), replies: Mutex::new(replies), failed, threads })
    }

    /// Applies the changes together, and waits for all that follows from them.
    pub fn advance(&mut self, changes: Changes<Input>) -> Result<Updates, Stopped> {
        let sent = self.batches.as_ref().is_some_and(|batches| batches.send(changes).is_ok());
        let reply = self
            .replies
            .get_mut()
            .ok()
            .and_then(|replies| if sent { replies.recv().ok() } else { replies.try_recv().ok() });
        reply.unwrap_or_else(|| Err(Stopped("the workers have stopped".to_owned())))
    }

    /// In a process other than a cluster's first: works until the first one is done.
    #[doc(hidden)]
    pub fn assist(mut self) -> Result<(), Stopped> {
        match self.replies.get_mut().map(|replies| replies.recv()) {
            Ok(Ok(Err(stopped))) => Err(stopped),
            _ => Ok(()),
        }
    }
}

impl Drop for Dataflow {
    fn drop(&mut self) {
        self.batches = None;
        // The channel closes when the last worker is done.
        if let Ok(replies) = self.replies.get_mut() {
            while !self.failed.load(Ordering::SeqCst) && replies.recv().is_ok() {}
        }
        let threads = self.threads.take();
        if self.failed.load(Ordering::SeqCst) {
            // Timely's guard would wait for peers that are gone, or panic over them.
            std::mem::forget(threads);
        } else {
            drop(catch_unwind(AssertUnwindSafe(|| drop(threads))));
        }
    }
}

impl Crew {
    fn work(&self, allocator: Allocator) {
        let mut worker = None;
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            self.run(worker.insert(Worker::new(Default::default(), allocator, Some(Instant::now()))));
        }));
        if let Err(panic) = outcome {
            let text =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            self.failed.store(true, Ordering::SeqCst);
            drop(self.replies.send(Err(Stopped(text.unwrap_or("a worker failed").to_owned()))));
        }
        if self.failed.load(Ordering::SeqCst) {
            // Its channels to a lost peer would panic again as they close.
            std::mem::forget(worker);
        }
    }

    fn run(&self, worker: &mut Worker) {
        let updates = Rc::new(RefCell::new(Updates::default()));
        let (mut input, probe) = worker.dataflow::<Time, _, _>(|scope| {
            let (input, inputs) = scope.new_collection();
            (input, wire(inputs, &self.setup, &self.method, Rc::clone(&updates)).probe().0)
        });
        let healthy = || !self.failed.load(Ordering::SeqCst);
        let batches = if worker.index() == 0 {
            self.batches.lock().ok().and_then(|mut slot| slot.take())
        } else {
            None
        };
        for batch in batches.into_iter().flatten() {
            batch.into_iter().for_each(|(fact, diff)| input.update(fact, diff));
            let next = *input.time() + 1;
            input.advance_to(next);
            input.flush();
            worker.step_or_park_while(Some(PATIENCE), || healthy() && probe.less_than(&next));
            if !healthy() || self.replies.send(Ok(updates.take())).is_err() {
                break;
            }
        }
        drop(input);
        while healthy() && worker.step_or_park(Some(PATIENCE)) {}
    }
}
