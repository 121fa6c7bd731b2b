//! What can go wrong with an engine.

use std::path::PathBuf;

/// Why an engine refused a request or stopped. The message is complete, with the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option is out of range, or does not go with the method.
    #[error("{0}")]
    Settings(String),
    /// An id, lemma, form or name cannot be used as it is written.
    #[error("{0}")]
    Invalid(String),
    /// No verse has this id.
    #[error("there is no verse with the id {0:?}")]
    UnknownVerse(String),
    /// This lemma is not in the list.
    #[error("{0:?} is not among the lemmas")]
    UnknownLemma(String),
    /// No slot has this id or name.
    #[error("there is no slot {0:?}")]
    UnknownSlot(String),
    /// There is no example for this lemma, or none in this slot.
    #[error("there is no example for {0}")]
    UnknownExample(String),
    /// The correction to undo was not made.
    #[error("there is no such correction to undo")]
    UnknownCorrection,
    /// A worker failed, or another process of the cluster was lost. The engine is of no further use.
    #[error("{0}")]
    Stopped(String),
    /// The system would not let the store be opened, read or written. A revision that fails so is
    /// not kept, and may be tried again.
    #[error("{0}")]
    Store(String),
    /// Another engine has the store open.
    #[error("{} is in use by another process; stop that one, or give another store", .0.display())]
    StoreInUse(PathBuf),
    /// A later release wrote the store, in a format that this one does not know.
    #[error("{} was written by a newer morphflow; upgrade to open it", .0.display())]
    StoreTooNew(PathBuf),
    /// The file is not a store, or not a whole one.
    #[error("{0}")]
    StoreDamaged(String),
}
