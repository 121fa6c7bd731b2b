//! Waiting without the interpreter's lock, and no longer than until Ctrl-C.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use pyo3::{PyResult, Python};

use crate::errors::Error;

/// How often Python's signal handlers get their turn.
pub const PAUSE: Duration = Duration::from_millis(20);

/// Does `work` on a thread of its own. If a signal ends the wait, the work is left to finish alone.
pub fn aside<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = channel();
    thread::spawn(move || sender.send(work()).is_ok());
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PAUSE)) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Error::new_err("the work failed, which is a fault in morphflow"));
            }
        }
    }
}
