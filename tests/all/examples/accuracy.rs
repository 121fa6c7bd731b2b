//! The figures of docs/examples.md, as floors.

use crate::support::{data, run_json};

#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn examples_keep_up_with_the_baseline_everywhere_and_confidence_is_a_probability() {
    let report = run_json(&["benchmark", &data("data"), "--examples", "1,5", "--json"]);
    let figure = |row: &serde_json::Value, name: &str| row[name].as_f64().unwrap();
    let results = report["results"].as_array().unwrap();
    assert_eq!(results.len(), 2 * 32);
    for row in results {
        assert!(figure(row, "accuracy") >= figure(row, "baseline") - 3.0, "{row}");
    }
    let means = &report["means"];
    assert!(figure(&means[0], "accuracy") >= 58.0 && figure(&means[1], "accuracy") >= 71.0, "{means}");
    for tenth in
        report["calibration"].as_array().unwrap().iter().filter(|tenth| figure(tenth, "cells") >= 500.0)
    {
        assert!((figure(tenth, "accuracy") - figure(tenth, "confidence")).abs() <= 10.0, "{tenth}");
    }
}
