//! ELAN transcripts.

use std::collections::BTreeSet;

use super::Verse;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded, Place};

/// What projects usually call the tier of their transcription.
const USUAL_NAMES: [&str; 7] = ["orth", "orthography", "transcription", "tx", "txt", "text", "utterance"];

struct Tier<'a> {
    name: &'a str,
    kind: &'a str,
    verses: Vec<Verse>,
}

impl<'a> Tier<'a> {
    fn new(tier: &'a Element) -> Self {
        let name = tier.attribute("TIER_ID").unwrap_or_default();
        let kind = tier.attribute("LINGUISTIC_TYPE_REF").unwrap_or_default();
        let mut verses: Vec<Verse> = Vec::new();
        let mut last_parent = None;
        for annotation in tier.children("ANNOTATION").flat_map(Element::elements) {
            let (text, parent) = (annotation.text(), annotation.attribute("ANNOTATION_REF"));
            match verses.last_mut() {
                _ if text.is_empty() => continue,
                // A tier of words subdivides its parent, whose utterance is the verse.
                Some(verse) if parent.is_some() && parent == last_parent => verse.text.extend([" ", &text]),
                _ => {
                    let id = annotation.attribute("ANNOTATION_ID").unwrap_or(name).to_owned();
                    verses.push(Verse { id, text });
                }
            }
            last_parent = parent;
        }
        Self { name, kind, verses }
    }

    /// The name without its speaker: `orth` for `orth@Ana`.
    fn role(&self) -> &'a str {
        self.name.split('@').next().unwrap_or(self.name)
    }

    fn is_called(&self, wanted: &str) -> bool {
        [self.name, self.role(), self.kind].iter().any(|name| name.eq_ignore_ascii_case(wanted))
    }

    fn describe(&self) -> Option<String> {
        let (first, count) = (excerpt(&self.verses.first()?.text), self.verses.len());
        Some(format!("{} (type {}, {count} annotated): {first}", self.name, self.kind))
    }
}

/// A verse for each annotation of the `wanted` tiers, or of the only likely ones.
pub(super) fn read(document: &Document, wanted: &[String]) -> Result<Loaded<Verse>, FileError> {
    let root = xml::parse(document, "ANNOTATION_DOCUMENT")?;
    let mut tiers: Vec<Tier> = root.children("TIER").map(Tier::new).collect();
    let choices: Vec<String> = tiers.iter().filter_map(Tier::describe).collect();
    let place = Place::file(&document.name);
    let mut verses = Loaded::default();
    if choices.is_empty() {
        return Ok(verses);
    }
    if wanted.is_empty() {
        tiers.retain(|tier| !tier.verses.is_empty());
        let mut roles: BTreeSet<&str> = tiers.iter().map(Tier::role).collect();
        let all = roles.iter().copied().collect::<Vec<_>>().join(", ");
        let several = roles.len() > 1;
        roles.retain(|role| !several || USUAL_NAMES.contains(&&*role.to_lowercase()));
        let (Some(&role), 1) = (roles.first(), roles.len()) else {
            return Err(place.choice("several tiers could hold the text", "--tier", choices));
        };
        if several {
            let message = format!("read the tier {role}; --tier chooses among {all}");
            verses.warnings.push(place.warn(message));
        }
        tiers.retain(|tier| tier.role() == role);
    } else {
        let is_missing = |name: &&String| !tiers.iter().any(|tier| tier.is_called(name));
        let missing = wanted.iter().filter(is_missing);
        let problems: Vec<String> = missing.map(|name| format!("it has no tier {}", excerpt(name))).collect();
        if problems.len() == wanted.len() {
            return Err(place.choice(problems.join(", and "), "--tier", choices));
        }
        verses.warnings.extend(problems.into_iter().map(|problem| place.clone().warn(problem)));
        tiers.retain(|tier| wanted.iter().any(|name| tier.is_called(name)));
    }
    verses.items.extend(tiers.into_iter().flat_map(|tier| tier.verses));
    Ok(verses)
}
