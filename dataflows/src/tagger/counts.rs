use differential_dataflow::consolidation::consolidate;
use foldhash::HashMap;

use crate::corpus::Numbering;
use crate::facts::{Word, fact};

/// Two adjacent words by their numbers, and a change to how often they occur so.
pub(super) type Count = ((u32, u32), isize);

fact! {
    /// How some verses change the counts of adjacent tokens. The empty word is a verse's edge.
    ///
    /// One record for a whole batch spells each word once, where a Bible has ten pairs a word.
    pub struct NeighbourTally {
        words: Vec<Word>,
        counts: Vec<Count>,
    }
}

impl NeighbourTally {
    /// From each verse's tokens, and the number of copies of it gained or lost.
    pub fn of<'a, T: IntoIterator<Item = &'a str>>(verses: impl IntoIterator<Item = (T, isize)>) -> Self {
        let mut words = Numbering::default();
        let edge = words.number("");
        let mut counts = HashMap::<(u32, u32), isize>::default();
        for (tokens, diff) in verses {
            let mut left = edge;
            for right in tokens.into_iter().map(|token| words.number(token)).chain([edge]) {
                *counts.entry((left, right)).or_default() += diff;
                left = right;
            }
        }
        Self { words: words.into_words(), counts: counts.into_iter().collect() }
    }
}

/// How often each two tokens are adjacent: the sum of some [`NeighbourTally`]s.
#[derive(Clone, Debug, Default)]
pub struct NeighbourCounts {
    pub(super) numbers: HashMap<Word, u32>,
    /// A pair may be here many times. Only a fit needs the sums, and it sorts them anyway.
    pub(super) counts: Vec<Count>,
    /// The length of `counts` when it was last summed, or first filled.
    settled: usize,
}

impl NeighbourCounts {
    /// Adds tallies.
    pub fn add(&mut self, tallies: impl IntoIterator<Item = NeighbourTally>) {
        let is_load = self.counts.is_empty();
        tallies.into_iter().for_each(|tally| self.append(tally));
        if is_load || self.counts.len() > self.settled + self.settled / 2 {
            if !is_load {
                consolidate(&mut self.counts);
            }
            self.settled = self.counts.len();
        }
    }

    fn append(&mut self, tally: NeighbourTally) {
        let mut number = |word| {
            let next = self.numbers.len() as u32;
            *self.numbers.entry(word).or_insert(next)
        };
        let numbers: Vec<u32> = tally.words.into_iter().map(&mut number).collect();
        let renumbered =
            |((left, right), diff): Count| ((numbers[left as usize], numbers[right as usize]), diff);
        self.counts.extend(tally.counts.into_iter().map(renumbered));
    }
}
