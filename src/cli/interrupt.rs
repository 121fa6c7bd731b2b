//! Stopping on Ctrl-C, on SIGTERM, and when the terminal closes.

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
    for kind in [libc::SIGTERM].into_iter().chain((!ignores_hang_up()).then_some(libc::SIGHUP)) {
        on_signal(kind, signal.clone())?;
    }
    let on_ctrl_c = signal.clone();
    ctrlc::set_handler(move || pass_on(&on_ctrl_c))?;
    // Windows asks the latest handler first, and would end the process as soon as that of Ctrl-C returns.
    #[cfg(windows)]
    on_console_closing(signal)?;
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
fn on_signal(kind: libc::c_int, signal: Sender<()>) -> Outcome {
    use tokio::signal::unix::{self, SignalKind};

    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let mut requests = runtime.block_on(async { unix::signal(SignalKind::from_raw(kind)) })?;
    thread::spawn(move || runtime.block_on(requests.recv()).map(|()| pass_on(&signal)));
    Ok(())
}

/// Tokio's handler does not return, which gives the process five seconds to close the store.
#[cfg(windows)]
fn on_console_closing(signal: Sender<()>) -> Outcome {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let mut requests = runtime.block_on(async { tokio::signal::windows::ctrl_close() })?;
    thread::spawn(move || {
        while runtime.block_on(requests.recv()).is_some() {
            pass_on(&signal);
        }
    });
    Ok(())
}

/// As under `nohup`, which must go on working.
#[cfg(unix)]
fn ignores_hang_up() -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut present: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &raw mut present) == 0
            && present.sa_sigaction == libc::SIG_IGN
    }
}

fn pass_on(signal: &Sender<()>) {
    // The receiver lives until the process ends.
    let _ = signal.send(());
}
