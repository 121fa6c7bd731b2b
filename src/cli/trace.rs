//! `morphflow trace`: bootstrapping, round by round.

use std::io::{self, Write};
use std::path::PathBuf;

use super::columns::Columns;
use super::material::MaterialArgs;
use super::running::WorkerArgs;
use super::{Outcome, progress};
use crate::formats::printable;
use crate::study::{Round, Tracer};
use crate::{MAX_ROUNDS, Method, Settings};

/// How many lemmas or trees a line names. JSON has them all.
const SHOWN: usize = 8;

/// The options of `morphflow trace`.
#[derive(Debug, clap::Args)]
#[command(mut_arg("method", |method| method.help("The method whose rounds to follow [default: pcs-i+ii-b]")))]
#[command(mut_arg("rounds", |rounds| rounds.help("The last round [default: all, until nothing changes]")))]
pub struct Args {
    #[command(flatten)]
    material: MaterialArgs,
    /// The true tables, for a score in each round
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,
    /// Print a JSON object a round, with every lemma and tree
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    workers: WorkerArgs,
}

/// Prints each round, from round 0, which has the given lemmas alone.
pub fn run(args: Args) -> Outcome {
    let settings = args.material.settings.apply(Settings::new(Method::PcsLemmasB));
    let material = args.material.read(&settings, args.gold.as_deref())?;
    let mut tracer = Tracer::default();
    let mut rounds = Vec::new();
    let last = settings.rounds.unwrap_or(MAX_ROUNDS);
    let bar = progress::of_steps(last as usize + 1);
    for number in 0..=last {
        let engine =
            material.load(args.workers.batch(Settings { rounds: Some(number), ..settings.clone() }))?;
        let round = tracer.observe(number, &engine);
        let is_last = number > 0 && round.changes_nothing();
        rounds.push(round);
        bar.inc(1);
        if is_last {
            break;
        }
    }
    drop(bar);

    let mut out = io::stdout().lock();
    if args.json {
        return rounds.iter().try_for_each(|round| Ok(writeln!(out, "{}", serde_json::to_string(round)?)?));
    }
    write!(out, "{}", overview(&rounds).text())?;
    for round in rounds.iter().skip(1).filter(|round| !round.changes_nothing()) {
        writeln!(out, "\nround {}", round.round)?;
        let lists = [
            ("new lemmas", &round.new_lemmas),
            ("trees gained", &round.trees_gained),
            ("trees lost", &round.trees_lost),
        ];
        for (title, items) in lists.into_iter().filter(|(_, items)| !items.is_empty()) {
            let more = if items.len() > SHOWN { " …" } else { "" };
            writeln!(out, "  {title}: {}{more}", printable(&items[..items.len().min(SHOWN)].join(" ")))?;
        }
    }
    Ok(())
}

fn overview(rounds: &[Round]) -> Columns {
    let scores = rounds.iter().any(|round| round.score.is_some()).then_some(["macro", "micro"]);
    let heading = ["round", "new lemmas", "trees", "gained", "lost", "slots"];
    let mut columns = Columns::new(0, heading.into_iter().chain(scores.into_iter().flatten()));
    for round in rounds {
        let counts = [
            round.round as usize,
            round.new_lemmas.len(),
            round.trees,
            round.trees_gained.len(),
            round.trees_lost.len(),
            round.slots,
        ];
        let scores = round.score.iter().flat_map(|score| [score.macro_accuracy, score.micro_accuracy]);
        columns.push(counts.iter().map(usize::to_string).chain(scores.map(|score| format!("{score:.2}"))));
    }
    columns
}
