//! The columns of a spreadsheet that say something about its lemmas.

use std::collections::BTreeMap;

use super::LexiconEntry;
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::rows::{Row, heading_key};
use crate::formats::{FileError, Place};

pub(super) const POS_HEADINGS: &[&str] = &[
    "pos",
    "partofspeech",
    "ps",
    "upos",
    "wordclass",
    "grammaticalinfo",
    "grammaticalcategory",
    "lexicalcategory",
];
const GLOSS_HEADINGS: &[&str] = &[
    "gloss",
    "glosses",
    "glosa",
    "glose",
    "ge",
    "meaning",
    "significado",
    "definition",
    "translation",
    "english",
    "description",
    "concept",
    "parameterid",
];
const HOMOGRAPH_HEADINGS: &[&str] = &["homograph", "homographnumber", "homonym", "homonymnumber", "hm"];
const UNIMORPH_CLASSES: &[&str] =
    &["V", "N", "ADJ", "ADV", "PROPN", "PRO", "NUM", "DET", "ART", "AUX", "ADP"];

/// The columns, of those that the sheet has.
#[derive(Default)]
pub(super) struct Details {
    part_of_speech: Option<usize>,
    /// UniMorph's features, one of which is the part of speech.
    features: Option<usize>,
    gloss: Option<usize>,
    homograph: Option<usize>,
    guid: Option<usize>,
    writing_system: Option<usize>,
    language: Option<usize>,
}

impl Details {
    pub fn find(header: Option<&Row>, body: &[Row], lemmas: usize) -> Self {
        let width = body.first().map_or(0, |row| row.cells.len());
        let features = (lemmas + 2..width).find(|&column| is_unimorph(body, column));
        let Some(header) = header else { return Self { features, ..Self::default() } };
        let column = |headings| header.column_headed(headings).filter(|&column| column != lemmas);
        let named_gloss = || header.cells.iter().position(|heading| heading_key(heading).contains("gloss"));
        Self {
            part_of_speech: column(POS_HEADINGS),
            features,
            gloss: column(GLOSS_HEADINGS).or_else(named_gloss),
            homograph: column(HOMOGRAPH_HEADINGS),
            guid: column(&["guid", "entryguid"]),
            writing_system: column(&["writingsystem", "ws"]),
            language: column(&["languageid", "doculect"]),
        }
    }

    pub fn of(&self, row: &Row) -> LexiconEntry {
        let cell = |column: Option<usize>| Some(one_line(row.cell(column?))).filter(|cell| !cell.is_empty());
        let class = || Some(unimorph_class(row.cell(self.features?))?.to_owned());
        LexiconEntry {
            parts_of_speech: Vec::from_iter(cell(self.part_of_speech).or_else(class)),
            gloss: cell(self.gloss),
            homograph: cell(self.homograph).and_then(|number| number.parse().ok()),
            guid: cell(self.guid),
            writing_system: cell(self.writing_system),
            ..LexiconEntry::default()
        }
    }

    /// The column and the value that mark the rows to read, if a CLDF list has several languages.
    pub fn language<'a>(
        &self,
        body: &'a [Row],
        wanted: Option<&str>,
        document: &Document,
    ) -> Result<Option<(usize, &'a str)>, FileError> {
        let Some(column) = self.language else { return Ok(None) };
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for language in body.iter().map(|row| row.cell(column)).filter(|language| !language.is_empty()) {
            *counts.entry(language).or_default() += 1;
        }
        let problem = match wanted {
            None if counts.len() < 2 => return Ok(None),
            None => "it has words of several languages".to_owned(),
            Some(wanted) => match counts.keys().find(|language| language.eq_ignore_ascii_case(wanted)) {
                Some(language) => return Ok(Some((column, language))),
                None => format!("it has no language {}", excerpt(wanted)),
            },
        };
        let choices = counts.iter().map(|(language, count)| format!("{} ({count})", one_line(language)));
        Err(Place::file(&document.name).choice(problem, "--language-id", choices.collect()))
    }
}

/// Whether most rows have features such as `V;PST` in this column.
pub(super) fn is_unimorph(rows: &[Row], column: usize) -> bool {
    let has_features =
        |row: &&Row| row.cell(column).contains(';') && unimorph_class(row.cell(column)).is_some();
    rows.iter().filter(has_features).count() * 2 > rows.len()
}

/// A participle (`V.PTCP`) belongs to its verb.
fn unimorph_class(features: &str) -> Option<&str> {
    features.split([';', '.', '|']).find(|feature| UNIMORPH_CLASSES.contains(feature))
}
