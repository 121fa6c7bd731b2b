//! Counts, joins and reductions by key.
//!
//! They keep hash maps where differential's own operators keep sorted traces. The method needs
//! some thirty of them and no history, and with traces the crate took minutes longer to compile.

use std::collections::BTreeSet;
use std::hash::Hash;

use differential_dataflow::consolidation::consolidate;
use differential_dataflow::{ExchangeData, Hashable};
use foldhash::HashMap;

use crate::facts::Facts;
use crate::operators::{Changes, Multiset, Route, Step};

/// `count` cut down to its leading `bits` binary digits, so that most changes leave it alone.
pub(super) fn rounded(count: u64, bits: u32) -> u64 {
    let dropped = (u64::BITS - count.leading_zeros()).saturating_sub(bits);
    count >> dropped << dropped
}

/// FNV-1a over `kind` and the texts, for hashes that shape the tables. Those of `Hashable` may
/// differ between versions and machines, and only choose workers.
pub(super) fn fingerprint(kind: &[u8], texts: &[&str]) -> u64 {
    let bytes = kind.iter().copied().chain(texts.iter().flat_map(|text| text.bytes().chain([0xff])));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// Each fact with its number of copies.
pub(super) fn counts<D: ExchangeData + Hash>(facts: Facts<'_, D>) -> Facts<'_, (D, isize)> {
    let mut step = Step::new("Counts", facts.scope());
    let changes = step.input(facts, Route::ByHash(|fact| fact.hashed()));
    let mut counts = Multiset::<D>::default();
    step.run(move |output| {
        let mut net = Multiset::default();
        net.extend(changes.take_unsorted());
        for (fact, diff) in net.iter() {
            let before = counts.count(fact);
            let counted = |count: isize| (count != 0).then(|| (fact.clone(), count));
            replace(counted(before), counted(before + diff), output);
            counts.update(fact.clone(), diff);
        }
    })
}

/// Each fact once.
pub(super) fn distinct<D: ExchangeData + Hash>(facts: Facts<'_, D>) -> Facts<'_, D> {
    counts(facts).map(|(fact, _)| fact)
}

/// What `logic` makes of each fact whose key is in `table`, where a key has at most one entry.
pub(super) fn look_up<'scope, K: ExchangeData + Hash, V: ExchangeData, E: ExchangeData, O: ExchangeData>(
    facts: Facts<'scope, (K, V)>,
    table: Facts<'scope, (K, E)>,
    logic: impl Fn(&K, &V, &E) -> O + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new("LookUp", facts.scope());
    let fact_changes = step.input(facts, Route::ByHash(|(key, _)| key.hashed()));
    let entry_changes = step.input(table, Route::ByHash(|(key, _)| key.hashed()));
    let (mut facts, mut table) = (HashMap::<K, Changes<V>>::default(), HashMap::<K, E>::default());
    step.run(move |output| {
        // Changed entries meet the old facts, then changed facts meet the new entries.
        for ((key, entry), diff) in entry_changes.take_removals_first() {
            let values = facts.get(&key).into_iter().flatten();
            output.extend(values.map(|(value, copies)| (logic(&key, value, &entry), copies * diff)));
            if diff > 0 {
                table.insert(key, entry)
            } else {
                table.remove(&key)
            };
        }
        for (key, changes) in by_key(fact_changes.take_unsorted()) {
            if let Some(entry) = table.get(&key) {
                output.extend(changes.iter().map(|(value, diff)| (logic(&key, value, entry), *diff)));
            }
            let Some(values) = facts.get_mut(&key) else {
                facts.insert(key, changes);
                continue;
            };
            for (value, diff) in changes {
                match values.binary_search_by(|(other, _)| other.cmp(&value)) {
                    Ok(place) if values[place].1 + diff == 0 => drop(values.remove(place)),
                    Ok(place) => values[place].1 += diff,
                    Err(place) => values.insert(place, (value, diff)),
                }
            }
            if values.is_empty() {
                facts.remove(&key);
            }
        }
    })
}

/// Each key's net changes, sorted.
fn by_key<K: Hash + Eq, V: Ord>(changes: Changes<(K, V)>) -> impl Iterator<Item = (K, Changes<V>)> {
    let mut groups = HashMap::<K, Changes<V>>::default();
    for ((key, value), diff) in changes {
        groups.entry(key).or_insert_with(|| Vec::with_capacity(1)).push((value, diff));
    }
    groups.into_iter().filter_map(|(key, mut changes)| {
        consolidate(&mut changes);
        (!changes.is_empty()).then_some((key, changes))
    })
}

/// What `logic` makes of each key's values, which are a set and arrive sorted.
pub(super) fn per_key<'scope, K: ExchangeData + Hash, V: ExchangeData, O: ExchangeData>(
    name: &str,
    facts: Facts<'scope, (K, V)>,
    logic: impl Fn(&K, &[V]) -> Option<O> + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new(name, facts.scope());
    let changes = step.input(facts, Route::ByHash(|(key, _)| key.hashed()));
    let mut groups = HashMap::<K, Vec<V>>::default();
    step.run(move |output| {
        for (key, changes) in by_key(changes.take_unsorted()) {
            let mut values = groups.remove(&key).unwrap_or_else(|| Vec::with_capacity(changes.len()));
            let answer = |values: &[V]| if values.is_empty() { None } else { logic(&key, values) };
            let before = answer(&values);
            changes.into_iter().for_each(|(value, diff)| update_sorted(&mut values, value, diff));
            replace(before, answer(&values), output);
            if !values.is_empty() {
                groups.insert(key, values);
            }
        }
    })
}

/// The `limit` least of a set of facts.
pub(super) fn least<'scope, D: ExchangeData>(
    name: &str,
    facts: Facts<'scope, D>,
    limit: usize,
) -> Facts<'scope, D> {
    let mut step = Step::new(name, facts.scope());
    let changes = step.input(facts, Route::First);
    let (mut kept, mut others) = (BTreeSet::<D>::new(), BTreeSet::<D>::new());
    step.run(move |output| {
        for (fact, diff) in changes.take() {
            if diff > 0 {
                others.insert(fact);
            } else if kept.remove(&fact) {
                output.push((fact, -1));
            } else {
                others.remove(&fact);
            }
        }
        while (kept.len() < limit || others.first() < kept.last())
            && let Some(fact) = others.pop_first()
        {
            kept.insert(fact.clone());
            output.push((fact, 1));
            if kept.len() > limit {
                let last = kept.pop_last();
                others.extend(last.clone());
                output.extend(last.map(|fact| (fact, -1)));
            }
        }
        consolidate(output);
    })
}

