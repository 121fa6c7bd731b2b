//! The routes that list and search the verses.

use std::collections::HashSet;
use std::ops::Range;

use axum::extract::State;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::{Named, Params};
use super::hub::Handle;
use super::problem::Answer;
use super::reads::at_most;
use crate::engine::Extent;
use crate::live::Documents;
use crate::{Engine, Error};

#[derive(Deserialize)]
pub(super) struct Wanted {
    #[serde(default)]
    q: String,
    #[serde(rename = "match")]
    extent: Option<Extent>,
    text: Option<String>,
    #[serde(default)]
    offset: usize,
    limit: Option<usize>,
}

pub(super) async fn list(State(hub): State<Handle>, Params(wanted): Params<Wanted>) -> Answer {
    hub.read_with_documents(move |engine, documents| {
        let typed = wanted.q.trim();
        let search = engine.search_for(typed, wanted.extent.unwrap_or(Extent::Part));
        let with_words: HashSet<&str> =
            engine.matches(&search, usize::MAX).into_iter().map(|(id, _)| id).collect();
        // A word must not bring in a whole book that happens to have its name.
        let may_cite = with_words.is_empty() || typed.contains(|c: char| c.is_ascii_digit());
        let lower = typed.to_lowercase();
        let is_cited = |id: &str| match wanted.extent {
            None => id.to_lowercase().contains(&lower),
            Some(_) => may_cite && citations(id, documents).any(|citation| cites(&lower, citation)),
        };
        let mut found: Vec<(&str, &str)> = engine.verses().collect();
        found.retain(|(id, _)| wanted.text.as_ref().is_none_or(|name| documents.texts.name_of(id) == name));
        found.retain(|(id, _)| typed.is_empty() || with_words.contains(id) || is_cited(id));
        let page = found.iter().skip(wanted.offset).take(at_most(wanted.limit, 100)).map(|(id, text)| {
            let ranges = wanted.extent.map(|_| search.ranges(text));
            described(id, text, ranges.as_deref(), documents)
        });
        Ok(json!({ "total": found.len(), "verses": page.collect::<Value>() }))
    })
    .await
}

pub(super) async fn one(State(hub): State<Handle>, Named(id): Named) -> Answer {
    hub.read_with_documents(move |engine: &Engine, documents| match engine.verse(&id) {
        Some(text) => Ok(described(&id, text, None, documents)),
        None => Err(Error::UnknownVerse(id).into()),
    })
    .await
}

fn citations<'a>(id: &'a str, documents: &'a Documents) -> impl Iterator<Item = &'a str> {
    documents.texts.details(id).and_then(|details| details.reference.as_deref()).into_iter().chain([id])
}

/// Whether what was typed, in small letters, is the citation or that of its chapter, book or text.
fn cites(typed: &str, citation: &str) -> bool {
    let citation = citation.to_lowercase();
    citation.strip_prefix(typed).is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', ':', '.', '-']))
}

/// A verse as every route gives it.
pub(super) fn described(
    id: &str,
    text: &str,
    ranges: Option<&[Range<usize>]>,
    documents: &Documents,
) -> Value {
    let mut verse = json!({ "id": id, "text": text });
    let details = documents.texts.details(id);
    if let Some(reference) = details.and_then(|details| details.reference.as_ref()) {
        verse["reference"] = json!(reference);
    }
    let own = details.and_then(|details| details.translation.clone());
    let translations: Vec<String> =
        own.into_iter().chain(documents.translations.of(id, &documents.texts)).collect();
    if !translations.is_empty() {
        verse["translations"] = json!(translations);
    }
    if let Some(ranges) = ranges {
        verse["ranges"] = json!(in_utf16(text, ranges));
    }
    verse
}

/// The ranges as JavaScript counts.
fn in_utf16(text: &str, ranges: &[Range<usize>]) -> Vec<[usize; 2]> {
    let (mut bytes, mut units) = (0, 0);
    let mut offset = |byte: usize| {
        // Occurrences of a form of several words may overlap.
        if byte < bytes {
            (bytes, units) = (0, 0);
        }
        units += text[bytes..byte].encode_utf16().count();
        bytes = byte;
        units
    };
    ranges.iter().map(|range| [range.start, range.end].map(&mut offset)).collect()
}
