//! Copies of a store without its log, and logs beside the wrong store.

use std::fs;

use super::refusals::check_refused;
use super::{fixture, open, place, verses};
use crate::stream::client::{Stream, put};

fn writer(store: &str, text: &str) -> Stream {
    let mut stream = Stream::start(&["--store", store, "--method", "pcs-i"]);
    stream.commit([put(1, text)]);
    stream
}

/// The log that a crash would leave between these statements and the checkpoint after them.
fn log_of(store: &str, statements: &str) -> Vec<u8> {
    let (_folder, copy) = place();
    fs::copy(store, &copy).unwrap();
    let connection = rusqlite::Connection::open(&copy).unwrap();
    connection.execute_batch(statements).unwrap();
    fs::read(format!("{copy}-wal")).unwrap()
}

/// Statements that give a store the rows of `later`.
fn becoming(later: &str) -> String {
    let tables = ["verses", "revisions", "seal"];
    let copies = tables.map(|table| {
        format!("DELETE FROM main.{table}; INSERT INTO main.{table} SELECT * FROM later.{table};")
    });
    format!("ATTACH '{later}' AS later; BEGIN; {} COMMIT;", copies.concat())
}

#[test]
fn a_lone_copy_has_every_acknowledged_revision() {
    let ((_folder, store), (_other, copy)) = (place(), place());
    let mut stream = writer(&store, "first");
    fs::copy(&store, &copy).unwrap();
    assert_eq!(verses(&copy), ["1=first"]);
    stream.commit([put(1, "second")]);
    drop(stream);
    fs::copy(&store, &copy).unwrap();
    assert_eq!(verses(&copy), ["1=second"]);
}

#[test]
fn a_backup_restored_after_a_kill_is_as_it_was() {
    let (_folder, store) = place();
    writer(&store, "backed up").finish();
    let backup = fs::read(&store).unwrap();
    drop(writer(&store, "later"));
    assert!(fs::exists(format!("{store}-wal")).unwrap());
    fs::write(&store, backup).unwrap();
    assert_eq!(verses(&store), ["1=backed up"]);
}

#[test]
fn a_log_is_taken_only_by_the_file_that_it_goes_on_from() {
    let (folder, store) = place();
    let [first, second, third, other] = ["1", "2", "3", "other"].map(|text| {
        let path = folder.path().join(format!("é #{text}?.db")).to_str().unwrap().to_owned();
        if text != "other" && fs::exists(&store).unwrap() {
            fs::copy(&store, &path).unwrap();
        }
        writer(&path, text).finish();
        fs::copy(&path, &store).unwrap();
        path
    });
    let log = log_of(&second, &becoming(&third));
    let (_old_folder, old) = fixture(1);
    for wrong in [first, other, old] {
        fs::write(format!("{wrong}-wal"), &log).unwrap();
        check_refused(&wrong, &[], "move the -wal file away");
    }
    fs::write(format!("{second}-wal"), &log).unwrap();
    assert_eq!(verses(&second), ["1=3"]);
}

#[test]
fn the_log_of_a_store_of_format_1_is_recovered() {
    let (_folder, store) = fixture(1);
    let log = log_of(&store, "DELETE FROM corrections");
    fs::write(format!("{store}-wal"), &log).unwrap();
    assert_eq!(open(&store).corrections().count(), 0);
    // The file has moved on, and the same log is now stale.
    fs::write(format!("{store}-wal"), log_of(&fixture(1).1, "VACUUM")).unwrap();
    check_refused(&store, &[], "move the -wal file away");
}

#[test]
fn a_copy_with_pages_of_two_revisions_is_refused() {
    let (_folder, store) = place();
    writer(&store, "older").finish();
    let older = fs::read(&store).unwrap();
    writer(&store, "newer").finish();
    let newer = fs::read(&store).unwrap();
    let page = older.windows(5).position(|bytes| bytes == b"older").unwrap() / 4096 * 4096;
    fs::write(&store, [&newer[..page], &older[page..page + 4096], &newer[page + 4096..]].concat()).unwrap();
    check_refused(&store, &[], "not of one revision");
}
