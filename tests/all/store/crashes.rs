//! Kills, full disks and lost peers.

use std::collections::BTreeMap;
use std::thread;
use std::time::Duration;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::{open, place, verses};
use crate::cluster::{host_file, start_worker};
use crate::stream::client::{Stream, add_lemma, complete, delete, put, transaction};
use crate::support::{Task, lines};

const METHOD: [&str; 2] = ["--method", "pcs-i"];

/// Each revision rewrites these verses, and swaps one more verse, a lemma and an example, so that a mixture
/// of two would show.
const REWRITTEN: u64 = 12;

fn edits_of(revision: u64) -> Vec<Value> {
    let mut edits: Vec<Value> = verses_at(revision).iter().map(|(id, text)| put(id, text)).collect();
    edits.push(add_lemma(&format!("lemma{revision}")));
    edits.push(json!({ "op": "add_example", "lemma": format!("model{revision}"), "form": "models", "slot": "plural" }));
    if revision > 1 {
        edits.push(json!({ "op": "remove_example", "lemma": format!("model{}", revision - 1) }));
        let remove = json!({ "op": "remove_lemma", "lemma": format!("lemma{}", revision - 1) });
        edits.extend([delete(format!("only {}", revision - 1)), remove]);
    }
    edits
}

fn verses_at(revision: u64) -> BTreeMap<String, String> {
    // Mostly spaces, so that the time goes into writing, over many pages.
    let text = format!("word{revision}{}end", " ".repeat(1500));
    let ids = (0..REWRITTEN).map(|id| id.to_string()).chain([format!("only {revision}")]);
    ids.map(|id| (id, text.clone())).collect()
}

/// The store's revision, once it is found to be whole.
fn check_whole(store: &str) -> u64 {
    let engine = open(store);
    let revision = engine.figures().revision;
    let verses: BTreeMap<String, String> =
        engine.verses().map(|(id, text)| (id.into(), text.into())).collect();
    assert!(verses == verses_at(revision), "revision {revision} is not whole");
    assert!(engine.tables().lemmas().eq([format!("lemma{revision}")]));
    assert!(engine.examples().map(|example| &example.lemma).eq([&format!("model{revision}")]));
    assert!(engine.history(1..).unwrap().iter().map(|figures| figures.revision).eq(1..=revision));
    revision
}

#[test]
fn killed_at_50_points_it_keeps_every_acknowledged_revision_and_no_half_of_one() {
    let ((_folder, store), mut random) = (place(), ChaCha8Rng::seed_from_u64(50));
    let (mut stored, mut unacknowledged) = (0, 0);
    for _ in 0..50 {
        let mut stream = Stream::start(&[&METHOD[..], &["--store", &store]].concat());
        assert_eq!(stream.revision["revision"], stored);
        let mut input = stream.input.take().unwrap();
        let feeder = thread::spawn(move || {
            use std::io::Write;
            (stored + 1..)
                .try_for_each(|revision| input.write_all(transaction(edits_of(revision)).as_bytes()))
        });
        (0..random.random_range(1..12)).for_each(|_| drop(stream.until("revision")));
        thread::sleep(Duration::from_micros(random.random_range(0..5000)));
        stream.process.child.kill().unwrap();
        stream.end();
        assert!(feeder.join().unwrap().is_err() && stream.others.is_empty(), "{:?}", stream.others);

        // A copy, so that the next process is the one to recover the log.
        let (_copy_folder, copy) = place();
        for ending in ["", "-wal"] {
            std::fs::copy(format!("{store}{ending}"), format!("{copy}{ending}")).unwrap();
        }
        stored = check_whole(&copy);
        let acknowledged = stream.revision["revision"].as_u64().unwrap();
        assert!((acknowledged..=acknowledged + 1).contains(&stored), "{acknowledged} and {stored}");
        unacknowledged += stored - acknowledged;
    }
    println!("{stored} revisions; {unacknowledged} kills fell between a write and its acknowledgement");
}

/// The command, on a disk that is full at 150 kB or so.
#[cfg(unix)]
pub fn on_a_small_disk(args: &[&str]) -> std::process::Command {
    let mut command = std::process::Command::new("sh");
    let script = r#"trap "" XFSZ; ulimit -f 300; exec "$@""#;
    command.args(["-c", script, "sh", env!("CARGO_BIN_EXE_morphflow")]).args(args);
    command
}

#[test]
#[cfg(unix)]
fn a_failed_write_is_reported_and_not_acknowledged() {
    let (_folder, store) = place();
    let mut stream = Stream::of(&mut on_a_small_disk(&["stream", "--store", &store, "--method", "pcs-i"]));
    stream.commit(["walk", "jump", "look"].map(add_lemma));
    let too_much = put("big", &format!("walks jumps{}end", " ".repeat(1 << 20)));
    stream.write(transaction([put("small", "walked jumped"), too_much.clone()]));
    let error = stream.read().unwrap();
    assert!(
        error["line"] == 7 && error["message"].to_string().contains("cannot write to the store"),
        "{error}"
    );

    stream.others.clear();
    assert_eq!(stream.commit([delete("big")])["revision"], 2);
    assert!(stream.tables().contains("looked") && !stream.tables().contains("looks"));
    stream.send(too_much);
    let (status, messages) = stream.end();
    assert!(status.code() == Some(1) && messages.contains("error: cannot write to the store"), "{messages}");
    assert_eq!(stream.revision["revision"], 2);
    assert_eq!(verses(&store), ["small=walked jumped"]);
}

#[test]
fn a_lost_peer_is_an_error_and_the_store_is_whole() {
    let ((folder, store), task) = (place(), Task::sample());
    let hosts = host_file(&folder);
    let mut worker = start_worker(&hosts);
    let mut stream = Stream::on_sample(&[&METHOD[..], &["--store", &store, "--hosts", &hosts]].concat());
    stream.commit([delete(1)]);
    worker.kill().and_then(|()| worker.wait()).unwrap();
    stream.write(transaction([delete(2)]));
    assert!(stream.until("error")["message"].to_string().contains("lost contact"));
    let (status, messages) = stream.end();
    assert!(status.code() == Some(1) && messages.contains("lost contact") && !messages.contains("panicked"));

    let reopened = Stream::start(&["--store", &store]);
    assert_eq!(reopened.revision, stream.revision);
    assert_eq!(reopened.tables(), complete(&lines(&task.corpus)[1..], &task.lemmas, &METHOD));
}
