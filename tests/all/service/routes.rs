//! Reading and writing through the API.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::client::{Server, escaped};
use crate::cluster::{host_file, start_worker};
use crate::store::place;
use crate::stream::client::{add_lemma, delete, put};

const PCS: [&str; 2] = ["--method", "pcs-i+ii-a"];

fn walking(options: &[&str]) -> Server {
    let server = Server::start(&[&PCS, options].concat());
    server.ok("POST /api/lemmas", json!({ "lemmas": ["walk", "jump", "look"] }));
    let verses =
        ["walk", "jump", "kick"].map(|s| json!({ "text": format!("𐐷é {s} {s}s {s}ing {s}er {s}ed") }));
    assert_eq!(server.ok("POST /api/verses", json!({ "verses": verses }))["added"], json!(["1", "2", "3"]));
    server
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn verses_and_lemmas_are_written_listed_and_searched() {
    let server = walking(&[]);
    let odd = format!("/api/verses/{}", escaped("a/b?c <é> 1:1"));
    server.ok(&format!("PUT {odd}"), json!({ "text": "We LOOKED." }));
    assert_eq!(server.get(&odd), json!({ "revision": 3, "id": "a/b?c <é> 1:1", "text": "We LOOKED." }));
    let page = server.get("/api/verses?offset=1&limit=2");
    assert_eq!((&page["total"], column(&page["verses"], "id")), (&json!(4), json!(["2", "3"])));
    for (query, total) in [("we looked", 1), ("A/B", 1), ("e\u{301} kick", 1), ("zzz", 0)] {
        assert_eq!(server.get(&format!("/api/verses?q={}", escaped(query)))["total"], total, "{query}");
    }
    server.ok(&format!("DELETE {odd}"), Value::Null);
    assert_eq!(server.call(&format!("GET {odd}"), "").0, 404);

    server.ok("PUT /api/lemmas/talk", Value::Null);
    server.ok("DELETE /api/lemmas/look", Value::Null);
    assert_eq!(server.get("/api/lemmas")["lemmas"], json!(["jump", "talk", "walk"]));
    let forms = column(&server.get("/api/lemmas/talk")["cells"], "form");
    assert_eq!(forms, json!(["talk", "talked", "talker", "talking", "talks"]));
    assert_eq!(
        column(&server.get("/api/slots")["slots"], "id"),
        column(&server.get("/api/trees")["trees"], "rule")
    );
}

#[test]
fn a_request_with_one_bad_edit_changes_nothing() {
    let server = walking(&[]);
    let edits = json!({ "edits": [put("a", "new"), add_lemma("talk"), delete("missing")] });
    let (status, problem) = server.call("POST /api/edits", edits.to_string());
    assert_eq!((status, &problem["error"], &problem["index"]), (404, &json!("not_found"), &json!(2)));
    for body in [&b"{"[..], b"\xFF", br#"{"edits":[{"op":"commit"}]}"#, br#"{"edit":[]}"#] {
        assert_eq!(server.call("POST /api/edits", body).0, 400);
    }
    assert_eq!(server.call("GET /api/verses?limit=many", "").0, 400);
    let figures = &server.ok("POST /api/edits", json!({ "edits": [] }))["figures"];
    assert!(figures["revision"] == 3 && figures["verses"] == 3 && figures["lemmas"] == 3, "{figures}");
}

#[test]
fn cells_slots_and_discovered_lemmas_are_explained() {
    let (server, past) = (walking(&[]), escaped("*>*ed"));
    let verse = &server.get(&format!("/api/evidence?lemma=walk&slot={past}"))["verses"][0];
    let units: Vec<u16> = verse["text"].as_str().unwrap().encode_utf16().collect();
    let [start, end] = [0, 1].map(|side| verse["ranges"][0][side].as_u64().unwrap() as usize);
    assert_eq!(String::from_utf16(&units[start..end]).unwrap(), "walked");
    let rule = &server.get(&format!("/api/rules?slot={past}&limit=2"))["rules"][0];
    assert_eq!((column(&rule["examples"], "word"), &rule["pairs"]), (json!(["jumped", "walked"]), &json!(3)));
    assert_eq!(column(&server.get("/api/discovered")["discovered"], "lemma"), json!(["kick"]));
    assert!(column(&server.get("/api/forms?lemma=kick")["forms"], "word").to_string().contains("kicking"));
    assert_eq!(server.get("/api/questions?limit=1")["questions"][0]["cell"]["lemma"], "look");
    assert_eq!(server.call("GET /api/evidence?lemma=walk&slot=none", "").0, 404);
}

#[test]
fn history_is_the_same_with_and_without_a_store() {
    let (_folder, store) = place();
    for options in [&[][..], &["--store", &store]] {
        let server = walking(options);
        (0..7).for_each(|_| drop(server.ok("POST /api/refit", Value::Null)));
        let revisions = |query| column(&server.get(&format!("/api/history?{query}"))["history"], "revision");
        assert_eq!(
            ["limit=3", "limit=1", "limit=0"].map(revisions),
            [json!([1, 5, 9]), json!([9]), json!([])]
        );
        assert_eq!(
            ["after=6&limit=2", "after=8", "after=99"].map(revisions),
            [json!([7, 8]), json!([9]), json!([])]
        );
        assert_eq!(server.get("/api/history")["history"][8], server.get("/api/status")["figures"]);
    }
}

#[test]
#[cfg(unix)]
fn it_stops_cleanly_and_corrections_survive_the_restart() {
    let (_folder, store) = place();
    let mut server = walking(&["--store", &store]);
    let corrections = json!([
        { "kind": "form", "lemma": "look", "slot": "*>*ed", "form": "lookt" },
        { "kind": "name", "slot": "*>*ed", "name": "<b>past</b>" },
    ]);
    (0..2).for_each(|index| drop(server.ok("POST /api/corrections", corrections[index].clone())));
    for signal in ["INT", "TERM"] {
        let mut reader = server.follow("");
        reader.read().unwrap();
        server.process.signal(signal);
        assert!(reader.read().is_none() && server.process.wait().0.success());
        assert!(!std::fs::exists(format!("{store}-wal")).unwrap());
        server = Server::start(&["--store", &store]);
        assert_eq!(server.tables(), reader.tables);
    }
    assert_eq!(server.get("/api/corrections")["corrections"], corrections);
    assert!(server.export().contains("look\tlookt\t<b>past</b>\n"));
    server.ok("POST /api/corrections/undo", corrections[0].clone());
    assert!(server.export().contains("look\tlooked\t<b>past</b>\n"));
}

#[test]
#[cfg(unix)]
fn a_failed_write_is_refused_and_forgotten() {
    let (_folder, store) = place();
    let server = Server::of(&mut crate::store::crashes::on_a_small_disk(&["serve", "--store", &store]));
    let (status, problem) =
        server.call("PUT /api/verses/big", json!({ "text": " ".repeat(1 << 20) }).to_string());
    assert_eq!((status, &problem["error"]), (507, &json!("store")));
    let figures = &server.ok("PUT /api/verses/small", json!({ "text": "fits" }))["figures"];
    assert!(figures["revision"] == 1 && figures["verses"] == 1, "{figures}");
}

#[test]
fn a_lost_peer_ends_the_service_with_an_error() {
    let hosts_folder = tempfile::tempdir().unwrap();
    let hosts = host_file(&hosts_folder);
    let mut worker = start_worker(&hosts);
    let mut server = walking(&["--hosts", &hosts]);
    worker.kill().and_then(|()| worker.wait()).unwrap();
    assert_eq!(server.call("DELETE /api/verses/1", "").0, 503);
    let (status, messages) = server.process.wait();
    assert!(status.code() == Some(1) && messages.contains("lost contact"), "{messages}");
}

/// That it has every path is checked beside the routes.
#[test]
fn the_description_has_exactly_the_methods_that_answer() {
    let server = walking(&[]);
    let description = server.get("/openapi.json");
    for (path, methods) in description["paths"].as_object().unwrap() {
        let path = path.replace("{id}", "1").replace("{lemma}", "walk");
        let answers =
            |method: &&str| server.send(&format!("{} {path}", method.to_uppercase()), &[], b"").status();
        let all = ["get", "post", "put", "patch", "delete"].into_iter();
        let answering: BTreeSet<&str> =
            all.filter(|method| ![404, 405].contains(&answers(method).as_u16())).collect();
        assert!(methods.as_object().unwrap().keys().eq(&answering), "{path}: {answering:?}");
    }
    for reference in description.to_string().split("\"$ref\":\"#").skip(1) {
        assert!(description.pointer(reference.split('"').next().unwrap()).is_some(), "{reference}");
    }
}
