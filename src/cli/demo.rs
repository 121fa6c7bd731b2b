//! `morphflow demo`: the main job on the built-in sample, a live update, and example tables.

use std::io::{self, Write};

use super::Outcome;
use super::columns::Columns;
use super::output::OutputArgs;
use super::settings::SettingsArgs;
use crate::formats::Format;
use crate::{Cell, Engine, Figures, Revision, Tables, sample};

const SHOWN_LEMMAS: usize = 4;
const SHOWN_CHANGES: usize = 12;

/// The options of `morphflow demo`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Show every lemma and every change
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    settings: SettingsArgs,
}

/// Prints the tables, adds verses, prints what changed, and does the same with example tables.
pub fn run(args: Args) -> Outcome {
    let mut engine = Engine::new(args.settings.settings())?;
    sample::lemmas().try_for_each(|lemma| engine.add_lemma(lemma))?;
    sample::verses().for_each(|verse| drop(engine.add(verse)));
    engine.set_gold(sample::gold());
    let first = engine.commit()?.figures;

    let mut out = io::stdout();
    let (verses, lemmas) = (first.verses, first.lemmas);
    writeln!(out, "From {verses} sentences of model-written Spanish and {lemmas} verbs, with no grammar:\n")?;
    let shown =
        |engine: &Engine| if args.all { engine.tables().clone() } else { some_lemmas(engine.tables()) };
    let mut output = OutputArgs::default();
    output.format = Some(Format::Table);
    output.write(&shown(&engine))?;
    writeln!(out, "\n{}", summary(&first))?;

    sample::later_verses().for_each(|verse| drop(engine.add(verse)));
    let revision = engine.commit()?;
    let (added, changed) = (revision.figures.verses - verses, revision.figures.changed);
    writeln!(
        out,
        "\nNow {added} more sentences arrive, which speak of the future. {changed} cells change:\n"
    )?;
    write!(out, "{}", changes(&revision, if args.all { usize::MAX } else { SHOWN_CHANGES }).text())?;
    writeln!(out, "\n{}\n", summary(&revision.figures))?;

    sample::examples()?.iter().try_for_each(|example| engine.set_example(example))?;
    let last = engine.commit()?.figures;
    writeln!(out, "Last come three tables from a grammar: hablar, comer and vivir. They name the slots:\n")?;
    output.write(&shown(&engine))?;
    writeln!(out, "\n{}\n", summary(&last))?;
    writeln!(
        out,
        "On your own files:  morphflow complete --corpus TEXT --lemmas LIST [--examples TABLES] --format table"
    )?;
    writeln!(out, "In the browser:     morphflow serve")?;
    Ok(())
}

/// A few lemmas, spread over the list.
fn some_lemmas(tables: &Tables) -> Tables {
    let rows = tables.rows.iter().step_by(tables.rows.len().div_ceil(SHOWN_LEMMAS).max(1));
    Tables {
        rows: rows.map(|(lemma, row)| (lemma.clone(), row.clone())).collect(),
        slots: tables.slots.clone(),
    }
}

fn summary(figures: &Figures) -> String {
    let accuracy = figures.score.map_or(0.0, |score| score.macro_accuracy);
    let (slots, cells, found) = (figures.slots, figures.cells, 100.0 * figures.coverage);
    format!(
        "{slots} slots and {cells} cells, {found:.0}% of them found in the text. Accuracy: {accuracy:.0}%."
    )
}

fn changes(revision: &Revision, limit: usize) -> Columns {
    let mut columns = Columns::new(5, ["lemma", "slot", "before", "after", ""]);
    let changed = revision.cells.iter().filter(|change| change.changes_form());
    for change in changed.clone().take(limit) {
        let Some(cell) = change.after.as_ref().or(change.before.as_ref()) else { continue };
        let form = |cell: &Option<Cell>| cell.as_ref().map_or("-", |cell| &cell.form).to_owned();
        let source =
            change.after.as_ref().map_or("", |cell| if cell.count > 0 { "found" } else { "generated" });
        columns.push([&*cell.lemma, &cell.slot, &form(&change.before), &form(&change.after), source]);
    }
    if changed.count() > limit {
        columns.push(["…"]);
    }
    columns
}
