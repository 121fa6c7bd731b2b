//! What texts, translations and lexicons say besides verses and lemmas, and how long that is kept.

use std::fs;

use serde_json::{Value, json};

use super::client::{Server, escaped};
use crate::store::{fixture, place};
use crate::support::file;

const PCS: [&str; 2] = ["--method", "pcs-i"];
const GUID: &str = "0f8fad5b-d9cb-469f-a165-70867728950e";

fn lift(headword: &str, gloss: &str) -> String {
    let entry = |attributes: &str, headword: &str, gloss: &str| {
        format!(
            "<entry {attributes}><lexical-unit><form lang='qaa-x-abc'><text>{headword}</text></form>\
             </lexical-unit><sense><grammatical-info value='Verb'/>\
             <gloss lang='es'><text>{gloss}</text></gloss></sense></entry>"
        )
    };
    let first = entry(&format!("id='w2' guid='{GUID}' order='2'"), headword, gloss);
    format!("<lift version='0.13'>{first}{}</lift>", entry("id='j'", "jump", "saltar"))
}

#[track_caller]
fn upload(server: &Server, route: &str, contents: &str) -> Value {
    let (status, receipt) = server.call(&format!("POST /api/files/{route}"), contents);
    assert_eq!(status, 200, "{receipt}");
    receipt
}

fn download(server: &Server, call: &str, body: &str) -> Vec<u8> {
    let mut response = server.send(call, &[], body.as_bytes());
    assert_eq!(response.status(), 200);
    response.body_mut().read_to_vec().unwrap()
}

fn exported(server: &Server, query: &str) -> String {
    String::from_utf8(download(server, &format!("GET /api/export?{query}"), "")).unwrap()
}

/// Each as `kind name count`.
fn documents(server: &Server) -> Vec<String> {
    let line = |it: &Value| format!("{} {} {}", it["kind"], it["name"], it["count"]).replace('"', "");
    server.get("/api/documents")["documents"].as_array().unwrap().iter().map(line).collect()
}

