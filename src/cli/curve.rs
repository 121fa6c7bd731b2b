//! `morphflow curve`: the figures as the corpus grows.

use std::io::{self, Write};
use std::path::PathBuf;

use super::material::MaterialArgs;
use super::running::WorkerArgs;
use super::{Outcome, progress};
use crate::Figures;
use crate::formats::{Format, write_atomically};
use crate::study::plot;

/// The options of `morphflow curve`.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    material: MaterialArgs,
    /// The true tables, for a score at each step
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,
    /// Feed the corpus in this many equal steps
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,
    /// Also draw the curve, as SVG
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    workers: WorkerArgs,
}

/// Prints a line of TSV for each step.
pub fn run(args: Args) -> Outcome {
    args.svg.iter().try_for_each(|svg| Format::Tsv.check_destination(svg))?;
    let settings = args.material.settings();
    let mut material = args.material.read(&settings, args.gold.as_deref())?;
    material.verses.retain(|verse| !verse.text.trim().is_empty());
    let mut engine = material.start(args.workers.batch(settings))?;

    let mut out = io::stdout();
    let scores = if material.gold.is_some() { "\tmacro\tmicro" } else { "" };
    writeln!(out, "verses\tslots\tcells\tcoverage\tchanged\tdiscovered{scores}")?;
    let (verses, mut points) = (&material.verses, Vec::new());
    let steps = verses.len().min(args.steps as usize);
    let bar = progress::of_steps(steps);
    for step in 0..steps {
        let [start, end] = [step, step + 1].map(|step| step * verses.len() / steps);
        verses[start..end].iter().try_for_each(|verse| engine.put(&verse.id, &verse.text))?;
        // So that each point is what a fresh run on that much text gives.
        engine.refit();
        let figures = engine.commit()?.figures;
        bar.suspend(|| writeln!(out, "{}", line(&figures)))?;
        bar.inc(1);
        points.push(figures);
    }
    engine.leave_to_exit();
    Ok(args.svg.iter().try_for_each(|svg| write_atomically(svg, plot(&points).as_bytes()))?)
}

fn line(figures: &Figures) -> String {
    let Figures { verses, slots, cells, coverage, changed, discovered, score, .. } = figures;
    let scores = score.map(|score| format!("\t{:.2}\t{:.2}", score.macro_accuracy, score.micro_accuracy));
    format!(
        "{verses}\t{slots}\t{cells}\t{coverage:.4}\t{changed}\t{discovered}{}",
        scores.unwrap_or_default()
    )
}
