//! Interlinear texts exported from FLEx.

use super::Sentence;
use crate::formats::decode::Document;
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded};

/// A verse for each phrase: its baseline, without glosses, morphemes or translations.
pub(super) fn read(document: &Document) -> Result<Loaded<Sentence>, FileError> {
    let root = xml::parse(document, "document")?;
    let mut verses = Loaded::default();
    let mut count = 0;
    let texts = root.descendants("interlinear-text");
    for text in if texts.is_empty() { vec![&root] } else { texts } {
        let title = item(text, "title").or_else(|| item(text, "title-abbreviation"));
        let title = title.as_deref().unwrap_or(document.title());
        // Old versions of FLEx call a phrase `<word>`.
        let groups = text.descendants("phrases");
        for (number, phrase) in (1..).zip(groups.into_iter().flat_map(Element::elements)) {
            count += 1;
            let id = phrase.attribute("guid").map_or_else(|| count.to_string(), str::to_owned);
            let baseline = item(phrase, "txt").unwrap_or_else(|| joined_words(phrase));
            let number = item(phrase, "segnum").unwrap_or_else(|| u32::to_string(&number));
            let translation = item(phrase, "gls").or_else(|| item(phrase, "lit"));
            verses.add_with(id, &baseline, Some(format!("{title} {number}")), translation);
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
