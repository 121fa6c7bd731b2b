//! `morphflow backup`: a whole copy of a store.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Outcome;
use crate::formats::write_atomically;
use crate::store;

/// The options of `morphflow backup`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The store, which may be in use
    store: PathBuf,
    /// The new file to copy it to
    copy: PathBuf,
}

/// Copies the store's last revision, once that is found whole.
pub fn run(Args { store, copy }: Args) -> Outcome {
    let name = copy.display();
    // With the two names swapped, an old backup would otherwise replace the work.
    if copy.exists() {
        return Err(format!("{name} exists already; give a new name for the backup").into());
    }
    let (revision, contents) = store::backup(&store)?;
    write_atomically(&copy, &contents)?;
    let _ = writeln!(io::stderr(), "saved revision {revision} of {} as {name}", store.display());
    Ok(())
}
