//! Answering a client's lines.

use std::io::{self, BufRead, Write};
use std::sync::mpsc::{Receiver, SyncSender};

use super::lines::{Line, Lines, MAX_LINE_BYTES};
use super::printer::Printer;
use super::{Request, Topic, VerseId};
use crate::Error;
use crate::formats::{self, CorpusFormat, FileError};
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
                Turn::Stop => return Ok(()),
            }
        }
    }

    fn answer(&mut self, line: Line) -> Outcome {
        self.line += 1;
        let requests = match line {
            Line::TooLong => Err(format!("the line is longer than {} MiB; split it", MAX_LINE_BYTES >> 20)),
            Line::Whole(bytes) if self.is_text => self.read_verse(&bytes),
            Line::Whole(bytes) => read_json(&bytes),
        };
        match requests {
            Ok(requests) => requests.into_iter().try_for_each(|request| self.carry_out(request)),
            Err(message) => Ok(self.printer.error(self.line, message)?),
        }
    }

    /// Reads the line as that of a plain text file, where it may be blank or start with a reference.
    fn read_verse(&self, bytes: &[u8]) -> Result<Vec<Request>, String> {
        const NAME: &str = "input";
        let mut options = self.session.setup.files.options.clone();
        options.corpus_format = Some(CorpusFormat::Text);
        let verses = formats::parse_corpus(NAME, bytes, &options).map_err(|error| match error {
            FileError::Encoding { problem, .. } | FileError::Malformed { problem, .. } => problem,
            other => other.to_string(),
        })?;
        let puts = verses.items.into_iter().map(|verse| {
            let is_reference = !verse.id.starts_with(NAME);
            Request::Put { id: is_reference.then_some(VerseId(verse.id)), text: verse.text }
        });
        Ok(puts.chain([Request::Commit {}]).collect())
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

/// A blank line has no request.
fn read_json(bytes: &[u8]) -> Result<Vec<Request>, String> {
    let text = str::from_utf8(bytes).map_err(|error| {
        format!("byte {} is not valid UTF-8; send JSON in UTF-8", error.valid_up_to() + 1)
    })?;
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{1A}'));
    if text.is_empty() {
        return Ok(Vec::new());
    }
    if !text.starts_with('{') {
        return Err(
            r#"expected a JSON object such as {"op":"commit"}; for plain verses, use --text"#.to_owned()
        );
    }
    serde_json::from_str(text).map(|request| vec![request]).map_err(|error| {
        let kind = if error.is_data() { "not a request" } else { "not valid JSON" };
        format!("{kind}: {}", error.to_string().replace(" at line 1 column ", " at column "))
    })
}
