//! Bringing in what changed in the files, without undoing what was edited elsewhere.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::Files;
use crate::formats::{Lemma, Sentence};
use crate::store::fingerprint;
use crate::{Engine, Error, Example};

/// What the files said when they were last read. The store keeps it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Baseline {
    corpus_paths: Vec<String>,
    lemma_paths: Vec<String>,
    verses: Fingerprints,
    lemmas: BTreeSet<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    example_paths: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    examples: Vec<Example>,
}

/// By verse id.
type Fingerprints = BTreeMap<String, i64>;

impl Baseline {
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a baseline has only texts, numbers and lists")
    }

    /// Stages what differs from this baseline, and returns the next one.
    pub fn merge(
        &self,
        engine: &mut Engine,
        files: &Files,
        verses: &[Sentence],
        lemmas: &[Lemma],
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let mut next = self.clone();
        if !files.corpus.is_empty() {
            next.corpus_paths = files.corpus.iter().map(full_name).collect();
            next.verses = verses.iter().map(|verse| (verse.id.clone(), fingerprint(&verse.text))).collect();
            let mut old = self.verses.clone();
            let left_out = left_out(&self.corpus_paths, &next.corpus_paths);
            if let Some(path) = left_out {
                notes.push(format!("the store keeps the verses that came from {path}"));
                old.retain(|id, print| next.verses.get(id) == Some(print));
            }
            let mut merge = Merge::new(&old, &next.verses, verses);
            merge.follow_departures(engine, notes);
            merge.make_room(engine, next.corpus_paths != self.corpus_paths, notes);
            merge.stage(engine, notes)?;
        }
        if let Some(path) = &files.lemmas {
            next.lemma_paths = vec![full_name(path)];
            next.lemmas = lemmas.iter().map(|read| read.lemma.clone()).collect();
            if let Some(path) = left_out(&self.lemma_paths, &next.lemma_paths) {
                notes.push(format!("the store keeps the lemmas that came from {path}"));
            } else {
                // One that was already removed by hand is as it should be.
                self.lemmas.difference(&next.lemmas).for_each(|lemma| drop(engine.remove_lemma(lemma)));
            }
            next.lemmas.difference(&self.lemmas).try_for_each(|lemma| engine.add_lemma(lemma))?;
        }
        Ok(next)
    }

    /// The same for the file of examples, in place.
    pub fn merge_examples(
        &mut self,
        engine: &mut Engine,
        files: &Files,
        examples: &[Example],
        notes: &mut Vec<String>,
    ) -> Result<(), Error> {
        let Some(path) = &files.examples else { return Ok(()) };
        let earlier_paths = std::mem::replace(&mut self.example_paths, vec![full_name(path)]);
        let mut earlier = std::mem::replace(&mut self.examples, examples.to_vec());
        if let Some(path) = left_out(&earlier_paths, &self.example_paths) {
            notes.push(format!("the store keeps the examples that came from {path}"));
            earlier.clear();
        }
        super::examples::merge(engine, &earlier, examples)
    }
}

fn full_name(path: &PathBuf) -> String {
    std::path::absolute(path).as_ref().unwrap_or(path).to_string_lossy().into_owned()
}

/// An earlier path that is not given now, neither as it was nor moved to another folder.
fn left_out<'a>(earlier: &'a [String], present: &[String]) -> Option<&'a String> {
    let is_same = |earlier: &Path, present: &Path| match earlier.canonicalize() {
        Ok(real) => present.canonicalize().is_ok_and(|other| other == real),
        Err(_) => earlier.file_name() == present.file_name(),
    };
    earlier.iter().find(|earlier| !present.iter().any(|present| is_same(earlier.as_ref(), present.as_ref())))
}

/// Whether the id only counts lines, as `12` and `tales.txt:12` do and `MRK 1:12` does not.
fn is_line_number(id: &str) -> bool {
    let (file, line) = id.rsplit_once(':').unwrap_or(("", id));
    line.parse::<u64>().is_ok() && !file.ends_with(|c: char| c.is_ascii_digit())
}

