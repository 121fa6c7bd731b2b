//! Rules that different lemmas use for the same purpose, gathered into groups.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::{HashSet, HashSetExt};

use super::link_index::LinkIndex;
use super::loans::Lenders;
use super::odds::Odds;
use crate::analogy::facts::{Attested, Group, Link};
use crate::analogy::rule_index::RuleIndex;
use crate::analogy::{Options, Parameters};
use crate::facts::Facts;
use crate::operators::{Latest, Route, Step};
use crate::rounding::rounded;

/// The best supported groups of linked rules. No rule is in two.
pub fn groups<'scope>(
    attested: Facts<'scope, Attested>,
    links: Facts<'scope, Link>,
    options: &Options,
) -> Facts<'scope, Arc<Group>> {
    let mut step = Step::new("Groups", attested.scope());
    let form_changes = step.input(attested, Route::First);
    let link_changes = step.input(links, Route::First);
    let mut links = LinkIndex::default();
    let (options, mut index, mut latest) = (options.clone(), RuleIndex::default(), Latest::default());
    step.run(move |output| {
        index.update(&form_changes.take());
        links.update(link_changes.take());
        latest.replace(merge(&Odds::of(&index, &links, &options.parameters), &options), output);
    })
}

pub(in crate::analogy) fn merge(odds: &Odds, options: &Options) -> Vec<Arc<Group>> {
    let parameters = &options.parameters;
    let mut groups = cluster(odds, parameters);
    groups.sort_by_cached_key(|group| Reverse(rounded(odds.support(group) as u64, 4)));
    groups.truncate(parameters.max_groups.max(options.slots.unwrap_or(0).saturating_mul(2)));
    let lenders = Lenders::of(odds, parameters);
    let tree = |rank: usize| odds.rules[rank].0.clone();
    let group = |ranks: &Vec<usize>| {
        let loans = lenders.loans(ranks).into_iter();
        let mut loans: Vec<_> = loans.map(|(rank, score)| (tree(rank), score)).collect();
        loans.sort_unstable();
        Arc::new(Group { rules: ranks.iter().map(|&rank| tree(rank)).collect(), loans })
    };
    groups.iter().map(group).collect()
}

/// Joins the best linked groups first, while they are alike on average and their lemmas differ.
/// Then joins less alike groups whose lemmas clearly differ.
fn cluster(odds: &Odds, parameters: &Parameters) -> Vec<Vec<usize>> {
    let head_starts: Vec<f32> =
        odds.rules.iter().map(|(_, rule)| parameters.head_start * (rule.support() as f32).ln()).collect();
    let least =
        |rank| if rank < parameters.common_rules { parameters.min_weak_merge } else { parameters.min_merge };
    let hopeful = odds.pairs.iter().filter(|pair| pair.score > least(pair.ranks[1]));
    let mut queue: Vec<_> = hopeful.map(|pair| (pair.score + head_starts[pair.ranks[1]], pair)).collect();
    queue.sort_unstable_by(|x, y| y.0.total_cmp(&x.0).then_with(|| x.1.ranks.cmp(&y.1.ranks)));

    let mut group_of: Vec<usize> = (0..odds.rules.len()).collect();
    let mut groups: Vec<Vec<usize>> = group_of.iter().map(|&rank| vec![rank]).collect();
    let mut tried = HashSet::with_capacity(queue.len());
    for (least, is_weak) in [(parameters.min_merge, false), (parameters.min_weak_merge, true)] {
        tried.clear();
        for (_, pair) in queue.iter().filter(|(_, pair)| pair.score > least) {
            let (a, b) = (group_of[pair.ranks[0]], group_of[pair.ranks[1]]);
            let (first, second) = (a.min(b), a.max(b));
            let (x, y) = (&groups[first], &groups[second]);
            let attempt =
                [first, x.len(), second, y.len()].iter().fold(0, |all, &part| all << 16 | part as u64);
            if first != second
                && tried.insert(attempt)
                && odds.between(x, y) >= least
                && are_complementary(odds, x, y, is_weak, parameters)
            {
                let moved = std::mem::take(&mut groups[second]);
                moved.iter().for_each(|&rank| group_of[rank] = first);
                groups[first].extend(moved);
                groups[first].sort_unstable();
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn are_complementary(odds: &Odds, x: &[usize], y: &[usize], clearly: bool, parameters: &Parameters) -> bool {
    let pairs = || x.iter().flat_map(|&a| y.iter().map(move |&b| (a, b)));
    let mut limit = parameters.max_overlap * odds.support(x).min(odds.support(y));
    if clearly {
        let chance: f32 = pairs().map(|(a, b)| odds.chance_overlap(a, b)).sum();
        limit = if chance < parameters.clear_chance {
            -1.0
        } else {
            limit.min(parameters.clear_overlap * chance)
        };
    }
    pairs()
        .try_fold(limit, |left, (a, b)| Some(left - odds.overlap(a, b)).filter(|&left| left >= 0.0))
        .is_some()
}
