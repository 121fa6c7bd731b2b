//! The units that text is read into.

use std::sync::Arc;

use crate::formats::Loaded;

/// A verse, sentence or line: the unit in which text is added, edited and removed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verse {
    /// Unique in its corpus, such as `MRK 1:1`, `12` or `tales.txt:12`.
    pub id: String,
    /// The text, without markup.
    pub text: String,
}

/// A [`Verse`] with what its file says about it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// The verse's id.
    pub id: String,
    /// The text, without markup.
    pub text: String,
    /// What people would cite it as, such as `The jaguar 3`, if that is not its id.
    pub reference: Option<String>,
    /// Its free translation.
    pub translation: Option<String>,
    /// Its file, by the name that verse ids use.
    pub file: Arc<str>,
}

impl From<Sentence> for Verse {
    fn from(Sentence { id, text, .. }: Sentence) -> Self {
        Self { id, text }
    }
}

impl Loaded<Sentence> {
    /// Adds a verse, unless it is blank.
    pub(super) fn add(&mut self, id: impl ToString, text: &str) {
        self.add_with(id, text, None, None);
    }

    pub(super) fn add_with(
        &mut self,
        id: impl ToString,
        text: &str,
        reference: Option<String>,
        translation: Option<String>,
    ) {
        let text = text.trim().to_owned();
        if !text.is_empty() {
            let [reference, translation] =
                [reference, translation].map(|note| note.filter(|note| !note.is_empty()));
            self.items.push(Sentence {
                id: id.to_string(),
                text,
                reference,
                translation,
                ..Sentence::default()
            });
        }
    }
}
