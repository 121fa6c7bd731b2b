//! `morphflow evaluate`.

use std::process::Command;

use crate::support::{Task, data, file, refusal, run, run_json};

/// Three slots, two of them identical; and a cell with two right forms.
const GOLD: &str = "go\twent\tPST\nwalk\twalked\tPST\ndream\tdreamt\tPST\ndream\tdreamed\tPST\n\
                    go\tgoes\t3SG\ngo\tgoes\tTWIN\n";

fn evaluate(prediction: &str, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    run(&[&["evaluate", &file(&folder, "gold", GOLD), &file(&folder, "prediction", prediction)], options]
        .concat())
}

#[test]
fn macro_counts_slots_and_micro_counts_cells() {
    let prediction = "go\tgoed\t1\nwalk\twalked\t1\ndream\tdreamed\t1\ngo\tgoes\t2\n";
    assert_eq!(evaluate(prediction, &[]), "macro 83.33  micro 75.00  slots 2  gold slots 2\n");
}

#[test]
fn surplus_slots_cost_and_identical_ones_count_once() {
    let prediction = "go\tgoes\ta\ngo\tgoes\tb\ngo\tgoing\tc\ngo\tgone\td\n";
    assert_eq!(evaluate(prediction, &[]), "macro 33.33  micro 16.67  slots 3  gold slots 2\n");
}

#[test]
fn the_last_form_of_a_predicted_cell_counts() {
    let score = evaluate("go\tgoes\ta\ngo\tgoing\ta\n", &["--json"]);
    assert_eq!(score, "{\"macro\":0.0,\"micro\":0.0,\"predicted_slots\":1,\"gold_slots\":2}\n");
}

#[test]
fn decomposed_accents_score_like_composed_ones() {
    let folder = tempfile::tempdir().unwrap();
    let composed = file(&folder, "composed", "so\u{f1}ar\tso\u{f1}\u{f3}\tPST\n");
    let decomposed = file(&folder, "decomposed", "son\u{303}ar\tson\u{303}o\u{301}\tPST\n");
    for [gold, prediction] in [[&composed, &decomposed], [&decomposed, &composed]] {
        assert_eq!(run_json(&["evaluate", gold, prediction, "--json"])["macro"], 100.0);
    }
}

#[test]
fn details_pair_the_slots() {
    let details = evaluate("walk\twalked\t-ed\ngo\tgoing\t-ing\n", &["--details"]);
    let lines: Vec<Vec<&str>> = details.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(
        lines[1..4],
        [vec!["3SG", "-", "0/1", "0"], vec!["PST", "-ed", "1/3", "33"], vec!["-", "-ing"]]
    );
}

#[test]
fn a_malformed_or_empty_gold_is_refused_with_its_place() {
    let folder = tempfile::tempdir().unwrap();
    let prediction = file(&folder, "prediction", GOLD);
    let message = refusal(&["evaluate", &file(&folder, "bad.tsv", "go\twent\tPST\ngo went\n"), &prediction]);
    assert!(message.contains("bad.tsv, line 2"), "{message}");
    assert!(
        refusal(&["evaluate", &file(&folder, "empty.tsv", "\n"), &prediction])
            .contains("empty.tsv has no forms")
    );
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA, and Python with SciPy"]
fn agrees_with_an_independent_scorer() {
    let python = std::env::var("MORPHFLOW_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    for task in Task::all() {
        let published = data(&format!("reference/published/{}.tsv", task.language));
        let theirs =
            Command::new(&python).args([&data("tools/bmacc.py"), &task.gold, &published]).output().unwrap();
        let ours = run_json(&["evaluate", &task.gold, &published, "--json"]);
        let [macro_accuracy, micro_accuracy] = ["macro", "micro"].map(|name| ours[name].as_f64().unwrap());
        let (slots, gold_slots) = (&ours["predicted_slots"], &ours["gold_slots"]);
        let ours = format!(
            "macro {macro_accuracy:.2} micro {micro_accuracy:.2} slots {slots} gold-slots {gold_slots}\n"
        );
        assert_eq!(
            ours,
            String::from_utf8_lossy(&theirs.stdout),
            "{}",
            String::from_utf8_lossy(&theirs.stderr)
        );
    }
}
