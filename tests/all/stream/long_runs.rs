//! Whole corpora, many revisions and long silences.

use std::collections::BTreeMap;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::client::{Stream, add_lemma, complete, delete, put, transaction};
use crate::support::{Task, file, lines, run_json};

/// From nothing, a revision a verse, with edits and deletions in between.
fn check_verse_by_verse(task: &Task, options: &[&str]) {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let (texts, lemmas) = (lines(&task.corpus), lines(&task.lemmas));
    let mut stream = Stream::start(&[options, &["--gold", &task.gold]].concat());
    stream.commit(lemmas.iter().filter(|lemma| !lemma.is_empty()).map(|lemma| add_lemma(lemma)));
    let mut verses = BTreeMap::new();
    for (id, text) in texts.iter().enumerate() {
        verses.insert(id, text);
        stream.commit([put(id, text)]);
        let earlier = random.random_range(0..=id);
        match random.random_range(0..20) {
            0 if verses.remove(&earlier).is_some() => drop(stream.commit([delete(earlier)])),
            1 => {
                let other = &texts[random.random_range(0..texts.len())];
                verses.insert(earlier, other);
                stream.commit([put(earlier, other)]);
            }
            _ => {}
        }
    }
    if stream.revision.get("staleness").is_some() {
        stream.send(json!({ "op": "refit" }));
    }
    stream.finish();

    let fresh = complete(verses.values(), &task.lemmas, options);
    assert!(stream.tables() == fresh, "{options:?}");
    let folder = tempfile::tempdir().unwrap();
    let score = run_json(&["evaluate", &task.gold, &file(&folder, "tables.tsv", fresh), "--json"]);
    for (name, figure) in score.as_object().unwrap() {
        assert_eq!(stream.revision[name], *figure, "{name}");
    }
}

#[test]
fn the_sample_verse_by_verse_sums_to_what_complete_prints() {
    check_verse_by_verse(&Task::sample(), &[]);
    check_verse_by_verse(&Task::sample(), &["--method", "pcs-i+ii+iii-c", "--workers", "2"]);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn a_new_testament_verse_by_verse_sums_to_what_complete_prints() {
    check_verse_by_verse(&Task::of("Spanish"), &[]);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn a_new_testament_verse_by_verse_sums_to_what_complete_prints_after_a_refit() {
    check_verse_by_verse(&Task::of("Spanish"), &["--method", "pcs-i+ii+iii-c", "--pretokenized"]);
}

#[test]
#[ignore = "takes minutes"]
#[cfg(target_os = "linux")]
fn memory_stays_level_over_12_000_revisions() {
    let mut stream = Stream::on_sample(&["--method", "pcs-i+ii-a"]);
    let verses = lines(&Task::sample().corpus.replace("corpus.txt", "more.txt"));
    let there_and_back =
        |verse: &String| transaction([put("again", verse)]) + &transaction([delete("again")]);
    let hundred: String = verses[..50].iter().map(there_and_back).collect();
    let mut memory_after = |hundreds| {
        for _ in 0..hundreds {
            stream.write(&hundred);
            (0..100).for_each(|_| drop(stream.until("revision")));
        }
        stream.process.memory("VmRSS")
    };
    let (early, late) = (memory_after(20), memory_after(100));
    println!("{early} kB after 2,000 revisions, and {late} kB after 12,000");
    assert_eq!(stream.revision["revision"], 12_001);
    assert!(late <= 1.25 * early);
}

#[test]
#[ignore = "waits for ten seconds"]
#[cfg(target_os = "linux")]
fn an_idle_process_uses_under_a_hundredth_of_a_core() {
    use std::time::Duration;

    let (task, folder) = (Task::sample(), tempfile::tempdir().unwrap());
    let store = file(&folder, "project.db", "");
    let stream = Stream::on_sample(&["--watch", "--workers", "2", "--store", &store]);
    let server = crate::service::client::Server::start(&task.args("--watch", &[]));
    let _reader = server.follow("");
    std::thread::sleep(Duration::from_secs(1));
    let used = || [stream.process.cpu(), server.process.cpu()];
    let before = used();
    std::thread::sleep(Duration::from_secs(10));
    for (before, after) in before.into_iter().zip(used()) {
        println!("{:.2} s of processor time in 10 s", after - before);
        assert!(after - before < 0.1);
    }
}
