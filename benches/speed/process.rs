//! What a whole process costs.

use std::process::{Command, Stdio};
use std::time::Instant;

use crate::inputs::Job;

/// Times are in seconds.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    pub cpu: f64,
    pub megabytes: f64,
}

pub const THIS_BUILD: &str = env!("CARGO_BIN_EXE_morphflow");

pub fn morphflow(job: &Job, args: &[&str]) -> Command {
    program(THIS_BUILD, job, args)
}

pub fn program(path: &str, job: &Job, args: &[&str]) -> Command {
    let mut command = Command::new(path);
    command.args(args).args(["--corpus", &job.corpus]);
    if !job.lemmas.is_empty() {
        command.args(["--lemmas", &job.lemmas]);
    }
    command
}

/// Each command's least cost. They take turns, so that a noisy moment hits them all.
pub fn cheapest(mut commands: Vec<Command>, rounds: usize) -> Vec<Cost> {
    let mut least = vec![Cost { wall: f64::MAX, cpu: f64::MAX, megabytes: f64::MAX }; commands.len()];
    for _ in 0..rounds {
        for (command, least) in commands.iter_mut().zip(&mut least) {
            let Cost { wall, cpu, megabytes } = cost(command);
            *least = Cost {
                wall: wall.min(least.wall),
                cpu: cpu.min(least.cpu),
                megabytes: megabytes.min(least.megabytes),
            };
        }
    }
    least
}

#[cfg(unix)]
fn cost(command: &mut Command) -> Cost {
    let start = Instant::now();
    let id = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(|child| child.id()).unwrap();
    // SAFETY: `rusage` is plain numbers, and `wait4` writes only to the two places that it is given.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
        libc::wait4(id as i32, &mut status, 0, &mut usage);
        (status, usage)
    };
    let wall = start.elapsed().as_secs_f64();
    assert_eq!(status, 0, "{command:?} failed");
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Cost {
        wall,
        cpu: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        megabytes: usage.ru_maxrss as f64 * unit / 1e6,
    }
}

#[cfg(not(unix))]
fn cost(_: &mut Command) -> Cost {
    panic!("the benchmark measures processes through wait4, which needs Unix")
}
