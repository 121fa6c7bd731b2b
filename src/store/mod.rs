//! Keeping revisions in an SQLite file. docs/store.md describes the format.

mod backup;
mod checksum;
mod file;
mod load;
mod log;
mod migration;
mod opening;
mod seal;
mod write;

pub(crate) use backup::{backup, backup_of};
pub(crate) use checksum::fingerprint;
pub(crate) use opening::open;
