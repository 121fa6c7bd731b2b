//! Interlinear texts exported from FLEx.

use super::Verse;
use crate::formats::decode::Document;
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded};

/// A verse for each phrase: its baseline, without glosses, morphemes or translations.
pub(super) fn read(document: &Document) -> Result<Loaded<Verse>, FileError> {
    let root = xml::parse(document, "document")?;
    let mut verses = Loaded::default();
    // Old versions of FLEx call a phrase `<word>`.
    let groups = root.descendants("phrases");
    for (number, phrase) in (1..).zip(groups.into_iter().flat_map(Element::elements)) {
        let text = item(phrase, "txt").unwrap_or_else(|| joined_words(phrase));
        match phrase.attribute("guid") {
            Some(guid) => verses.add(guid, &text),
            None => verses.add(number, &text),
        }
    }
    Ok(verses)
}

/// The first item of a type. Any others are the same in further writing systems.
fn item(element: &Element, kind: &str) -> Option<String> {
    let items = element.children("item");
    let of_kind = items.filter(|item| item.attribute("type") == Some(kind));
    of_kind.map(Element::text).find(|text| !text.is_empty())
}

fn joined_words(phrase: &Element) -> String {
    let mut text = String::new();
    for word in phrase.descendants("word") {
        let written = item(word, "txt").or_else(|| item(word, "punct"));
        let written = written.unwrap_or_else(|| joined_morphs(word));
        if !written.starts_with(['.', ',', ';', ':', '?', '!']) || written.contains(char::is_alphabetic) {
            text.push(' ');
        }
        text += &written;
    }
    text
}

fn joined_morphs(word: &Element) -> String {
    let morphs = word.descendants("morph");
    let written = morphs.into_iter().filter_map(|morph| item(morph, "txt"));
    written.map(|morph| morph.replace(['-', '=', '∅'], "")).collect()
}
