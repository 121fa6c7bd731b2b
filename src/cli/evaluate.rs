//! `morphflow evaluate`: best-match accuracy.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::PathBuf;

use morphflow_dataflows::lexemes;
use morphflow_dataflows::scoring::{Gold, SlotMatch};
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::Outcome;
use super::columns::Columns;
use super::input::{reported, warn};
use super::material::read_gold;
use crate::Score;
use crate::formats::{self, Entry, ReadOptions};
use crate::study::{fields, scorer};

/// The options of `morphflow evaluate`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The true tables: lemma, form and slot between tabs
    gold: PathBuf,
    /// The predicted tables, in the same format
    prediction: PathBuf,
    /// Also show which predicted slot matched which gold slot, and how well
    #[arg(long)]
    details: bool,
    /// Score a grouping into lexemes: `lexeme<TAB>word`, or blocks of words [default: if GOLD ends in .clusters]
    #[arg(long, conflicts_with = "details")]
    lexemes: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// The code page of files that are not Unicode, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    score: Score,
    #[serde(skip_serializing_if = "Option::is_none")]
    matches: Option<Vec<SlotMatch>>,
}

/// Prints the score.
pub fn run(args: Args) -> Outcome {
    let options = ReadOptions { encoding: args.encoding, ..ReadOptions::default() };
    if args.lexemes || args.gold.extension().is_some_and(|extension| extension == "clusters") {
        return score_lexemes([&args.gold, &args.prediction], &options, args.json);
    }
    let gold = read_gold(&args.gold, &options)?;
    let prediction = reported(formats::load_entries(&args.prediction, &options)?);
    let composed = |entry: &Entry| entry.lemma.nfc().collect::<String>();
    let lemmas: HashSet<String> = gold.iter().map(composed).collect();
    if !prediction.iter().any(|entry| lemmas.contains(&composed(entry))) {
        warn(format_args!("{} has none of the lemmas of {}", args.prediction.display(), args.gold.display()));
    }
    let scorer = scorer(Gold::new(fields(&gold)), fields(&prediction));
    let report = Report { score: scorer.score(), matches: args.details.then(|| scorer.matches()) };

    let mut out = io::stdout().lock();
    if args.json {
        return Ok(writeln!(out, "{}", serde_json::to_string(&report)?)?);
    }
    if let Some(matches) = report.matches {
        writeln!(out, "{}", details(matches).text())?;
    }
    let Score { macro_accuracy, micro_accuracy, predicted_slots, gold_slots, .. } = report.score;
    writeln!(
        out,
        "macro {macro_accuracy:.2}  micro {micro_accuracy:.2}  slots {predicted_slots}  gold slots {gold_slots}"
    )?;
    Ok(())
}

fn score_lexemes(paths: [&PathBuf; 2], options: &ReadOptions, json: bool) -> Outcome {
    let [gold, prediction] = paths.map(|path| formats::read_lexemes(path, options));
    let gold = gold?;
    if gold.is_empty() {
        return Err(format!(
            "{} has no lexemes; give a word a line, and a blank line between lexemes",
            paths[0].display()
        )
        .into());
    }
    let score = lexemes::score(&gold, &prediction?);
    let line = match json {
        true => serde_json::to_string(&score)?,
        false => format!("F1 {:.2}  strict precision {:.2}", score.f1, score.strict_precision),
    };
    Ok(writeln!(io::stdout(), "{line}")?)
}

fn details(matches: Vec<SlotMatch>) -> Columns {
    let mut columns = Columns::new(2, ["gold slot", "predicted slot", "right", "%"]);
    for SlotMatch { gold, predicted, correct, total, .. } in matches {
        let figures = gold
            .is_some()
            .then(|| [format!("{correct}/{total}"), format!("{:.0}", 100.0 * correct as f64 / total as f64)]);
        let names = [gold, predicted].map(|name| name.unwrap_or_else(|| "-".to_owned()));
        columns.push(names.into_iter().chain(figures.into_iter().flatten()));
    }
    columns
}
