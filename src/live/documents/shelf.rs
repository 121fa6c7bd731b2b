//! All documents by kind and name, and the records in which a store keeps them.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::lexicons::Lexicons;
use super::texts::Texts;
use super::translations::Translations;
use crate::engine::{RecordKind, Records};
use crate::{Engine, Error};

/// Documents by name. A copy shares them, so it is cheap to make and to compare.
pub(super) type Named<T> = BTreeMap<String, Arc<T>>;

/// To change them, change a copy and commit that with the edits to verses and lemmas.
#[derive(Clone, Default)]
pub(crate) struct Documents {
    pub texts: Texts,
    pub translations: Translations,
    pub lexicons: Lexicons,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum DocumentKind {
    Text,
    Translation,
    Lexicon,
}

/// A line in the list of what is loaded.
#[derive(Serialize)]
pub(crate) struct Document<'a> {
    pub kind: DocumentKind,
    pub name: &'a str,
    /// The project's verses or lemmas that it has.
    pub count: usize,
}

impl Documents {
    pub fn restore(records: &mut Records) -> Result<Self, Error> {
        Ok(Self {
            texts: Texts::new(named(records, RecordKind::Text)?),
            translations: Translations(named(records, RecordKind::Translation)?),
            lexicons: Lexicons(named(records, RecordKind::Lexicon)?),
        })
    }

    /// The records that turn `earlier` into these.
    pub fn changes_since(&self, earlier: &Self) -> Records {
        let mut records = Records::default();
        differences(&earlier.texts.by_name, &self.texts.by_name, RecordKind::Text, &mut records);
        differences(&earlier.translations.0, &self.translations.0, RecordKind::Translation, &mut records);
        differences(&earlier.lexicons.0, &self.lexicons.0, RecordKind::Lexicon, &mut records);
        records
    }

    pub fn list<'a>(&'a self, engine: &'a Engine) -> Vec<Document<'a>> {
        let kinds = [
            (DocumentKind::Text, self.texts.counts(engine)),
            (DocumentKind::Translation, self.translations.counts(engine, &self.texts)),
            (DocumentKind::Lexicon, self.lexicons.counts(engine)),
        ];
        let of_kind = |(kind, counts): (_, Vec<_>)| {
            counts.into_iter().map(move |(name, count)| Document { kind, name, count })
        };
        kinds.into_iter().flat_map(of_kind).collect()
    }

    /// Stages the removal of the document's verses or lemmas, and says whether there was such a document.
    pub fn remove(&mut self, engine: &mut Engine, kind: DocumentKind, name: &str) -> Result<bool, Error> {
        match kind {
            DocumentKind::Text => self.texts.remove(engine, name),
            DocumentKind::Translation => Ok(self.translations.0.remove(name).is_some()),
            DocumentKind::Lexicon => self.lexicons.remove(engine, name),
        }
    }
}

fn named<T: DeserializeOwned>(records: &mut Records, kind: RecordKind) -> Result<Named<T>, Error> {
    Ok(records.take(kind)?.into_iter().collect())
}

fn differences<T: Eq + Serialize>(old: &Named<T>, new: &Named<T>, kind: RecordKind, records: &mut Records) {
    for name in old.keys().filter(|&name| !new.contains_key(name)) {
        records.remove(kind, name);
    }
    for (name, document) in new.iter().filter(|&(name, document)| old.get(name) != Some(document)) {
        records.put(kind, name, document);
    }
}
