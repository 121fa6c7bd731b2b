//! The locked database, and what its failures mean to a user.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OpenFlags};

use super::log;
use crate::Error;

/// "mflw", in the file's header.
pub(super) const APPLICATION_ID: i32 = 0x6D66_6C77;
/// Raise it when an older release would misread what is written, such as a new setting or kind of
/// correction, and go on reading every lower one.
pub(super) const FORMAT: i32 = 2;
/// Change it when a model's fields do: models in another encoding are fitted again.
pub(super) const MODEL_ENCODING: &str = "postcard-1";
/// Long enough for a process that was just killed to let go.
const LOCK_PATIENCE: Duration = Duration::from_secs(1);

/// Why the database could not be used.
#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[error(transparent)]
    Sql(#[from] rusqlite::Error),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error(transparent)]
    Model(#[from] postcard::Error),
    #[error("{0}")]
    Damage(String),
    #[error("it is not a morphflow store")]
    Foreign,
    #[error("its format is newer")]
    Newer,
    #[error("the log beside it is not its own")]
    ForeignLog,
}

/// A database that no other process can open while this lives.
pub(super) struct Store {
    pub path: PathBuf,
    /// Behind a lock only so that an engine can be shared between threads.
    connection: Mutex<Connection>,
    /// The file without its log. It closes last, since closing it gives up the process's lock.
    alone: Option<Mutex<Connection>>,
    /// The seal's total in the file itself, which is behind the log's if the disk was full.
    pub base: i64,
}

pub(super) fn format_of(connection: &Connection) -> rusqlite::Result<i32> {
    connection.query_row("PRAGMA user_version", [], |row| row.get(0))
}

impl Store {
    /// Opens the file, or makes an empty one. Nothing changes in it until [`Self::accept`].
    pub fn connect(path: &Path) -> Result<Self, Error> {
        Self::connect_as(path, path)
    }

    /// Opens `file`, which is a copy of the store that messages call `path`.
    pub fn connect_as(file: &Path, path: &Path) -> Result<Self, Error> {
        let refuse =
            |reason: &str| Error::Store(format!("cannot open the store {}: {reason}", path.display()));
        // SQLite gives some relative names, such as `:memory:`, a meaning of their own.
        let absolute = std::path::absolute(file).map_err(|error| refuse(&error.to_string()))?;
        if absolute.exists() && !absolute.is_file() {
            return Err(refuse("it is not a file; give a file's name, such as project.db"));
        }
        if !absolute.parent().is_some_and(Path::is_dir) {
            return Err(refuse("its folder does not exist; make that first"));
        }
        let has_log = log::path_of(&absolute).exists();
        let connect = || -> rusqlite::Result<Connection> {
            let flags = OpenFlags::default().difference(OpenFlags::SQLITE_OPEN_URI);
            let connection = Connection::open_with_flags(&absolute, flags)?;
            // Closing would fold the log of a crash into a file that may yet be refused.
            connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log)?;
            connection.busy_timeout(LOCK_PATIENCE)?;
            connection.execute_batch("PRAGMA locking_mode = EXCLUSIVE")?;
            Ok(connection)
        };
        let connection = connect().map_err(|error| Fault::from(error).on_reading(path))?;
        let mut store =
            Self { path: path.to_owned(), connection: Mutex::new(connection), alone: None, base: 0 };
        store.check_log(&absolute).map_err(|fault| fault.on_reading(path))?;
        Ok(store)
    }

    fn check_log(&mut self, file: &Path) -> Result<(), Fault> {
        if !log::path_of(file).metadata().is_ok_and(|log| log.len() > 0) {
            return Ok(());
        }
        // This takes the lock. Any other failure may be the log's doing.
        if let Err(fault) = self.is_new()
            && (fault.is_in_use() || matches!(fault, Fault::Newer))
        {
            return Err(fault);
        }
        let alone = log::without_log(file)?;
        let verdict = log::check(&alone, &self.connection());
        self.alone = Some(Mutex::new(alone));
        verdict
    }

    pub fn connection(&self) -> MutexGuard<'_, Connection> {
        self.connection.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the database is still empty. Fails if it is anything but a store that can be read.
    pub fn is_new(&self) -> Result<bool, Fault> {
        let connection = self.connection();
        let number = |query: &str| connection.query_row(query, [], |row| row.get::<_, i32>(0));
        match (number("PRAGMA application_id")?, number("PRAGMA user_version")?) {
            (APPLICATION_ID, 1..=FORMAT) => Ok(false),
            (APPLICATION_ID, format) if format > FORMAT => Err(Fault::Newer),
            (0, 0) if number("SELECT count(*) FROM sqlite_schema")? == 0 && !self.is_stub() => Ok(true),
            _ => Err(Fault::Foreign),
        }
    }

    /// SQLite takes a file of one byte for an empty one.
    fn is_stub(&self) -> bool {
        self.path.metadata().is_ok_and(|file| file.len() == 1)
    }

    /// Readies the file for writing, so that each transaction is on the disk when it ends.
    pub fn accept(&self) -> Result<(), Fault> {
        let connection = self.connection();
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        Ok(connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
             BEGIN IMMEDIATE; COMMIT;",
        )?)
    }

    /// Moves what the log has into the file, so that a copy of the file alone is whole.
    pub fn empty_log(&self) -> Result<(), Fault> {
        Ok(self.connection().execute_batch("PRAGMA wal_checkpoint(TRUNCATE)")?)
    }
}

impl Fault {
    fn code(&self) -> Option<ErrorCode> {
        if let Self::Sql(error) = self { error.sqlite_error_code() } else { None }
    }

    fn is_in_use(&self) -> bool {
        matches!(self.code(), Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked))
    }

    pub fn on_reading(self, path: &Path) -> Error {
        let name = path.display();
        match (&self, self.code()) {
            (Self::Newer, _) => Error::StoreTooNew(path.to_owned()),
            _ if self.is_in_use() => Error::StoreInUse(path.to_owned()),
            (Self::ForeignLog, _) => Error::StoreDamaged(format!(
                "{name}-wal is not the log of {name}, but was left by another store or another copy of this \
                 one; both were left as they are, so move the -wal file away to open {name} by itself"
            )),
            (Self::Foreign, _) | (_, Some(ErrorCode::NotADatabase)) => Error::StoreDamaged(format!(
                "{name} is not a morphflow store, or its start is damaged; it was left as it is, so give \
                 another path or restore a backup"
            )),
            (_, None | Some(ErrorCode::DatabaseCorrupt | ErrorCode::Unknown)) => {
                Error::StoreDamaged(format!(
                    "the store {name} is damaged ({self}); it was left as it is, so restore a backup or give \
                 another path"
                ))
            }
            _ => Error::Store(format!(
                "cannot open the store {name}: {self}; check that it and its folder can be written to"
            )),
        }
    }

    pub fn on_writing(self, path: &Path) -> Error {
        Error::Store(format!(
            "cannot write to the store {}: {self}; the revision was not kept, so check the disk's free space \
             and try again",
            path.display()
        ))
    }
}
