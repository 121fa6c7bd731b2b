//! Rules that different lemmas use for the same purpose, gathered into groups.

use std::cmp::Reverse;

use foldhash::{HashSet, HashSetExt};

use super::census::Census;
use super::digests::rounded;
use super::likeness::{Likeness, Link};

/// The share of the smaller group's lemmas that may also be in the larger.
const MAX_OVERLAP: f32 = 0.35;
/// The score that suffices for groups that chance would give `CLEAR_CHANCE` shared lemmas or more,
/// and that have at most `CLEAR_OVERLAP` of those. A small text has little else to go by.
const WEAK_SCORE: f32 = -2.0;
const CLEAR_CHANCE: f32 = 2.0;
const CLEAR_OVERLAP: f32 = 0.15;
/// Pairs of well supported rules get this head start, for each unit of logarithm.
const HEAD_START: f32 = 0.5;
/// The score at which a rule of another slot may serve in this one too.
const LOAN_SCORE: f32 = -0.7;
/// Only this many of the best supported rules are lent, or merged on a weak score.
pub(super) const COMMON_RULES: usize = 200;
/// A lent rule needs this share of the slot's support.
const LOAN_SHARE: f32 = 0.1;

/// The ranks of some rules, in order.
pub(super) type Group = Vec<usize>;

/// The pairs of rules that are alike enough to start a merge or a loan.
pub(super) fn links(census: &Census, likeness: &mut Likeness) -> Vec<Link> {
    likeness.links(census, |rank| if rank < COMMON_RULES { WEAK_SCORE } else { 0.0 })
}

/// Joins the best linked groups first, while they are alike on average and their lemmas differ.
/// Then joins less alike groups whose lemmas clearly differ. The best supported group comes first.
pub(super) fn merge(census: &Census, likeness: &Likeness, links: &[Link]) -> Vec<Group> {
    let priority = |&(a, b, score): &Link| (score + HEAD_START * census.rules[a].log_support, a, b, score);
    let mut queue: Vec<_> = links.iter().map(priority).collect();
    queue.sort_unstable_by(|x, y| y.0.total_cmp(&x.0).then((x.1, x.2).cmp(&(y.1, y.2))));
    let mut group_of: Vec<usize> = (0..census.rules.len()).collect();
    let mut groups: Vec<Group> = group_of.iter().map(|&rank| vec![rank]).collect();
    let mut tried = HashSet::with_capacity(queue.len());
    for least in [0.0, WEAK_SCORE] {
        tried.clear();
        for &(_, a, b, _) in queue.iter().filter(|link| link.3 > least) {
            let (first, second) = (group_of[a].min(group_of[b]), group_of[a].max(group_of[b]));
            let (x, y) = (&groups[first], &groups[second]);
            if first != second
                && tried.insert(
                    [first, x.len(), second, y.len()]
                        .iter()
                        .fold(0, |packed, &part| packed << 16 | part as u64),
                )
                && are_complementary(census, x, y, least < 0.0)
                && mean_score(census, likeness, x, y) >= least
            {
                let moved = std::mem::take(&mut groups[second]);
                moved.iter().for_each(|&rank| group_of[rank] = first);
                groups[first].extend(moved);
                groups[first].sort_unstable();
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    groups.sort_by_cached_key(|group| Reverse(rounded(census.support(group).into(), 4)));
    groups
}

fn are_complementary(census: &Census, x: &[usize], y: &[usize], clearly: bool) -> bool {
    let pairs = || x.iter().flat_map(|&a| y.iter().map(move |&b| (a, b)));
    let mut limit = MAX_OVERLAP * census.support(x).min(census.support(y)) as f32;
    if clearly {
        let chance: f32 = pairs().map(|(a, b)| census.chance_overlap(a, b)).sum();
        limit = if chance < CLEAR_CHANCE { -1.0 } else { limit.min(CLEAR_OVERLAP * chance) };
    }
    pairs()
        .try_fold(limit, |left, (a, b)| Some(left - census.overlap(a, b)).filter(|&left| left >= 0.0))
        .is_some()
}

fn mean_score(census: &Census, likeness: &Likeness, x: &[usize], y: &[usize]) -> f32 {
    let weighted = |a: usize, b: usize| {
        likeness.score(census, a, b) * (census.rules[a].support * census.rules[b].support) as f32
    };
    let sum: f32 = x.iter().flat_map(|&a| y.iter().map(move |&b| weighted(a, b))).sum();
    sum / (census.support(x) as f32 * census.support(y) as f32)
}

/// For each rank, the lenders that are linked to it.
pub(super) fn lenders(census: &Census, links: &[Link]) -> Vec<Vec<usize>> {
    let mut lenders = vec![Vec::new(); census.rules.len()];
    for (borrower, lender) in
        links.iter().filter(|link| link.2 > LOAN_SCORE).flat_map(|&(a, b, _)| [(a, b), (b, a)])
    {
        lenders[borrower].extend((lender < COMMON_RULES).then_some(lender));
    }
    lenders
}

/// Syncretism: the rules of other groups that fill this one's gaps, for classes of lemmas that
/// have one form for both.
pub(super) fn loans(group: &Group, census: &Census, likeness: &Likeness, lenders: &[Vec<usize>]) -> Group {
    let least = LOAN_SHARE * census.support(group) as f32;
    let mut offers: Vec<usize> = group.iter().flat_map(|&rank| &lenders[rank]).copied().collect();
    offers.retain(|rank| census.rules[*rank].support as f32 >= least && !group.contains(rank));
    offers.sort_unstable();
    offers.dedup();
    let mut offers: Vec<_> =
        offers.into_iter().map(|rank| (mean_score(census, likeness, group, &[rank]), rank)).collect();
    offers.sort_by(|x, y| y.0.total_cmp(&x.0));
    let mut loans = Group::new();
    for (_, offer) in offers.into_iter().filter(|&(score, _)| score > LOAN_SCORE) {
        let excess = |&rank: &usize| census.overlap(offer, rank) - 0.25 * census.chance_overlap(offer, rank);
        if group.iter().chain(&loans).map(excess).sum::<f32>() <= -0.5 {
            loans.push(offer);
        }
    }
    loans.sort_unstable();
    loans
}
