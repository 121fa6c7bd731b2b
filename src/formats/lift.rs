//! LIFT, the XML in which FLEx and WeSay exchange lexicons.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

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
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for entry in &entries {
            let forms = headings(entry).flat_map(|heading| heading.children("form"));
            let mut languages = forms.map(language_of);
            if let Some(first) = languages.find(|language| !language.ends_with("-audio")) {
                *counts.entry(first).or_default() += 1;
            }
        }
        let most = counts.into_iter().max_by_key(|&(name, count)| (count, name));
        let language = most.map_or("", |(name, _)| name);
        Self { entries, language }
    }

    /// The citation form if there is one, else the lexeme form.
    pub fn headword(&self, entry: &Element) -> Option<String> {
        headings(entry).find_map(|heading| self.vernacular(heading))
    }

    pub fn origin(&self, entry: &Element) -> Origin {
        let heading = |name| entry.children(name).find_map(|heading| self.vernacular(heading));
        Origin {
            id: entry.attribute("id").map(str::to_owned),
            guid: entry.attribute("guid").map(str::to_owned),
            lexeme: heading("lexical-unit"),
            citation: heading("citation"),
            morph_type: trait_of(entry, "morph-type").map(str::to_owned),
        }
    }

    /// The text of the `<form>` of `element` that is in the lexicon's writing system.
    pub fn vernacular(&self, element: &Element) -> Option<String> {
        let mut forms = element.children("form");
        let form = forms.find(|form| language_of(form) == self.language)?;
        let text = form.children("text").next()?.text();
        Some(text).filter(|text| !text.is_empty())
    }
}

/// What an export repeats of an entry, so that an import finds the entry and leaves it as it is.
#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub id: Option<String>,
    pub guid: Option<String>,
    pub lexeme: Option<String>,
    pub citation: Option<String>,
    pub morph_type: Option<String>,
}

impl Origin {
    pub fn of_new_entry(lemma: &str) -> Self {
        Self { id: Some(lemma.to_owned()), lexeme: Some(lemma.to_owned()), ..Self::default() }
    }
}

/// The entries that lemmas were read from. Homographs share a lemma.
#[derive(Clone, Debug, Default)]
pub(super) struct Origins {
    pub language: String,
    entries: HashMap<String, Vec<Origin>>,
}

impl Origins {
    pub fn add(&mut self, lemma: &str, origin: Origin) {
        self.entries.entry(lemma.nfc().collect()).or_default().push(origin);
    }

    pub fn entries_of(&self, lemma: &str) -> Option<&[Origin]> {
        self.entries.get(&lemma.nfc().collect::<String>()).map(Vec::as_slice)
    }
}

fn headings(entry: &Element) -> impl Iterator<Item = &Element> {
    entry.children("citation").chain(entry.children("lexical-unit"))
}

fn language_of(form: &Element) -> &str {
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
