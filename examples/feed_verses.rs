//! Feeds the sample to an engine verse by verse, and prints what each verse changes.
//!
//! `cargo run --example feed_verses [STORE]`. With a store, a second run goes on where the first
//! one stopped.

use std::error::Error;
use std::io::{self, Write};

use morphflow::{Engine, Settings};

const VERSES: &str = include_str!("sample/corpus.txt");
const LEMMAS: &str = include_str!("sample/lemmas.txt");

fn main() -> Result<(), Box<dyn Error>> {
    let builder = Engine::builder(Settings::default());
    let mut engine = match std::env::args_os().nth(1) {
        Some(store) => builder.open(store)?,
        None => builder.build()?,
    };
    for lemma in LEMMAS.lines() {
        engine.add_lemma(lemma)?;
    }

    let mut out = io::stdout().lock();
    for verse in VERSES.lines().skip(engine.figures().verses) {
        let id = engine.add(verse);
        let revision = engine.commit()?;
        // A cell also changes when only its evidence does.
        let changes = revision.cells.iter().filter(|change| change.changes_form());
        if let Some(cell) = changes.filter_map(|change| change.after.as_ref()).next() {
            let changed = revision.figures.changed;
            writeln!(out, "verse {id} changes {changed} cells; {} now has {}", cell.lemma, cell.form)?;
        }
    }

    let figures = engine.figures();
    let found = 100.0 * figures.coverage;
    writeln!(
        out,
        "{} verses: {} cells, {found:.0}% of them found in the text",
        figures.verses, figures.cells
    )?;
    Ok(())
}
