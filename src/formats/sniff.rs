//! Recognising a file's format by its contents, and failing that by its extension.

use std::path::Path;

use super::decode::Document;
use super::error::{FileError, Place};
use super::options::CorpusFormat;
use super::toolbox::plain_marker;
use super::xml;

/// How many lines are looked at.
const HEAD_LINES: usize = 200;

/// The extension of a file name, in small letters.
pub(super) fn extension(name: impl AsRef<Path>) -> String {
    let extension = name.as_ref().extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// The format of a document. Lists and spreadsheets count as [`CorpusFormat::Text`].
pub(super) fn format_of(document: &Document) -> Result<CorpusFormat, FileError> {
    let start = document.text.trim_start();
    let extension = extension(&document.name);
    let format = match xml::root_name(start).as_deref() {
        _ if start.is_empty() => CorpusFormat::Text,
        _ if start.starts_with("File type") && start.contains("\"ooTextFile")
            || start.starts_with("\"ooTextFile")
            || start.starts_with("\"Praat chronological") =>
        {
            CorpusFormat::Textgrid
        }
        Some("osis") => CorpusFormat::Osis,
        Some("usx") => CorpusFormat::Usx,
        Some("document") if start.contains("<interlinear-text") => CorpusFormat::Flextext,
        Some("ANNOTATION_DOCUMENT") => CorpusFormat::Elan,
        Some("lift") => CorpusFormat::Lift,
        root => match (by_lines(start), by_extension(&extension), root) {
            (Some(format), _, _) | (_, Some(format), _) => format,
            _ if is_markup(start, root) => {
                let problem = "this is XML or HTML of a kind that cannot be read; export it as \
                               plain text, USX, OSIS, flextext, ELAN or LIFT";
                return Err(Place::file(&document.name).malformed(problem));
            }
            _ => CorpusFormat::Text,
        },
    };
    Ok(format)
}

fn is_markup(text: &str, root: Option<&str>) -> bool {
    let closes = |root| text.trim_end().ends_with(&format!("</{root}>"));
    text.starts_with("<?xml") || root.is_some_and(closes)
}

/// Only extensions that promise markup: a file called `.sfm` with no marker in it is plain text.
fn by_extension(extension: &str) -> Option<CorpusFormat> {
    Some(match extension {
        "usfm" => CorpusFormat::Usfm,
        "usx" => CorpusFormat::Usx,
        "flextext" => CorpusFormat::Flextext,
        "osis" => CorpusFormat::Osis,
        "textgrid" => CorpusFormat::Textgrid,
        "eaf" => CorpusFormat::Elan,
        "conllu" => CorpusFormat::Conllu,
        "lift" => CorpusFormat::Lift,
        _ => return None,
    })
}

fn by_lines(text: &str) -> Option<CorpusFormat> {
    let filled = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let lines: Vec<&str> = filled.take(HEAD_LINES).collect();
    let marked = lines.iter().filter_map(|line| line.strip_prefix('\\'));
    let markers: Vec<&str> = marked.filter_map(|l| l.split_whitespace().next()).collect();
    let has = |names: &[&str]| markers.iter().any(|marker| names.contains(marker));
    if has(&["_sh"]) || markers.iter().any(|marker| ["lx", "tx"].contains(&plain_marker(marker))) {
        return Some(CorpusFormat::Toolbox);
    }
    if text.starts_with("\\id ") || has(&["c", "v"]) {
        return Some(CorpusFormat::Usfm);
    }
    if markers.len() * 2 > lines.len() {
        return Some(CorpusFormat::Toolbox);
    }
    let first = lines.iter().find(|line| !line.starts_with('#'))?;
    let is_token = first.starts_with(['0', '1']) && first.split('\t').count() == 10;
    is_token.then_some(CorpusFormat::Conllu)
}
