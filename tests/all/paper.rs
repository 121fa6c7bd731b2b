//! The paper's methods against the plain program, and against the authors' results.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use morphflow::Orthography;

use crate::plain;
use crate::support::{Task, data, lines, rows, run_json};

fn check_against_the_plain_program(task: &Task, pretokenized: bool) {
    let mut orthography = Orthography::default();
    orthography.pretokenized = pretokenized;
    let lemmas: Vec<String> = lines(&task.lemmas).into_iter().filter(|lemma| !lemma.is_empty()).collect();
    let expected = plain::complete(&lines(&task.corpus), &lemmas, &orthography);
    let options = ["--method", "pcs-i+ii+iii-c"].into_iter().chain(pretokenized.then_some("--pretokenized"));
    let output = task.run("complete", &options.collect::<Vec<_>>());
    let actual: BTreeSet<[String; 3]> =
        rows(&output).iter().map(|row| [row[0], row[1], row[2]].map(String::from)).collect();
    assert!(expected.len() > 100);
    let different: Vec<_> = actual.symmetric_difference(&expected).take(6).collect();
    assert!(different.is_empty(), "{}: {different:?}", task.language);
}

#[test]
fn the_dataflow_agrees_with_the_plain_program_on_the_sample() {
    check_against_the_plain_program(&Task::sample(), false);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn the_dataflow_agrees_with_the_plain_program_on_bibles() {
    // Otherwise the Persian text would lose its vowel points, a step that the plain program lacks.
    for (language, pretokenized) in [("Spanish", false), ("Maltese", false), ("Persian", true)] {
        check_against_the_plain_program(&Task::of(language), pretokenized);
    }
}

/// The columns, whatever their names.
fn columns(tables: &str) -> Vec<BTreeSet<(&str, &str)>> {
    let mut columns = BTreeMap::<&str, BTreeSet<_>>::new();
    for row in rows(tables) {
        columns.entry(row[2]).or_default().insert((row[0], row[1]));
    }
    let mut columns: Vec<_> = columns.into_values().collect();
    columns.sort();
    columns
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn steps_one_and_two_give_the_authors_columns() {
    let mut different = Vec::new();
    for task in Task::all() {
        for method in ["pcs-i", "pcs-i+ii-a", "pcs-i+ii-b"] {
            let theirs =
                fs::read_to_string(data(&format!("reference/outputs/{}.{method}.tsv", task.language)))
                    .unwrap();
            let ours = task.run("complete", &["--pretokenized", "--method", method]);
            different.extend((columns(&ours) != columns(&theirs)).then_some((task.language, method)));
        }
    }
    assert_eq!(different, []);
}

/// A folder of the shared task, with the splits that it holds.
type Languages = (&'static str, &'static [&'static str]);

const ALL_LANGUAGES: Languages = ("data/sigmorphon2020", &["dev", "test"]);
/// For a method that takes most of a minute on each.
const FEW_LANGUAGES: Languages = ("data/sigmorphon2020/dev_langs", &["dev"]);

/// Our mean macro accuracy, and that of a column of the reference scores.
fn means((folder, splits): Languages, method: &str, column: &str) -> (f64, f64) {
    let report = run_json(&["benchmark", &data(folder), "--pretokenized", "--json", "--method", method]);
    let overall = report["means"].as_array().unwrap().last().unwrap();
    let scores = fs::read_to_string(data("reference/scores.tsv")).unwrap();
    let scores = rows(&scores);
    let column = scores[0].iter().position(|&name| name == column).unwrap();
    let tasks: Vec<_> = scores.iter().filter(|row| row[0] != "mean" && splits.contains(&row[1])).collect();
    assert_eq!(overall["tasks"], tasks.len());
    let means = (
        overall["macro"].as_f64().unwrap(),
        tasks.iter().map(|row| row[column].parse::<f64>().unwrap()).sum::<f64>() / tasks.len() as f64,
    );
    println!("{method}: {:.2} here, {:.2} in the reference", means.0, means.1);
    means
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn merged_slots_score_like_the_authors() {
    for method in ["pcs-i+iii-c", "pcs-i+ii+iii-c"] {
        let (ours, theirs) = means(ALL_LANGUAGES, method, method);
        assert!(ours >= theirs - 1.0);
    }
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn the_transducer_scores_like_the_published_baseline() {
    let (ours, theirs) = means(FEW_LANGUAGES, "pcs-i+ii+iii-h", "published-baseline");
    assert!(ours >= theirs - 1.5);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn the_ten_shot_skyline_scores_like_the_authors() {
    let (ours, theirs) = means(ALL_LANGUAGES, "conll17-10", "conll17-10");
    assert!((ours - theirs).abs() <= 1.0);
}
