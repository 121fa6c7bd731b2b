//! The rules that a group borrows from others.

use std::cmp::Reverse;

use super::odds::Odds;
use crate::analogy::Parameters;
use crate::analogy::number_set::NumberSet;
use crate::edit_tree::Pattern;

/// For each rule, those that it may borrow. Rules go by their rank.
pub(super) struct Lenders<'a> {
    odds: &'a Odds<'a>,
    complementary: Vec<NumberSet>,
    /// Only common rules, each after its link's score.
    overlapping: Vec<Vec<(Reverse<i16>, usize)>>,
    /// What each rule needs of a lemma.
    needs: Vec<Pattern<'a>>,
    parameters: &'a Parameters,
}

impl<'a> Lenders<'a> {
    pub fn of(odds: &'a Odds, parameters: &'a Parameters) -> Self {
        let mut complementary = vec![NumberSet::with_room(odds.rules.len()); odds.rules.len()];
        // A mean is no higher than the highest of its terms.
        let hopeful =
            odds.pairs.iter().filter(|pair| pair.score.max(parameters.unlinked) >= parameters.min_loan);
        for [a, b] in hopeful.map(|pair| pair.ranks) {
            complementary[a].insert(b);
            complementary[b].insert(a);
        }
        let mut overlapping = vec![Vec::new(); odds.rules.len()];
        for &([a, b], score) in &odds.overlapping {
            for (borrower, lender) in [(a, b), (b, a)] {
                overlapping[borrower]
                    .extend((lender < parameters.common_rules).then_some((Reverse(score), lender)));
            }
        }
        let needs = odds.rules.iter().map(|(rule, _)| rule.rewrite().from).collect();
        Self { odds, complementary, overlapping, needs, parameters }
    }

    /// The outside rules that are likeliest to fill the group's slot, with their log-odds.
    pub fn loans(&self, group: &[usize]) -> Vec<(usize, i8)> {
        let Parameters { min_loan, max_loans, unlinked, .. } = *self.parameters;
        let mut offers = NumberSet::default();
        group.iter().for_each(|&rank| offers.add_all(&self.complementary[rank]));
        let offers = offers.members().filter(|rank| !group.contains(rank));
        let scored = offers.map(|rank| (rank, self.odds.between(group, &[rank])));
        let mut loans: Vec<_> = scored.filter(|&(_, score)| score > min_loan).collect();
        loans.sort_by(|x, y| y.1.total_cmp(&x.1));
        loans.truncate(max_loans);

        // A rule that the group's lemmas use for something else may still serve the lemmas that
        // no rule here fits.
        let mut last_resorts = self.overlapping[group[0]].clone();
        last_resorts.sort_unstable();
        for (_, offer) in last_resorts {
            let mut present = group.iter().copied().chain(loans.iter().map(|&(rank, _)| rank));
            if !present.any(|rank| self.covers(rank, offer)) {
                loans.push((offer, unlinked));
            }
        }
        loans.into_iter().map(|(rank, score)| (rank, score.round() as i8)).collect()
    }

    /// Whether the `wide` rule fits every lemma that the `narrow` one does.
    fn covers(&self, wide: usize, narrow: usize) -> bool {
        let (wide, narrow) = (self.needs[wide], self.needs[narrow]);
        narrow.head.starts_with(wide.head) && narrow.tail.ends_with(wide.tail)
    }
}
