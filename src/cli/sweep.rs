//! `morphflow sweep`: a score for each setting of a grid.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{CommandFactory, Parser};

use super::material::{MaterialArgs, read_material};
use super::running::WorkerArgs;
use super::settings::{SettingsArgs, parameter};
use super::{Outcome, progress};
use crate::{Parameters, Settings};

/// A larger grid is surely a slip.
const MAX_SETTINGS: usize = 100_000;

/// The options of `morphflow sweep`.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    material: MaterialArgs,
    /// The true tables
    #[arg(long, value_name = "FILE")]
    gold: PathBuf,
    /// An option or a parameter, and its values, such as max_lemmas=200,500 or similarity=0.2,0.3 (may be repeated)
    #[arg(long, value_name = "NAME=A,B,…", required = true, value_parser = Axis::parse)]
    vary: Vec<Axis>,
    #[command(flatten)]
    workers: WorkerArgs,
}

/// One option, and the values to try.
#[derive(Clone, Debug)]
struct Axis {
    name: String,
    values: Vec<(String, SettingsArgs)>,
}

impl Axis {
    fn parse(text: &str) -> Result<Self, String> {
        let (name, values) = text.split_once('=').ok_or("expected NAME=A,B, such as similarity=0.2,0.3")?;
        let name = name.trim_start_matches('-').replace('_', "-");
        let command = SettingsArgs::command();
        let with_values = command.get_arguments().filter(|option| option.get_action().takes_values());
        let names: Vec<&str> =
            with_values.filter_map(clap::Arg::get_long).filter(|&name| name != "set").collect();
        let is_option = names.contains(&name.as_str());
        if !is_option
            && !Parameters::default().values().iter().any(|(known, _)| known.replace('_', "-") == name)
        {
            let names = names.join(", ");
            return Err(format!(
                "there is no option {name:?} to vary; choose from {names}, or from `morphflow parameters`"
            ));
        }
        let parse = |value: &str| {
            let setting = format!("{name}={value}");
            let flag = if is_option {
                format!("--{setting}")
            } else {
                parameter(&setting).map(|_| format!("--set={setting}"))?
            };
            let args = SettingsArgs::try_parse_from(["", &flag]);
            let args =
                args.map_err(|_| format!("--{name} does not take {value:?}; see --help for what it takes"))?;
            Ok::<_, String>((value.to_owned(), args))
        };
        let values = values.split(',').map(str::trim).map(parse).collect::<Result<_, _>>()?;
        Ok(Self { name, values })
    }
}

/// Prints a line of TSV for each setting.
pub fn run(args: Args) -> Outcome {
    let base = args.material.settings();
    let grid = grid(&base, &args.vary)?;
    grid.iter().try_for_each(|(_, settings)| settings.validate())?;
    let material = read_material(&args.material.input, &base, Some(&args.gold))?;

    let mut out = io::stdout();
    let names: Vec<&str> = args.vary.iter().map(|axis| axis.name.as_str()).collect();
    writeln!(out, "{}\tmacro\tmicro\tpredicted_slots\tdiscovered", names.join("\t"))?;
    let bar = progress::of_steps(grid.len());
    for (values, settings) in grid {
        let engine = material.load(args.workers.batch(settings))?;
        let (score, discovered) =
            (engine.figures().score.ok_or("no score was worked out")?, engine.figures().discovered);
        let scores =
            format!("{:.2}\t{:.2}\t{}", score.macro_accuracy, score.micro_accuracy, score.predicted_slots);
        bar.suspend(|| writeln!(out, "{}\t{scores}\t{discovered}", values.join("\t")))?;
        bar.inc(1);
    }
    Ok(())
}

/// Every combination of values, the last axis changing fastest.
fn grid<'a>(base: &Settings, axes: &'a [Axis]) -> Result<Vec<(Vec<&'a str>, Settings)>, String> {
    let mut grid = vec![(Vec::new(), base.clone())];
    for (index, axis) in axes.iter().enumerate() {
        if axes[..index].iter().any(|earlier| earlier.name == axis.name) {
            return Err(format!("{} is varied twice; give all its values to one --vary", axis.name));
        }
        if grid.len() * axis.values.len() > MAX_SETTINGS {
            return Err(format!("the grid has more than {MAX_SETTINGS} settings; vary fewer options"));
        }
        let extend = |(values, settings): (Vec<&'a str>, Settings)| {
            axis.values
                .iter()
                .map(move |(value, args)| ([&values[..], &[value]].concat(), args.apply(settings.clone())))
        };
        grid = grid.into_iter().flat_map(extend).collect();
    }
    Ok(grid)
}
