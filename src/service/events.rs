//! Server-sent events: a snapshot, then diffs.

use std::convert::Infallible;
use std::time::Duration;

use axum::body::{Body, Bytes};
use axum::extract::State;
use axum::http::{HeaderMap, header};
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::Deserialize;
use tokio::sync::watch;

use super::extract::Params;
use super::feed::{Feed, Next};
use super::hub::{Handle, Hub};

/// A comment after this much silence keeps proxies from hanging up, and finds readers that left.
const HEARTBEAT: Duration = Duration::from_secs(15);

#[derive(Deserialize)]
pub(super) struct Resume {
    after: Option<String>,
}

pub(super) async fn follow(
    State(hub): State<Handle>,
    headers: HeaderMap,
    Params(resume): Params<Resume>,
) -> Response {
    let feed = hub.feed.clone();
    // A browser that reconnects sends its first address again, with the header added.
    let last = headers.get("last-event-id").and_then(|id| id.to_str().ok()).or(resume.after.as_deref());
    let seen = last.and_then(|id| feed.borrow().revision_of(id));
    let events = stream::unfold(Reader { hub, feed, seen }, |mut reader| async {
        Some((stream::iter(reader.next().await?), reader))
    });
    let parts = stream::iter([Bytes::from("retry: 1000\n\n")]).chain(events.flatten());
    let headers = [(header::CONTENT_TYPE.as_str(), "text/event-stream"), ("x-accel-buffering", "no")];
    (headers, Body::from_stream(parts.map(Ok::<_, Infallible>))).into_response()
}

/// It is asked for an event only when its connection has room, so it holds nobody up.
struct Reader {
    hub: Handle,
    feed: watch::Receiver<Feed>,
    seen: Option<u64>,
}

impl Reader {
    /// The parts of the next event, or `None` when the service stops.
    async fn next(&mut self) -> Option<Vec<Bytes>> {
        loop {
            let (next, is_closed) = {
                let feed = self.feed.borrow_and_update();
                (self.seen.map_or(Next::Snapshot, |seen| feed.after(seen)), feed.is_closed)
            };
            match next {
                Next::Diff(event) => {
                    self.seen = self.seen.map(|seen| seen + 1);
                    return Some(vec![event]);
                }
                _ if is_closed => return None,
                Next::Snapshot => {
                    let (revision, json) = self.hub.ask(|hub: &mut Hub| Ok(hub.snapshot())).await.ok()?;
                    self.seen = Some(revision);
                    let head = self.feed.borrow().head("snapshot", revision);
                    return Some(vec![head.into(), json, "\n\n".into()]);
                }
                Next::Nothing => match tokio::time::timeout(HEARTBEAT, self.feed.changed()).await {
                    Ok(change) => change.ok()?,
                    Err(_) => return Some(vec![":\n\n".into()]),
                },
            }
        }
    }
}
