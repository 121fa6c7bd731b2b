use std::borrow::Borrow;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use foldhash::HashMap;

use super::{Changes, consolidate};

/// The sum of a collection's changes so far.
#[derive(Clone, Debug)]
pub struct Multiset<D>(HashMap<D, isize>);

impl<D> Default for Multiset<D> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<D: Hash + Eq> Multiset<D> {
    /// Adds `diff` copies of `fact`, and forgets a fact with none left.
    pub fn update(&mut self, fact: D, diff: isize) {
        match self.0.entry(fact) {
            Entry::Occupied(entry) if *entry.get() + diff == 0 => drop(entry.remove()),
            Entry::Occupied(mut entry) => *entry.get_mut() += diff,
            Entry::Vacant(entry) if diff != 0 => drop(entry.insert(diff)),
            Entry::Vacant(_) => {}
        }
    }

    /// The number of copies of `fact`.
    pub fn count<Q: Hash + Eq + ?Sized>(&self, fact: &Q) -> isize
    where
        D: Borrow<Q>,
    {
        self.0.get(fact).copied().unwrap_or(0)
    }

    /// The facts with their counts, in no fixed order.
    pub fn iter(&self) -> impl Iterator<Item = (&D, isize)> {
        self.0.iter().map(|(fact, &count)| (fact, count))
    }

    /// Whether there is no fact.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<D: Hash + Eq> Extend<(D, isize)> for Multiset<D> {
    fn extend<I: IntoIterator<Item = (D, isize)>>(&mut self, changes: I) {
        changes.into_iter().for_each(|(fact, diff)| self.update(fact, diff));
    }
}

/// What a step last answered, so that it can answer afresh and emit just the difference.
#[derive(Clone, Debug)]
pub struct Latest<D>(Changes<D>);

impl<D> Default for Latest<D> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<D: Ord + Clone> Latest<D> {
    /// Emits what turns the last answer into `facts`.
    pub fn replace(&mut self, facts: impl IntoIterator<Item = D>, output: &mut Changes<D>) {
        self.replace_counted(facts.into_iter().map(|fact| (fact, 1)).collect(), output);
    }

    /// Like [`Self::replace`], for an answer whose facts have counts.
    pub fn replace_counted(&mut self, facts: Changes<D>, output: &mut Changes<D>) {
        if facts == self.0 {
            return;
        }
        let mut changes = std::mem::replace(&mut self.0, facts);
        changes.iter_mut().for_each(|(_, diff)| *diff = -*diff);
        changes.extend(self.0.iter().cloned());
        consolidate(&mut changes);
        output.append(&mut changes);
    }
}
