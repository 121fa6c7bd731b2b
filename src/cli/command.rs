//! Choosing a command, and turning its outcome into an exit code.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::{
    Outcome, analyse, backup, benchmark, complete, curve, demo, evaluate, explain, lexemes, parameters,
    serve, stream, sweep, trace, words, worker,
};

/// Works out a language's inflection tables from raw text and a list of lemmas
#[derive(Debug, Parser)]
#[command(name = "morphflow", version, max_term_width = 110)]
#[command(after_help = "New here? Try `morphflow demo`.")]
enum Command {
    /// Fill in every lemma's table
    Complete(complete::Args),
    /// See it work on a built-in sample
    Demo(demo::Args),
    /// Take verses and lemmas on standard input, and print what changes
    Stream(stream::Args),
    /// Run the workbench and the HTTP API
    Serve(serve::Args),
    /// Copy a store, also while it is in use
    Backup(backup::Args),
    /// List the words of a corpus as they are read, with their counts
    Words(words::Args),
    /// Group the words of a corpus into lexemes
    Lexemes(lexemes::Args),
    /// Give the lemma and slot of each word
    Analyse(analyse::Args),
    /// Show the evidence for a lemma's forms
    Explain(explain::Args),
    /// Score predicted tables against the true ones
    Evaluate(evaluate::Args),
    /// Score methods on a folder of tasks
    Benchmark(benchmark::Args),
    /// Report each round of discovering lemmas
    Trace(trace::Args),
    /// Report how the tables develop as the corpus grows
    Curve(curve::Args),
    /// Score a grid of settings
    Sweep(sweep::Args),
    /// List the default method's thresholds and weights, for --set and sweep --vary
    Parameters,
    /// Lend this machine to a job that was started with --hosts
    Worker(worker::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Complete(args) => complete::run(args),
            Self::Demo(args) => demo::run(args),
            Self::Stream(args) => stream::run(args),
            Self::Serve(args) => serve::run(args),
            Self::Backup(args) => backup::run(args),
            Self::Words(args) => words::run(args),
            Self::Lexemes(args) => lexemes::run(args),
            Self::Analyse(args) => analyse::run(args),
            Self::Explain(args) => explain::run(args),
            Self::Evaluate(args) => evaluate::run(args),
            Self::Benchmark(args) => benchmark::run(args),
            Self::Trace(args) => trace::run(args),
            Self::Curve(args) => curve::run(args),
            Self::Sweep(args) => sweep::run(args),
            Self::Parameters => parameters::run(),
            Self::Worker(args) => worker::run(args),
            Self::Completions { shell } => {
                // The generator would panic on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "morphflow", &mut script);
                Ok(io::stdout().write_all(&script)?)
            }
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    silence_workers();
    match Command::parse().run() {
        Err(error) if !is_closed_pipe(&*error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn is_closed_pipe(error: &(dyn Error + 'static)) -> bool {
    let mut causes = std::iter::successors(Some(error), |&error| error.source());
    causes.any(|cause| {
        cause.downcast_ref().is_some_and(|io: &io::Error| io.kind() == io::ErrorKind::BrokenPipe)
    })
}

/// Timely's threads panic when a peer is lost. The engine reports that as an error of its own.
fn silence_workers() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let thread = std::thread::current();
        let is_worker = thread.name().is_some_and(|name| name.starts_with("timely:"));
        if !is_worker || std::env::var_os("RUST_BACKTRACE").is_some_and(|setting| setting == "full") {
            report(panic);
        }
    }));
}

#[test]
fn no_two_options_clash() {
    Command::command().debug_assert();
}