/// Adds a value to a sorted set, or removes it.
pub(super) fn update_sorted<V: Ord>(values: &mut Vec<V>, value: V, diff: isize) {
    match values.binary_search(&value) {
        Ok(place) if diff < 0 => drop(values.remove(place)),
        Err(place) if diff > 0 => values.insert(place, value),
        _ => {}
    }
}

/// Emits what turns one answer into another.
pub(super) fn replace<O: PartialEq>(before: Option<O>, after: Option<O>, output: &mut Changes<O>) {
    if before != after {
        output.extend(before.map(|fact| (fact, -1)).into_iter().chain(after.map(|fact| (fact, 1))));
    }
}

/// The last answer under each key, so that a step can answer one key afresh.
pub(super) struct Answers<K, O>(HashMap<K, Vec<O>>);

impl<K, O> Default for Answers<K, O> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<K: Hash + Eq + Clone, O: Ord + Clone> Answers<K, O> {
    /// Emits what turns the key's last answer into the set `facts`.
    pub fn replace(&mut self, key: &K, mut facts: Vec<O>, output: &mut Changes<O>) {
        facts.sort_unstable();
        facts.dedup();
        let mut old = self.0.remove(key).unwrap_or_default().into_iter().peekable();
        for fact in &facts {
            while let Some(gone) = old.next_if(|old| old < fact) {
                output.push((gone, -1));
            }
            if old.next_if_eq(fact).is_none() {
                output.push((fact.clone(), 1));
            }
        }
        output.extend(old.map(|gone| (gone, -1)));
        if !facts.is_empty() {
            self.0.insert(key.clone(), facts);
        }
    }

    /// The first fact of the key's last answer.
    pub fn last(&self, key: &K) -> Option<&O> {
        self.0.get(key)?.first()
    }

    /// The keys that have an answer.
    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.0.keys()
    }
}

/// Follows a collection that has at most one fact. Says whether it changed.
pub(super) fn follow<D: Default>(value: &mut D, removals_first: Changes<D>) -> bool {
    let changed = !removals_first.is_empty();
    for (fact, diff) in removals_first {
        *value = if diff > 0 { fact } else { D::default() };
    }
    changed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_keeps_small_counts_and_leading_digits() {
        assert_eq!([0, 1, 3, 5, 7, 11, 12, 1000].map(|count| rounded(count, 2)), [0, 1, 3, 4, 6, 8, 12, 768]);
    }
}