/// A three-way merge of the files as they were, the files as they are, and the engine's verses.
struct Merge<'a> {
    old: &'a Fingerprints,
    new: &'a Fingerprints,
    /// The verses that the files did not have, or not under this id.
    arrivals: Vec<&'a Sentence>,
    /// The ids of the arrivals by their text, to tell where a line has moved.
    homes: HashMap<i64, VecDeque<&'a str>>,
    /// Edits by hand that move with their line, by its new id. `None` is a deletion.
    carried: HashMap<&'a str, Option<String>>,
    deleted: Vec<String>,
    /// Verses that are not the files' and must give up their number.
    displaced: Vec<String>,
}

impl<'a> Merge<'a> {
    fn new(old: &'a Fingerprints, new: &'a Fingerprints, verses: &'a [Sentence]) -> Self {
        let arrivals: Vec<&Sentence> = verses.iter().filter(|v| old.get(&v.id) != new.get(&v.id)).collect();
        let mut homes: HashMap<i64, VecDeque<&str>> = HashMap::new();
        arrivals.iter().for_each(|verse| homes.entry(new[&verse.id]).or_default().push_back(&verse.id));
        Self {
            old,
            new,
            arrivals,
            homes,
            carried: HashMap::new(),
            deleted: Vec::new(),
            displaced: Vec::new(),
        }
    }

    fn home_of(&mut self, id: &str, print: i64) -> Option<&'a str> {
        self.homes.get_mut(&print).filter(|_| is_line_number(id))?.pop_front()
    }

    /// Deals with the verses that the files have changed, moved or dropped.
    fn follow_departures(&mut self, engine: &Engine, notes: &mut Vec<String>) {
        let (old, new) = (self.old, self.new);
        for (id, &print) in old.iter().filter(|&(id, print)| new.get(id) != Some(print)) {
            let (present, in_files) = (engine.verse(id), new.get(id).copied());
            let present_print = present.map(fingerprint);
            if present.is_none() || present_print != Some(print) && present_print != in_files {
                match (self.home_of(id, print), present) {
                    (Some(home), _) => drop(self.carried.insert(home, present.map(str::to_owned))),
                    (None, Some(text)) if in_files.is_some() => notes.push(replaced(id, text)),
                    // A verse that was edited by hand outlives its line.
                    (None, _) => continue,
                }
            }
            if in_files.is_none() {
                self.deleted.push(id.clone());
            }
        }
    }

    /// Deals with the verses that did not come from these files.
    fn make_room(&mut self, engine: &Engine, are_other_files: bool, notes: &mut Vec<String>) {
        let old = self.old;
        for (id, text) in engine.verses().filter(|(id, _)| !old.contains_key(*id)) {
            let (print, in_files) = (fingerprint(text), self.new.get(id).copied());
            if in_files == Some(print) {
                continue;
            }
            if are_other_files && self.home_of(id, print).is_some() {
                self.deleted.push(id.to_owned());
            } else if in_files.is_some() && is_line_number(id) {
                self.displaced.push(text.to_owned());
            } else if in_files.is_some() {
                notes.push(replaced(id, text));
            }
        }
    }

    fn stage(self, engine: &mut Engine, notes: &mut Vec<String>) -> Result<(), Error> {
        // A verse that is already gone is as it should be.
        self.deleted.iter().for_each(|id| drop(engine.delete(id)));
        for Sentence { id, text, .. } in self.arrivals {
            match self.carried.get(id.as_str()).map_or(Some(text), Option::as_ref) {
                Some(text) => engine.put(id, text)?,
                None => drop(engine.delete(id)),
            }
        }
        let ids: Vec<String> = self.displaced.iter().map(|text| engine.add(text)).collect();
        if let Some(first) = ids.first() {
            let count = ids.len();
            notes.push(format!(
                "{count} verse(s) had the numbers of lines in the files, and now count from {first}"
            ));
        }
        Ok(())
    }
}

fn replaced(id: &str, text: &str) -> String {
    format!("verse {id:?} was changed both in the files and elsewhere; the files' text replaces {text:?}")
}
