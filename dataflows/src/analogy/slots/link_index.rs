//! The links with numbers for their rules, since each verse has them all read again.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::EditTree;
use crate::analogy::facts::Link;

/// Its numbers and its order depend on history.
#[derive(Default)]
pub(in crate::analogy) struct LinkIndex {
    /// Each rule's number, and how many links it has.
    rules: HashMap<EditTree, (u32, isize)>,
    free: Vec<u32>,
    pub(super) links: Vec<NumberedLink>,
    places: HashMap<NumberedLink, usize>,
}

/// See [`Link`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NumberedLink {
    pub rules: [u32; 2],
    pub score: i16,
    pub cosine: i8,
    pub shared: u16,
    pub difference: u32,
    pub rhymes: bool,
}

impl LinkIndex {
    /// Takes net changes.
    pub fn update(&mut self, changes: impl IntoIterator<Item = (Link, isize)>) {
        for (Link { rules, score, cosine, shared, difference, rhymes }, diff) in changes {
            let rules = rules.map(|rule| self.count(rule, diff.signum()));
            let link = NumberedLink { rules, score, cosine, shared, difference, rhymes };
            if diff > 0 {
                self.places.insert(link, self.links.len());
                self.links.push(link);
            } else if let Some(place) = self.places.remove(&link) {
                self.links.swap_remove(place);
                self.places.extend(self.links.get(place).map(|&moved| (moved, place)));
            }
        }
    }

    /// Notes that the rule gains or loses a link, and returns its number.
    fn count(&mut self, rule: EditTree, diff: isize) -> u32 {
        let unused = self.rules.len() as u32;
        let mut entry = match self.rules.entry(rule) {
            Entry::Occupied(entry) => entry,
            Entry::Vacant(entry) => entry.insert_entry((self.free.pop().unwrap_or(unused), 0)),
        };
        let (number, links) = entry.get_mut();
        *links += diff;
        let number = *number;
        if *links == 0 {
            self.free.push(entry.remove().0);
        }
        number
    }

    /// For each number, the place of its rule among the `rules`.
    pub(super) fn places_among<'a>(&self, rules: impl Iterator<Item = &'a EditTree>) -> Vec<Option<usize>> {
        let mut places = vec![None; self.rules.len() + self.free.len()];
        for (place, rule) in rules.enumerate() {
            self.rules.get(rule).into_iter().for_each(|&(number, _)| places[number as usize] = Some(place));
        }
        places
    }
}
