//! Reductions over one small summary, such as a few hundred rules.

use std::ops::Deref;

use differential_dataflow::{Data, ExchangeData};

use super::keyed::{FEW_CHANGES, update_sorted};
use super::{Changes, Inbox, Latest, Route, Step};
use crate::facts::Facts;

/// What `logic` makes of a whole set of facts, which it gets sorted, on one worker.
///
/// It runs again at every change, so the set should be small. An empty set gives nothing.
pub fn summarize<'scope, D: ExchangeData, O: Data>(
    name: &str,
    facts: Facts<'scope, D>,
    logic: impl Fn(&[D]) -> Vec<O> + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new(name, facts.scope());
    let mut facts = Summary::new(&mut step, facts, Route::First);
    let mut latest = Latest::default();
    step.run(move |output| {
        if facts.update() {
            latest.replace(if facts.is_empty() { Vec::new() } else { logic(&facts) }, output);
        }
    })
}

/// Like [`summarize`], for two sets. It gives nothing while the first is empty.
pub(crate) fn summarize_both<'scope, D: ExchangeData, E: ExchangeData, O: Data>(
    name: &str,
    (first, second): (Facts<'scope, D>, Facts<'scope, E>),
    logic: impl Fn(&[D], &[E]) -> Vec<O> + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new(name, first.scope());
    let mut first = Summary::new(&mut step, first, Route::First);
    let mut second = Summary::new(&mut step, second, Route::First);
    let mut latest = Latest::default();
    step.run(move |output| {
        if first.update() | second.update() {
            latest.replace(if first.is_empty() { Vec::new() } else { logic(&first, &second) }, output);
        }
    })
}

/// An input of a step that is a small set, kept whole and sorted.
pub(crate) struct Summary<D> {
    inbox: Inbox<D>,
    facts: Vec<D>,
}

impl<D: ExchangeData> Summary<D> {
    pub fn new<'scope>(step: &mut Step<'scope>, facts: Facts<'scope, D>, route: Route<D>) -> Self {
        Self { inbox: step.input(facts, route), facts: Vec::new() }
    }

    /// Takes the changes of the present time, and says whether there were any.
    pub fn update(&mut self) -> bool {
        let changes = self.inbox.take();
        let has_changes = !changes.is_empty();
        apply(&mut self.facts, changes);
        has_changes
    }
}

impl<D> Deref for Summary<D> {
    type Target = [D];

    fn deref(&self) -> &[D] {
        &self.facts
    }
}

/// Applies sorted net changes to a sorted set.
fn apply<D: Ord>(facts: &mut Vec<D>, changes: Changes<D>) {
    if changes.len() <= FEW_CHANGES {
        return changes.into_iter().for_each(|(fact, diff)| update_sorted(facts, fact, diff));
    }
    let mut merged = Vec::with_capacity(facts.len() + changes.len());
    let mut old = std::mem::take(facts).into_iter();
    for (fact, diff) in changes {
        let earlier = old.as_slice().partition_point(|other| *other < fact);
        merged.extend(old.by_ref().take(earlier));
        if old.as_slice().first() == Some(&fact) {
            old.next();
        }
        merged.extend((diff > 0).then_some(fact));
    }
    merged.extend(old);
    *facts = merged;
}
