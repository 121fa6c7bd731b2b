//! From scored groups of rules to the slots, each with the rules that fill its gaps.

use super::Options;
use super::census::Census;
use super::inflection;
use super::likeness::{Likeness, Link};
use super::merging::{self, Group};
use super::spares::Spares;
use crate::EditTree;
use crate::facts::{Word, fact};

fact! {
    /// How a slot is filled.
    pub(super) struct Plan {
        /// The label of the first rule.
        pub id: Word,
        /// The best supported first.
        pub rules: Vec<EditTree>,
        /// Rules of other slots that serve some classes of lemmas in this one too.
        pub loans: Vec<EditTree>,
        /// For lemmas that no other rule fits, the first to be tried first.
        pub spares: Vec<EditTree>,
        /// How sure it is that this is a slot, in percent.
        pub confidence: u8,
    }
}

/// A [`Plan`] with ranks for rules.
#[derive(PartialEq)]
pub(super) struct Draft {
    rules: Group,
    loans: Group,
    spares: Group,
    confidence: u8,
}

impl Draft {
    pub fn plan(&self, census: &Census) -> Plan {
        let rules = |ranks: &[usize]| ranks.iter().map(|&rank| census.rules[rank].rule.clone()).collect();
        Plan {
            id: census.rules[self.rules[0]].rule.label(),
            rules: rules(&self.rules),
            loans: rules(&self.loans),
            spares: rules(&self.spares),
            confidence: self.confidence,
        }
    }

    /// The rules that compete for the slot's cells.
    pub fn rivals(&self) -> impl Iterator<Item = usize> {
        self.rules.iter().chain(&self.loans).copied()
    }

    /// Whether each slot fills its gaps with the other's leading rule, so that they have the same forms.
    fn repeats(&self, other: &Self) -> bool {
        let borrows =
            |a: &Self, b: &Self| a.loans.contains(&b.rules[0]) || a.spares.first() == b.rules.first();
        borrows(self, other) && borrows(other, self)
    }
}

/// What is known of the rules of a census.
pub(super) struct Findings<'a> {
    pub census: &'a Census,
    pub likeness: &'a Likeness,
    pub links: &'a [Link],
    pub spares: &'a Spares,
}

/// The slots among the groups, ordered by their first rule.
pub(super) fn drafts(groups: &[Group], scores: &[f32], findings: &Findings, options: &Options) -> Vec<Draft> {
    let Findings { census, likeness, links, spares } = findings;
    let lenders = merging::lenders(census, links);
    let (mut drafts, mut better) = (Vec::<Draft>::new(), Vec::new());
    // With periphrasis, forms of several words make up the rest of a given size.
    let must_fill = options.slots.is_some() && !options.periphrasis;
    for (place, score) in inflection::ranked(scores) {
        if Some(drafts.len()) == options.slots || !(must_fill || inflection::has_room(&better, score)) {
            break;
        }
        let rules = groups[place].clone();
        let loans = merging::loans(&rules, census, likeness, &lenders);
        let spares = spares.for_slot(&[&rules[..], &loans].concat(), likeness);
        let draft = Draft { rules, loans, spares, confidence: confidence(score) };
        if !drafts.iter().any(|other| draft.repeats(other)) {
            drafts.push(draft);
            better.push(score);
        }
    }
    drafts.sort_unstable_by_key(|draft| draft.rules[0]);
    drafts
}

/// In few grades, since a new one rewrites a whole column.
fn confidence(score: f32) -> u8 {
    match score {
        8.0.. => 95,
        4.0.. => 80,
        0.0.. => 55,
        _ => 35,
    }
}
