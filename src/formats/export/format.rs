//! The output formats, and the choice among their writers.

use std::path::Path;
use std::str::FromStr;

use clap::ValueEnum;

use super::{json, spreadsheet, terminal, tsv};
use crate::Tables;
use crate::formats::atomic::check_writable;
use crate::formats::{FileError, write_atomically};

/// The formats that tables are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// Lemma, form and slot between tabs: the shared task's format
    #[default]
    Tsv,
    /// Paradigms laid out for reading at a terminal
    Table,
    /// A spreadsheet with a row for each lemma and a column for each slot
    Csv,
    /// Every cell with its source, confidence and rule
    Json,
}

impl Format {
    /// The file extension, without a dot, of what [`render`] returns.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tsv => "tsv",
            Self::Table => "txt",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }

    /// The media type of what [`render`] returns.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Tsv => "text/tab-separated-values; charset=utf-8",
            Self::Table => "text/plain; charset=utf-8",
            Self::Csv => "text/csv; charset=utf-8",
            Self::Json => "application/json",
        }
    }

    /// Fails if [`save`] plainly would, so that a long run is not wasted.
    pub(crate) fn check_destination(self, path: &Path) -> Result<(), FileError> {
        check_writable(path)
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        <Self as ValueEnum>::from_str(name, true)
    }
}

/// The tables as the bytes of one file.
pub fn render(tables: &Tables, format: Format) -> Result<Vec<u8>, FileError> {
    let text = match format {
        Format::Tsv => tsv::write(tables),
        Format::Table => terminal::write(tables, 100),
        Format::Csv => spreadsheet::write(tables),
        Format::Json => json::write(tables),
    };
    Ok(text.into_bytes())
}

/// Writes the tables to `path`, and never leaves a file half written.
pub fn save(tables: &Tables, format: Format, path: &Path) -> Result<(), FileError> {
    write_atomically(path, &render(tables, format)?)
}
