//! Uploads, the sample and downloads.

use std::fs;
use std::io::Write;

use serde_json::{Value, json};

use super::client::{Server, escaped};
use crate::support::{Task, morphflow};

const PCS: [&str; 2] = ["--method", "pcs-i"];

fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/fixtures/formats/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_sample_is_exported_in_each_format_as_complete_writes_it() {
    let server = Server::start(&[]);
    (0..2).for_each(|_| drop(server.ok("POST /api/sample", Value::Null)));
    for format in server.get("/api/status")["formats"].as_array().unwrap() {
        let [name, extension] = ["name", "extension"].map(|field| format[field].as_str().unwrap());
        let mut download = server.send(&format!("GET /api/export?format={name}&language=es"), &[], b"");
        assert!(
            download.headers()["content-disposition"].to_str().unwrap().ends_with(&format!(".{extension}\""))
        );
        let task = Task::sample();
        let options = task.args("complete", &["--format", name, "--language", "es"]);
        let written = morphflow().args(options).env_remove("COLUMNS").output().unwrap().stdout;
        // The service puts the file's name in a verse's id.
        let without_ids = |bytes: &[u8]| -> Vec<Vec<u8>> {
            bytes
                .split(|&byte| byte == b'\n')
                .filter(|line| !line.starts_with(b"# sent_id"))
                .map(Vec::from)
                .collect()
        };
        let downloaded = download.body_mut().read_to_vec().unwrap();
        assert!(!written.is_empty() && without_ids(&downloaded) == without_ids(&written), "{name}");
    }
    assert_eq!(server.ok("POST /api/sample?more=true", Value::Null)["figures"]["verses"], 496);
    assert_eq!(server.call("GET /api/export?format=pdf", "").0, 400);
}

#[test]
fn an_upload_replaces_the_file_of_its_name_and_gets_warnings() {
    let server = Server::start(&PCS);
    server.call("POST /api/files/lemmas?name=verbs.txt", "говорить");
    server.call("POST /api/files/corpus?name=other.txt", "kept");
    let (_, receipt) = server.call("POST /api/files/corpus?name=a.txt", "one\ntwo\nthree");
    assert!(receipt["read"] == 3 && receipt["warnings"].to_string().contains("same script"), "{receipt}");
    assert_eq!(server.get("/api/advice")["advice"], receipt["warnings"]);

    let (status, problem) = server.call("POST /api/files/corpus?name=a.txt", b"comi\xF3");
    assert_eq!((status, &problem["error"]), (422, &json!("encoding")));
    server.call("POST /api/files/corpus?name=a.txt&encoding=windows-1252", b"comi\xF3");
    let expected = json!([{ "id": "other.txt:1", "text": "kept" }, { "id": "a.txt:1", "text": "comió" }]);
    assert_eq!(server.get("/api/verses")["verses"], expected);
    for query in ["", "?name=a.txt&tiers=x", "?name=a.txt&corpus_format=pdf"] {
        assert_eq!(server.call(&format!("POST /api/files/corpus{query}"), "text").0, 400);
    }
}

#[test]
fn each_offered_choice_is_taken() {
    let server = Server::start(&PCS);
    let uploads = [
        ("lemmas", "verbs.lift", "pos"),
        ("lemmas", "verbs.tsv", "column"),
        ("corpus", "story.eaf", "tier"),
        ("corpus", "story.sfm", "tier"),
    ];
    for (kind, name, option) in uploads {
        let upload = |value: &str| {
            let pos = if option == "column" { "&pos=all" } else { "" };
            server.call(
                &format!("POST /api/files/{kind}?name={name}{pos}&{option}={}", escaped(value)),
                fixture(name),
            )
        };
        let (status, problem) = upload("no such thing");
        assert_eq!((status, &problem["option"]), (422, &json!(option)), "{problem}");
        assert!(problem["choices"].as_array().unwrap().len() > 1);
        for choice in problem["choices"].as_array().unwrap() {
            let (status, receipt) = upload(choice["value"].as_str().unwrap());
            assert!(status == 200 && choice["value"] != choice["label"], "{choice}: {receipt}");
        }
    }
}

#[test]
fn verses_also_come_from_standard_input() {
    let mut server = Server::start(&["--text"]);
    let mut reader = server.follow("?after=0");
    server.process.child.stdin.take().unwrap().write_all(b"one\n\xFF\ntwo\n").unwrap();
    server.process.await_message("line 2: ");
    assert_eq!([(); 2].map(|()| reader.read().unwrap()["figures"]["verses"].clone()), [1, 2]);
    assert_eq!(server.get("/api/verses/2")["text"], "two");
}
