//! `morphflow benchmark --examples`: exact accuracy from a few true tables.

use serde_json::{Value, json};

use super::columns::Columns;
use super::{Outcome, progress};
use crate::Builder;
use crate::study::{Exactness, Task, Tenth, Trial};

/// The figures as JSON, and as a table of tasks and one of confidence.
pub fn measure(
    tasks: &[Task],
    counts: &[usize],
    chooses: bool,
    builder: &dyn Fn() -> Builder,
) -> Outcome<(Value, Vec<Columns>)> {
    let (mut results, mut tenths) = (Vec::new(), [Tenth::default(); 10]);
    let bar = progress::of_steps(tasks.len());
    for task in bar.wrap_iter(tasks.iter()) {
        let material = task.read()?;
        let mut trial = Trial::new(task, &material, builder())?;
        for &count in counts {
            results.push(trial.measure(count, chooses, &mut tenths)?);
        }
    }
    let mean = |&count: &usize| {
        Exactness::mean(&results.iter().filter(|row| row.examples == count).collect::<Vec<_>>())
    };
    let means: Vec<Exactness> = counts.iter().map(mean).collect();

    let kinds = &["baseline", "accuracy", "chosen"][..2 + usize::from(chooses)];
    let headings = counts.iter().flat_map(|count| kinds.iter().map(move |kind| format!("{count}: {kind}")));
    let mut scores = Columns::new(2, ["group", "task"].map(String::from).into_iter().chain(headings));
    for rows in results.chunks(counts.len()).chain([&means[..]]) {
        let figures = rows.iter().flat_map(|row| [row.baseline, row.accuracy].into_iter().chain(row.chosen));
        scores.push(
            [rows[0].group.clone(), rows[0].task.clone()]
                .into_iter()
                .chain(figures.map(|figure| format!("{figure:.1}"))),
        );
    }

    let (mut calibration, mut columns) =
        (Vec::new(), Columns::new(0, ["cells", "mean confidence", "accuracy"]));
    for Tenth { cells, right, confidence } in tenths.into_iter().filter(|tenth| tenth.cells > 0) {
        let [confidence, accuracy] = [confidence, right as f64].map(|sum| 100.0 * sum / cells as f64);
        calibration.push(json!({ "cells": cells, "confidence": confidence, "accuracy": accuracy }));
        columns.push([cells.to_string(), format!("{confidence:.1}"), format!("{accuracy:.1}")]);
    }
    Ok((json!({ "results": results, "means": means, "calibration": calibration }), vec![scores, columns]))
}
