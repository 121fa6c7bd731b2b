//! Examples through the binary.

use std::fs;

use serde_json::json;

use crate::stream::client::Stream;
use crate::support::{Task, file, refusal, rows, run, run_json};

const SHEET: &str = "lemma,past,\"3sg, now\"\nhablar,habló,habla\ncomer,comió,come\n";

#[test]
fn complete_prints_the_examples_slots_and_no_others() {
    let folder = tempfile::tempdir().unwrap();
    let (task, examples) = (Task::sample(), file(&folder, "examples.csv", SHEET));
    let tables = task.run("complete", &["--examples", &examples]);
    assert_eq!(tables.lines().count(), 60);
    assert!(rows(&tables).iter().all(|row| ["past", "3sg, now"].contains(&row[2])));
    assert!(
        tables.contains("cantar\tcantó\tpast\n") && tables.contains("aprender\taprende\t3sg, now\n"),
        "{tables}"
    );
    assert_eq!(tables, task.run("complete", &["--examples", &examples, "--workers", "3"]));
    assert_eq!(tables, Stream::on_sample(&["--examples", &examples]).tables());
    let empty = file(&folder, "empty.tsv", "\n");
    assert!(refusal(&task.args("complete", &["--examples", &empty])).contains("empty.tsv has no example"));
}

#[test]
fn the_protocol_adds_and_removes_example_cells() {
    let mut stream = Stream::on_sample(&[]);
    let before = stream.tables();
    let add = json!({ "op": "add_example", "lemma": "hablar", "form": "habló", "slot": "past" });
    let dash = json!({ "op": "set_example", "lemma": "cantar", "slot": "past", "forms": [] });
    assert_eq!(stream.commit([add, dash])["slots"], 1);
    assert!(stream.tables().contains("cerrar\tcerró\tpast\n") && !stream.tables().contains("cantar"));
    stream.send(json!({ "op": "suggestions", "limit": 2 }));
    let suggestions = stream.until("suggestions");
    assert!(
        suggestions["lemmas"].as_array().unwrap().len() == 2
            && suggestions["slots"][0]["forms"][0]["word"].is_string()
    );
    stream.send(json!({ "op": "remove_example", "lemma": "comer" }));
    assert!(stream.until("error")["message"].to_string().contains("no example"));
    stream.commit(["hablar", "cantar"].map(|lemma| json!({ "op": "remove_example", "lemma": lemma })));
    assert_eq!(stream.tables(), before);
}

#[test]
fn a_store_follows_the_file_of_examples_and_keeps_what_was_edited_elsewhere() {
    let folder = tempfile::tempdir().unwrap();
    let (examples, store) =
        (file(&folder, "examples.csv", SHEET), format!("{}/a.db", folder.path().display()));
    let options = ["--examples", &examples, "--store", &store];
    let mut stream = Stream::on_sample(&options);
    stream.commit([json!({ "op": "set_example", "lemma": "comer", "slot": "past", "forms": ["comio"] })]);
    stream.end();
    fs::write(&examples, "lemma,past,gerund\nhablar,habló,hablando\ncomer,comió,\n").unwrap();
    let mut stream = Stream::on_sample(&options);
    let tables = stream.tables();
    assert!(
        tables.contains("comer\tcomio\tpast")
            && tables.contains("cantando\tgerund")
            && !tables.contains("3sg")
    );
    stream.end();
    assert_eq!(Stream::start(&["--store", &store]).tables(), tables);
}

#[test]
fn benchmark_scores_exact_cells_of_lemmas_that_were_not_given() {
    let (folder, sample) = (tempfile::tempdir().unwrap(), Task::sample());
    for (name, path) in
        [("S.bible.txt", &sample.corpus), ("S.V-dev", &sample.lemmas), ("S.V-dev.gold", &sample.gold)]
    {
        fs::copy(path, folder.path().join(name)).unwrap();
    }
    let folder = folder.path().to_str().unwrap();
    let report = run_json(&["benchmark", folder, "--examples", "1,3", "--json"]);
    let [one, three] = [0, 1].map(|row| report["means"][row]["accuracy"].as_f64().unwrap());
    assert!(
        report["means"][0]["baseline"].as_f64().unwrap() < one && one < three && three < 100.0,
        "{report}"
    );
    // Two counts of examples, three seeds, 20 of the 30 lemmas, 25 slots.
    let cells =
        report["calibration"].as_array().unwrap().iter().map(|tenth| tenth["cells"].as_u64().unwrap());
    assert_eq!(cells.sum::<u64>(), 2 * 3 * 20 * 25);
    assert!(run(&["benchmark", folder, "--examples", "1", "--choose"]).contains("1: chosen"));
    assert!(refusal(&["benchmark", folder, "--examples", "30"]).contains("too few true tables"));
}

#[test]
fn explain_names_the_example_that_a_form_follows() {
    let examples = Task::sample().gold.replace("gold.tsv", "examples.csv");
    let explained = Task::sample().run("explain", &["aprender", "aprenderemos", "--examples", &examples]);
    assert!(
        explained.contains("V;IND;FUT;1;PL") && explained.contains("example   comer → comeremos"),
        "{explained}"
    );
}
