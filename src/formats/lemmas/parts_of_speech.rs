//! Choosing the lemmas of one part of speech, as only they share a paradigm.

use std::collections::{BTreeMap, BTreeSet};

use morphflow_dataflows::classes::MAX_CLASSES;
use unicode_normalization::UnicodeNormalization;

use super::headword::Headword;
use crate::formats::error::excerpt;
use crate::formats::{FileError, Loaded, Place};

/// Keeps the headwords of the `wanted` parts of speech, which must be given if there are several.
pub(super) fn select(
    headwords: &mut Loaded<Headword>,
    wanted: &[String],
    place: Place,
) -> Result<(), FileError> {
    let Loaded { items, warnings } = headwords;
    let present = Inventory::of(items);
    let mut wanted: Vec<String> = wanted.iter().flat_map(|list| present.patterns(list)).collect();
    // `auto` asks for a table of each class: of those that are named beside it, or else of all.
    if wanted.extract_if(.., |pattern| pattern == "auto").count() > 0 && wanted.is_empty() {
        if present.0.len() > MAX_CLASSES {
            let count = present.0.len();
            warnings.push(place.warn(format!(
                "it has {count} parts of speech, and only the {MAX_CLASSES} largest get tables; to choose them, add them to --pos, as in --pos auto,noun,verb"
            )));
        }
        return Ok(());
    }
    if wanted.is_empty() && present.0.len() > 1 {
        return Err(place.choice("it has several parts of speech", "--pos", present.choices(items.len())));
    }
    if wanted.is_empty() || wanted.iter().any(|pattern| pattern == "all") {
        return Ok(());
    }
    let mut warn = |message: String| warnings.push(place.clone().warn(message));
    if present.0.is_empty() {
        warn("it gives no parts of speech, so --pos was not applied".into());
        return Ok(());
    }
    let (mut chosen, mut related) = (BTreeSet::new(), BTreeSet::new());
    for pattern in &wanted {
        let (mut named, kinds) = (present.matching(pattern), present.kinds_of(pattern));
        if named.is_empty() && kinds.is_empty() {
            let problem = format!("it has no part of speech {}", excerpt(pattern));
            return Err(place.choice(problem, "--pos", present.choices(items.len())));
        } else if named.is_empty() {
            warn(format!("took {} to mean {}", excerpt(pattern), present.names(&kinds)));
            named.clone_from(&kinds);
        }
        chosen.extend(named);
        related.extend(kinds);
    }
    if !related.is_subset(&chosen) {
        warn(format!("left out {}; repeat --pos to add them", present.names(&(&related - &chosen))));
    }
    let unmarked = items.iter().filter(|headword| !headword.text.is_empty() && keyed(headword).is_empty());
    if let [first, others @ ..] = &unmarked.collect::<Vec<_>>()[..] {
        warn(format!("left out {} with no part of speech, first {}", others.len() + 1, excerpt(&first.text)));
    }
    items.retain(|headword| keyed(headword).keys().any(|key| chosen.contains(key.as_str())));
    Ok(())
}

/// Whether a label in a typed list names a part of speech, as `v.`, `v.tr.` and `noun` do.
pub(super) fn is_usual_name(label: &str) -> bool {
    const NAMES: &str = "v vb vt vi vtr vintr vitr vr verb verbo verbe n nm nf noun sb subst sust adj adjective \
                         adv adverb pron pronoun prep postp conj interj intj num det гл сущ прил";
    let label = key(label);
    let first = label.split(['.', ' ', ',']).next().unwrap_or_default();
    NAMES.split(' ').any(|name| name == first) && label.chars().count() <= 20
}

/// The one spelling of `Verb`, `verb.` and the like.
fn key(name: &str) -> String {
    name.nfkc().collect::<String>().trim().trim_end_matches('.').to_lowercase()
}

/// A headword's parts of speech by their keys.
fn keyed(headword: &Headword) -> BTreeMap<String, &str> {
    let names = headword.entry.parts_of_speech.iter().map(|name| (key(name), name.as_str()));
    names.filter(|(key, _)| !key.is_empty()).collect()
}

/// For each key, its first spelling and its number of headwords.
struct Inventory(BTreeMap<String, (String, usize)>);

impl Inventory {
    fn of(headwords: &[Headword]) -> Self {
        let mut counts = BTreeMap::new();
        for (key, name) in headwords.iter().flat_map(keyed) {
            counts.entry(key).or_insert_with(|| (name.to_owned(), 0)).1 += 1;
        }
        Self(counts)
    }

    /// A comma lists several, unless it is part of a name.
    fn patterns(&self, list: &str) -> Vec<String> {
        match key(list) {
            whole if self.0.contains_key(&whole) => vec![whole],
            _ => list.split(',').map(key).collect(),
        }
    }

    /// `pattern` may have a `*` for any text, as in `v.*`.
    fn matching(&self, pattern: &str) -> BTreeSet<&str> {
        self.keys(|key| match pattern.split_once('*') {
            Some((start, end)) => key.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
            None => key == pattern,
        })
    }

    /// Those that have `word` in their name, as `transitive verb` has `verb`.
    fn kinds_of(&self, word: &str) -> BTreeSet<&str> {
        self.keys(|key| !word.is_empty() && key.split(|c: char| !c.is_alphabetic()).any(|part| part == word))
    }

    fn keys(&self, is_wanted: impl Fn(&str) -> bool) -> BTreeSet<&str> {
        self.0.keys().map(String::as_str).filter(|key| is_wanted(key)).collect()
    }

    fn names(&self, keys: &BTreeSet<&str>) -> String {
        keys.iter().map(|&key| excerpt(&self.0[key].0)).collect::<Vec<_>>().join(", ")
    }

    fn choices(&self, total: usize) -> Vec<String> {
        let each = self.0.values().map(|(name, count)| format!("{name} ({count})"));
        each.chain([format!("all ({total})")]).collect()
    }
}
