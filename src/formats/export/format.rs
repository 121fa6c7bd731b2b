//! The output formats, and the choice among their writers.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::ValueEnum;

use super::{
    ExportOptions, bundle, conllu, hunspell, json, lexc, lift, paralex, spreadsheet, terminal, tsv, xlsx,
};
use crate::Tables;
use crate::formats::atomic::check_writable;
use crate::formats::sniff::extension;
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
    /// A lexicon for FLEx, with the forms in fields of their entries
    Lift,
    /// A Paralex data package: a folder, or a .zip
    Paralex,
    /// A spelling dictionary: NAME.dic and NAME.aff, or a .zip
    Hunspell,
    /// An Excel workbook, with found, generated and confirmed forms told apart
    Xlsx,
    /// A lexicon that foma and HFST compile into an analyser and generator
    Lexc,
    /// The text, with each word's lemma and features
    Conllu,
}

impl Format {
    /// The file extension, without a dot, of what [`render`] returns.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tsv => "tsv",
            Self::Table => "txt",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Lift => "lift",
            Self::Xlsx => "xlsx",
            Self::Lexc => "lexc",
            Self::Conllu => "conllu",
            Self::Paralex | Self::Hunspell => "zip",
        }
    }

    /// The media type of what [`render`] returns.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Tsv => "text/tab-separated-values; charset=utf-8",
            Self::Table | Self::Lexc | Self::Conllu => "text/plain; charset=utf-8",
            Self::Csv => "text/csv; charset=utf-8",
            Self::Json => "application/json",
            Self::Lift => "application/xml",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Paralex | Self::Hunspell => "application/zip",
        }
    }

    /// The format that a file of this name is expected to have.
    pub fn for_path(path: &Path) -> Result<Self, FileError> {
        let refuse = |advice: &str| Err(FileError::unwritable(path, advice));
        match extension(path).as_str() {
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "lift" => Ok(Self::Lift),
            "dic" | "aff" => Ok(Self::Hunspell),
            "zip" => refuse("say what it is to hold, with --format paralex or --format hunspell"),
            "lexc" => Ok(Self::Lexc),
            "conllu" => Ok(Self::Conllu),
            "xlsx" => Ok(Self::Xlsx),
            "xls" | "ods" => refuse("name it .xlsx or .csv instead, which spreadsheets open"),
            _ => Ok(Self::Tsv),
        }
    }

    /// Fails if [`save`] plainly would, so that a long run is not wasted.
    pub(crate) fn check_destination(self, path: &Path) -> Result<(), FileError> {
        match self.separate_files(path)? {
            Some(paths) => bundle::check(&paths),
            None => check_writable(path),
        }
    }

    /// Where the files of a format of several go, unless `path` is for their archive.
    fn separate_files(self, path: &Path) -> Result<Option<Vec<PathBuf>>, FileError> {
        Ok(match self {
            _ if extension(path) == "zip" || path.starts_with("/dev") && !path.is_dir() && path.exists() => {
                None
            }
            Self::Paralex => Some(paralex::paths(path)?),
            Self::Hunspell => Some(hunspell::paths(path)),
            _ => None,
        })
    }

    /// The text of each of the format's files.
    fn texts(self, tables: &Tables, options: &ExportOptions) -> Vec<String> {
        let tables = &*options.forms.of(tables);
        match self {
            Self::Tsv => vec![tsv::write(tables)],
            Self::Table => vec![terminal::write(tables, options)],
            Self::Csv => vec![spreadsheet::write(tables, options)],
            Self::Json => vec![json::write(tables)],
            Self::Lift => vec![lift::write(tables, options)],
            Self::Lexc => vec![lexc::write(tables)],
            Self::Conllu => vec![conllu::write(tables, options)],
            Self::Xlsx => xlsx::write(tables, options),
            Self::Paralex => paralex::write(tables, options).into(),
            Self::Hunspell => hunspell::write(tables, options).into(),
        }
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        <Self as ValueEnum>::from_str(name, true)
    }
}

/// The tables as the bytes of one file: a zip archive, if the format has several.
pub fn render(tables: &Tables, format: Format) -> Result<Vec<u8>, FileError> {
    render_with(tables, format, &ExportOptions::default())
}

/// Like [`render`], with options.
pub fn render_with(tables: &Tables, format: Format, options: &ExportOptions) -> Result<Vec<u8>, FileError> {
    let texts = format.texts(tables, options);
    match format {
        Format::Xlsx => bundle::zip(&xlsx::FILES, &texts),
        Format::Paralex => bundle::zip(&paralex::FILES, &texts),
        Format::Hunspell => bundle::zip(&hunspell::FILES, &texts),
        _ => Ok(texts.concat().into_bytes()),
    }
}

/// Writes the tables to `path`, and never leaves a file half written.
///
/// Unless `path` ends in `.zip`, it is the folder of a Paralex package, or the name that the two
/// files of a Hunspell dictionary share.
pub fn save(tables: &Tables, format: Format, path: &Path) -> Result<(), FileError> {
    save_with(tables, format, path, &ExportOptions::default())
}

/// Like [`save`], with options.
pub fn save_with(
    tables: &Tables,
    format: Format,
    path: &Path,
    options: &ExportOptions,
) -> Result<(), FileError> {
    match format.separate_files(path)? {
        Some(paths) => bundle::save(&paths, &format.texts(tables, options)),
        None => write_atomically(path, &render_with(tables, format, options)?),
    }
}
