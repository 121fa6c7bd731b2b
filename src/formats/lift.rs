//! LIFT, the XML in which FLEx and WeSay exchange lexicons.

use std::collections::HashMap;

use super::xml::Element;

/// The entries of a lexicon, and the writing system of their headwords.
pub(super) struct Lexicon<'a> {
    pub entries: Vec<&'a Element>,
    pub language: &'a str,
}

impl<'a> Lexicon<'a> {
    /// The writing system is the one that most headwords give first.
    pub fn new(root: &'a Element) -> Self {
        let present = |entry: &&Element| entry.attribute("dateDeleted").is_none();
        let entries: Vec<&Element> = root.children("entry").filter(present).collect();
        let language = commonest(entries.iter().filter_map(|entry| {
            let forms = headings(entry).flat_map(|heading| heading.children("form"));
            forms.map(language_of).find(|language| !language.ends_with("-audio"))
        }));
        Self { entries, language }
    }

    /// The citation form if there is one, else the lexeme form.
    pub fn headword(&self, entry: &Element) -> Option<String> {
        headings(entry).find_map(|heading| self.vernacular(heading))
    }

    /// The text of the `<form>` of `element` that is in the lexicon's writing system.
    pub fn vernacular(&self, element: &Element) -> Option<String> {
        let mut forms = element.children("form");
        let form = forms.find(|form| language_of(form) == self.language)?;
        let text = form.children("text").next()?.text();
        Some(text).filter(|text| !text.is_empty())
    }
}

/// The tag that occurs most often, or the empty one.
pub(super) fn commonest<'a>(tags: impl Iterator<Item = &'a str>) -> &'a str {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    tags.for_each(|tag| *counts.entry(tag).or_default() += 1);
    counts.into_iter().max_by_key(|&(tag, count)| (count, tag)).map_or("", |(tag, _)| tag)
}

fn headings(entry: &Element) -> impl Iterator<Item = &Element> {
    entry.children("citation").chain(entry.children("lexical-unit"))
}

pub(super) fn language_of(form: &Element) -> &str {
    form.attribute("lang").unwrap_or_default()
}

/// The value of the `<trait>` of this name.
pub(super) fn trait_of<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    let mut traits = element.children("trait");
    traits.find(|t| t.attribute("name") == Some(name))?.attribute("value")
}

/// Whether the entry is an affix or a clitic, which has no paradigm.
pub(super) fn is_affix(entry: &Element) -> bool {
    trait_of(entry, "morph-type").is_some_and(|kind| kind.ends_with("fix") || kind.ends_with("clitic"))
}
