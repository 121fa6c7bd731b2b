//! Progress on standard error, if that is a terminal.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::{Progress, Stage};

const TICK: Duration = Duration::from_millis(100);
/// Work that is over sooner shows nothing.
const DELAY: Duration = Duration::from_millis(300);

/// A bar for this many steps, which vanishes when it is dropped.
pub fn of_steps(steps: usize) -> ProgressBar {
    let bar = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    if let Ok(style) = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed} {wide_msg}") {
        bar.set_style(style);
    }
    bar.enable_steady_tick(TICK);
    bar
}

/// Says what each long commit is busy with.
pub fn of_commits() -> impl Fn(Progress) + Send + Sync {
    let is_watched = io::stderr().is_terminal();
    let current = Mutex::new(None);
    let has_loaded = AtomicBool::new(false);
    move |progress| {
        let (true, Ok(mut current)) = (is_watched, current.lock()) else { return };
        let activity = match progress.stage {
            // After the load, only fitting takes long.
            Stage::Analysing if has_loaded.swap(true, Ordering::Relaxed) => return,
            Stage::Analysing => "analysing the text",
            Stage::Tagging => "tagging the text",
            Stage::Training => "training the transducer",
            Stage::Done => return *current = None,
        };
        let share = progress.share.map(|share| format!(" {:.0}%", 100.0 * share)).unwrap_or_default();
        current.get_or_insert_with(spinner).set_message(format!("{activity}{share}"));
    }
}

fn spinner() -> ProgressBar {
    let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
        .with_finish(ProgressFinish::AndClear);
    if let Ok(style) = ProgressStyle::with_template("{spinner} {msg} ({elapsed})") {
        bar.set_style(style);
    }
    let handle = bar.downgrade();
    std::thread::spawn(move || {
        std::thread::sleep(DELAY);
        if let Some(bar) = handle.upgrade() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(TICK);
        }
    });
    bar
}
