//! The committed verses.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashMap;

use super::concordance::TokenCache;

/// Texts by id, in the order in which the ids first came.
#[derive(Default)]
pub(super) struct Verses {
    places: HashMap<Arc<str>, u64>,
    in_order: BTreeMap<u64, (Arc<str>, Arc<str>)>,
    /// The summed length of the texts.
    bytes: u64,
    highest_number: u128,
    pub tokens: TokenCache,
}

impl Verses {
    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Of any id since the engine started, so that a deleted verse's number is not given out again.
    pub fn highest_number(&self) -> u128 {
        self.highest_number
    }

    pub fn get(&self, id: &str) -> Option<&Arc<str>> {
        Some(&self.in_order.get(self.places.get(id)?)?.1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.in_order.values().map(|(id, text)| (&**id, &**text))
    }

    pub fn shared(&self) -> impl Iterator<Item = &(Arc<str>, Arc<str>)> {
        self.in_order.values()
    }

    /// Adds, replaces, or with no text removes.
    pub fn update(&mut self, edits: Vec<(Arc<str>, Option<Arc<str>>)>) {
        self.places.reserve(edits.len().saturating_sub(self.len()));
        edits.into_iter().for_each(|(id, text)| self.set(id, text));
    }

    fn set(&mut self, id: Arc<str>, text: Option<Arc<str>>) {
        self.tokens.forget(&id);
        let old = match text {
            Some(text) => {
                self.highest_number = self.highest_number.max(number_of(&id));
                self.bytes += text.len() as u64;
                let last = self.in_order.last_key_value().map_or(0, |(&place, _)| place);
                let place = *self.places.entry(Arc::clone(&id)).or_insert(last + 1);
                self.in_order.insert(place, (id, text))
            }
            None => self.places.remove(&id).and_then(|place| self.in_order.remove(&place)),
        };
        self.bytes -= old.map_or(0, |(_, text)| text.len() as u64);
    }
}

/// The id as a number, or 0. Counting never gets from the numbers that count to those left out.
pub(super) fn number_of(id: &str) -> u128 {
    id.parse().ok().filter(|&number| number < u128::MAX / 2).unwrap_or(0)
}
