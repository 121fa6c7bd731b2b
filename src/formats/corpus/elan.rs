//! ELAN transcripts.

use std::collections::HashMap;

use super::Sentence;
use super::tiers::{self, Tier};
use crate::formats::decode::Document;
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded, Place};

/// Deeper than any project nests its tiers. A damaged file's annotations may form a ring.
const MAX_ANCESTORS: usize = 16;

struct Annotation<'a> {
    id: &'a str,
    text: String,
    /// The place of its tier in the file.
    tier: usize,
    /// The annotation that it refers to, or else the one of the parent tier that it lies within.
    parent: Option<&'a str>,
    refers: bool,
    /// In milliseconds.
    start: Option<u64>,
    end: Option<u64>,
}

struct Transcript<'a> {
    tiers: Vec<&'a Element>,
    /// Each tier's annotations, in order.
    annotations: Vec<Vec<Annotation<'a>>>,
}

/// A verse for each utterance of the `wanted` tiers, or of the only likely ones.
pub(super) fn read(document: &Document, wanted: &[String]) -> Result<Loaded<Sentence>, FileError> {
    let root = xml::parse(document, "ANNOTATION_DOCUMENT")?;
    let transcript = Transcript::new(&root);
    let index = Index::new(&transcript);
    let tiers = transcript.tiers.iter().zip(&transcript.annotations).map(|(tier, annotations)| Tier {
        name: name_of(tier),
        kind: kind_of(tier),
        sentences: index.sentences(annotations, document.title()),
    });
    tiers::choose(tiers.collect(), wanted, Place::file(&document.name))
}

fn name_of(tier: &Element) -> &str {
    tier.attribute("TIER_ID").unwrap_or_default()
}

fn kind_of(tier: &Element) -> &str {
    tier.attribute("LINGUISTIC_TYPE_REF").unwrap_or_default()
}

impl<'a> Transcript<'a> {
    fn new(root: &'a Element) -> Self {
        let slots = root.children("TIME_ORDER").flat_map(Element::elements);
        let time = |slot: &'a Element| {
            Some((slot.attribute("TIME_SLOT_ID")?, slot.attribute("TIME_VALUE")?.parse().ok()?))
        };
        let times: HashMap<&str, u64> = slots.filter_map(time).collect();
        let tiers: Vec<&Element> = root.children("TIER").collect();
        let annotations = tiers.iter().enumerate().map(|(place, tier)| {
            let annotation = |element: &'a Element| {
                let time = |end| times.get(element.attribute(end)?).copied();
                let parent = element.attribute("ANNOTATION_REF");
                Annotation {
                    id: element.attribute("ANNOTATION_ID").unwrap_or(name_of(tier)),
                    text: element.text(),
                    tier: place,
                    parent,
                    refers: parent.is_some(),
                    start: time("TIME_SLOT_REF1"),
                    end: time("TIME_SLOT_REF2"),
                }
            };
            tier.children("ANNOTATION").flat_map(Element::elements).map(annotation).collect()
        });
        let mut transcript = Self { annotations: annotations.collect(), tiers };
        (0..transcript.tiers.len()).for_each(|tier| transcript.find_parents_by_time(tier));
        transcript
    }

    fn find_parents_by_time(&mut self, tier: usize) {
        let parent_name = self.tiers[tier].attribute("PARENT_REF");
        let Some(above) = self.tiers.iter().position(|other| Some(name_of(other)) == parent_name) else {
            return;
        };
        let spans = self.annotations[above].iter().filter_map(|parent| Some((parent.start?, parent.id)));
        let mut starts: Vec<(u64, &str)> = spans.collect();
        starts.sort_unstable();
        let mut parent = None;
        for annotation in self.annotations[tier].iter_mut().filter(|annotation| !annotation.refers) {
            // A word that was given no time of its own goes with the word before it.
            if let Some(start) = annotation.start {
                parent =
                    starts[..starts.partition_point(|&(from, _)| from <= start)].last().map(|&(_, id)| id);
            }
            annotation.parent = parent;
        }
    }
}

/// What leads from an annotation to its utterance, reference and translation.
struct Index<'a> {
    by_id: HashMap<&'a str, &'a Annotation<'a>>,
    is_word_tier: Vec<bool>,
    is_reference_tier: Vec<bool>,
    translations: HashMap<Anchor<'a>, &'a Annotation<'a>>,
}

