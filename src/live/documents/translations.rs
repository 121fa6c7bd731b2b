//! The same verses in a language that the user knows.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::references::{chapter_of, single_verses};
use super::shelf::Named;
use super::texts::Texts;
use crate::Engine;
use crate::formats::Sentence;

#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Translation {
    /// By the id or the scripture reference of the verse that each translates.
    verses: BTreeMap<String, String>,
}

impl Translation {
    fn of(&self, id: &str, texts: &Texts) -> Option<String> {
        if let Some(text) = self.verses.get(id) {
            return Some(text.clone());
        }
        let reference = texts.details(id).and_then(|details| details.reference.as_deref());
        let singles = single_verses(scripture(id, reference)?);
        let mut parts: Vec<&str> = singles.iter().filter_map(|id| Some(&**self.verses.get(id)?)).collect();
        parts.dedup();
        (!parts.is_empty()).then(|| parts.join(" "))
    }

    fn count(&self, engine: &Engine, texts: &Texts) -> usize {
        engine.verses().filter(|(id, _)| self.of(id, texts).is_some()).count()
    }
}

/// Book, chapter and verse, which an eBible file has beside ids that are line numbers.
fn scripture<'a>(id: &'a str, reference: Option<&'a str>) -> Option<&'a str> {
    reference.into_iter().chain([id]).find(|citation| chapter_of(citation).is_some())
}

/// Why a file cannot be paired with the verses.
pub(crate) enum Unpaired {
    NoVerse,
    /// The names of the texts that it may translate.
    Several(Vec<String>),
}

#[derive(Clone, Default)]
pub(crate) struct Translations(pub(super) Named<Translation>);

impl Translations {
    /// Pairs scripture by reference, and anything else by line number or id with the one text that fits, or
    /// with the `chosen` one. Returns how many verses it translates.
    pub fn add(
        &mut self,
        name: &str,
        sentences: &[Sentence],
        chosen: Option<&str>,
        engine: &Engine,
        texts: &Texts,
    ) -> Result<usize, Unpaired> {
        // All of scripture is kept, for the books that come later.
        let mut translation = Translation { verses: BTreeMap::new() };
        for Sentence { id, text, reference, .. } in sentences {
            let singles = scripture(id, reference.as_deref()).into_iter().flat_map(single_verses);
            translation.verses.extend(singles.map(|id| (id, text.clone())));
        }
        if translation.count(engine, texts) == 0 {
            translation.verses = pair_by_place(sentences, chosen, engine, texts)?;
        }
        let count = translation.count(engine, texts);
        self.0.insert(name.to_owned(), translation.into());
        Ok(count)
    }

    pub fn of(&self, id: &str, texts: &Texts) -> impl Iterator<Item = String> {
        self.0.values().filter_map(move |translation| translation.of(id, texts))
    }

    pub(super) fn counts(&self, engine: &Engine, texts: &Texts) -> Vec<(&str, usize)> {
        self.0.iter().map(|(name, translation)| (&**name, translation.count(engine, texts))).collect()
    }
}

fn pair_by_place(
    sentences: &[Sentence],
    chosen: Option<&str>,
    engine: &Engine,
    texts: &Texts,
) -> Result<BTreeMap<String, String>, Unpaired> {
    let by_place: HashMap<&str, &str> =
        sentences.iter().map(|sentence| (place_in(&sentence.file, &sentence.id), &*sentence.text)).collect();
    let mut fitting = BTreeMap::<&str, BTreeMap<String, String>>::new();
    for (id, _) in engine.verses() {
        let name = texts.name_of(id);
        if let Some(&text) = by_place.get(place_in(name, id)) {
            fitting.entry(name).or_default().insert(id.to_owned(), text.to_owned());
        }
    }
    let only = fitting.keys().next().copied().filter(|_| fitting.len() == 1);
    match chosen.or(only).and_then(|name| fitting.remove(name)) {
        Some(verses) => Ok(verses),
        None if fitting.is_empty() => Err(Unpaired::NoVerse),
        None => Err(Unpaired::Several(fitting.into_keys().map(str::to_owned).collect())),
    }
}

/// A verse's id without the name of its file.
fn place_in<'a>(file: &str, id: &'a str) -> &'a str {
    id.strip_prefix(file).and_then(|rest| rest.strip_prefix(':')).unwrap_or(id)
}
