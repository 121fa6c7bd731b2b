//! `benchmark`, `trace`, `curve`, `sweep` and `explain`.

use std::fs;

use serde_json::Value;

use crate::support::{Task, file, refusal, rows, run, run_json};

/// Thresholds at which the small sample has lemmas to discover.
const EAGER: [&str; 4] = ["--min-forms", "1", "--lemma-share", "0"];

fn two_decimals(figure: &Value) -> String {
    format!("{:.2}", figure.as_f64().unwrap())
}

/// The sample as a test task, and two development tasks whose gold has 2 and 4 slots.
fn benchmark_folder() -> tempfile::TempDir {
    let (sample, folder) = (Task::sample(), tempfile::tempdir().unwrap());
    let read = |path: &str| fs::read_to_string(path).unwrap();
    file(&folder, "test/Sample.bible.txt", read(&sample.corpus));
    file(&folder, "test/Sample.V-test", read(&sample.lemmas));
    file(&folder, "test/Sample.V-test.gold", read(&sample.gold));
    file(&folder, "test/Unfinished.V-test", "go\n");
    file(&folder, "dev/Toy.bible.txt", "we walked and jumped\n");
    file(&folder, "dev/Toy.V-dev", "walk\njump\n");
    file(&folder, "dev/Toy.V-dev.gold", "walk\twalk\tA\nwalk\twalked\tB\njump\tjump\tA\njump\tjumped\tB\n");
    file(&folder, "dev/Toy.N-dev", "fish\n");
    file(&folder, "dev/Toy.N-dev.gold", "fish\tfish\tA\nfish\tfish\tB\nfish\tfish\tC\nfish\tfishy\tD\n");
    file(
        &folder,
        "skyline-training/Toy.V.train",
        "look\tlook\tA\nlook\tlooked\tB\nbake\tbake\tA\nbake\tbaked\tB\n",
    );
    folder
}

#[test]
fn benchmark_scores_methods_baselines_and_skylines() {
    let folder = benchmark_folder();
    let systems = "pcs-i,lb-truth,lb-dev,conll17-1,conll17-10";
    let report = run_json(&["benchmark", folder.path().to_str().unwrap(), "--json", "--method", systems]);
    let results = report["results"].as_array().unwrap();
    let find =
        |task: &str, method: &str| results.iter().find(|row| row["task"] == task && row["method"] == method);
    assert_eq!(
        find("Sample.V", "pcs-i").unwrap()["macro"],
        Task::sample().score(&["--method", "pcs-i"])["macro"]
    );
    assert_eq!(find("Toy.N", "lb-truth").unwrap()["macro"], 75.0);
    assert_eq!(find("Toy.N", "lb-dev").unwrap()["macro"], 50.0);
    assert_eq!(find("Sample.V", "lb-dev").unwrap()["predicted_slots"], 3);
    assert_eq!(find("Toy.V", "conll17-1").unwrap()["macro"], 75.0);
    assert!(find("Sample.V", "conll17-10").is_none());
    let means = report["means"].as_array().unwrap();
    assert_eq!(
        means.iter().find(|mean| mean["group"] == "dev" && mean["method"] == "lb-truth").unwrap()["macro"],
        62.5
    );
}

#[test]
fn benchmark_prints_tables_and_the_analysis() {
    let folder = benchmark_folder();
    let root = folder.path().to_str().unwrap();
    let text = run(&["benchmark", root, "--method", "pcs-i"]);
    assert!(
        text.lines()
            .any(|line| line.split_whitespace().eq(["dev", "Toy.V", "2", "50.00", "/", "50.00", "(1)"])),
        "{text}"
    );
    let analysis = run(&["benchmark", root, "--analysis", "--format", "markdown"]);
    assert!(
        analysis.contains("| dev | Toy.N | 0.00 | 50.00 | 4 / 4 |\n| dev | Toy.V | 50.00 | 0.00 | 1 / 2 |"),
        "{analysis}"
    );
    assert!(refusal(&["benchmark", &format!("{root}/skyline-training")]).contains("has no tasks"));
    assert!(refusal(&["benchmark", &format!("{root}/test"), "--method", "conll17-1"]).contains("--training"));
}

fn check_trace(task: &Task, options: &[&str]) {
    let trace = task.run("trace", &[&["--gold", &task.gold, "--json"], options].concat());
    let rounds: Vec<Value> = trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for (round, method) in rounds.iter().zip(["pcs-i", "pcs-i+ii-a", "pcs-i+ii-b"]) {
        let score = task.score(&[&["--method", method], options].concat());
        assert_eq!(
            (&round["macro"], &round["predicted_slots"]),
            (&score["macro"], &score["predicted_slots"])
        );
    }
    assert!(rounds.len() > 2 && rounds[1]["new_lemmas"][0].is_string());
    assert!(rounds.last().unwrap()["new_lemmas"][0].is_null());
    let until_still = task.score(&[&["--method", "pcs-i", "--rounds", "all"], options].concat());
    assert_eq!(rounds.last().unwrap()["macro"], until_still["macro"]);
}

