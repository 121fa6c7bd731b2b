//! Telling a store's own log from one that another store, or another time, left beside it.
//!
//! SQLite lays any log over any file. Each revision is moved into the file before it is
//! acknowledged, so a log has something only after a crash, or if it is of format 1.

use std::path::{Path, PathBuf};

use rusqlite::{Connection, OpenFlags};

use super::file::Fault;
use super::load;
use super::seal::{Seal, verified_total};

pub(super) fn path_of(store: &Path) -> PathBuf {
    let mut log = store.canonicalize().unwrap_or_else(|_| store.to_owned()).into_os_string();
    log.push("-wal");
    log.into()
}

/// The file as it is without its log.
pub(super) fn without_log(store: &Path) -> rusqlite::Result<Connection> {
    let escaped = store.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02X}"));
    let address = format!("file:{}?immutable=1", escaped.collect::<String>());
    Connection::open_with_flags(address, OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI)
}

/// Fails if the file is whole by itself, and the log does not go on from it.
pub(super) fn check(alone: &Connection, with_log: &Connection) -> Result<(), Fault> {
    // A crash may have left the file half written. Then the two together must be whole.
    let Ok(revision) = load::saved(alone).map(|saved| saved.figures.revision) else { return Ok(()) };
    let goes_on = || -> Result<bool, Fault> {
        load::saved(with_log)?;
        Ok(match (Seal::read(alone)?, Seal::read(with_log)?) {
            (_, Some(seal)) => [seal.base, seal.total].contains(&verified_total(alone)?),
            (Some(_), None) => false,
            (None, None) => {
                load::settings(alone)? == load::settings(with_log)?
                    && load::figures(alone, revision)? == load::figures(with_log, revision)?
            }
        })
    };
    if goes_on().unwrap_or(false) { Ok(()) } else { Err(Fault::ForeignLog) }
}
