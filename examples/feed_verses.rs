//! Feeds the sample to an engine verse by verse, and prints each form that a verse changes.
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
        for change in engine.commit()?.cells {
            if let (Some(old), Some(new)) = (change.before, change.after)
                && old.form != new.form
            {
                writeln!(out, "verse {id}: {} has {}, not {}", new.lemma, new.form, old.form)?;
            }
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
