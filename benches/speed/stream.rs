//! The latency of single verses through the stream protocol, for any build of the program.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::json;

use crate::edits::held_back;
use crate::inputs::{Job, lines};

/// The sorted seconds from sending each verse to reading its revision.
pub fn verse_latencies(program: &str, job: &Job) -> Vec<f64> {
    let (verses, folder) = (lines(&job.corpus), tempfile::tempdir().unwrap());
    let (loaded, arrivals) = held_back(&verses);
    let corpus = folder.path().join("loaded.txt");
    std::fs::write(&corpus, loaded.join("\n")).unwrap();
    let mut command = Command::new(program);
    command.args(["stream", "--lemmas", &job.lemmas, "--corpus"]).arg(corpus);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut await_revision = || assert!(output.any(|line| line.unwrap().contains(r#""type":"revision""#)));
    await_revision();
    let timed = |text: &str| {
        let lines = format!("{}\n{}\n", json!({"op": "put", "text": text}), json!({"op": "commit"}));
        let start = Instant::now();
        input.write_all(lines.as_bytes()).unwrap();
        await_revision();
        start.elapsed().as_secs_f64()
    };
    let mut seconds: Vec<f64> = arrivals.into_iter().map(timed).collect();
    drop(input);
    child.wait().unwrap();
    seconds.sort_by(f64::total_cmp);
    seconds
}
