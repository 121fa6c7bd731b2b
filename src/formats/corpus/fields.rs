//! Text that is kept in the fields of a database: Toolbox texts, and the examples of lexicons.

use std::collections::BTreeMap;

use super::Sentence;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::lift::{self, Lexicon};
use crate::formats::toolbox::{self, Field};
use crate::formats::xml::{self, Element};
use crate::formats::{CorpusFormat, FileError, Loaded, Place};

const LEXICON_NOTICE: &str = "this is a lexicon, so its headwords and examples were read as text; \
                              to take lemmas from it, give it to --lemmas";

/// The markers of a free translation, the likeliest first.
const TRANSLATION: &[&str] = &["ft", "fte", "tf", "f", "fe", "ftn", "fn", "te", "xe", "xn"];

pub(super) fn is_lexicon(document: &Document, format: CorpusFormat) -> bool {
    let starts_entry = |line: &str| line.split_whitespace().next().map(toolbox::plain_marker) == Some("\\lx");
    format == CorpusFormat::Lift || format == CorpusFormat::Toolbox && document.text.lines().any(starts_entry)
}

pub(super) fn read_lift(document: &Document) -> Result<Loaded<Sentence>, FileError> {
    let root = xml::parse(document, "lift")?;
    let lexicon = Lexicon::new(&root);
    let mut verses = Loaded::default();
    verses.warnings.push(Place::file(&document.name).warn(LEXICON_NOTICE));
    for entry in &lexicon.entries {
        let headword = lexicon.headword(entry).unwrap_or_default();
        let id = entry.attribute("id").unwrap_or(&headword);
        if !lift::is_affix(entry) {
            verses.add_with(id, &headword, Some(headword.clone()), None);
        }
        for (number, example) in (1..).zip(entry.descendants("example")) {
            let text = lexicon.vernacular(example).unwrap_or_default();
            let translation = example.children("translation").flat_map(|free| free.children("form")).next();
            let reference = format!("{headword}, example {number}");
            verses.add_with(
                format_args!("{id}/{number}"),
                &text,
                Some(reference),
                translation.map(Element::text),
            );
        }
    }
    Ok(verses)
}

/// A verse for each `\ref` record of a text, from the fields with the `wanted` markers.
pub(super) fn read_toolbox(document: &Document, wanted: &[String]) -> Result<Loaded<Sentence>, FileError> {
    let fields = toolbox::fields(document);
    let place = Place::file(&document.name);
    let mut verses = Loaded::default();
    let mut markers: Vec<&str> = wanted.iter().map(|name| name.trim_start_matches('\\')).collect();
    if markers.is_empty() && is_lexicon(document, CorpusFormat::Toolbox) {
        verses.warnings.push(place.clone().warn(LEXICON_NOTICE));
        markers
            .extend(["lx", "se", "xv"].map(|name| toolbox::first_marker(&fields, &[name]).unwrap_or(name)));
    } else if markers.is_empty() {
        markers.push(toolbox::first_marker(&fields, &["tx"]).unwrap_or("tx"));
    }
    if !fields.is_empty() && !fields.iter().any(|field| markers.contains(&field.marker)) {
        let problem = format!("it has no field \\{}", markers.join(" or \\"));
        return Err(place.choice(problem, "--tier", describe(&fields)));
    }
    let is_text = |field: &Field| markers.contains(&field.marker);
    let translation = |record: &[Field]| {
        let marker = toolbox::first_marker(record, TRANSLATION).filter(|marker| !markers.contains(marker));
        Some(toolbox::values(record, marker).collect::<Vec<_>>().join(" "))
    };
    let mut title = document.title();
    for record in fields.chunk_by(|_, next| next.marker != "ref") {
        let label = &record[0].value;
        if record[0].marker == "ref" && !label.is_empty() {
            let lines: Vec<&str> =
                record.iter().filter(|field| is_text(field)).map(|field| &*field.value).collect();
            let reference =
                if label.contains(char::is_alphabetic) { label.clone() } else { format!("{title} {label}") };
            verses.add_with(label, &lines.join(" "), Some(reference), translation(record));
        } else {
            for part in record.chunk_by(|_, next| !is_text(next)).filter(|part| is_text(&part[0])) {
                verses.add_with(part[0].line, &part[0].value, None, translation(part));
            }
        }
        title = toolbox::values(record, Some("id")).last().unwrap_or(title);
    }
    Ok(verses)
}

fn describe(fields: &[Field]) -> Vec<String> {
    let first_values: BTreeMap<&str, &str> = fields.iter().rev().map(|f| (f.marker, &*f.value)).collect();
    let described = first_values.into_iter();
    described.map(|(marker, value)| format!("{marker}: {}", excerpt(value))).collect()
}
