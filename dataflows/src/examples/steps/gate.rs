//! Switching a collection on and off.

use differential_dataflow::ExchangeData;
use differential_dataflow::consolidation::consolidate;

use crate::facts::Facts;
use crate::operators::{Route, Step};

/// The facts, for as long as `flag` has a fact, or with `is_set` false for as long as it has none.
pub fn when<'scope, D: ExchangeData>(
    facts: Facts<'scope, D>,
    flag: Facts<'scope, ()>,
    is_set: bool,
) -> Facts<'scope, D> {
    let mut step = Step::new("When", facts.scope());
    let changes = step.input(facts, Route::Local);
    let flag_changes = step.input(flag, Route::Everywhere);
    // The switch is seldom thrown, so the changes are only listed, and summed when they have doubled.
    let (mut log, mut summed, mut flags) = (Vec::new(), 0, 0);
    step.run(move |output| {
        let was_open = (flags > 0) == is_set;
        flags += flag_changes.drain().map(|((), diff)| diff).sum::<isize>();
        let is_open = (flags > 0) == is_set;
        if was_open != is_open || summed > 0 && log.len() > 2 * summed {
            consolidate(&mut log);
            summed = 0;
        }
        if was_open != is_open {
            output.extend(
                log.iter()
                    .cloned()
                    .map(|(fact, count): (D, isize)| (fact, if is_open { count } else { -count })),
            );
        }
        let start = log.len();
        log.extend(changes.drain());
        output.extend_from_slice(if is_open { &log[start..] } else { &[] });
        summed = if summed == 0 { log.len() } else { summed };
    })
}
