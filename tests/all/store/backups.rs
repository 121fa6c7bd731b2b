//! Backups of a store in use, and what is left when the terminal closes.

use std::fs;
use std::io::Write;
use std::process::Command;

use super::{fixture, open, place, verses};
use crate::service::client::Server;
use crate::stream::client::{Stream, put, transaction};
use crate::support::{file, refusal, run};

#[test]
#[cfg(unix)]
fn a_hang_up_closes_the_store() {
    let (_folder, store) = place();
    let options = ["--store", &store, "--method", "pcs-i"];
    let mut stream = Stream::start(&options);
    stream.commit([put(1, "one")]);
    stream.process.signal("HUP");
    assert!(stream.process.wait().0.success() && !fs::exists(format!("{store}-wal")).unwrap());
    let mut server = Server::start(&options);
    server.ok("PUT /api/verses/2", serde_json::json!({ "text": "two" }));
    server.process.signal("HUP");
    assert!(server.process.wait().0.success() && !fs::exists(format!("{store}-wal")).unwrap());
    assert_eq!(verses(&store), ["1=one", "2=two"]);
}

#[test]
#[cfg(unix)]
fn under_nohup_a_hang_up_stops_nothing() {
    let program = env!("CARGO_BIN_EXE_morphflow");
    let mut stream = Stream::of(Command::new("nohup").args([program, "stream", "--method", "pcs-i"]));
    stream.commit([]);
    stream.process.signal("HUP");
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert_eq!(stream.commit([put(1, "still here")])["verses"], 1);
}

#[test]
fn a_store_that_is_being_written_is_backed_up_whole() {
    let (folder, store) = place();
    let mut stream = Stream::start(&["--store", &store, "--method", "pcs-i"]);
    let mut input = stream.input.take().unwrap();
    std::thread::spawn(move || {
        (1..).try_for_each(|revision| {
            std::thread::sleep(std::time::Duration::from_millis(2));
            input.write_all(transaction([1, 2].map(|id| put(id, &format!("{revision}")))).as_bytes())
        })
    });
    for round in 0..5 {
        let acknowledged = stream.until("revision")["revision"].as_u64().unwrap();
        let copy = folder.path().join(format!("{round}.db")).to_str().unwrap().to_owned();
        run(&["backup", &store, &copy]);
        let revision = open(&copy).figures().revision;
        assert!(revision >= acknowledged);
        assert_eq!(verses(&copy), [1, 2].map(|id| format!("{id}={revision}")));
    }
}

#[test]
fn a_backup_changes_no_store_and_replaces_no_file() {
    let ((folder, store), (_other, copy)) = (fixture(1), place());
    let before = fs::read(&store).unwrap();
    run(&["backup", &store, &copy]);
    assert!(refusal(&["backup", &copy, &store]).contains("exists already"));
    assert!(fs::read(&store).unwrap() == before);
    assert_eq!(open(&copy).corrections().count(), 5);
    for (name, contents) in [("empty.db", &b""[..]), ("cut.db", &before[..8192])] {
        let message = refusal(&["backup", &file(&folder, name, contents), &format!("{copy}.2")]);
        assert!(message.contains(name) && message.contains("damaged"), "{message}");
    }
    assert!(refusal(&["backup", "no-such.db", &format!("{copy}.2")]).contains("cannot read no-such.db"));
}
