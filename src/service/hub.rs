//! The one thread that has the engine, and how handlers reach it.

use std::sync::mpsc::{Receiver, SyncSender};

use axum::Json;
use axum::body::Bytes;
use serde_json::{Value, json};
use tokio::sync::{oneshot, watch};

use super::feed::Feed;
use super::patch::Patch;
use super::problem::{Answer, Problem};
use crate::live::{Documents, Revised, Session, Signal, Turn};
use crate::{Correction, Engine, Error};

/// A request's work on the engine's thread.
pub(crate) struct Job(Box<dyn FnOnce(&mut Hub) + Send>);

impl Job {
    pub(super) fn new(work: impl FnOnce(&mut Hub) + Send + 'static) -> Self {
        Self(Box::new(work))
    }
}

pub(super) struct Hub {
    pub session: Session,
    feed: watch::Sender<Feed>,
    /// Of the present revision, shared by all who ask.
    snapshot: Option<Bytes>,
    failure: Option<String>,
}

impl Hub {
    pub fn new(session: Session, feed: watch::Sender<Feed>) -> Self {
        Self { session, feed, snapshot: None, failure: None }
    }

    /// Does jobs until it is told to stop, or the engine fails.
    pub fn run(&mut self, inbox: &Receiver<Signal<Job>>) -> Result<(), Error> {
        while self.failure.is_none() {
            match self.session.next(inbox)? {
                Turn::Work(job) => job.0(self),
                Turn::Revised(revised) => self.publish(&revised),
                Turn::Stop => break,
            }
        }
        self.failure.take().map_or(Ok(()), |failure| Err(Error::Stopped(failure)))
    }

    /// The present revision and its tables.
    pub fn snapshot(&mut self) -> (u64, Bytes) {
        let engine = &self.session.engine;
        let json = self.snapshot.get_or_insert_with(|| Patch::snapshot(engine).to_json().into());
        (engine.figures().revision, json.clone())
    }

    /// Commits what `stage` stages, or nothing at all. The figures are added to what it returns.
    pub fn write(&mut self, stage: impl FnOnce(&mut Engine) -> Answer<Value>) -> Answer<Value> {
        self.write_with_documents(|engine, _| stage(engine))
    }

    /// Like [`Self::write`], where `stage` may change the documents too.
    pub fn write_with_documents(
        &mut self,
        stage: impl FnOnce(&mut Engine, &mut Documents) -> Answer<Value>,
    ) -> Answer<Value> {
        if self.session.engine.figures().revision == 0 {
            // A first commit would otherwise wait for the transducer.
            self.session.engine.refit_in_background();
        }
        let mut documents = self.session.documents().clone();
        let outcome = stage(&mut self.session.engine, &mut documents).and_then(|mut receipt| {
            let replaced = withdrawn(&self.session.engine);
            if !replaced.is_empty() {
                receipt["replaced"] = json!(replaced);
            }
            let revised = self.session.commit_with(documents).inspect_err(|error| match error {
                Error::Stopped(failure) => self.failure = Some(failure.clone()),
                other => (self.session.setup.warn)(other.to_string()),
            })?;
            self.publish(&revised);
            receipt["figures"] = json!(revised.revision.figures);
            Ok(receipt)
        });
        self.session.engine.discard();
        outcome
    }

    fn publish(&mut self, revised: &Revised) {
        self.snapshot = None;
        let json = Patch::diff(revised).to_json();
        self.feed.send_modify(|feed| feed.push(&json));
    }
}

/// The corrections that the next commit will take away, under their slots' present ids.
fn withdrawn(engine: &Engine) -> Vec<Correction> {
    let gone = engine.corrections().filter(|made| engine.staged().corrections.get(made) == Some(&false));
    gone.map(|made| engine.as_of_now(made)).collect()
}

/// The handlers' state.
#[derive(Clone)]
pub(super) struct Handle {
    pub jobs: SyncSender<Signal<Job>>,
    pub feed: watch::Receiver<Feed>,
}

impl Handle {
    pub async fn ask<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Hub) -> Answer<T> + Send + 'static,
    ) -> Answer<T> {
        let (reply, answer) = oneshot::channel();
        let job = Job::new(move |hub| drop(reply.send(job(hub))));
        let busy = "the service is too busy, or is stopping; nothing was changed, so try again";
        self.jobs.try_send(Signal::Work(job)).map_err(|_| Problem::unavailable(busy))?;
        answer.await.map_err(|_| Problem::unavailable(busy))?
    }

    /// An object made from the present revision, with that revision's number added.
    pub async fn read(&self, look: impl FnOnce(&Engine) -> Answer<Value> + Send + 'static) -> Answer {
        self.read_with_documents(|engine, _| look(engine)).await
    }

    pub async fn read_with_documents(
        &self,
        look: impl FnOnce(&Engine, &Documents) -> Answer<Value> + Send + 'static,
    ) -> Answer {
        self.ask(|hub| {
            let mut found = look(&hub.session.engine, hub.session.documents())?;
            found["revision"] = hub.session.engine.figures().revision.into();
            Ok(Json(found))
        })
        .await
    }
}
