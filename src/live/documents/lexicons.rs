//! Which files the lemmas came from, and their entries there.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::shelf::Named;
use crate::formats::{Lemma, LexiconEntry};
use crate::{Engine, Error};

#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Lexicon {
    lemmas: BTreeMap<String, Vec<LexiconEntry>>,
    /// The revision after which it was last changed.
    #[serde(default)]
    revision: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Lexicons(pub(super) Named<Lexicon>);

impl Lexicons {
    /// Notes the file of lemmas that have been staged. It keeps those that it gave before, such as
    /// another part of speech, for as long as the project has them.
    pub fn note(&mut self, engine: &Engine, name: &str, read: &[Lemma]) {
        let earlier = self.0.get(name).map(|lexicon| &lexicon.lemmas);
        let mut lemmas = earlier.cloned().unwrap_or_default();
        // An entry whose headword was changed no longer belongs to the old one.
        let guids: HashSet<&str> =
            read.iter().flat_map(|lemma| &lemma.entries).filter_map(|entry| entry.guid.as_deref()).collect();
        for entries in lemmas.values_mut() {
            entries.retain(|entry| entry.guid.as_deref().is_none_or(|guid| !guids.contains(guid)));
        }
        lemmas.extend(read.iter().map(|lemma| (lemma.lemma.clone(), lemma.entries.clone())));
        lemmas.retain(|lemma, _| engine.will_have_lemma(lemma));
        if lemmas.is_empty() {
            self.0.remove(name);
        } else if earlier != Some(&lemmas) {
            self.0.insert(name.to_owned(), Lexicon { lemmas, revision: engine.figures().revision }.into());
        }
    }

    /// The entries of each of the project's lemmas that has any. Of two with one `guid`, the later counts.
    pub fn entries<'a>(&'a self, engine: &Engine) -> BTreeMap<&'a str, Vec<&'a LexiconEntry>> {
        let mut latest_first: Vec<_> = self.0.values().collect();
        latest_first.sort_by_key(|lexicon| Reverse(lexicon.revision));
        let (mut all, mut guids) = (BTreeMap::<_, Vec<_>>::new(), HashSet::default());
        for lexicon in latest_first {
            let mut own_guids = Vec::new();
            for (lemma, entries) in lexicon.lemmas.iter().filter(|(lemma, _)| engine.has_lemma(lemma)) {
                let known = all.entry(&**lemma).or_default();
                for entry in entries {
                    let is_outdated = entry.guid.as_ref().is_some_and(|guid| guids.contains(guid));
                    if !is_outdated && !known.contains(&entry) {
                        known.push(entry);
                        own_guids.extend(&entry.guid);
                    }
                }
            }
            guids.extend(own_guids);
        }
        all.retain(|_, entries| !entries.is_empty());
        all
    }

    /// Each lemma with each part of speech that a lexicon gives it.
    pub fn classes(&self) -> impl Iterator<Item = (&str, &str)> {
        let lemmas = self.0.values().flat_map(|lexicon| &lexicon.lemmas);
        lemmas.flat_map(|(lemma, entries)| {
            entries.iter().flat_map(|entry| &entry.parts_of_speech).map(move |class| (&**lemma, &**class))
        })
    }

    pub(super) fn counts(&self, engine: &Engine) -> Vec<(&str, usize)> {
        let count = |lexicon: &Lexicon| lexicon.lemmas.keys().filter(|lemma| engine.has_lemma(lemma)).count();
        let counts = self.0.iter().map(|(name, lexicon)| (&**name, count(lexicon)));
        counts.filter(|&(_, count)| count > 0).collect()
    }

    pub(super) fn remove(&mut self, engine: &mut Engine, name: &str) -> Result<bool, Error> {
        let Some(lexicon) = self.0.remove(name) else { return Ok(false) };
        for lemma in lexicon.lemmas.keys() {
            if engine.has_lemma(lemma) && self.0.values().all(|other| !other.lemmas.contains_key(lemma)) {
                engine.remove_lemma(lemma)?;
            }
        }
        Ok(true)
    }
}
