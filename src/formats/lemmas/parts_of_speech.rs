//! Choosing the lemmas of one part of speech, as only they share a paradigm.

use std::collections::BTreeMap;

use super::read::Headword;
use crate::formats::error::excerpt;
use crate::formats::{FileError, Loaded, Place};

/// Keeps the headwords of the `wanted` parts of speech, which must be given if there are several.
pub(super) fn select(
    headwords: &mut Loaded<Headword>,
    wanted: &[String],
    place: Place,
) -> Result<(), FileError> {
    let counts = count(&headwords.items);
    let choices = || {
        let each = counts.iter().map(|(name, count)| format!("{name} ({count})"));
        each.chain([format!("all ({})", headwords.items.len())]).collect()
    };
    // A comma lists several, unless it is part of a name.
    let split = |name: &String| match name.to_lowercase() {
        whole if counts.keys().any(|pos| matches(&whole, pos)) => vec![whole],
        list => list.split(',').map(|name| name.trim().to_owned()).collect(),
    };
    let wanted: Vec<String> = wanted.iter().flat_map(split).collect();
    if wanted.is_empty() && counts.len() > 1 {
        return Err(place.choice("it has several parts of speech", "--pos", choices()));
    }
    if wanted.is_empty() || wanted.iter().any(|name| name == "all") {
        return Ok(());
    }
    if counts.is_empty() {
        let warning = place.warn("it gives no parts of speech, so --pos was not applied");
        headwords.warnings.push(warning);
        return Ok(());
    }
    if let Some(missing) = wanted.iter().find(|name| !counts.keys().any(|pos| matches(name, pos))) {
        let problem = format!("it has no part of speech {}", excerpt(missing));
        return Err(place.choice(problem, "--pos", choices()));
    }
    let is_wanted = |pos: &String| wanted.iter().any(|name| matches(name, pos));
    let is_kin = |pos: &&String| {
        let mut words = pos.split(|c: char| !c.is_alphabetic());
        !is_wanted(pos) && words.any(|word| wanted.contains(&word.to_lowercase()))
    };
    let kin: Vec<String> = counts.keys().filter(is_kin).map(|pos| excerpt(pos)).collect();
    if !kin.is_empty() {
        let message = format!("left out {}; repeat --pos to add them", kin.join(", "));
        headwords.warnings.push(place.warn(message));
    }
    headwords.items.retain(|headword| headword.parts_of_speech.iter().any(is_wanted));
    Ok(())
}

/// How many headwords each part of speech has, under the first of its spellings.
fn count(headwords: &[Headword]) -> BTreeMap<String, usize> {
    let mut counts: BTreeMap<String, (String, usize)> = BTreeMap::new();
    for headword in headwords {
        let own: BTreeMap<String, &String> =
            headword.parts_of_speech.iter().map(|pos| (pos.to_lowercase(), pos)).collect();
        for (key, pos) in own.into_iter().filter(|(key, _)| !key.is_empty()) {
            counts.entry(key).or_insert_with(|| (pos.clone(), 0)).1 += 1;
        }
    }
    counts.into_values().collect()
}

/// `pattern` is in small letters, and may have a `*` for any text, as in `v.*` or `*verb`.
fn matches(pattern: &str, pos: &str) -> bool {
    let pos = pos.to_lowercase();
    match pattern.split_once('*') {
        Some((start, end)) => pos.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pos == pattern,
    }
}
