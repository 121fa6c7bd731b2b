//! Text that is kept in the fields of a database: Toolbox texts, and the examples of lexicons.

use std::collections::BTreeMap;

use super::Verse;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::lift::{self, Lexicon};
use crate::formats::toolbox::{self, Field};
use crate::formats::{CorpusFormat, FileError, Loaded, Place, xml};

const LEXICON_NOTICE: &str = "this is a lexicon, so its headwords and examples were read as text; \
                              to take lemmas from it, give it to --lemmas";

pub(super) fn is_lexicon(document: &Document, format: CorpusFormat) -> bool {
    let starts_entry = |line: &str| line.split_whitespace().next() == Some("\\lx");
    format == CorpusFormat::Lift || format == CorpusFormat::Toolbox && document.text.lines().any(starts_entry)
}

pub(super) fn read_lift(document: &Document) -> Result<Loaded<Verse>, FileError> {
    let root = xml::parse(document, "lift")?;
    let lexicon = Lexicon::new(&root);
    let mut verses = Loaded::default();
    verses.warnings.push(Place::file(&document.name).warn(LEXICON_NOTICE));
    for entry in &lexicon.entries {
        let headword = lexicon.headword(entry).unwrap_or_default();
        let id = entry.attribute("id").unwrap_or(&headword);
        if !lift::is_affix(entry) {
            verses.add(id, &headword);
        }
        for (number, example) in (1..).zip(entry.descendants("example")) {
            let text = lexicon.vernacular(example).unwrap_or_default();
            verses.add(format_args!("{id}/{number}"), &text);
        }
    }
    Ok(verses)
}

/// A verse for each `\ref` record of a text, from the fields with the `wanted` markers.
pub(super) fn read_toolbox(document: &Document, wanted: &[String]) -> Result<Loaded<Verse>, FileError> {
    let fields = toolbox::fields(document);
    let place = Place::file(&document.name);
    let mut verses = Loaded::default();
    let mut markers: Vec<&str> = wanted.iter().map(|name| name.trim_start_matches('\\')).collect();
    if markers.is_empty() && is_lexicon(document, CorpusFormat::Toolbox) {
        verses.warnings.push(place.clone().warn(LEXICON_NOTICE));
        markers = vec!["lx", "se", "xv"];
    } else if markers.is_empty() {
        markers = vec!["tx"];
    }
    if !fields.is_empty() && !fields.iter().any(|field| markers.contains(&field.marker)) {
        let problem = format!("it has no field \\{}", markers.join(" or \\"));
        return Err(place.choice(problem, "--tier", describe(&fields)));
    }
    for record in fields.chunk_by(|_, next| next.marker != "ref") {
        let lines = record.iter().filter(|field| markers.contains(&field.marker));
        match &record[0] {
            first if first.marker == "ref" && !first.value.is_empty() => {
                let lines: Vec<&str> = lines.map(|field| field.value.as_str()).collect();
                verses.add(&first.value, &lines.join(" "));
            }
            _ => lines.for_each(|field| verses.add(field.line, &field.value)),
        }
    }
    Ok(verses)
}

fn describe(fields: &[Field]) -> Vec<String> {
    let first_values: BTreeMap<&str, &str> = fields.iter().rev().map(|f| (f.marker, &*f.value)).collect();
    let described = first_values.into_iter();
    described.map(|(marker, value)| format!("{marker}: {}", excerpt(value))).collect()
}
