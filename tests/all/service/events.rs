//! Following the tables as they change.

use std::collections::BTreeMap;
use std::thread;
use std::time::{Duration, Instant};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::client::{Client, Reader, Server};
use crate::store::place;
use crate::stream::client::{SMALL_TRANSDUCER, add_lemma, complete, delete, put};
use crate::support::{Task, file, lines};

fn edit(client: &Client, edits: impl IntoIterator<Item = Value>) {
    client.ok("POST /api/edits", json!({ "edits": edits.into_iter().collect::<Value>() }));
}

#[test]
fn a_snapshot_and_diffs_follow_every_kind_of_change() {
    let server = Server::start(&["--method", "pcs-i"]);
    let mut reader = server.follow("");
    reader.read().unwrap();
    let correct = |correction| json!({ "op": "correct", "correction": correction });
    let steps = [
        (["walk", "jump", "look"].map(add_lemma).to_vec(), json!([])),
        (vec![put(1, "walked jumped"), put(2, "walks jumps")], json!(["verses", "trees"])),
        (vec![put(3, "walked")], json!(["verses"])),
        (vec![correct(json!({ "kind": "hide", "slot": "*>*s" }))], json!(["corrections"])),
        (vec![json!({ "op": "remove_lemma", "lemma": "look" })], json!([])),
        (vec![delete(1)], json!(["verses", "trees"])),
    ];
    for (edits, also) in steps {
        edit(&server, edits);
        assert_eq!(reader.read().unwrap()["also"], also);
        assert_eq!(reader.tables, server.tables());
    }
    assert!(reader.snapshots == 1 && reader.tables.lemmas.len() == 2 && reader.tables.cells.is_empty());
}

#[test]
fn a_reader_resumes_where_it_was_and_starts_afresh_on_another_run() {
    let [server, other] = [(); 2].map(|()| Server::start(&[]));
    server.ok("POST /api/sample", Value::Null);
    let mut first = server.follow("");
    first.read().unwrap();
    for client in [&server, &other] {
        ["saltar", "nadar"].into_iter().for_each(|lemma| edit(client, [add_lemma(lemma)]));
    }
    let by_id = |client: &Client| {
        Reader::of(client.send("GET /api/events?after=0", &[("last-event-id", &first.last_id)], b""))
    };
    let resumptions = [(by_id(&server), &server, 0), (server.follow("?after=1"), &server, 0)];
    let fresh_starts = [(by_id(&other), &other, 1), (server.follow("?after=99"), &server, 1)];
    for (mut reader, source, snapshots) in resumptions.into_iter().chain(fresh_starts) {
        reader.tables = first.tables.clone();
        reader.until_lemma("nadar");
        assert_eq!((reader.snapshots, reader.tables), (snapshots, source.tables()));
    }
}

#[test]
fn a_reader_that_stalls_holds_no_writer_up_and_is_told_what_it_missed() {
    let server = Server::start(&["--method", "pcs-i"]);
    let mut stalled = server.follow("");
    stalled.read().unwrap();
    // Each revision's diff names these, until far more is sent than sockets and the server hold.
    let lemmas: Vec<String> = (0..500).map(|number| format!("{number}{}", "𐐷".repeat(190))).collect();
    for _ in 0..120 {
        server.ok("POST /api/lemmas", json!({ "lemmas": lemmas }));
    }
    edit(&server, [add_lemma("last")]);
    stalled.until_lemma("last");
    assert!(stalled.snapshots == 2 && stalled.tables == server.tables());
}

#[test]
fn saved_files_and_a_finished_transducer_reach_readers() {
    let (folder, task) = (tempfile::tempdir().unwrap(), Task::sample());
    let corpus = file(&folder, "text.txt", "");
    let options = ["--watch", "--corpus", &corpus, "--lemmas", &task.lemmas];
    let server = Server::start(&[&SMALL_TRANSDUCER[..], &options].concat());
    let mut reader = server.follow("");
    reader.read().unwrap();
    std::fs::rename(file(&folder, "draft", std::fs::read(&task.corpus).unwrap()), &corpus).unwrap();
    assert_eq!([(); 2].map(|()| reader.read().unwrap()["cause"].clone()), ["files", "fit"]);
    assert_eq!(reader.tables.tsv(), task.run("complete", &SMALL_TRANSDUCER));
}

/// Puts and deletes verses of its own until the time is up, and returns those that it leaves.
fn write_until(client: &Client, writer: u64, texts: &[String], end: Instant) -> Vec<String> {
    let (mut random, mut verses) = (ChaCha8Rng::seed_from_u64(writer), BTreeMap::new());
    while Instant::now() < end || verses.len() < 10 {
        let id = format!("{writer}-{}", random.random_range(0..50));
        if random.random_bool(0.3) && verses.remove(&id).is_some() {
            edit(client, [delete(id)]);
        } else {
            let text = &texts[random.random_range(0..texts.len())];
            edit(client, [put(&id, text)]);
            verses.insert(id, text.clone());
        }
    }
    verses.into_values().collect()
}

fn check_crowd(duration: Duration) {
    let ((folder, store), task) = (place(), Task::sample());
    let server = Server::start(&["--store", &store, "--lemmas", &task.lemmas]);
    let (client, texts, end) = (&server.client, &lines(&task.corpus), Instant::now() + duration);
    thread::scope(|scope| {
        let follow = |reader| {
            scope.spawn(move || {
                thread::sleep(duration * reader / 64);
                let mut reader = client.follow("");
                reader.until_lemma("acabar");
                reader.tables
            })
        };
        let readers: Vec<_> = (0..32).map(follow).collect();
        let writers: Vec<_> =
            (0..8).map(|writer| scope.spawn(move || write_until(client, writer, texts, end))).collect();
        let verses: Vec<String> = writers.into_iter().flat_map(|writer| writer.join().unwrap()).collect();
        edit(client, [add_lemma("acabar")]);

        let last = client.tables();
        let lemmas = file(&folder, "lemmas.txt", lines(&task.lemmas).join("\n") + "\nacabar");
        assert!(last.lemmas.len() == 31 && last.tsv() == complete(verses, &lemmas, &[]));
        assert!(readers.into_iter().all(|reader| reader.join().unwrap() == last));
        println!("{} revisions", last.revision);
    });
}

#[test]
fn eight_writers_and_32_readers_agree() {
    check_crowd(Duration::from_secs(2));
}

#[test]
#[ignore = "takes a minute"]
fn eight_writers_and_32_readers_agree_after_a_minute() {
    check_crowd(Duration::from_secs(60));
}
