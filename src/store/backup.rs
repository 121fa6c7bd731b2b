//! Whole copies of a store, also of one that is in use.

use std::path::Path;
use std::time::Duration;
use std::{fs, io, thread};

use super::file::{Fault, Store};
use super::{load, log};
use crate::{Engine, Error};

/// A copy that meets a revision half way is taken again, this many times at most.
const ATTEMPTS: u32 = 100;

impl Store {
    /// The contents of a file that has all of the store.
    pub(super) fn contents(&self) -> Result<Vec<u8>, Error> {
        let folder = tempfile::tempdir().map_err(failure)?;
        let copy = folder.path().join("copy.db");
        self.connection().execute("VACUUM INTO ?", [copy.to_string_lossy()]).map_err(failure)?;
        fs::read(copy).map_err(failure)
    }
}

/// The number of the last revision of the store at `path`, and the contents of a file that has it.
///
/// The store is only read as bytes, which another process's lock allows. This process must not have it open.
pub(crate) fn backup(path: &Path) -> Result<(u64, Vec<u8>), Error> {
    let stamp = || {
        [path.to_owned(), log::path_of(path)].map(|file| file.metadata().and_then(|it| it.modified()).ok())
    };
    for _ in 0..ATTEMPTS {
        let before = stamp();
        let outcome = checked_copy(path);
        thread::sleep(Duration::from_millis(if outcome.is_ok() { 0 } else { 20 }));
        if outcome.is_ok() || stamp() == before {
            return outcome;
        }
    }
    Err(failure("the store never stops changing; use the workbench's Back up, or /api/backup"))
}

/// The contents of a store with the engine's present revision, whether or not the engine keeps one.
pub(crate) fn backup_of(engine: &Engine, baseline: String) -> Result<Vec<u8>, Error> {
    let folder = tempfile::tempdir().map_err(failure)?;
    engine.backup(baseline, || Ok(super::open(&folder.path().join("store.db"), engine.settings())?.1))
}

fn checked_copy(path: &Path) -> Result<(u64, Vec<u8>), Error> {
    let folder = tempfile::tempdir().map_err(failure)?;
    let copy = folder.path().join("store.db");
    let unreadable = |error| failure(format!("cannot read {}: {error}", path.display()));
    fs::read(path).and_then(|bytes| fs::write(&copy, bytes)).map_err(unreadable)?;
    match fs::read(log::path_of(path)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        log => log.and_then(|bytes| fs::write(log::path_of(&copy), bytes)).map_err(unreadable)?,
    }
    let store = Store::connect_as(&copy, path)?;
    let saved = match store.is_new() {
        Ok(true) => Err(Fault::Foreign),
        is_new => is_new.and_then(|_| load::saved(&store.connection())),
    };
    Ok((saved.map_err(|fault| fault.on_reading(path))?.figures.revision, store.contents()?))
}

fn failure(reason: impl std::fmt::Display) -> Error {
    Error::Store(format!("cannot make a backup: {reason}"))
}
