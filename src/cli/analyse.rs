//! `morphflow analyse`: the lemma and the slot of each word.

use std::io::{self, BufWriter, Write};

use super::Outcome;
use super::material::MaterialArgs;
use super::running::RunArgs;
use crate::Cell;
use crate::formats::printable;

/// The options of `morphflow analyse`.
#[derive(Debug, clap::Args)]
#[command(mut_arg("lemmas", |lemmas| lemmas.required(false)))]
pub struct Args {
    /// The words to analyse, which need not be in the text [default: all of the text's, the unknown ones first]
    words: Vec<String>,
    #[command(flatten)]
    material: MaterialArgs,
    #[command(flatten)]
    run: RunArgs,
}

/// Prints `word<TAB>lemma<TAB>slot` for each analysis, or `word<TAB>unknown`.
pub fn run(args: Args) -> Outcome {
    let settings = args.material.settings();
    let engine = args.material.read(&settings, None)?.into_engine(args.run.batch(settings)?)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut print = |word: &str, cells: &[&Cell]| {
        let word = printable(word);
        for cell in cells {
            let slot = engine.tables().slot(&cell.slot).map_or(&*cell.slot, |slot| slot.title());
            writeln!(out, "{word}\t{}\t{slot}", cell.lemma)?;
        }
        if cells.is_empty() { writeln!(out, "{word}\tunknown") } else { Ok(()) }
    };
    if args.words.is_empty() {
        engine.words().iter().try_for_each(|word| print(&word.word, &word.analyses))?;
    } else {
        let analyser = engine.analyser();
        args.words.iter().try_for_each(|word| print(word, analyser.analyse(word)))?;
    }
    Ok(out.flush()?)
}
