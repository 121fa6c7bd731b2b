//! `morphflow worker`: a process of a cluster other than its first.

use std::path::PathBuf;

use super::Outcome;
use super::running::TimeoutArgs;
use crate::cluster;

/// The options of `morphflow worker`. All others come from the first process.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The host file that the job was started with
    #[arg(long, value_name = "FILE")]
    hosts: PathBuf,
    /// Which of its addresses is this process's, counting from 0, which is the job's own
    #[arg(long, value_name = "N")]
    process: usize,
    #[command(flatten)]
    timeout: TimeoutArgs,
}

/// Works until the first process is done.
pub fn run(args: Args) -> Outcome {
    let cluster = args.timeout.cluster(&args.hosts)?;
    let last = cluster.addresses.len() - 1;
    if !(1..=last).contains(&args.process) {
        let hosts = args.hosts.display();
        return Err(
            format!("--process is {}; with {hosts}, give a number from 1 to {last}", args.process).into()
        );
    }
    Ok(cluster::assist(&cluster, args.process)?)
}
