//! A lemma, and what its dictionary says about it.

use serde::{Deserialize, Serialize};

/// A lemma with the entries that it was read from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lemma {
    /// Its spelling, without the dictionary's notation.
    pub lemma: String,
    /// One for each homograph. None if the file gives only the spelling.
    pub entries: Vec<LexiconEntry>,
    /// Whether it was typed by hand, so that a digit on it may be a homograph's number.
    pub(super) may_have_number: bool,
}

/// What a dictionary says about a headword. An export repeats it, so that an import finds the entry.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct LexiconEntry {
    /// The entry's name in a LIFT file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// What FLEx knows the entry by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    /// Its number among the entries of the same spelling.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub homograph: Option<u32>,
    /// The tag of the headword's writing system, such as `qaa-x-abc`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub writing_system: Option<String>,
    /// Those of all its senses, each once.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts_of_speech: Vec<String>,
    /// The glosses of its senses, with semicolons between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gloss: Option<String>,
    /// The lexeme form as the dictionary spells it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lexeme_form: Option<String>,
    /// The citation form as the dictionary spells it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub citation_form: Option<String>,
    /// FLEx's kind of morph, such as `stem` or `bound root`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub morph_type: Option<String>,
}

impl LexiconEntry {
    pub(super) fn add_part_of_speech(&mut self, name: &str) {
        if !name.is_empty() && !self.parts_of_speech.iter().any(|known| known == name) {
            self.parts_of_speech.push(name.to_owned());
        }
    }

    pub(super) fn add_gloss(&mut self, gloss: &str) {
        match &mut self.gloss {
            _ if gloss.is_empty() => {}
            Some(known) if known.split("; ").any(|sense| sense == gloss) => {}
            Some(known) => known.extend(["; ", gloss]),
            None => self.gloss = Some(gloss.to_owned()),
        }
    }
}
