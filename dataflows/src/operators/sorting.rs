//! Sorting that is compiled once for all types of fact.
//!
//! A sort is much code, and each type and comparison gets its own copy. That was the largest part
//! of this crate's build. Sorting positions also moves each large fact only once.

use std::cmp::Ordering;

use super::Changes;

/// Sorts the changes by fact, sums those of one fact, and drops those that come to nothing.
pub(crate) fn consolidate<D: Ord>(changes: &mut Changes<D>) {
    sort_by(changes, |a, b| a.0.cmp(&b.0));
    changes.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        earlier.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    changes.retain(|&(_, diff)| diff != 0);
}

/// Puts the changes that remove a fact first, and otherwise keeps their order.
pub(crate) fn removals_first<D>(changes: &mut Changes<D>) {
    sort_by(changes, |a, b| (a.1 > 0).cmp(&(b.1 > 0)));
}

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let Some(mut sources) = order(items.len(), &|a, b| compare(&items[a], &items[b])) else { return };
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

/// The positions in sorted order, or `None` if that is their order already.
fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Vec<usize>> {
    if (1..length).all(|place| compare(place - 1, place).is_le()) {
        return None;
    }
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|&a, &b| compare(a, b));
    Some(positions)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn it_consolidates_as_the_library_does() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for length in 0..200 {
            let mut change = |_| (random.random_range(0..40_u8), random.random_range(-1..3_i8).into());
            let mut own: Changes<u8> = (0..length).map(&mut change).collect();
            let mut expected = own.clone();
            consolidate(&mut own);
            differential_dataflow::consolidation::consolidate(&mut expected);
            assert_eq!(own, expected);
            removals_first(&mut own);
            expected.sort_by_key(|&(_, diff)| diff > 0);
            assert_eq!(own, expected);
        }
    }
}
