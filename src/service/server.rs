//! Starting and stopping the service.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender};
use std::thread::JoinHandle;
use std::time::Duration;

use axum::serve::ListenerExt;
use tokio::sync::watch;

use super::feed::Feed;
use super::hub::{Handle, Hub, Job};
use super::{Access, routes};
use crate::Error;
use crate::live::{Session, Signal};

/// How long open requests may take once the service is stopping.
const DRAIN: Duration = Duration::from_secs(2);

/// HTTP on a thread of its own, and the engine on the one that calls [`Self::run`].
pub(crate) struct Service {
    hub: Hub,
    feed: watch::Sender<Feed>,
    http: JoinHandle<()>,
}

impl Service {
    pub fn start(
        session: Session,
        listener: TcpListener,
        access: Access,
        jobs: SyncSender<Signal<Job>>,
    ) -> io::Result<Self> {
        let run = getrandom::u64().map_err(|error| io::Error::other(error.to_string()))?;
        let (feed, readers) = watch::channel(Feed::new(session.engine.figures().revision, run));
        let router = routes::router(Handle { jobs: jobs.clone(), feed: readers.clone() }, Arc::new(access));
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        listener.set_nonblocking(true)?;
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
        let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
        let http = std::thread::spawn(move || {
            runtime.block_on(async {
                let serving = axum::serve(listener, router).with_graceful_shutdown(closed(readers.clone()));
                let serving = tokio::spawn(serving.into_future());
                closed(readers).await;
                drop(tokio::time::timeout(DRAIN, serving).await);
            });
            runtime.shutdown_background();
            // With a full queue the engine has work to finish first, and may yet fail on it.
            std::thread::spawn(move || drop(jobs.send(Signal::Stop)));
        });
        Ok(Self { hub: Hub::new(session, feed.clone()), feed, http })
    }

    /// A function that makes [`Self::run`] return once open requests are answered.
    pub fn stopper(&self) -> impl FnOnce() + Send + use<> {
        let feed = self.feed.clone();
        move || feed.send_modify(|feed| feed.is_closed = true)
    }

    pub fn run(mut self, inbox: &Receiver<Signal<Job>>) -> Result<(), Error> {
        let outcome = self.hub.run(inbox);
        self.stopper()();
        drop(self.http.join());
        self.hub.session.engine.leave_to_exit();
        outcome
    }
}

async fn closed(mut feed: watch::Receiver<Feed>) {
    drop(feed.wait_for(|feed| feed.is_closed).await);
}
