//! The options that say where the work is done. None of them changes the tables.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Outcome, progress};
use crate::cluster::Cluster;
use crate::formats::FileError;
use crate::{Builder, Engine, Method, Settings};

/// A whole Bible is too little work for more.
const MOST_DEFAULT_WORKERS: usize = 4;

/// The threads of this process.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct WorkerArgs {
    /// Worker threads [default: 1; for a batch by a pcs-* method, one a core, at most 4]
    #[arg(long, value_name = "N", help_heading = "Running")]
    workers: Option<usize>,
}

impl WorkerArgs {
    /// For large batches. More workers finish the paper's methods sooner, but cost the default
    /// method more memory than they save time.
    pub fn batch(&self, settings: Settings) -> Builder {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let usual = if settings.method == Method::Analogy { 1 } else { cores.min(MOST_DEFAULT_WORKERS) };
        Engine::builder(settings).workers(self.workers.unwrap_or(usual))
    }

    /// For single verses, which one worker answers soonest.
    pub fn live(&self, settings: Settings) -> Builder {
        Engine::builder(settings).workers(self.workers.unwrap_or(1))
    }
}

/// The threads of this process, and the other processes.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct RunArgs {
    #[command(flatten)]
    workers: WorkerArgs,
    /// Share the work with `morphflow worker` processes: a host:port a line, this process first
    #[arg(long, value_name = "FILE", help_heading = "Running")]
    hosts: Option<PathBuf>,
    #[command(flatten)]
    timeout: TimeoutArgs,
}

impl RunArgs {
    /// Like [`WorkerArgs::batch`], with the cluster, and progress on a terminal.
    pub fn batch(&self, settings: Settings) -> Outcome<Builder> {
        self.finish(self.workers.batch(settings))
    }

    /// Like [`WorkerArgs::live`], with the cluster, and progress on a terminal.
    pub fn live(&self, settings: Settings) -> Outcome<Builder> {
        self.finish(self.workers.live(settings))
    }

    fn finish(&self, builder: Builder) -> Outcome<Builder> {
        let cluster = self.hosts.as_deref().map(|hosts| self.timeout.cluster(hosts)).transpose()?;
        Ok(builder.cluster(cluster).on_progress(progress::of_commits()))
    }
}

/// How long a cluster may take to meet.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct TimeoutArgs {
    /// Give up if the processes of --hosts have not all met by then
    #[arg(long, value_name = "SECONDS", default_value_t = 60, requires = "hosts", help_heading = "Running")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=86_400))]
    connect_timeout: u64,
}

impl TimeoutArgs {
    /// The cluster that this host file describes.
    pub fn cluster(&self, hosts: &Path) -> Result<Cluster, FileError> {
        Cluster::read(hosts, Duration::from_secs(self.connect_timeout))
    }
}
