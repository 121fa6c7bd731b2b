//! A client that sums the diffs that it is sent.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Task, file, morphflow, run};

/// Only there so that a hang fails.
pub const PATIENCE: Duration = Duration::from_secs(180);

/// A running process, which is killed when this is dropped.
pub struct Process {
    pub child: Child,
    pub output: Receiver<String>,
    pub messages: Receiver<String>,
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        #[cfg(unix)]
        // SAFETY: `signal` may be called between fork and exec. Tests that run under `nohup` would
        // otherwise pass on its deafness to hang-ups.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(command, || {
                libc::signal(libc::SIGHUP, libc::SIG_DFL);
                Ok(())
            });
        }
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        let (output, messages) = (relay(child.stdout.take().unwrap()), relay(child.stderr.take().unwrap()));
        Self { child, output, messages }
    }

    pub fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }

    #[track_caller]
    pub fn await_message(&self, part: &str) -> String {
        let mut seen = Vec::new();
        while let Ok(message) = self.messages.recv_timeout(PATIENCE) {
            if message.contains(part) {
                return message;
            }
            seen.push(message);
        }
        panic!("no {part:?} in {seen:?}");
    }

    /// Waits for the end, and returns the status and the remaining messages.
    pub fn wait(&mut self) -> (ExitStatus, String) {
        let messages: Vec<String> = std::iter::from_fn(|| next(&self.messages)).collect();
        (self.child.wait().unwrap(), messages.join("\n"))
    }

    /// A figure in kilobytes from the kernel's status page.
    #[cfg(target_os = "linux")]
    pub fn memory(&self, field: &str) -> f64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let line = status.lines().find(|line| line.starts_with(field)).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }

    /// The seconds of processor time so far.
    #[cfg(target_os = "linux")]
    pub fn cpu(&self) -> f64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.child.id())).unwrap();
        let fields = stat.rsplit_once(')').unwrap().1.split_whitespace();
        fields.skip(11).take(2).map(|ticks| ticks.parse::<f64>().unwrap() / 100.0).sum()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Whole lines only: a process that is killed may leave half of one.
fn relay(pipe: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = channel();
    thread::spawn(move || {
        let (mut pipe, mut line) = (BufReader::new(pipe), Vec::new());
        while pipe.read_until(b'\n', &mut line).is_ok() && line.pop() == Some(b'\n') {
            let _ = sender.send(String::from_utf8(std::mem::take(&mut line)).unwrap());
        }
    });
    lines
}

fn next(lines: &Receiver<String>) -> Option<String> {
    let line = lines.recv_timeout(PATIENCE);
    assert_ne!(line, Err(RecvTimeoutError::Timeout), "the process hangs");
    line.ok()
}

pub struct Stream {
    pub process: Process,
    pub input: Option<ChildStdin>,
    /// The last `revision` line.
    pub revision: Value,
    cells: BTreeMap<[String; 3], i64>,
    /// The lines that are neither cells nor revisions, until they are taken.
    pub others: Vec<Value>,
}

impl Stream {
    /// Starts `morphflow stream`, and reads its first revision.
    #[track_caller]
    pub fn start(options: &[&str]) -> Self {
        Self::of(morphflow().arg("stream").args(options))
    }

    /// The same, on the sample's files.
    #[track_caller]
    pub fn on_sample(options: &[&str]) -> Self {
        Self::of(morphflow().args(Task::sample().args("stream", options)))
    }

    #[track_caller]
    pub fn of(command: &mut Command) -> Self {
        let mut process = Process::start(command);
        let input = process.child.stdin.take();
        let mut stream =
            Self { process, input, revision: Value::Null, cells: BTreeMap::new(), others: Vec::new() };
        stream.until("revision");
        stream
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.input.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, request: Value) {
        self.write(format!("{request}\n"));
    }

    /// Sends edits that must all be taken, commits them, and returns the revision.
    #[track_caller]
    pub fn commit(&mut self, edits: impl IntoIterator<Item = Value>) -> Value {
        self.write(transaction(edits));
        let revision = self.until("revision");
        assert!(self.others.iter().all(|line| line["type"] != "error"), "{:?}", self.others);
        revision
    }

    pub fn read(&mut self) -> Option<Value> {
        let line: Value = serde_json::from_str(&next(&self.process.output)?).unwrap();
        if line["type"] == "cell" {
            let key = ["lemma", "form", "slot"].map(|field| line[field].as_str().unwrap().to_owned());
            let sum = self.cells.remove(&key).unwrap_or(0) + line["diff"].as_i64().unwrap();
            assert!(matches!(sum, 0 | 1), "{line} makes a sum of {sum}");
            self.cells.extend((sum == 1).then_some((key, sum)));
        } else if line["type"] == "revision" {
            assert_eq!(line["cells"], self.cells.len());
            self.revision = line.clone();
        } else {
            self.others.push(line.clone());
        }
        Some(line)
    }

    /// Reads up to a line of this type, and returns it.
    #[track_caller]
    pub fn until(&mut self, kind: &str) -> Value {
        while let Some(line) = self.read() {
            if line["type"] == kind {
                self.others.pop_if(|last| *last == line);
                return line;
            }
        }
        panic!("it ended before a line of {kind}: {:?}", self.process.wait());
    }

    /// Ends the input and reads the rest. Returns the status and the messages.
    pub fn end(&mut self) -> (ExitStatus, String) {
        self.input = None;
        while self.read().is_some() {}
        self.process.wait()
    }

    /// Like [`Self::end`], for a process that must succeed.
    #[track_caller]
    pub fn finish(&mut self) -> String {
        let (status, messages) = self.end();
        assert!(status.success(), "{status}: {messages}");
        messages
    }

    /// The summed diffs, as `complete` would print them.
    pub fn tables(&self) -> String {
        self.cells.keys().map(|cell| cell.join("\t") + "\n").collect()
    }
}

/// The lines of these edits and a commit.
pub fn transaction(edits: impl IntoIterator<Item = Value>) -> String {
    edits.into_iter().chain([json!({ "op": "commit" })]).map(|line| format!("{line}\n")).collect()
}

pub fn put(id: impl ToString, text: &str) -> Value {
    json!({ "op": "put", "id": id.to_string(), "text": text })
}

pub fn delete(id: impl ToString) -> Value {
    json!({ "op": "delete", "id": id.to_string() })
}

pub fn add_lemma(lemma: &str) -> Value {
    json!({ "op": "add_lemma", "lemma": lemma })
}

/// What `complete` prints for these verses.
pub fn complete(verses: impl IntoIterator<Item: AsRef<str>>, lemmas: &str, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let text: String = verses.into_iter().map(|verse| format!("{}\n", verse.as_ref())).collect();
    let tables =
        run(&[&["complete", "--corpus", &file(&folder, "text.txt", text), "--lemmas", lemmas], options]
            .concat());
    assert!(!tables.is_empty());
    tables
}

/// The options of a transducer that trains in moments.
pub const SMALL_TRANSDUCER: [&str; 10] =
    ["--method", "pcs-i+iii-h", "--epochs", "2", "--hidden", "16", "--embedding", "8", "--beam", "1"];
