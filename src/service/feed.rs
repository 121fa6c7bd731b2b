//! The latest events, which each reader takes at its own pace.

use std::collections::VecDeque;

use axum::body::Bytes;

/// A reader that falls further behind than either gets a new snapshot.
const MOST_EVENTS: usize = 4096;
const MOST_BYTES: usize = 16 << 20;

/// What there is for a reader that has seen some revision.
#[derive(Debug, PartialEq)]
pub(super) enum Next {
    Diff(Bytes),
    Nothing,
    /// The diffs from that revision are not at hand.
    Snapshot,
}

pub(super) struct Feed {
    /// Tells this process's revisions from another's, which may have the same numbers.
    run: String,
    latest: u64,
    diffs: VecDeque<Bytes>,
    bytes: usize,
    pub is_closed: bool,
}

impl Feed {
    pub fn new(latest: u64, run: u64) -> Self {
        Self { run: format!("{run:x}"), latest, diffs: VecDeque::new(), bytes: 0, is_closed: false }
    }

    /// Adds the diff of the next revision.
    pub fn push(&mut self, json: &[u8]) {
        self.latest += 1;
        let event = Bytes::from([self.head("diff", self.latest).as_bytes(), json, b"\n\n"].concat());
        self.bytes += event.len();
        self.diffs.push_back(event);
        while self.diffs.len() > MOST_EVENTS || self.bytes > MOST_BYTES && self.diffs.len() > 1 {
            self.bytes -= self.diffs.pop_front().map_or(0, |event| event.len());
        }
    }

    pub fn after(&self, seen: u64) -> Next {
        let behind = self.latest.checked_sub(seen).and_then(|behind| usize::try_from(behind).ok());
        match behind.and_then(|behind| self.diffs.len().checked_sub(behind)) {
            Some(place) => self.diffs.get(place).cloned().map_or(Next::Nothing, Next::Diff),
            None => Next::Snapshot,
        }
    }

    /// What precedes an event's JSON.
    pub fn head(&self, kind: &str, revision: u64) -> String {
        format!("event: {kind}\nid: {revision}@{}\ndata: ", self.run)
    }

    /// The revision that an event's id or a bare number stands for, unless it is another run's.
    pub fn revision_of(&self, id: &str) -> Option<u64> {
        let (revision, run) = id.split_once('@').unwrap_or((id, &self.run));
        revision.parse().ok().filter(|_| run == self.run)
    }
}

#[test]
fn a_reader_gets_the_next_diff_or_starts_afresh() {
    let mut feed = Feed::new(10, 0xab);
    (0..=MOST_EVENTS).for_each(|_| feed.push(b"{}"));
    assert_eq!(feed.after(10), Next::Snapshot);
    assert_eq!(feed.after(11), Next::Diff("event: diff\nid: 12@ab\ndata: {}\n\n".into()));
    assert_eq!((feed.after(feed.latest), feed.after(feed.latest + 1)), (Next::Nothing, Next::Snapshot));
    assert_eq!(["7", "7@ab", "7@cd"].map(|id| feed.revision_of(id)), [Some(7), Some(7), None]);
    feed.push(&vec![b' '; MOST_BYTES]);
    assert_eq!(feed.diffs.len(), 1);
}
