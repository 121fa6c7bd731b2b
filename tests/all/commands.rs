//! `complete`, `demo` and what all commands share.

use std::fs;
use std::process::Stdio;

use crate::support::{Task, file, morphflow, refusal, rows, run};

#[test]
fn complete_prints_sorted_cells_whatever_the_workers() {
    let sample = Task::sample();
    let output = sample.run("complete", &["--workers", "1"]);
    let cells = rows(&output);
    assert!(cells.is_sorted() && cells.iter().all(|cell| cell.len() == 3));
    assert!(cells.iter().any(|cell| cell[..2] == ["hablar", "hablamos"]));
    assert_eq!(output, sample.run("complete", &["--workers", "3"]));
}

#[test]
fn a_hyperparameter_reaches_its_method() {
    let slots = |options: &[&str]| {
        let score = Task::sample().score(&[&["--method", "pcs-i+iii-c"], options].concat());
        score["predicted_slots"].as_u64().unwrap()
    };
    assert!(slots(&["--similarity", "1"]) > slots(&[]));
    assert!(slots(&["--tree-share", "0.3"]) < slots(&[]));
}

#[test]
fn bad_options_are_refused_with_the_remedy() {
    let cases: [(&[&str], &str); 10] = [
        (&["--method", "pcs-iv"], "pcs-i+ii+iii-c"),
        (&["--workers", "0"], "from 1 to"),
        (&["--rounds", "many"], "\"all\""),
        (&["--slots", "0"], "rough number of forms"),
        (&["--method", "pcs-i", "--slots", "9"], "leave out --method"),
        (&["--decay", "0.4"], "--method pcs-"),
        (&["--method", "pcs-i", "--overlap", "-1"], "from 0.1 to 1"),
        (&["--method", "pcs-i", "--similarity", "NaN"], "from 0 to 1"),
        (&["--method", "pcs-i", "--window", "4"], "1, 3, 5"),
        (&["--method", "pcs-i", "--epochs", "4"], "ends in -h"),
    ];
    for (options, remedy) in cases {
        let message = refusal(&Task::sample().args("complete", options));
        assert!(message.contains(remedy), "{options:?}: {message}");
    }
}

#[test]
fn missing_and_empty_files_are_named_and_the_output_is_left_alone() {
    let (sample, folder) = (Task::sample(), tempfile::tempdir().unwrap());
    let (blank, output) = (file(&folder, "blank.txt", " \n\n"), file(&folder, "tables.tsv", "earlier"));
    let missing = blank.replace("blank", "missing");
    let cases = [
        (&missing, &sample.lemmas),
        (&sample.corpus, &missing),
        (&blank, &sample.lemmas),
        (&sample.corpus, &blank),
    ];
    for ((corpus, lemmas), culprit) in cases.into_iter().zip([&missing, &missing, &blank, &blank]) {
        let message = refusal(&["complete", "--corpus", corpus, "--lemmas", lemmas, "--output", &output]);
        assert!(message.contains(culprit), "{message}");
    }
    assert_eq!(fs::read_to_string(&output).unwrap(), "earlier");
    assert_eq!(sample.run("complete", &["--output", &output]), "");
    assert_eq!(fs::read_to_string(&output).unwrap(), sample.run("complete", &[]));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn too_little_text_is_said_so() {
    let folder = tempfile::tempdir().unwrap();
    let task = Task { corpus: file(&folder, "short.txt", "Buenos días.\n"), ..Task::sample() };
    for method in morphflow::Method::ALL {
        let output = morphflow().args(task.args("complete", &["--method", method.name()])).output().unwrap();
        assert!(
            output.status.success() && String::from_utf8(output.stderr).unwrap().contains("too little text"),
            "{method}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sample = Task::sample();
    let evaluate = vec!["evaluate", &sample.gold, &sample.gold];
    for args in [
        sample.args("complete", &[]),
        sample.args("curve", &[]),
        evaluate,
        vec!["demo"],
        vec!["completions", "bash"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = morphflow().args(&args).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{args:?}: {output:?}");
    }
}

#[test]
fn the_demo_shows_tables_and_then_changes() {
    let output = run(&["demo", "--all"]);
    let (tables, changes) = output.split_once("more sentences arrive").unwrap();
    assert!(
        tables.contains("model-written") && tables.contains("hablamos") && !tables.contains("hablaremos")
    );
    let (changes, named) = changes.split_once("They name the slots").unwrap();
    assert!(changes.contains("hablaremos") && named.contains("V;IND;FUT;1;PL"));
}

#[test]
fn completions_know_the_commands_and_the_methods() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&["completions", shell]);
        assert!(script.contains("explain") && script.contains("pcs-i+ii+iii-c"), "{shell}");
    }
}
