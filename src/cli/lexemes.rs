//! `morphflow lexemes`: the words of a text, grouped.

use std::io::{self, BufWriter, Write};

use super::Outcome;
use super::input::{InputArgs, OrthographyArgs};
use super::material::read_material;
use super::running::RunArgs;
use crate::{Method, Settings};

/// The options of `morphflow lexemes`.
#[derive(Debug, clap::Args)]
#[command(mut_arg("corpus", |corpus| corpus.required(true)))]
#[command(mut_arg("lemmas", |lemmas| lemmas.help("Lemmas of any parts of speech, each of which names a lexeme of its own")))]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    orthography: OrthographyArgs,
    #[command(flatten)]
    run: RunArgs,
}

/// Prints `lexeme<TAB>word`, sorted.
pub fn run(mut args: Args) -> Outcome {
    // No tables are printed, so the cheapest method will do.
    let mut settings = Settings::new(Method::PcsI);
    args.orthography.apply(&mut settings.orthography);
    args.input.read.take_all_parts_of_speech();
    let material = read_material(&args.input, &settings, None)?;
    let engine = material.into_engine(args.run.live(settings)?.lexemes(true))?;
    let mut out = BufWriter::new(io::stdout().lock());
    engine.lexemes().try_for_each(|(lexeme, word)| writeln!(out, "{lexeme}\t{word}"))?;
    out.flush()?;
    engine.leave_to_exit();
    Ok(())
}
