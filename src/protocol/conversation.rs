//! Answering a client's lines.

use std::io::{self, BufRead, Write};
use std::sync::mpsc::{Receiver, SyncSender};

use super::lines::{Line, Lines};
use super::printer::Printer;
use super::{Request, Topic};
use crate::Error;
use crate::live::{Session, Signal, Turn};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

const DEFAULT_QUESTIONS: usize = 10;
/// Advice is first given at this many verses, and again each time that they double.
const FIRST_ADVICE: usize = 200;

/// A line, the end of the input, or the reason why there is neither.
pub(crate) struct Heard(io::Result<Option<Line>>);

/// Sends every line of `input`, and then its end.
pub(crate) fn listen(input: impl BufRead + 'static, inbox: &SyncSender<Signal<Heard>>) {
    let send = |heard| inbox.send(Signal::Work(Heard(heard))).is_ok();
    let relay = || {
        let mut lines = Lines::new(input)?;
        while lines.read()?.is_some_and(|line| send(Ok(Some(line)))) {}
        Ok(None)
    };
    send(relay());
}

pub(crate) struct Conversation<W> {
    session: Session,
    printer: Printer<W>,
    /// Whether each line is a verse, and not JSON.
    is_text: bool,
    has_candidates: bool,
    line: u64,
    added: Vec<String>,
    advised_at: usize,
}

impl<W: Write> Conversation<W> {
    /// Prints the present state.
    pub fn start(session: Session, out: W, topics: &[Topic], is_text: bool) -> io::Result<Self> {
        Ok(Self {
            printer: Printer::start(out, &session.engine, topics)?,
            advised_at: session.engine.figures().verses,
            session,
            is_text,
            has_candidates: topics.contains(&Topic::Candidates),
            line: 0,
            added: Vec::new(),
        })
    }

    /// Goes on until the input ends or, if files are watched, until it is told to stop.
    pub fn run(mut self, inbox: &Receiver<Signal<Heard>>) -> Outcome {
        let outcome = self.converse(inbox);
        if let Err(error) = &outcome {
            // The error is also returned, so it does no harm if the client has gone.
            let _ = self.printer.error(self.line, error.to_string());
        }
        self.session.engine.leave_to_exit();
        outcome
    }

    fn converse(&mut self, inbox: &Receiver<Signal<Heard>>) -> Outcome {
        loop {
            match self.session.next(inbox)? {
                Turn::Work(Heard(Ok(Some(line)))) => self.answer(line)?,
                Turn::Work(Heard(Ok(None))) => {
                    if self.session.engine.has_staged() {
                        let revised = self.session.commit()?;
                        self.printer.revision(&revised, &self.added)?;
                    }
                    if self.line > 0 {
                        self.session.give_advice();
                    }
                    if !self.session.setup.is_watching {
                        return Ok(());
                    }
                }
                Turn::Work(Heard(Err(error))) => return Err(format!("cannot read the input: {error}").into()),
                Turn::Revised(revised) => self.printer.revision(&revised, &[])?,
                Turn::Stop => {
                    if self.session.engine.has_staged() {
                        (self.session.setup.warn)("stopped with edits that were not committed".to_owned());
                    }
                    return Ok(());
                }
            }
        }
    }

    fn answer(&mut self, line: Line) -> Outcome {
        self.line += 1;
        let options = &self.session.setup.files.options;
        let request = if self.is_text { line.into_verse(options) } else { line.into_request() };
        match request {
            Ok(request) => {
                let commit = self.is_text.then_some(Request::Commit {});
                request.into_iter().chain(commit).try_for_each(|request| self.carry_out(request))
            }
            Err(message) => Ok(self.printer.error(self.line, message)?),
        }
    }

    fn carry_out(&mut self, request: Request) -> Outcome {
        let engine = &mut self.session.engine;
        match request {
            Request::Commit {} => return self.commit(),
            Request::Subscribe { to } if to.contains(&Topic::Candidates) && !self.has_candidates => {
                let message = "candidates are not being kept; start with --subscribe candidates";
                self.printer.error(self.line, message.to_owned())?;
            }
            Request::Subscribe { to } => self.printer.subscribe(engine, &to)?,
            Request::Unsubscribe { from } => self.printer.unsubscribe(&from)?,
            Request::Questions { limit } => {
                self.printer.questions(engine, limit.unwrap_or(DEFAULT_QUESTIONS))?
            }
            Request::Suggestions { limit } => {
                self.printer.suggestions(engine, limit.unwrap_or(DEFAULT_QUESTIONS))?
            }
            edit => {
                for warning in edit.warnings(engine) {
                    (self.session.setup.warn)(format!("line {}: {warning}", self.line));
                }
                match edit.stage(engine) {
                    Ok(id) => self.added.extend(id),
                    Err(error) => self.printer.error(self.line, error.to_string())?,
                }
            }
        }
        Ok(())
    }

    fn commit(&mut self) -> Outcome {
        match self.session.commit() {
            Ok(revised) => self.printer.revision(&revised, &std::mem::take(&mut self.added))?,
            Err(Error::Store(message)) => {
                (self.session.setup.warn)(message.clone());
                self.printer.error(self.line, message)?;
            }
            Err(error) => return Err(error.into()),
        }
        let verses = self.session.engine.figures().verses;
        if verses >= FIRST_ADVICE.max(2 * self.advised_at) {
            self.advised_at = verses;
            self.session.give_advice();
        }
        Ok(())
    }
}
