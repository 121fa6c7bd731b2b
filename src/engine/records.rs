//! What a journal keeps besides verses, lemmas and corrections: JSON values, by kind and key.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Error;

/// What a record is about. docs/store.md gives the key and the fields of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Translation,
    Lexicon,
    Example,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Translation => "translation",
            Self::Lexicon => "lexicon",
            Self::Example => "example",
        }
    }
}

/// Records to write or remove, or all that a journal has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records(BTreeMap<(String, String), Option<String>>);

impl Records {
    pub fn put(&mut self, kind: Kind, key: &str, value: &impl Serialize) {
        let json = serde_json::to_string(value).expect("a record has only texts, numbers and lists");
        self.insert(kind.name().to_owned(), key.to_owned(), json);
    }

    pub fn remove(&mut self, kind: Kind, key: &str) {
        self.0.insert((kind.name().to_owned(), key.to_owned()), None);
    }

    /// Takes out the records of one kind, sorted by key.
    pub fn take<T: DeserializeOwned>(&mut self, kind: Kind) -> Result<Vec<(String, T)>, Error> {
        let name = kind.name();
        let taken = self.0.extract_if(.., |(other, _), _| other == name);
        let read = |key: String, json: &str| match serde_json::from_str(json) {
            Ok(value) => Ok((key, value)),
            Err(error) => Err(Error::StoreDamaged(format!(
                "the store's {name} {key:?} cannot be read ({error}); restore a backup"
            ))),
        };
        taken.filter_map(|((_, key), json)| Some(read(key, &json?))).collect()
    }

    /// For a journal, which need not know the kinds.
    pub fn insert(&mut self, kind: String, key: String, json: String) {
        self.0.insert((kind, key), Some(json));
    }

    /// Takes in later changes.
    pub fn absorb(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each kind and key with its JSON, or with `None` if it is to be removed.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, Option<&str>)> {
        self.0.iter().map(|((kind, key), json)| (&**kind, &**key, json.as_deref()))
    }
}

#[test]
fn a_store_gives_back_each_kind_as_it_was_last_written() {
    use serde_json::{Value, json};

    let folder = tempfile::tempdir().unwrap();
    let (path, settings) = (folder.path().join("a.db"), crate::Settings::new(crate::Method::PcsI));
    let kinds = [Kind::Text, Kind::Translation, Kind::Lexicon, Kind::Example];
    let mut engine = crate::Engine::builder(settings.clone()).open(&path).unwrap();
    for (revision, gone) in [(1, "neither"), (2, "b")] {
        for kind in kinds {
            ["a\0'", "b"]
                .iter()
                .for_each(|key| engine.staged.records.put(kind, key, &(kind.name(), revision)));
            engine.staged.records.remove(kind, gone);
        }
        engine.commit().unwrap();
    }
    drop(engine);
    let (mut saved, _) = crate::store::open(&path, &settings).unwrap();
    for kind in kinds {
        assert_eq!(
            saved.records.take::<Value>(kind).unwrap(),
            [("a\0'".to_owned(), json!([kind.name(), 2]))]
        );
    }
}
