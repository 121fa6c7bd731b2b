//! Which file each verse came from, how to cite it, and its free translation.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::references::chapter_of;
use super::shelf::Named;
use crate::formats::Sentence;
use crate::{Engine, Error};

#[derive(Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Text {
    verses: Vec<Details>,
}

/// What a file says about a verse.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Details {
    id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub translation: Option<String>,
}

/// By verse id, its text's name and its place there.
type Index = HashMap<String, (Arc<str>, usize)>;

/// No verse is in two of them.
#[derive(Clone, Default)]
pub(crate) struct Texts {
    pub(super) by_name: Named<Text>,
    /// Made on first use, which a stream never has.
    index: Arc<OnceLock<Index>>,
}

impl Texts {
    pub(super) fn new(by_name: Named<Text>) -> Self {
        Self { by_name, index: Arc::default() }
    }

    /// Notes the files of sentences that have been staged. Forgets what was noted of verses that are gone.
    pub fn note(&mut self, engine: &Engine, sentences: &[Sentence]) {
        let mut texts = BTreeMap::<&str, Text>::new();
        for Sentence { id, reference, translation, file, .. } in sentences {
            let details =
                Details { id: id.clone(), reference: reference.clone(), translation: translation.clone() };
            texts.entry(file).or_default().verses.extend(engine.will_have_verse(id).then_some(details));
        }
        let noted: HashSet<&str> = sentences.iter().map(|sentence| &*sentence.id).collect();
        for (name, text) in &self.by_name {
            let stays = |verse: &&Details| !noted.contains(&*verse.id) && engine.will_have_verse(&verse.id);
            texts.entry(name).or_default().verses.extend(text.verses.iter().filter(stays).cloned());
        }
        texts.retain(|_, text| !text.verses.is_empty());
        *self = Self::new(texts.into_iter().map(|(name, text)| (name.to_owned(), text.into())).collect());
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for (name, text) in &self.by_name {
                let name = Arc::<str>::from(&**name);
                let places = text.verses.iter().enumerate();
                index.extend(places.map(|(place, verse)| (verse.id.clone(), (Arc::clone(&name), place))));
            }
            index
        })
    }

    pub fn details(&self, id: &str) -> Option<&Details> {
        let (name, place) = self.index().get(id)?;
        self.by_name[&**name].verses.get(*place)
    }

    /// The name of the verse's text. With none on record, as in a store of format 1, that is the book or
    /// the file that its id names, or else empty.
    pub fn name_of<'a>(&'a self, id: &'a str) -> &'a str {
        match (self.index().get(id), chapter_of(id)) {
            (Some((name, _)), _) => name,
            (None, Some(chapter)) => &chapter[..3],
            (None, None) => id.split_once(':').map_or("", |(file, _)| file),
        }
    }

    /// In the order of their first verses.
    pub(super) fn counts<'a>(&'a self, engine: &'a Engine) -> Vec<(&'a str, usize)> {
        let (mut places, mut counts) = (HashMap::default(), Vec::new());
        for name in engine.verses().map(|(id, _)| self.name_of(id)) {
            let place = *places.entry(name).or_insert_with(|| {
                counts.push((name, 0));
                counts.len() - 1
            });
            counts[place].1 += 1;
        }
        counts
    }

    pub(super) fn remove(&mut self, engine: &mut Engine, name: &str) -> Result<bool, Error> {
        let ids = engine.verses().map(|(id, _)| id).filter(|id| self.name_of(id) == name);
        let ids: Vec<String> = ids.map(str::to_owned).collect();
        ids.iter().try_for_each(|id| engine.delete(id))?;
        self.by_name.remove(name);
        self.index = Arc::default();
        Ok(!ids.is_empty())
    }
}
