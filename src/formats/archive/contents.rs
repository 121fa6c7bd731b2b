//! Recognising what an archive holds, and choosing the part of it to read.

use super::package::Package;
use super::table::Table;
use super::{docx, open_document, xlsx};
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::sniff::extension;
use crate::formats::{FileError, Place, ReadOptions};

pub(in crate::formats) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// A workbook's sheet, a document's text, or the one file of an archive that matters.
pub(in crate::formats) fn open(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Document, FileError> {
    let mut package = Package::open(name, bytes)?;
    if package.has("content.xml") && package.has("META-INF/manifest.xml") {
        return open_document::read(&mut package, options);
    }
    if package.has("_rels/.rels") {
        let main = package.relationships("")?.into_iter().find(|link| link.kind == "officeDocument");
        return match main.map(|link| link.path) {
            Some(path) if path.contains("workbook") && extension(&path) == "xml" => {
                xlsx::read(&mut package, &path, options)
            }
            Some(path) if path.contains("document") => docx::read(&mut package, &path),
            _ => Err(Place::file(name)
                .malformed("this kind of document cannot be read; save it as .xlsx or .docx")),
        };
    }
    let path = main_file(&package)?;
    Document::decode(
        &format!("{name}/{}", one_line(&path)),
        &package.bytes(&path)?,
        options.encoding.as_deref(),
    )
}

/// A LIFT export comes with pictures and writing systems, and a CLDF list with other tables.
fn main_file(package: &Package) -> Result<String, FileError> {
    let mut paths = package.paths();
    paths.retain(|path| !path.split('/').any(|part| part.starts_with('.') || part == "__MACOSX"));
    let only = |ending: &str| {
        let mut fitting = paths.iter().filter(|path| path.to_lowercase().ends_with(ending));
        fitting.next().filter(|_| fitting.next().is_none())
    };
    ["", ".lift", "entries.csv", "forms.csv", ".dic"].into_iter().find_map(only).cloned().ok_or_else(|| {
        let count = paths.len();
        let problem =
            format!("this zip archive has {count} files, and no one lexicon among them; unpack it first");
        Place::file(package.name).malformed(problem)
    })
}

pub(super) struct Sheet<'a> {
    pub name: String,
    pub is_hidden: bool,
    pub table: Table<'a>,
}

/// Adds an empty sheet to a workbook. Its sheets share one limit.
pub(super) fn add_sheet<'a>(sheets: &mut Vec<Sheet<'a>>, file: &'a str, name: &str, is_hidden: bool) {
    let table = sheets.last().map_or_else(|| Table::new(file), |last| last.table.next());
    sheets.push(Sheet { name: name.to_owned(), is_hidden, table });
}

/// Whether `--sheet` means the sheet of this name and this place, from 0.
fn is_called(wanted: &str, name: &str, place: usize) -> bool {
    wanted.to_lowercase() == name.to_lowercase() || wanted.parse() == Ok(place + 1)
}

/// The sheet that is asked for, or else the first that shows something.
pub(super) fn choose_sheet(
    file: &str,
    mut sheets: Vec<Sheet>,
    options: &ReadOptions,
) -> Result<Document, FileError> {
    let shown: Vec<usize> =
        (0..sheets.len()).filter(|&at| !sheets[at].is_hidden && !sheets[at].table.is_empty()).collect();
    let mut warnings = Vec::new();
    let chosen = match (options.sheet.as_deref(), &shown[..]) {
        (Some(wanted), _) => {
            let by_name = sheets.iter().position(|sheet| sheet.name == wanted);
            let found = by_name.or((0..sheets.len()).find(|&at| is_called(wanted, &sheets[at].name, at)));
            found.ok_or_else(|| {
                let choices =
                    (1..).zip(&sheets).map(|(number, sheet)| format!("{number}: {}", excerpt(&sheet.name)));
                Place::file(file).choice(
                    format!("it has no sheet {}", excerpt(wanted)),
                    "--sheet",
                    choices.collect(),
                )
            })?
        }
        (None, []) => return Ok(Table::new(file).into_document(true)),
        (None, &[only]) => only,
        (None, &[first, ref others @ ..]) => {
            let others: Vec<String> = others.iter().take(10).map(|&at| excerpt(&sheets[at].name)).collect();
            let read = excerpt(&sheets[first].name);
            warnings.push(
                Place::file(file)
                    .warn(format!("read the sheet {read}; --sheet chooses another: {}", others.join(", "))),
            );
            first
        }
    };
    Ok(Document { warnings, ..sheets.swap_remove(chosen).table.into_document(true) })
}
