//! The lines that the process prints.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use super::request::{Topic, brief};
use crate::live::{Cause, Revised};
use crate::{Cell, Change, Engine, Figures, Source};

#[derive(Serialize)]
struct Line<T> {
    r#type: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    revision: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<i8>,
    #[serde(flatten)]
    fields: T,
}

#[derive(PartialEq, Serialize)]
struct CellFields<'a> {
    lemma: &'a str,
    form: &'a str,
    slot: &'a str,
    source: Source,
    count: u64,
    confidence: Option<f64>,
}

impl<'a> From<&'a Cell> for CellFields<'a> {
    fn from(cell: &'a Cell) -> Self {
        let Cell { lemma, form, slot, .. } = cell;
        Self { lemma, form, slot, source: cell.source, count: cell.count, confidence: cell.confidence }
    }
}

#[derive(Serialize)]
struct Closing<'a> {
    #[serde(flatten)]
    figures: &'a Figures,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    added: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<Cause>,
}

/// Each method ends with the line that a client waits for, and flushes.
pub(super) struct Printer<W> {
    out: W,
    topics: BTreeSet<Topic>,
    revision: u64,
}

impl<W: Write> Printer<W> {
    /// Prints the present state, as changes from nothing.
    pub fn start(out: W, engine: &Engine, topics: &[Topic]) -> io::Result<Self> {
        let mut printer = Self { out, topics: BTreeSet::new(), revision: engine.figures().revision };
        printer.all("cell", engine.tables().cells().map(CellFields::from))?;
        printer.add_topics(engine, topics)?;
        printer.close("revision", engine.figures())?;
        Ok(printer)
    }

    /// `added` has the ids that new verses were given.
    pub(super) fn revision(&mut self, revised: &Revised, added: &[String]) -> io::Result<()> {
        let revision = &revised.revision;
        self.revision = revision.figures.revision;
        for change in &revision.cells {
            let [before, after] =
                [&change.before, &change.after].map(|cell| cell.as_ref().map(CellFields::from));
            if change.changes_form() {
                self.change("cell", before, after)?;
            } else if self.topics.contains(&Topic::Evidence) && before != after {
                self.line("evidence", Some(self.revision), None, after)?;
            }
        }
        self.changes(Topic::Candidates, "candidate", &revision.candidates)?;
        self.changes(Topic::Trees, "tree", &revision.trees)?;
        self.changes(Topic::Discovered, "discovered", &revision.discovered)?;
        self.changes(Topic::Slots, "slot", &revision.slots)?;
        self.close("revision", Closing { figures: &revision.figures, added, cause: revised.cause })
    }

    pub(super) fn subscribe(&mut self, engine: &Engine, topics: &[Topic]) -> io::Result<()> {
        self.add_topics(engine, topics)?;
        self.close("subscribed", json!({ "to": self.topics }))
    }

    pub(super) fn unsubscribe(&mut self, topics: &[Topic]) -> io::Result<()> {
        self.topics.retain(|topic| !topics.contains(topic));
        self.close("subscribed", json!({ "to": self.topics }))
    }

    pub(super) fn questions(&mut self, engine: &Engine, limit: usize) -> io::Result<()> {
        self.close("questions", json!({ "revision": self.revision, "questions": engine.questions(limit) }))
    }

    pub(super) fn suggestions(&mut self, engine: &Engine, limit: usize) -> io::Result<()> {
        let (lemmas, slots) = (engine.tables_to_ask_for(limit), engine.suggestions().collect::<Vec<_>>());
        self.close("suggestions", json!({ "revision": self.revision, "lemmas": lemmas, "slots": slots }))
    }

    pub(super) fn error(&mut self, line: u64, message: String) -> io::Result<()> {
        self.close("error", json!({ "line": line, "message": brief(message) }))
    }

    fn add_topics(&mut self, engine: &Engine, topics: &[Topic]) -> io::Result<()> {
        for &topic in topics {
            match topic {
                _ if !self.topics.insert(topic) => {}
                Topic::Evidence => {}
                Topic::Candidates => self.all("candidate", engine.candidates())?,
                Topic::Trees => self.all("tree", engine.trees())?,
                Topic::Discovered => self.all("discovered", engine.discovered())?,
                Topic::Slots => self.all("slot", engine.tables().all_slots())?,
            }
        }
        Ok(())
    }

    fn all(&mut self, kind: &'static str, mut items: impl Iterator<Item: Serialize>) -> io::Result<()> {
        items.try_for_each(|item| self.change(kind, None, Some(item)))
    }

    fn changes(
        &mut self,
        topic: Topic,
        kind: &'static str,
        all: &[Change<impl Serialize>],
    ) -> io::Result<()> {
        let wanted = if self.topics.contains(&topic) { all } else { &[] };
        wanted.iter().try_for_each(|change| self.change(kind, change.before.as_ref(), change.after.as_ref()))
    }

    fn change<T: Serialize>(
        &mut self,
        kind: &'static str,
        before: Option<T>,
        after: Option<T>,
    ) -> io::Result<()> {
        let mut sides = [(-1, before), (1, after)].into_iter().filter(|(_, side)| side.is_some());
        sides.try_for_each(|(diff, side)| self.line(kind, Some(self.revision), Some(diff), side))
    }

    fn close(&mut self, kind: &'static str, fields: impl Serialize) -> io::Result<()> {
        self.line(kind, None, None, fields)?;
        self.out.flush()
    }

    fn line(
        &mut self,
        kind: &'static str,
        revision: Option<u64>,
        diff: Option<i8>,
        fields: impl Serialize,
    ) -> io::Result<()> {
        serde_json::to_writer(&mut self.out, &Line { r#type: kind, revision, diff, fields })?;
        self.out.write_all(b"\n")
    }
}
