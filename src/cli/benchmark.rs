//! `morphflow benchmark`: systems by tasks.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::columns::Columns;
use super::running::WorkerArgs;
use super::settings::TuningArgs;
use super::{Outcome, benchmark_examples, progress};
use crate::study::{Bench, Difficulty, Mean, Measurement, System, Task, means};
use crate::{Method, Settings};

/// The options of `morphflow benchmark`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder that has, at any depth, lemma lists named Language.POS-split, each with its .gold and a
    /// Language.bible.txt
    dir: PathBuf,
    /// A method, or lb-truth, lb-dev, conll17-1 or conll17-10, or "paper" for its eleven systems, or "all"
    /// (may be repeated) [default: analogy]
    #[arg(long, value_name = "M", value_delimiter = ',', value_parser = System::parse_set)]
    method: Vec<Vec<System>>,
    /// For conll17-1 and conll17-10: a folder of Language.POS.train files [default: skyline-training, in or
    /// beside DIR]
    #[arg(long, value_name = "DIR")]
    training: Option<PathBuf>,
    /// Print the paper's analysis of the tasks, not scores
    #[arg(long, conflicts_with = "method")]
    analysis: bool,
    /// Give K true tables of each task as examples, and score exact forms under their names (may be repeated)
    #[arg(long, value_name = "K", value_delimiter = ',', conflicts_with_all = ["analysis", "training"])]
    examples: Vec<NonZeroUsize>,
    /// With --examples, also score the tables that morphflow itself asks for
    #[arg(long, requires = "examples")]
    choose: bool,
    /// Score the grouping of words into lexemes, against each Language.clusters under DIR
    #[arg(long, conflicts_with_all = ["analysis", "examples", "method", "training"])]
    lexemes: bool,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Layout,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    tuning: TuningArgs,
    #[command(flatten)]
    workers: WorkerArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Layout {
    Text,
    Markdown,
    Json,
}

/// Prints the table.
pub fn run(args: Args) -> Outcome {
    let tasks = if args.lexemes { Vec::new() } else { Task::find(&args.dir)? };
    let builder = |method| args.workers.batch(args.tuning.apply(Settings::new(method)));
    let (json, tables) = if args.lexemes {
        super::benchmark_lexemes::measure(&args.dir, &|| builder(Method::PcsI))?
    } else if !args.examples.is_empty() {
        let [System::Method(method)] = chosen_systems(&args.method)[..] else {
            return Err(
                "--examples takes one method, and has a baseline of its own; leave out --method".into()
            );
        };
        let counts: Vec<usize> = args.examples.iter().map(|count| count.get()).collect();
        benchmark_examples::measure(&tasks, &counts, args.choose, &|| builder(method))?
    } else if args.analysis {
        let bar = progress::of_steps(tasks.len());
        let measure = |task| Difficulty::of(task, builder(Method::PcsI));
        let rows: Vec<Difficulty> = bar.wrap_iter(tasks.iter()).map(measure).collect::<Result<_, _>>()?;
        (serde_json::json!({ "analysis": rows }), vec![analysis(&rows)])
    } else {
        let systems = chosen_systems(&args.method);
        for method in systems.iter().filter_map(System::method) {
            args.tuning.apply(Settings::new(method)).validate()?;
        }
        let bench = Bench::new(&tasks, &systems, &args.dir, args.training.as_deref())?;
        let bar = progress::of_steps(tasks.len() * systems.len());
        let mut results = Vec::new();
        for task in &tasks {
            let material = task.read()?;
            for &system in &systems {
                bar.set_message(format!("{} {}", task.name, system.name()));
                results.extend(bench.measure(task, &material, system, &builder)?);
                bar.inc(1);
            }
        }
        let means = means(&results);
        (
            serde_json::json!({ "results": results, "means": means }),
            vec![scores(&tasks, &systems, &results, &means)],
        )
    };
    let text = match if args.json { Layout::Json } else { args.format } {
        Layout::Text => tables.iter().map(Columns::text).collect::<Vec<_>>().join("\n"),
        Layout::Markdown => tables.iter().map(Columns::markdown).collect::<Vec<_>>().join("\n"),
        Layout::Json => format!("{json:#}\n"),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn chosen_systems(sets: &[Vec<System>]) -> Vec<System> {
    let mut systems = Vec::new();
    for &system in sets.iter().flatten() {
        systems.extend((!systems.contains(&system)).then_some(system));
    }
    systems.extend(systems.is_empty().then_some(System::Method(Method::default())));
    systems
}

/// A row for each task, and a column of `macro / micro (slots)` for each system.
fn scores(tasks: &[Task], systems: &[System], results: &[Measurement], means: &[Mean]) -> Columns {
    let names = systems.iter().map(|system| format!("{}: macro / micro (slots)", system.name()));
    let names: Vec<String> = if systems.len() == 1 {
        names.collect()
    } else {
        systems.iter().map(|system| system.name().to_owned()).collect()
    };
    let mut columns =
        Columns::new(2, ["group", "task", "gold slots"].map(String::from).into_iter().chain(names));
    let mean_row = |group: Option<&str>| {
        let figures = systems.iter().map(|system| {
            let mean =
                means.iter().find(|mean| mean.group.as_deref() == group && mean.method == system.name());
            mean.map_or("-".to_owned(), |mean| {
                format!("{:.2} / {:5.2}       ", mean.macro_accuracy, mean.micro_accuracy)
            })
        });
        [group.unwrap_or("all"), "mean", ""].map(String::from).into_iter().chain(figures).collect::<Vec<_>>()
    };
    let groups: Vec<&[Task]> = tasks.chunk_by(|a, b| a.group == b.group).collect();
    for &group in &groups {
        for task in group {
            let own: Vec<&Measurement> =
                results.iter().filter(|row| row.task == task.name && row.group == task.group).collect();
            let figures =
                systems.iter().map(|system| match own.iter().find(|row| row.method == system.name()) {
                    Some(row) => format!(
                        "{:.2} / {:5.2} {:>6}",
                        row.macro_accuracy,
                        row.micro_accuracy,
                        format!("({})", row.predicted_slots)
                    ),
                    None => "-".to_owned(),
                });
            let gold_slots = own.iter().map(|row| row.gold_slots).min().map(|slots| slots.to_string());
            columns.push(
                [task.group.clone(), task.name.clone(), gold_slots.unwrap_or_default()]
                    .into_iter()
                    .chain(figures),
            );
        }
        columns.push(mean_row(Some(&group[0].group)));
    }
    if groups.len() > 1 {
        columns.push(mean_row(None));
    }
    columns
}

fn analysis(rows: &[Difficulty]) -> Columns {
    let mut columns =
        Columns::new(2, ["group", "task", "edit-tree match", "repeated words", "absent / total slots"]);
    for row in rows {
        let [tree_match, repeated] =
            [row.edit_tree_match, row.repeated_words].map(|share| format!("{share:.2}"));
        columns.push([
            &row.group,
            &row.task,
            &tree_match,
            &repeated,
            &format!("{} / {}", row.absent_slots, row.total_slots),
        ]);
    }
    columns
}
