//! `morphflow complete`: the main job.

use super::Outcome;
use super::material::{MaterialArgs, warn_if_uninflected};
use super::output::OutputArgs;
use super::running::RunArgs;

/// The options of `morphflow complete`.
#[derive(Debug, clap::Args)]
#[command(mut_arg("lemmas", |lemmas| lemmas.required(false)))]
pub struct Args {
    #[command(flatten)]
    material: MaterialArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    run: RunArgs,
}

/// Writes the tables.
pub fn run(args: Args) -> Outcome {
    args.output.check()?;
    let settings = args.material.settings();
    let material = args.material.read(&settings, None)?;
    let engine = material.into_engine(args.run.batch(settings)?)?;
    warn_if_uninflected(&engine);
    args.output.write_for(&engine, &args.material.input)?;
    engine.leave_to_exit();
    Ok(())
}
