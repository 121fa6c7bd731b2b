//! Earlier revisions' figures, for a process that has no store.

use crate::Figures;

/// This many of the latest revisions are all remembered.
const RECENT: u64 = 1000;
const CAPACITY: usize = 3000;

/// Which revisions are wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    /// Those that follow this one. Without it, a sample of all, with the first and the last.
    pub after: Option<u64>,
    pub limit: usize,
}

impl Span {
    /// The wanted ones among `count` things numbered from 1, of which `skipped` precede `after`.
    pub(super) fn choose(self, count: u64, skipped: u64) -> Vec<u64> {
        let limit = self.limit as u64;
        match self.after {
            Some(_) => (skipped.saturating_add(1)..=count).take(self.limit).collect(),
            None if count <= limit => (1..=count).collect(),
            None => (0..limit).rev().map(|back| count - back * (count - 1) / (limit - 1).max(1)).collect(),
        }
    }
}

/// The latest revisions, and ever fewer of the earlier ones, so that memory stays bounded.
#[derive(Default)]
pub(super) struct History {
    kept: Vec<Figures>,
    thinnings: u32,
}

impl History {
    pub fn push(&mut self, figures: Figures) {
        let latest = figures.revision;
        self.kept.push(figures);
        if self.kept.len() < CAPACITY {
            return;
        }
        self.thinnings += u32::from(latest >> self.thinnings > RECENT);
        let stride = 1 << self.thinnings;
        self.kept.retain(|old| (old.revision - 1) % stride == 0 || old.revision + RECENT > latest);
    }

    pub fn get(&self, span: Span) -> Vec<Figures> {
        let skipped = self.kept.partition_point(|figures| Some(figures.revision) <= span.after);
        let places = span.choose(self.kept.len() as u64, skipped as u64);
        places.into_iter().map(|place| self.kept[place as usize - 1].clone()).collect()
    }
}

#[test]
fn stays_bounded_and_keeps_both_ends() {
    let mut history = History::default();
    (1..=100_000).for_each(|revision| history.push(Figures { revision, ..Figures::default() }));
    let numbers = |after, limit| history.get(Span { after, limit }).into_iter().map(|old| old.revision);
    assert!(history.kept.len() < CAPACITY);
    assert!(numbers(None, 2).eq([1, 100_000]));
    assert!(numbers(Some(99_000), 5000).eq(99_001..=100_000));
    assert!(numbers(None, 5000).filter(|&revision| revision < 50_000).count() > 200);
}
