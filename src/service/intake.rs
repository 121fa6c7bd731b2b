//! Verses that reach the service as plain lines, beside its HTTP clients.

use std::io::{self, BufRead};
use std::sync::mpsc::{SyncSender, channel};

use super::edits;
use super::hub::{Hub, Job};
use crate::live::Signal;
use crate::protocol::Lines;

/// Commits each line as a verse, until the input ends or the service stops.
pub(crate) fn take_verses(input: impl BufRead + 'static, jobs: &SyncSender<Signal<Job>>) -> io::Result<()> {
    let (mut lines, mut number) = (Lines::new(input)?, 0_u64);
    while let Some(line) = lines.read()? {
        number += 1;
        let (done, wait) = channel::<()>();
        let job = Job::new(move |hub: &mut Hub| {
            let warn = hub.session.setup.warn;
            let warn = |message: &str| warn(format!("line {number}: {message}"));
            match line.into_verse(&hub.session.setup.files.options) {
                Ok(verse) => {
                    verse.iter().flat_map(|verse| verse.warnings(&hub.session.engine)).for_each(|m| warn(&m));
                    if hub.write(|engine| edits::stage(engine, verse)).is_err() {
                        warn("the verse was not kept");
                    }
                }
                Err(message) => warn(&message),
            }
            drop(done);
        });
        if jobs.send(Signal::Work(job)).is_err() {
            break;
        }
        // One at a time, which leaves the queue to the clients.
        let _ = wait.recv();
    }
    Ok(())
}
