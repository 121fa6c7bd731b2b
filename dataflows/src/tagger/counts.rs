use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::facts::{Neighbours, Word};

/// How often each two tokens are adjacent.
#[derive(Clone, Debug, Default)]
pub struct NeighbourCounts {
    numbers: HashMap<Word, u32>,
    pairs: HashMap<(u32, u32), isize>,
}

impl NeighbourCounts {
    /// Adds `diff` occurrences.
    pub fn update(&mut self, neighbours: Neighbours, diff: isize) {
        let key = (self.number(neighbours.left), self.number(neighbours.right));
        let count = self.pairs.entry(key).or_default();
        *count += diff;
        if *count == 0 {
            self.pairs.remove(&key);
        }
    }

    fn number(&mut self, word: Word) -> u32 {
        let next = self.numbers.len() as u32;
        *self.numbers.entry(word).or_insert(next)
    }
}

impl Extend<(Neighbours, isize)> for NeighbourCounts {
    fn extend<I: IntoIterator<Item = (Neighbours, isize)>>(&mut self, changes: I) {
        let changes = changes.into_iter();
        self.pairs.reserve(changes.size_hint().0);
        changes.for_each(|(neighbours, diff)| self.update(neighbours, diff));
    }
}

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

    /// Keeps the entries' order within each row.
    fn gather(size: usize, entries: impl Iterator<Item = (u32, Entry)> + Clone) -> Self {
        let mut starts = vec![0; size + 1];
        entries.clone().for_each(|(row, _)| starts[row as usize + 1] += 1);
        (0..size).for_each(|row| starts[row + 1] += starts[row]);
        let mut next = starts.clone();
        let mut placed = vec![Entry::default(); starts[size]];
        for (row, entry) in entries {
            placed[next[row as usize]] = entry;
            next[row as usize] += 1;
        }
        Self { starts, entries: placed }
    }

    fn transposed(&self) -> Self {
        let size = self.starts.len() - 1;
        let flipped = |row: usize| {
            self.row(row).iter().map(move |entry| (entry.column, Entry { column: row as u32, ..*entry }))
        };
        Self::gather(size, (0..size).flat_map(flipped))
    }
}

impl Bigrams {
    pub fn new(counts: &NeighbourCounts) -> Self {
        let mut totals = vec![0; counts.numbers.len()];
        counts.pairs.iter().for_each(|(&(left, _), count)| totals[left as usize] += count);
        let mut order: Vec<(bool, Reverse<isize>, &Word, u32)> = counts
            .numbers
            .iter()
            .map(|(word, &number)| (word.is_empty(), Reverse(totals[number as usize]), word, number))
            .collect();
        order.retain(|&(_, Reverse(total), ..)| total > 0);
        order.par_sort_unstable();
        let mut ranks = vec![0; totals.len()];
        order.iter().zip(0..).for_each(|(&(.., number), rank)| ranks[number as usize] = rank);

        let entries = counts.pairs.iter().map(|(&(left, right), &count)| {
            (
                ranks[left as usize],
                Entry { column: ranks[right as usize], count: count as f32, root: (count as f32).sqrt() },
            )
        });
        // Transposing sorts the rows.
        let predecessors = Rows::gather(order.len(), entries).transposed();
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
