//! Single edits through the stream protocol, for any build of the program: how long each takes, and
//! how much it changes.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};

use crate::inputs::{Job, lines};
use crate::process::program;

/// What one edit did.
pub struct Effect {
    pub seconds: f64,
    pub changes_slots: bool,
    /// The cells that have a new form, by lemma.
    pub new_forms: HashMap<String, usize>,
}

pub struct Stream {
    child: Child,
    input: Option<ChildStdin>,
    output: Lines<BufReader<ChildStdout>>,
    /// The number of cells in each slot.
    slots: HashMap<String, i64>,
}

impl Stream {
    fn start(mut command: Command) -> Self {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (input, output) = (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()).lines());
        let mut stream = Self { child, input, output, slots: HashMap::new() };
        stream.revision(Instant::now());
        stream
    }

    fn edit(&mut self, edit: Value) -> Effect {
        let (lines, start) = (format!("{edit}\n{}\n", json!({"op": "commit"})), Instant::now());
        self.input.as_mut().unwrap().write_all(lines.as_bytes()).unwrap();
        self.revision(start)
    }

    fn revision(&mut self, start: Instant) -> Effect {
        let lines = std::iter::from_fn(|| Some(self.output.next().expect("the stream has ended").unwrap()));
        let lines: Vec<String> = lines.take_while(|line| !line.contains(r#""type":"revision""#)).collect();
        let seconds = start.elapsed().as_secs_f64();

        let (before, mut cells) = (self.slots.clone(), HashMap::<[String; 3], i64>::new());
        let lines = lines.iter().map(|line| serde_json::from_str::<Value>(line).unwrap());
        for line in lines.filter(|line| line["type"] == "cell") {
            let cell = ["lemma", "slot", "form"].map(|field| line[field].as_str().unwrap().to_owned());
            *self.slots.entry(cell[1].clone()).or_default() += line["diff"].as_i64().unwrap();
            *cells.entry(cell).or_default() += line["diff"].as_i64().unwrap();
        }
        self.slots.retain(|_, cells| *cells > 0);
        let changes_slots =
            before.len() != self.slots.len() || before.keys().any(|slot| !self.slots.contains_key(slot));
        let mut new_forms = HashMap::new();
        for ([lemma, ..], _) in cells.into_iter().filter(|&(_, diff)| diff > 0) {
            *new_forms.entry(lemma).or_default() += 1;
        }
        Effect { seconds, changes_slots, new_forms }
    }

    /// Loads all but the last tenth of the verses, then sends at most `most` of those, one by one.
    pub fn verses(build: &str, job: &Job, args: &[&str], most: usize) -> (Self, Vec<Effect>) {
        let folder = tempfile::tempdir().unwrap();
        let loaded = job.first_part(9, 10, folder.path());
        let mut stream = Self::start(program(build, &loaded, &[&["stream"], args].concat()));
        let arrivals = lines(&job.corpus).split_off(lines(&loaded.corpus).len());
        let spread = arrivals.iter().step_by(arrivals.len().div_ceil(most));
        let effects = spread.map(|text| stream.edit(json!({"op": "put", "text": text}))).collect();
        (stream, effects)
    }

    /// Takes a lemma out, and measures putting it back.
    pub fn lemma(&mut self, lemma: &str) -> Effect {
        self.edit(json!({"op": "remove_lemma", "lemma": lemma}));
        self.edit(json!({"op": "add_lemma", "lemma": lemma}))
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.input = None;
        // It would only free its memory, and perhaps refit a model.
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

/// The value that this percentage of the others are below.
pub fn percentile(values: impl Iterator<Item = f64>, percent: usize) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) * percent / 100]
}

pub fn seconds(effects: &[Effect], percent: usize) -> f64 {
    percentile(effects.iter().map(|effect| effect.seconds), percent)
}
