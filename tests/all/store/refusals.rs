//! Stores that must not be opened, and are left as they are.

use std::fs;

use morphflow::{Engine, Error, Method, Settings};

use super::{place, sql, verses};
use crate::stream::client::{Stream, put};
use crate::support::refusal;

fn writer(store: &str) -> Stream {
    let mut stream = Stream::start(&["--store", store, "--method", "pcs-i"]);
    stream.commit([put(1, "a verse to look for")]);
    stream
}

#[track_caller]
pub fn check_refused(store: &str, options: &[&str], expected: &str) {
    let contents =
        || ["", "-wal", "-shm", "-journal"].map(|ending| fs::read(format!("{store}{ending}")).ok());
    let before = contents();
    let message = refusal(&[&["stream", "--store", store], options].concat());
    assert!(message.contains(expected) && message.contains(store), "{message}");
    assert!(contents() == before, "the store was changed");
}

#[test]
fn options_that_contradict_it() {
    let (_folder, store) = place();
    writer(&store).finish();
    check_refused(&store, &["--method", "analogy"], r#"its method is "pcs-i", not "analogy""#);
    check_refused(&store, &["--pretokenized"], "its pretokenized is false, not true");
    let other = Engine::builder(Settings::new(Method::PcsLemmasA)).open(&store);
    assert!(matches!(other, Err(Error::Settings(_))));
    // Killed, it leaves a log.
    drop(writer(&store));
    check_refused(&store, &["--tree-share", "0.5"], "its tree-share is 0.05, not 0.5");
}

#[test]
fn a_second_writer() {
    let (_folder, store) = place();
    for _new_and_reopened in 0..2 {
        let mut first = Stream::start(&["--store", &store, "--method", "pcs-i"]);
        check_refused(&store, &[], "in use by another process");
        first.commit([put(1, "still mine")]);
        first.finish();
    }
    let _engine = super::open(&store);
    assert!(matches!(Settings::of_store(&store), Err(Error::StoreInUse(_))));
    assert!(refusal(&["stream", "--store", &store]).contains("in use"));
}

#[test]
fn a_newer_format() {
    let (_folder, store) = place();
    writer(&store).finish();
    sql(&store, "PRAGMA user_version = 1000");
    check_refused(&store, &[], "newer morphflow");
}

#[test]
fn a_damaged_file() {
    let (_folder, store) = place();
    writer(&store).finish();
    let whole = fs::read(&store).unwrap();
    let verse = whole.windows(8).position(|bytes| bytes == b"look for").unwrap();
    let overwritten =
        |at: usize, length: usize| [&whole[..at], &vec![b'x'; length], &whole[at + length..]].concat();
    let truncated = [whole.len() / 2, whole.len() - 4096, 60, 1].map(|length| whole[..length].to_vec());
    let pages = (0..whole.len()).step_by(4096).map(|page| overwritten(page, 4096));
    for damaged in pages.chain(truncated).chain([overwritten(verse, 1)]) {
        fs::write(&store, damaged).unwrap();
        check_refused(&store, &[], "damaged");
    }
    for loss in ["DELETE FROM verses", "DROP TABLE corrections", "DELETE FROM revisions", "DELETE FROM seal"]
    {
        fs::write(&store, &whole).unwrap();
        sql(&store, loss);
        check_refused(&store, &[], "damaged");
    }
    fs::write(&store, &whole).unwrap();
    assert_eq!(verses(&store), ["1=a verse to look for"]);
}

#[test]
fn a_file_of_another_kind() {
    let (folder, store) = place();
    sql(&store, "CREATE TABLE recipes (name)");
    check_refused(&store, &[], "not a morphflow store");
    fs::write(&store, "In the beginning\n").unwrap();
    check_refused(&store, &[], "not a morphflow store");
    check_refused(folder.path().to_str().unwrap(), &[], "not a file");
    check_refused(&format!("{store}.d/a.db"), &[], "folder does not exist");
}

#[test]
fn a_start_that_fails_makes_no_store() {
    let (_folder, store) = place();
    for options in [["--corpus", "no-such-file.txt"], ["--workers", "0"], ["--epochs", "3"]] {
        refusal(&[&["stream", "--store", &store], &options[..]].concat());
        assert!(!fs::exists(&store).unwrap());
    }
}
