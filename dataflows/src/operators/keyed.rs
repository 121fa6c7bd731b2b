//! Counts, joins and reductions by key.
//!
//! They keep hash maps where differential's own operators keep sorted traces. A trace has work to
//! do at every tick, even one that brings it nothing, and is slow to compile. The benchmark's
//! `operators` part compares them, and `tests/all/twins.rs` checks that they agree.

use std::collections::BTreeSet;
use std::hash::Hash;

use differential_dataflow::{ExchangeData, Hashable};
use foldhash::HashMap;

use super::{Changes, Multiset, Route, Step, consolidate};
use crate::facts::Facts;

/// For so few changes, shifting a sorted list for each is cheaper than copying it once.
pub(super) const FEW_CHANGES: usize = 4;

/// Each fact with its number of copies.
pub fn counts<D: ExchangeData + Hash>(facts: Facts<'_, D>) -> Facts<'_, (D, isize)> {
    by_count("Counts", facts, |fact, count| Some((fact.clone(), count)))
}

/// Each fact once.
pub fn distinct<D: ExchangeData + Hash>(facts: Facts<'_, D>) -> Facts<'_, D> {
    by_count("Distinct", facts, |fact, _| Some(fact.clone()))
}

/// What `logic` makes of each fact and its number of copies.
pub(crate) fn by_count<'scope, D: ExchangeData + Hash, O: ExchangeData>(
    name: &str,
    facts: Facts<'scope, D>,
    logic: impl Fn(&D, isize) -> Option<O> + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new(name, facts.scope());
    let changes = step.input(facts, Route::ByHash(|fact| fact.hashed()));
    let mut counts = Multiset::<D>::default();
    step.run(move |output| {
        let mut net = Multiset::default();
        net.extend(changes.drain());
        for (fact, diff) in net.iter() {
            let before = counts.count(fact);
            let counted = |count: isize| if count == 0 { None } else { logic(fact, count) };
            replace(counted(before), counted(before + diff), output);
        }
        if counts.is_empty() {
            counts = net;
        } else {
            counts.extend(net.iter().map(|(fact, diff)| (fact.clone(), diff)));
        }
    })
}

/// What `logic` makes of each fact whose key is in `table`, where a key has at most one entry.
pub fn look_up<'scope, K: ExchangeData + Hash, V: ExchangeData, E: ExchangeData, O: ExchangeData>(
    facts: Facts<'scope, (K, V)>,
    table: Facts<'scope, (K, E)>,
    logic: impl Fn(&K, &V, &E) -> O + 'static,
) -> Facts<'scope, O> {
    look_up_all(facts, table, move |key, value, entry| Some(logic(key, value, entry?)))
}

/// Like [`look_up`], but `logic` also sees the facts whose key has no entry, and may give many answers.
pub(crate) fn look_up_all<'scope, K, V, E, O, I>(
    facts: Facts<'scope, (K, V)>,
    table: Facts<'scope, (K, E)>,
    logic: impl Fn(&K, &V, Option<&E>) -> I + 'static,
) -> Facts<'scope, O>
where
    K: ExchangeData + Hash,
    V: ExchangeData,
    E: ExchangeData,
    O: ExchangeData,
    I: IntoIterator<Item = O>,
{
    let mut step = Step::new("LookUp", facts.scope());
    let fact_changes = step.input(facts, Route::ByHash(|(key, _)| key.hashed()));
    let entry_changes = step.input(table, Route::ByHash(|(key, _)| key.hashed()));
    let (mut facts, mut table) = (HashMap::<K, Changes<V>>::default(), HashMap::<K, E>::default());
    step.run(move |output| {
        let mut emit = |key: &K, values: &[(V, isize)], entry: Option<&E>, sign: isize| {
            for (value, copies) in values {
                output.extend(logic(key, value, entry).into_iter().map(|answer| (answer, copies * sign)));
            }
        };
        // Changed entries meet the old facts, then changed facts meet the new entries.
        let mut entry_changes = entry_changes.take().into_iter().peekable();
        table.reserve(if table.is_empty() { entry_changes.len() } else { 0 });
        while let Some(((key, entry), diff)) = entry_changes.next() {
            let other = entry_changes.next_if(|((other, _), _)| *other == key).map(|((_, entry), _)| entry);
            let (old, new) = if diff > 0 { (other, Some(entry)) } else { (Some(entry), other) };
            if let Some(values) = facts.get(&key) {
                emit(&key, values, old.as_ref(), -1);
                emit(&key, values, new.as_ref(), 1);
            }
            match new {
                Some(entry) => table.insert(key, entry),
                None => table.remove(&key),
            };
        }
        for (key, changes) in by_key(fact_changes.drain()) {
            emit(&key, &changes, table.get(&key), 1);
            add_under_key(&mut facts, key, changes);
        }
    })
}

