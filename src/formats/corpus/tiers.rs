//! Choosing the tiers of a transcript that hold its text.

use std::collections::BTreeSet;

use super::Sentence;
use crate::formats::error::excerpt;
use crate::formats::{FileError, Loaded, Place};

/// What projects call the tier of their transcription: the usual names, and then the rarer.
const USUAL_NAMES: [&[&str]; 2] = [
    &["orth", "orthography", "transcription", "tx", "txt", "text", "utterance"],
    &["utterances", "sentence", "sentences", "phrase", "phrases", "transcript", "trs", "ortho", "ort"],
];
/// Tiers that never hold the text, so that a tier of words beside them does.
const OTHER_NAMES: &[&str] =
    &["ref", "phone", "phones", "phoneme", "phonemes", "syllables", "notes", "comment"];
const TRANSLATION_NAMES: &[&str] = &[
    "ft",
    "fte",
    "ftn",
    "tf",
    "free",
    "english",
    "translation",
    "traduction",
    "traducción",
    "tradução",
    "перевод",
];

pub(super) struct Tier<'a> {
    pub name: &'a str,
    pub kind: &'a str,
    pub sentences: Vec<Sentence>,
}

/// The name without its speaker: `orth` for `orth@Ana` and for `Ana - orth`.
pub(super) fn role(name: &str) -> &str {
    let name = name.rsplit(" - ").next().unwrap_or(name);
    name.split('@').next().unwrap_or(name)
}

/// Whether a tier's name or type says that it holds a free translation.
pub(super) fn is_translation(name: &str) -> bool {
    let name = role(name).to_lowercase();
    name.contains("phrase-gls")
        || name.split(|c: char| !c.is_alphabetic()).any(|part| TRANSLATION_NAMES.contains(&part))
}

/// Whether nearly all of a tier's annotations are single words.
pub(super) fn are_words<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let (single, several): (Vec<&str>, Vec<&str>) =
        texts.filter(|text| !text.is_empty()).partition(|text| !text.contains(' '));
    single.len() > 4 * several.len()
}

impl Tier<'_> {
    fn is_called(&self, wanted: &str) -> bool {
        [self.name, role(self.name), self.kind].iter().any(|name| name.eq_ignore_ascii_case(wanted))
    }

    fn is_among(&self, names: &[&str]) -> bool {
        names.contains(&&*role(self.name).to_lowercase())
    }

    fn describe(&self) -> Option<String> {
        let (first, count) = (excerpt(&self.sentences.first()?.text), self.sentences.len());
        Some(format!("{} (type {}, {count} annotated): {first}", self.name, self.kind))
    }
}

/// The sentences of the `wanted` tiers, or of the only likely ones.
pub(super) fn choose(
    mut tiers: Vec<Tier>,
    wanted: &[String],
    place: Place,
) -> Result<Loaded<Sentence>, FileError> {
    let choices: Vec<String> = tiers.iter().filter_map(Tier::describe).collect();
    let mut text = Loaded::default();
    if choices.is_empty() {
        return Ok(text);
    }
    if !wanted.is_empty() {
        let missing = wanted.iter().filter(|name| !tiers.iter().any(|tier| tier.is_called(name)));
        let problems: Vec<String> = missing.map(|name| format!("it has no tier {}", excerpt(name))).collect();
        if problems.len() == wanted.len() {
            return Err(place.choice(problems.join(", and "), "--tier", choices));
        }
        text.warnings.extend(problems.into_iter().map(|problem| place.clone().warn(problem)));
        tiers.retain(|tier| wanted.iter().any(|name| tier.is_called(name)));
    } else if let Some(empty) = empty_transcription(&tiers) {
        let message = format!(
            "the transcription tier {empty} is empty, so nothing was read; to read another, give --tier one of: {}",
            choices.join(", ")
        );
        text.warnings.push(place.warn(message));
        return Ok(text);
    } else {
        tiers.retain(|tier| !tier.sentences.is_empty());
        let all = roles(&tiers, |_| true);
        let ranked = USUAL_NAMES.iter().map(|names| roles(&tiers, |tier| tier.is_among(names)));
        let possible = roles(&tiers, |tier| !tier.is_among(OTHER_NAMES) && !is_translation(tier.name));
        let of_words =
            possible.iter().all(|role| role.to_lowercase().starts_with("word")).then_some(possible);
        let likely =
            ranked.chain(of_words).chain([all.clone()]).find(|roles| !roles.is_empty()).unwrap_or_default();
        let [chosen] = likely[..] else {
            return Err(place.choice("several tiers could hold the text", "--tier", choices));
        };
        if all.len() > 1 {
            text.warnings
                .push(place.warn(format!("read the tier {chosen}; --tier chooses among {}", all.join(", "))));
        }
        tiers.retain(|tier| role(tier.name) == chosen);
    }
    text.items.extend(tiers.into_iter().flat_map(|tier| tier.sentences));
    Ok(text)
}

fn roles<'a>(tiers: &[Tier<'a>], is_wanted: impl Fn(&Tier) -> bool) -> Vec<&'a str> {
    let roles: BTreeSet<&str> =
        tiers.iter().filter(|tier| is_wanted(tier)).map(|tier| role(tier.name)).collect();
    roles.into_iter().collect()
}

/// The tier that awaits the transcription, in a file that so far has only translations or notes.
fn empty_transcription<'a>(tiers: &[Tier<'a>]) -> Option<&'a str> {
    let (empty, filled): (Vec<&Tier>, Vec<&Tier>) = tiers.iter().partition(|tier| tier.sentences.is_empty());
    let is_usual = |tier: &&&Tier| USUAL_NAMES.iter().any(|names| tier.is_among(names));
    let translates = |tier: &&Tier| is_translation(tier.name) || is_translation(tier.kind);
    let awaiting = match empty.iter().find(is_usual) {
        _ if filled.iter().any(|tier| is_usual(&tier)) => None,
        None if filled.iter().all(translates) => empty.iter().find(|tier| !translates(tier)),
        usual => usual,
    };
    awaiting.map(|tier| tier.name)
}

/// A recording's name and a time in it, such as `story 2:05`.
pub(super) fn time_reference(title: &str, seconds: u64) -> String {
    format!("{title} {}:{:02}", seconds / 60, seconds % 60)
}
