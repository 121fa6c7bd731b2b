//! Example tables through the HTTP API.

use morphflow::{Engine, Settings};
use serde_json::json;

use super::client::Server;

const GRID: &str = "walk\tpresent\tpast\n1sg\twalk\twalked\n3sg\twalks\twalked\n";

#[test]
fn a_pasted_grid_fills_the_tables_and_reaches_a_backup() {
    let server = Server::start(&[]);
    server.ok("POST /api/lemmas", json!({ "lemmas": ["jump", "bump"] }));
    let (_, preview) = server.call("POST /api/files/examples/preview?name=pasted", GRID);
    assert_eq!(preview["examples"][1], json!({ "lemma": "walk", "slot": "3sg present", "forms": ["walks"] }));
    assert_eq!(server.get("/api/examples")["examples"], json!([]));
    assert_eq!(server.call("POST /api/files/examples?name=pasted", GRID).1["read"], 4);
    assert_eq!(server.get("/api/examples")["examples"], preview["examples"]);
    assert!(server.export().contains("jump\tjumps\t3sg present\n"));
    assert_eq!(
        server.get("/api/layout")["places"][3],
        json!({ "slot": "3sg past", "row": "3", "column": "past" })
    );
    assert_eq!(server.get("/api/suggestions?limit=1")["lemmas"].as_array().unwrap().len(), 1);

    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.db");
    std::fs::write(&copy, server.send("GET /api/backup", &[], b"").body_mut().read_to_vec().unwrap())
        .unwrap();
    assert_eq!(Engine::builder(Settings::default()).open(&copy).unwrap().examples().count(), 4);

    let bad = json!({ "examples": [{ "lemma": "go", "slot": "a", "forms": ["went"] }, { "lemma": "go", "slot": "", "forms": [] }] });
    assert_eq!(server.call("POST /api/examples", bad.to_string()).1["index"], 1);
    assert_eq!(server.call("DELETE /api/examples?lemma=go", "").0, 404);
    assert_eq!(server.call("DELETE /api/examples?lemma=walk&slot=3sg%20past", "").1["figures"]["slots"], 3);
    assert_eq!(server.call("DELETE /api/examples?lemma=walk", "").1["figures"]["cells"], 0);
}
