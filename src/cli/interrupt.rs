//! Stopping on Ctrl-C or SIGTERM. SIGHUP is left alone, so that `nohup` works.

use std::sync::mpsc::{Sender, channel};
use std::time::Duration;
use std::{process, thread};

use super::Outcome;

/// How long to wait for a commit. The store is whole even if one is cut short.
const GRACE: Duration = Duration::from_secs(5);
const INTERRUPTED: i32 = 130;

/// Calls `stop` at the first signal, and ends the process at the second, or if stopping takes long.
pub fn on_interrupt(stop: impl FnOnce() + Send + 'static) -> Outcome {
    let (signal, signals) = channel();
    #[cfg(unix)]
    on_terminate(signal.clone())?;
    ctrlc::set_handler(move || pass_on(&signal))?;
    thread::spawn(move || {
        if signals.recv().is_ok() {
            thread::spawn(stop);
            let _ = signals.recv_timeout(GRACE);
            process::exit(INTERRUPTED);
        }
    });
    Ok(())
}

#[cfg(unix)]
fn on_terminate(signal: Sender<()>) -> Outcome {
    use tokio::signal::unix::{self, SignalKind};

    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let mut requests = runtime.block_on(async { unix::signal(SignalKind::terminate()) })?;
    thread::spawn(move || runtime.block_on(requests.recv()).map(|()| pass_on(&signal)));
    Ok(())
}

fn pass_on(signal: &Sender<()>) {
    // The receiver lives until the process ends.
    let _ = signal.send(());
}
