//! The options that say where tables go, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Tables;
use crate::formats::{self, FileError, Format};

/// Where to write the tables.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct OutputArgs {
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The output format [default: by the extension of --output, else tsv]
    #[arg(long, value_name = "FORMAT")]
    pub format: Option<Format>,
}

impl OutputArgs {
    /// Fails now if [`Self::write`] plainly would later.
    pub fn check(&self) -> Result<(), FileError> {
        match &self.output {
            Some(path) => self.format.unwrap_or_default().check_destination(path),
            None => Ok(()),
        }
    }

    /// Writes the tables.
    pub fn write(&self, tables: &Tables) -> Result<(), FileError> {
        let format = self.format.unwrap_or_default();
        match &self.output {
            Some(path) => formats::save(tables, format, path),
            None => io::stdout()
                .write_all(&formats::render(tables, format)?)
                .map_err(FileError::writing(Path::new("standard output"))),
        }
    }
}
