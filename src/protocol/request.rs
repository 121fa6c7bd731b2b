//! What a client can ask for.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::formats::advise;
use crate::{Correction, Engine, Error, Example};

/// One line of input. A field that is not known is more likely a slip than an extra.
#[derive(Debug, Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
#[serde(expecting = "an object such as {\"op\":\"commit\"}")]
pub(crate) enum Request {
    Put {
        id: Option<VerseId>,
        text: String,
    },
    Delete {
        id: VerseId,
    },
    AddLemma {
        lemma: String,
    },
    RemoveLemma {
        lemma: String,
    },
    /// One more form for a cell.
    AddExample {
        lemma: String,
        form: String,
        slot: String,
    },
    /// All forms of a cell. With none, the lemma has no such form.
    SetExample {
        lemma: String,
        slot: String,
        forms: Vec<String>,
    },
    RemoveExample {
        lemma: String,
        slot: Option<String>,
    },
    Correct {
        correction: Correction,
    },
    Undo {
        correction: Correction,
    },
    Refit {},
    Commit {},
    Subscribe {
        to: Vec<Topic>,
    },
    Unsubscribe {
        from: Vec<Topic>,
    },
    Questions {
        limit: Option<usize>,
    },
    Suggestions {
        limit: Option<usize>,
    },
}

/// Changes that are printed only on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Topic {
    /// Cells whose form stays, but whose count, source or confidence changes
    Evidence,
    /// Words that may be forms of the given lemmas
    Candidates,
    /// The edit trees that count as inflection
    Trees,
    /// Lemmas found in the text
    Discovered,
    /// The slots, with their names and rules
    Slots,
}

/// A verse's id. A line number may be given as a number.
#[derive(Debug)]
pub(crate) struct VerseId(pub String);

impl<'de> Deserialize<'de> for VerseId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(id) => Ok(Self(id)),
            Value::Number(number) if number.is_u64() => Ok(Self(number.to_string())),
            _ => Err(D::Error::custom("an id must be a string or a whole number")),
        }
    }
}

impl Request {
    /// Stages an edit. For a verse that came without an id, returns the one that it got.
    pub fn stage(self, engine: &mut Engine) -> Result<Option<String>, Error> {
        match self {
            Self::Put { id: None, text } => return Ok(Some(engine.add(&text))),
            Self::Put { id: Some(id), text } => engine.put(&id.0, &text)?,
            Self::Delete { id } => engine.delete(&id.0)?,
            Self::AddLemma { lemma } => engine.add_lemma(&lemma)?,
            Self::RemoveLemma { lemma } => engine.remove_lemma(&lemma)?,
            Self::AddExample { lemma, form, slot } => engine.add_example(&lemma, &form, &slot)?,
            Self::SetExample { lemma, slot, forms } => engine.set_example(&Example { lemma, slot, forms })?,
            Self::RemoveExample { lemma, slot } => engine.remove_example(&lemma, slot.as_deref())?,
            Self::Correct { correction } => engine.correct(correction)?,
            Self::Undo { correction } => engine.undo(&correction)?,
            Self::Refit {} => engine.refit(),
            Self::Commit {}
            | Self::Subscribe { .. }
            | Self::Unsubscribe { .. }
            | Self::Questions { .. }
            | Self::Suggestions { .. } => {
                let edits = "put, delete, add_lemma, remove_lemma, add_example, set_example, remove_example, correct, undo or refit";
                return Err(Error::Invalid(format!("this op is not an edit; give {edits}")));
            }
        }
        Ok(None)
    }

    /// What the sender should hear if part of this verse is too long to be a word.
    pub fn warnings(&self, engine: &Engine) -> Vec<String> {
        let orthography = &engine.settings().orthography;
        match self {
            Self::Put { text, .. } if !orthography.overlong(text).is_empty() => {
                advise(&[text], &[], orthography)
            }
            _ => Vec::new(),
        }
    }
}

/// A message without the middle of a huge input that it quotes.
pub(crate) fn brief(message: String) -> String {
    const KEPT_BYTES: usize = 500;
    if message.len() <= 2 * KEPT_BYTES {
        return message;
    }
    let [head, tail] = [KEPT_BYTES, message.len() - KEPT_BYTES].map(|at| message.floor_char_boundary(at));
    format!("{}…{}", &message[..head], &message[tail..])
}