fn ids(server: &Server, query: &str) -> Vec<String> {
    let verses = server.get(&format!("/api/verses?{query}"))["verses"].take();
    verses.as_array().unwrap().iter().map(|verse| verse["id"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn check_lift(server: &Server) {
    let lift = exported(server, "format=lift");
    assert!(lift.contains(&format!(r#"<entry id="w2" guid="{GUID}" order="2">"#)), "{lift}");
    assert!(lift.contains(r#"<form lang="qaa-x-abc"><text>walk<"#) && !lift.contains("\"und\""), "{lift}");
    let entry = &server.get("/api/entries")["entries"]["walk"][0];
    assert_eq!((&entry["gloss"], &entry["parts_of_speech"]), (&json!("caminar"), &json!(["Verb"])));
}

#[test]
fn entries_reach_the_lift_export_of_a_reopened_store_however_they_came() {
    for is_uploaded in [true, false] {
        let (folder, store) = place();
        let lexicon = file(&folder, "verbs.lift", lift("walk", "caminar"));
        let given = if is_uploaded { &[][..] } else { &["--lemmas", &lexicon] };
        let server = Server::start(&[&PCS, &["--store", &store][..], given].concat());
        if is_uploaded {
            upload(&server, "lemmas?name=verbs.lift", &lift("walk", "caminar"));
        }
        check_lift(&server);
        drop(server);
        fs::remove_file(lexicon).unwrap();
        check_lift(&Server::start(&["--store", &store]));
    }
}

#[test]
fn a_store_of_format_1_gets_the_entries_of_its_lexicon_and_lists_its_texts() {
    let (folder, store) = fixture(1);
    let lexicon = file(&folder, "verbs.lift", lift("walk", "caminar"));
    drop(Server::start(&["--store", &store, "--lemmas", &lexicon]));
    let server = Server::start(&["--store", &store]);
    check_lift(&server);
    assert_eq!(documents(&server), ["text  2", "text MRK 1", "lexicon verbs.lift 2"]);
    server.ok("DELETE /api/documents?kind=text&name=MRK", Value::Null);
    assert_eq!(ids(&server, ""), ["1", "2"]);
}

#[test]
fn a_store_of_format_2_has_its_documents() {
    let (_folder, store) = fixture(2);
    let server = Server::start(&["--store", &store]);
    assert_eq!(server.get("/api/entries")["entries"]["walk"][0]["guid"], GUID);
    let verses = server.get("/api/verses")["verses"].to_string();
    assert!(["Tale 1", "Caminamos, y ella", "Saltaron; él"].iter().all(|it| verses.contains(it)), "{verses}");
}

#[test]
fn a_changed_gloss_is_kept_and_is_a_revision_only_while_watching() {
    let (folder, store) = place();
    let lexicon = file(&folder, "verbs.lift", lift("walk", "andar"));
    let options = [&PCS[..], &["--store", &store, "--lemmas", &lexicon, "--watch"]].concat();
    drop(Server::start(&options));
    fs::write(&lexicon, lift("walk", "caminar")).unwrap();
    drop(Server::start(&options));
    let server = Server::start(&["--store", &store]);
    check_lift(&server);
    assert_eq!(server.get("/api/entries")["revision"], 1);
    drop(server);

    let server = Server::start(&options);
    let mut reader = server.follow("");
    reader.read().unwrap();
    fs::write(&lexicon, lift("walk", "pasear")).unwrap();
    assert_eq!(reader.read().unwrap()["also"], json!(["documents"]));
    assert_eq!(server.get("/api/entries")["entries"]["walk"][0]["gloss"], "pasear");
}

#[test]
fn an_entry_is_exported_once_as_the_latest_lexicon_has_it() {
    let server = Server::start(&PCS);
    upload(&server, "lemmas?name=z.lift", &lift("wolk", "andar"));
    upload(&server, "lemmas?name=z.lift", &lift("walk", "andar"));
    upload(&server, "lemmas?name=a.lift", &lift("walk", "caminar"));
    upload(&server, "lemmas?name=list.csv", "lemma,gloss\nwalk,ir\nlook,mirar\n");
    let lift = exported(&server, "format=lift");
    assert_eq!((lift.matches(GUID).count(), lift.matches(">walk<").count()), (1, 1), "{lift}");
    let glosses = server.get("/api/entries")["entries"].to_string();
    assert!(glosses.contains("caminar") && !glosses.contains("andar"), "{glosses}");

    server.ok("DELETE /api/documents?kind=lexicon&name=z.lift", Value::Null);
    assert_eq!(server.get("/api/lemmas")["lemmas"], json!(["jump", "look", "walk"]));
    assert_eq!(server.call("DELETE /api/documents?kind=lexicon&name=z.lift", "").0, 404);
}

#[test]
fn a_backup_has_all_of_the_project_with_or_without_a_store() {
    let (folder, store) = place();
    let text = file(&folder, "tale.txt", "She walks, he walked.\nThey jumped.\nGone.\n");
    for options in [&[][..], &["--store", &store]] {
        let server = Server::start(&[&["--method", "pcs-i+iii-c", "--corpus", &text], options].concat());
        upload(&server, "lemmas?name=verbs.lift", &lift("walk", "caminar"));
        upload(&server, "translation?name=es.txt", "Camina.\nSaltaron.\n");
        server.ok("DELETE /api/verses/3", Value::Null);
        server.ok("POST /api/corrections", json!({ "kind": "name", "slot": "*>*ed", "name": "past" }));
        let (_other, copy) = place();
        fs::write(&copy, download(&server, "GET /api/backup", "")).unwrap();
        let restored = Server::start(&["--store", &copy, "--corpus", &text]);
        check_lift(&restored);
        assert_eq!(restored.export(), server.export());
        assert_eq!(documents(&restored), ["text tale.txt 2", "translation es.txt 2", "lexicon verbs.lift 2"]);
        assert_eq!(restored.get("/api/verses/2")["translations"], json!(["Saltaron."]));
    }
}

#[test]
fn a_book_that_is_added_again_loses_the_verses_that_its_chapters_lost() {
    let server = Server::start(&PCS);
    upload(&server, "corpus?name=a.sfm", "\\id MRK\n\\c 1\n\\v 1 One.\n\\v 2 Two.\n\\c 2\n\\v 1 Three.\n");
    upload(&server, "corpus?name=a.sfm", "\\id MRK\n\\c 1\n\\v 1-2 One and two.\n");
    assert_eq!(ids(&server, ""), ["MRK 2:1", "MRK 1:1-2"]);
    upload(&server, "corpus?name=b.sfm", "\\id MRK\n\\c 2\n\\v 1 Three again.\n");
    assert_eq!(documents(&server), ["text b.sfm 1", "text a.sfm 1"]);
    server.ok("DELETE /api/documents?kind=text&name=a.sfm", Value::Null);
    assert_eq!(ids(&server, ""), ["MRK 2:1"]);
}

#[test]
fn a_translation_is_paired_across_ranges_or_with_the_text_that_is_chosen() {
    let server = Server::start(&PCS);
    upload(&server, "corpus?name=mark.sfm", "\\id MRK\n\\c 1\n\\v 1-2 One, two.\n\\v 3 Three.\n");
    upload(&server, "translation?name=es.sfm", "\\id MRK\n\\c 1\n\\v 1 Uno,\n\\v 2-3 dos y tres.\n");
    let translations = |id| server.get(&format!("/api/verses/{}", escaped(id)))["translations"].take();
    assert_eq!(
        ["MRK 1:1-2", "MRK 1:3"].map(translations),
        [json!(["Uno, dos y tres."]), json!(["dos y tres."])]
    );

    assert_eq!(server.call("POST /api/files/translation?name=es.txt", "uno").1["error"], "file");
    upload(&server, "corpus?name=a.txt", "one");
    upload(&server, "corpus?name=b.txt", "two");
    let (_, problem) = server.call("POST /api/files/translation?name=es.txt", "dos");
    assert_eq!((&problem["option"], &problem["choices"][1]["value"]), (&json!("text"), &json!("b.txt")));
    assert_eq!(upload(&server, "translation?name=es.txt&text=b.txt", "dos")["read"], 1);
    assert_eq!(["a.txt:1", "b.txt:1"].map(translations), [Value::Null, json!(["dos"])]);
}

#[test]
fn verses_that_a_vref_file_names_are_translated_and_found_by_those_names() {
    let server = Server::start(&PCS);
    upload(&server, "corpus?name=abc&part=10:abc.txt&part=16:vref.txt", "One.\nTwo.\nMRK 1:1\nMRK 1:2\n");
    upload(&server, "translation?name=es.sfm", "\\id MRK\n\\c 1\n\\v 2 Dos.\n");
    let found = server.get("/api/verses?q=MRK+1:2&match=word")["verses"].take();
    assert_eq!((&found[0]["text"], &found[0]["translations"]), (&json!("Two."), &json!(["Dos."])));
}

#[test]
fn a_search_finds_words_or_else_citations_and_follows_edits() {
    let server = Server::start(&PCS);
    let verses = [("MAL 1:1", "Ama, llamarás."), ("MAL 10:1", "Amar."), ("MRK 1:1", "El mal que ama.")];
    server.ok(
        "POST /api/verses",
        json!({ "verses": verses.map(|(id, text)| json!({ "id": id, "text": text })) }),
    );
    let cases = [
        ("ama", "word", "MAL 1:1,MRK 1:1"),
        ("amar", "start", "MAL 10:1"),
        ("rás", "end", "MAL 1:1"),
        ("amar", "part", "MAL 1:1,MAL 10:1"),
        ("QUE  ama", "word", "MRK 1:1"),
        ("mal", "word", "MRK 1:1"),
        ("mal 1", "word", "MAL 1:1"),
        ("mrk", "word", "MRK 1:1"),
    ];
    for (typed, extent, expected) in cases {
        assert_eq!(
            ids(&server, &format!("q={}&match={extent}", escaped(typed))).join(","),
            expected,
            "{typed}"
        );
    }
    assert_eq!(ids(&server, "q=ama&match=word&text=MRK"), ["MRK 1:1"]);
    server.ok("PUT /api/verses/MAL%201:1", json!({ "text": "𐐷 Amarás." }));
    assert_eq!(ids(&server, "q=ama&match=word"), ["MRK 1:1"]);
    assert_eq!(server.get("/api/verses?q=ama&match=start")["verses"][0]["ranges"], json!([[3, 9]]));
}

#[test]
fn a_sheet_has_the_order_of_the_corrections_or_the_layout_that_is_sent() {
    let server = Server::start(&PCS);
    upload(&server, "lemmas?name=verbs.txt", "walk\njump\nlook\n");
    upload(&server, "corpus?name=a.txt", "walks walked jumps jumped");
    let order = |slots| server.ok("POST /api/corrections", json!({ "kind": "order", "slots": slots }));
    order(["*>*ed", "*>*s"]);
    assert_eq!(
        order(["*>*s", "*>*ed"])["replaced"],
        json!([{ "kind": "order", "slots": ["*>*ed", "*>*s"] }])
    );
    assert!(exported(&server, "format=csv").contains(r#""look","looks","looked""#));
    assert!(exported(&server, "format=csv&forms=attested").contains(r#""look","","""#));
    let sheet = download(&server, "POST /api/export?format=csv", r#"{"columns":[["*>*ed","past"]]}"#);
    assert!(String::from_utf8(sheet).unwrap().contains(r#""lemma","past","*>*s""#));
}

#[test]
fn an_upload_with_a_line_that_the_stream_would_refuse_is_refused() {
    let server = Server::start(&PCS);
    let (status, problem) = server.call("POST /api/files/corpus?name=a.txt", "walk ".repeat(18 << 20 >> 2));
    assert!(status == 413 && problem["message"].to_string().contains("a.txt:1 is over 16 MiB"), "{problem}");
    assert_eq!(server.get("/api/status")["figures"]["revision"], 0);
}

#[test]
fn a_folder_is_sent_as_parts_with_plain_names() {
    let server = Server::start(&PCS);
    upload(&server, "corpus?name=tales&part=4:a.txt&part=3:b.txt", "one\ntwo");
    assert_eq!(ids(&server, ""), ["a.txt:1", "b.txt:1"]);
    let (_, problem) = server.call("POST /api/files/corpus?name=tales&part=5:a.txt", b"comi\xF3");
    assert!(problem["message"].as_str().unwrap().starts_with("tales"), "{problem}");
    for part in ["3:old/a.txt", "3:..", "3:", "a.txt", "2:a.txt"] {
        assert_eq!(
            server.call(&format!("POST /api/files/corpus?name=tales&part={part}"), "one").0,
            400,
            "{part}"
        );
    }
}
