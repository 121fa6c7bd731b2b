use std::cmp::Reverse;

use rayon::prelude::*;

use super::NeighbourCounts;
use crate::facts::Word;

/// The counts in an order that does not depend on their history. Words are numbered from the most
/// frequent, and the number after the last word is the edge of a verse.
pub(super) struct Bigrams {
    pub words: Vec<Word>,
    /// Tokens of each word, then the number of verses.
    pub totals: Vec<f64>,
    pub followers: Rows,
    pub predecessors: Rows,
}

/// A sparse matrix, each row sorted by column.
pub(super) struct Rows {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub column: u32,
    pub count: f32,
    pub root: f32,
}

impl Rows {
    pub fn row(&self, row: usize) -> &[Entry] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    /// From rows, each with a column and a count, in any order and with repeats.
    fn summed(size: usize, entries: impl Iterator<Item = (u32, (u32, isize))> + Clone) -> Self {
        let (unsummed, placed) = gather(size, entries);
        let mut rows = Self { starts: vec![0], entries: Vec::with_capacity(placed.len()) };
        let mut sums = vec![0; size];
        for bounds in unsummed.windows(2) {
            let row = &placed[bounds[0]..bounds[1]];
            row.iter().for_each(|&(column, count)| sums[column as usize] += count);
            for &(column, _) in row {
                let count = std::mem::take(&mut sums[column as usize]) as f32;
                rows.entries.extend((count != 0.0).then(|| Entry { column, count, root: count.sqrt() }));
            }
            rows.starts.push(rows.entries.len());
        }
        rows
    }

    /// Each row of the result is sorted.
    fn transposed(&self) -> Self {
        let size = self.starts.len() - 1;
        let flipped = |row: usize| {
            self.row(row).iter().map(move |entry| (entry.column, Entry { column: row as u32, ..*entry }))
        };
        let (starts, entries) = gather(size, (0..size).flat_map(flipped));
        Self { starts, entries }
    }
}

/// Where each row starts, and the entries by row. Within a row they keep their order.
fn gather<E: Copy + Default>(
    size: usize,
    entries: impl Iterator<Item = (u32, E)> + Clone,
) -> (Vec<usize>, Vec<E>) {
    let mut starts = vec![0; size + 1];
    entries.clone().for_each(|(row, _)| starts[row as usize + 1] += 1);
    (0..size).for_each(|row| starts[row + 1] += starts[row]);
    let mut next = starts.clone();
    let mut placed = vec![E::default(); starts[size]];
    entries.for_each(|(row, entry)| {
        placed[next[row as usize]] = entry;
        next[row as usize] += 1;
    });
    (starts, placed)
}

impl Bigrams {
    pub fn new(counts: &NeighbourCounts) -> Self {
        let mut totals = vec![0; counts.numbers.len()];
        counts.counts.iter().for_each(|&((left, _), count)| totals[left as usize] += count);
        let mut order: Vec<(bool, Reverse<isize>, &Word, u32)> = counts
            .numbers
            .iter()
            .map(|(word, &number)| (word.is_empty(), Reverse(totals[number as usize]), word, number))
            .collect();
        order.retain(|&(_, Reverse(total), ..)| total > 0);
        order.par_sort_unstable();
        let mut ranks = vec![None; totals.len()];
        order.iter().zip(0..).for_each(|(&(.., number), rank)| ranks[number as usize] = Some(rank));

        // A word with no rank is gone, and its counts sum to nothing.
        let entries = counts.counts.iter().filter_map(|&((left, right), count)| {
            Some((ranks[left as usize]?, (ranks[right as usize]?, count)))
        });
        let predecessors = Rows::summed(order.len(), entries).transposed();
        Self {
            words: order
                .iter()
                .filter(|(is_edge, ..)| !is_edge)
                .map(|&(_, _, word, _)| word.clone())
                .collect(),
            totals: order.iter().map(|&(_, Reverse(total), ..)| total as f64).collect(),
            followers: predecessors.transposed(),
            predecessors,
        }
    }

    pub fn edge(&self) -> usize {
        self.words.len()
    }
}
