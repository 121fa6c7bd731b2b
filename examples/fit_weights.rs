//! Fits the default method's weights, and scores each task with its language left out of the fit.
//!
//!     cargo run --release --example fit_weights -- DIR [NAME=X ...]
//!
//! DIR holds tasks as `morphflow benchmark` finds them. `NAME=X` changes a parameter first.
//! The weights go into `dataflows/src/analogy/weights.rs`, and the bar into `parameters.rs`.

#[path = "common/task_files.rs"]
mod task_files;

use std::collections::BTreeMap;
use std::path::Path;

use morphflow_dataflows::analogy::Parameters;
use morphflow_dataflows::analogy::batch::Corpus;
use morphflow_dataflows::analogy::fitting::{Task, fit};
use morphflow_dataflows::scoring::Gold;
use morphflow_dataflows::text::Orthography;

use crate::task_files::{Outcome, TaskFiles, language};

fn main() -> Outcome<()> {
    let mut args = std::env::args().skip(1);
    let folder = args.next().ok_or("give a folder of tasks")?;
    let mut start = Parameters::default();
    for arg in args {
        let (name, value) = arg.split_once('=').ok_or_else(|| format!("expected NAME=X, not {arg:?}"))?;
        start.set(name, value.parse()?)?;
    }
    let files = TaskFiles::find(Path::new(&folder))?;
    let tasks: Vec<Task> = files.iter().map(task).collect();

    let fit = fit(&tasks, &start);
    for (name, value) in fit.parameters.values() {
        if name.contains('.') || name == "min_rating" {
            println!("{name} = {value}");
        }
    }
    println!("\ntask\tleft out\tfitted\tslots left out\tgold slots");
    let mut groups = BTreeMap::<&Path, Vec<[f64; 2]>>::new();
    for (own, score) in files.iter().zip(&fit.scores) {
        let (name, left_out) = (own.name(), &score.left_out);
        let both = [left_out.macro_accuracy, score.fitted.macro_accuracy];
        println!(
            "{name}\t{:.1}\t{:.1}\t{}\t{}",
            both[0], both[1], left_out.predicted_slots, left_out.gold_slots
        );
        let own = own.path.parent().and_then(|parent| parent.strip_prefix(&folder).ok());
        own.into_iter()
            .chain([Path::new("all")])
            .for_each(|group| groups.entry(group).or_default().push(both));
    }
    for (group, scores) in groups {
        let mean = |column: usize| scores.iter().map(|both| both[column]).sum::<f64>() / scores.len() as f64;
        println!("mean of {}\t{:.2}\t{:.2}", group.display(), mean(0), mean(1));
    }
    Ok(())
}

fn task(files: &TaskFiles) -> Task {
    let mut orthography = Orthography::default();
    orthography.pretokenized = true;
    let corpus = Corpus::new(files.text.lines(), &orthography);
    Task::new(language(&files.name()), corpus, files.lemmas.clone(), Gold::new(files.true_cells()))
}