#[test]
fn trace_agrees_with_the_papers_rounds() {
    check_trace(&Task::sample(), &EAGER);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn trace_agrees_with_the_papers_rounds_on_a_bible() {
    check_trace(&Task::of("Spanish"), &["--pretokenized"]);
}

#[test]
fn a_curve_ends_in_the_score_of_a_whole_run() {
    let (sample, folder) = (Task::sample(), tempfile::tempdir().unwrap());
    let svg = file(&folder, "curve.svg", "");
    for method in ["analogy", "pcs-i+ii+iii-c"] {
        let curve =
            sample.run("curve", &["--gold", &sample.gold, "--steps", "7", "--svg", &svg, "--method", method]);
        let (points, score) = (rows(&curve), sample.score(&["--method", method]));
        assert_eq!(points.len(), 8);
        assert_eq!(points[7][6..], [two_decimals(&score["macro"]), two_decimals(&score["micro"])]);
        assert_eq!(fs::read_to_string(&svg).unwrap().matches("<polyline").count(), 5);
    }
}

#[test]
fn a_sweep_scores_each_setting_like_a_run_of_its_own() {
    let sample = Task::sample();
    let common = ["--gold", &sample.gold, "--method", "pcs-i+iii-c"];
    let sweep = sample.run(
        "sweep",
        &[&common[..], &["--vary", "similarity=0.3,0.9", "--vary", "tree_share=0.05,0.2"]].concat(),
    );
    let settings = rows(&sweep);
    assert_eq!((settings.len(), &settings[0][..2]), (5, &["similarity", "tree-share"][..]));
    for row in &settings[1..] {
        let score =
            sample.score(&["--method", "pcs-i+iii-c", "--similarity", row[0], "--tree-share", row[1]]);
        assert_eq!(row[2], two_decimals(&score["macro"]));
    }
    for (axis, remedy) in
        [("colour=1", "choose from"), ("states=x", "does not take"), ("decay=0.5,7", "from 0 to 1")]
    {
        assert!(refusal(&sample.args("sweep", &[&common[..], &["--vary", axis]].concat())).contains(remedy));
    }
}

#[test]
fn a_sweep_reaches_the_default_methods_parameters() {
    let sample = Task::sample();
    let sweep = sample
        .run("sweep", &["--gold", &sample.gold, "--vary", "max_rules=5,800", "--vary", "form.ending=1"]);
    let settings = rows(&sweep);
    for row in &settings[1..] {
        let score = sample.score(&["--set", &format!("max_rules={}", row[0]), "--set", "form.ending=1"]);
        assert_eq!(row[2], two_decimals(&score["macro"]));
    }
    assert_ne!(settings[1][2], settings[2][2]);
    assert!(run(&["parameters"]).contains("max_rules\t800\n"));
    for (options, remedy) in [
        (&["--set", "max_rules=0"][..], "a whole number from 1 to 5000"),
        (&["--set", "colour=1"], "morphflow parameters"),
        (&["--set", "max_rules=5", "--method", "pcs-i"], "leave out --method"),
    ] {
        assert!(refusal(&sample.args("complete", options)).contains(remedy), "{options:?}");
    }
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn later_rounds_of_the_default_method_find_more_lemmas_in_a_bible() {
    let task = Task::of("Spanish");
    let trace = task.run("trace", &["--gold", &task.gold, "--json", "--method", "analogy", "--rounds", "2"]);
    let rounds: Vec<Value> = trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(rounds[2]["new_lemmas"][0].is_string());
    assert_eq!(rounds[2]["macro"], task.score(&["--rounds", "2"])["macro"]);
}

#[test]
fn explain_shows_verses_analogies_and_vouchers() {
    let folder = tempfile::tempdir().unwrap();
    let corpus = file(
        &folder,
        "text.txt",
        "We walked, we jumped, we baked, we saved.\nHe walks and jumps.\nI pull, he pulls, we pulled.\n",
    );
    let task = Task {
        corpus,
        lemmas: file(&folder, "verbs.txt", "walk\njump\nbake\nsave\ntalk\n"),
        ..Task::sample()
    };
    let explain =
        |words: &[&str]| task.run("explain", &[words, &["--method", "pcs-i+ii+iii-c"], &EAGER].concat());
    let found = explain(&["walk", "walked"]);
    for expected in [
        "found once",
        "*>*ed, with a support of 2",
        "jump → jumped",
        "*>*d: no given lemma has both",
        "“we _”",
        "We [walked],",
    ] {
        assert!(found.contains(expected), "{expected} is not in {found}");
    }
    assert!(explain(&["talk", "talks"]).contains("walk : walks :: talk : talks"));
    assert!(explain(&["talk"]).contains("talked"));
    let discovered = explain(&["pull"]);
    assert!(
        discovered.contains("round 1") && discovered.contains("pulls") && discovered.contains("pulled"),
        "{discovered}"
    );
    assert!(refusal(&task.args("explain", &["swim"])).contains("neither in the list nor discovered"));
}
