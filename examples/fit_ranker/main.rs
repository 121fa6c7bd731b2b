//! Fits the weights with which tables follow examples, or scores them on languages left out.
//!
//! ```sh
//! cargo run --release --example fit_ranker -- DATA --write dataflows/src/examples/weights
//! cargo run --release --example fit_ranker -- DATA            # each language left out in turn
//! cargo run --release --example fit_ranker -- DATA --folds 4  # quicker: a quarter at a time
//! ```

mod lessons;
mod report;
#[path = "../common/task_files.rs"]
mod task_files;
mod tasks;
mod training;

use std::fs;
use std::path::PathBuf;

use clap::Parser;

use crate::lessons::{fit_both, lessons};
use crate::task_files::{Outcome, TaskFiles};
use crate::tasks::Task;

#[derive(Parser)]
struct Args {
    /// A folder that has, at any depth, Language.POS-split.gold files, each with a Language.bible.txt
    data: PathBuf,
    /// Fit on all languages, and write first.tsv and final.tsv into this folder
    #[arg(long, value_name = "DIR")]
    write: Option<PathBuf>,
    /// Leave the languages out in this many groups [default: one by one]
    #[arg(long, value_name = "N", conflicts_with = "write")]
    folds: Option<std::num::NonZeroUsize>,
    /// How often examples are drawn from each task
    #[arg(long, value_name = "N", default_value_t = 40)]
    draws: usize,
}

fn main() -> Outcome<()> {
    let args = Args::parse();
    let mut tasks: Vec<Task> = TaskFiles::find(&args.data)?.iter().map(Task::of).collect();
    tasks.sort_by(|a, b| a.name.cmp(&b.name));
    let mut lessons: Vec<_> = tasks.iter().flat_map(|task| lessons(task, args.draws)).collect();
    let Some(folder) = args.write else {
        report::left_out(&tasks, &mut lessons, args.folds.map_or(usize::MAX, usize::from));
        return Ok(());
    };
    let rankers = fit_both(&mut lessons.iter_mut().collect::<Vec<_>>());
    for (name, ranker) in ["first.tsv", "final.tsv"].into_iter().zip(rankers) {
        fs::write(folder.join(name), ranker.to_string())?;
    }
    Ok(())
}