/// What a translation is tied to.
#[derive(PartialEq, Eq, Hash)]
enum Anchor<'a> {
    Annotation(&'a str),
    Time(u64, u64),
}

impl<'a> Index<'a> {
    fn new(Transcript { tiers, annotations }: &'a Transcript<'a>) -> Self {
        let mut translations = HashMap::new();
        let translates =
            |tier: &Element| tiers::is_translation(name_of(tier)) || tiers::is_translation(kind_of(tier));
        for (_, tier) in tiers.iter().zip(annotations).filter(|(tier, _)| translates(tier)) {
            for translation in tier.iter().filter(|translation| !translation.text.is_empty()) {
                let time =
                    translation.start.zip(translation.end).map(|(start, end)| Anchor::Time(start, end));
                if let Some(anchor) = time.or(translation.parent.map(Anchor::Annotation)) {
                    translations.entry(anchor).or_insert(translation);
                }
            }
        }
        let is_reference =
            |tier: &&Element| ["ref", "reference"].contains(&&*tiers::role(name_of(tier)).to_lowercase());
        Self {
            by_id: annotations.iter().flatten().map(|annotation| (annotation.id, annotation)).collect(),
            is_word_tier: annotations
                .iter()
                .map(|tier| tiers::are_words(tier.iter().map(|word| &*word.text)))
                .collect(),
            is_reference_tier: tiers.iter().map(is_reference).collect(),
            translations,
        }
    }

    /// The annotation, its parent, and so on.
    fn lineage(&self, annotation: &'a Annotation<'a>) -> impl Iterator<Item = &'a Annotation<'a>> {
        std::iter::successors(Some(annotation), |child| self.by_id.get(child.parent?).copied())
            .take(MAX_ANCESTORS)
    }

    /// The annotation that this one is a part of: neighbours with the same are one verse.
    fn utterance(&self, annotation: &'a Annotation<'a>) -> Option<&'a str> {
        if !self.is_word_tier[annotation.tier] {
            return annotation.parent.filter(|_| annotation.refers);
        }
        let phrase = self.lineage(annotation).find(|above| !self.is_word_tier[above.tier]);
        phrase.or_else(|| self.lineage(annotation).skip(1).last()).map(|above| above.id)
    }

    fn sentences(&self, tier: &'a [Annotation<'a>], title: &str) -> Vec<Sentence> {
        let filled: Vec<&Annotation> = tier.iter().filter(|annotation| !annotation.text.is_empty()).collect();
        let share_utterance = |a: &&'a Annotation, b: &&'a Annotation| {
            self.utterance(a).is_some_and(|id| Some(id) == self.utterance(b))
        };
        let sentence = |parts: &[&'a Annotation<'a>]| Sentence {
            id: parts[0].id.to_owned(),
            text: parts.iter().map(|part| &*part.text).collect::<Vec<_>>().join(" "),
            reference: self.reference(parts[0], title),
            translation: self.translation(parts[0]),
            ..Sentence::default()
        };
        filled.chunk_by(share_utterance).map(sentence).collect()
    }

    /// The utterance's label on a `ref` tier, or else its time in the recording.
    fn reference(&self, annotation: &'a Annotation<'a>, title: &str) -> Option<String> {
        let label = self
            .lineage(annotation)
            .find(|above| self.is_reference_tier[above.tier] && !above.text.is_empty());
        match label {
            Some(label) if label.text.contains(char::is_alphabetic) => Some(label.text.clone()),
            Some(number) => Some(format!("{title} {}", number.text)),
            None => Some(tiers::time_reference(
                title,
                self.lineage(annotation).find_map(|above| above.start)? / 1000,
            )),
        }
    }

    fn translation(&self, annotation: &'a Annotation<'a>) -> Option<String> {
        let anchors = self.lineage(annotation).flat_map(|above| {
            let time = above.start.zip(above.end).map(|(start, end)| Anchor::Time(start, end));
            [Anchor::Annotation(above.id)].into_iter().chain(time)
        });
        let mut translations = anchors.filter_map(|anchor| self.translations.get(&anchor));
        translations
            .find(|translation| translation.tier != annotation.tier)
            .map(|translation| translation.text.clone())
    }
}