/// Adds sorted net changes to the key's values, and forgets a key with none left.
pub(super) fn add_under_key<K: Hash + Eq, V: Ord>(
    facts: &mut HashMap<K, Changes<V>>,
    key: K,
    changes: Changes<V>,
) {
    let Some(values) = facts.get_mut(&key) else {
        facts.insert(key, changes);
        return;
    };
    add_all_sorted(values, changes);
    if values.is_empty() {
        facts.remove(&key);
    }
}

/// Each key's net changes, sorted.
pub(super) fn by_key<K: Hash + Eq, V: Ord>(
    changes: impl Iterator<Item = ((K, V), isize)>,
) -> impl Iterator<Item = (K, Changes<V>)> {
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
pub fn per_key<'scope, K: ExchangeData + Hash, V: ExchangeData, O: ExchangeData>(
    name: &str,
    facts: Facts<'scope, (K, V)>,
    logic: impl Fn(&K, &[V]) -> Option<O> + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new(name, facts.scope());
    let changes = step.input(facts, Route::ByHash(|(key, _)| key.hashed()));
    let mut groups = HashMap::<K, Vec<V>>::default();
    step.run(move |output| {
        for (key, changes) in by_key(changes.drain()) {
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
pub(crate) fn least<'scope, D: ExchangeData>(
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
pub(crate) fn update_sorted<V: Ord>(values: &mut Vec<V>, value: V, diff: isize) {
    match values.binary_search(&value) {
        Ok(place) if diff < 0 => drop(values.remove(place)),
        Err(place) if diff > 0 => values.insert(place, value),
        _ => {}
    }
}

/// Applies net changes to a set.
pub(crate) fn update_set<V: Ord>(set: &mut BTreeSet<V>, changes: Changes<V>) {
    if set.is_empty() {
        // Much quicker than one by one.
        *set = changes.into_iter().map(|(value, _)| value).collect();
        return;
    }
    for (value, diff) in changes {
        if diff > 0 {
            set.insert(value)
        } else {
            set.remove(&value)
        };
    }
}

/// Adds copies of a value to a sorted multiset.
pub(crate) fn add_sorted<V: Ord>(values: &mut Changes<V>, value: V, diff: isize) {
    match values.binary_search_by(|(other, _)| other.cmp(&value)) {
        Ok(place) if values[place].1 + diff == 0 => drop(values.remove(place)),
        Ok(place) => values[place].1 += diff,
        Err(place) => values.insert(place, (value, diff)),
    }
}

/// Adds net changes, which are sorted, to a sorted multiset.
fn add_all_sorted<V: Ord>(values: &mut Changes<V>, changes: Changes<V>) {
    if changes.len() <= FEW_CHANGES {
        return changes.into_iter().for_each(|(value, diff)| add_sorted(values, value, diff));
    }
    let mut merged = Vec::with_capacity(values.len() + changes.iter().filter(|(_, diff)| *diff > 0).count());
    let mut old = std::mem::take(values).into_iter();
    for (value, mut copies) in changes {
        let earlier = old.as_slice().partition_point(|(other, _)| *other < value);
        merged.extend(old.by_ref().take(earlier));
        if old.as_slice().first().is_some_and(|(other, _)| *other == value) {
            copies += old.next().map_or(0, |(_, copies)| copies);
        }
        merged.extend((copies != 0).then_some((value, copies)));
    }
    merged.extend(old);
    *values = merged;
}

/// Emits what turns one answer into another.
pub(crate) fn replace<O: PartialEq>(before: Option<O>, after: Option<O>, output: &mut Changes<O>) {
    if before != after {
        output.extend(before.map(|fact| (fact, -1)).into_iter().chain(after.map(|fact| (fact, 1))));
    }
}

/// The last answer under each key, so that a step can answer one key afresh.
pub(crate) struct Answers<K, O>(HashMap<K, Vec<O>>);

impl<K, O> Default for Answers<K, O> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<K: Hash + Eq + Clone, O: Ord + Clone> Answers<K, O> {
    /// Whether the key's last answer has any fact.
    pub fn has(&self, key: &K) -> bool {
        self.0.contains_key(key)
    }

    /// Emits what turns the key's last answer into the set `facts`.
    pub fn replace(&mut self, key: &K, mut facts: Vec<O>, output: &mut Changes<O>) {
        super::sort_by(&mut facts, O::cmp);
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
}

/// Follows a collection that has at most one fact. Says whether it changed.
pub(crate) fn follow<D: Default>(value: &mut D, removals_first: Changes<D>) -> bool {
    let changed = !removals_first.is_empty();
    for (fact, diff) in removals_first {
        *value = if diff > 0 { fact } else { D::default() };
    }
    changed
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn a_sorted_multiset_sums_few_changes_and_many() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let (mut values, mut expected) = (Vec::new(), Vec::new());
        for round in 0..200 {
            let mut change = |_| (random.random_range(0..20_u8), if random.random() { 1 } else { -1 });
            let mut changes: Changes<u8> = (0..round % 16).map(&mut change).collect();
            consolidate(&mut changes);
            expected.extend(&changes);
            consolidate(&mut expected);
            add_all_sorted(&mut values, changes);
            assert_eq!(values, expected);
        }
    }
}
