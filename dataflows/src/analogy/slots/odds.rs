//! The log-odds that two rules fill one slot: their link's, and what the other links add.

use foldhash::HashMap;

use super::link_index::LinkIndex;
use crate::EditTree;
use crate::analogy::facts::SCORE_UNIT;
use crate::analogy::rule_index::{BySize, Rule, RuleIndex};
use crate::analogy::{PairWeights, Parameters};

/// Parallel pairs are counted among this many rules.
const PARALLEL_RULES: usize = 300;

/// Rules go by their rank.
pub(in crate::analogy) struct Odds<'a> {
    pub rules: Vec<(&'a EditTree, &'a Rule)>,
    /// The linked pairs that share few enough lemmas.
    pub pairs: Vec<Scored>,
    /// The other linked pairs, with the scores of their links.
    pub(super) overlapping: Vec<([usize; 2], i16)>,
    supports: Vec<f32>,
    all: BySize,
    by_size: Vec<BySize>,
    /// For each pair, at its [`place`].
    scores: Vec<f32>,
}

pub(in crate::analogy) struct Scored {
    /// The lesser first.
    pub ranks: [usize; 2],
    pub score: f32,
    /// The features that the link's own score lacks.
    pub features: [f32; 2],
}

/// Of two ranks, in a list of all pairs.
fn place(a: usize, b: usize) -> usize {
    a.max(b) * (a.max(b) + 1) / 2 + a.min(b)
}

impl Scored {
    pub fn features(&self) -> PairWeights {
        let [parallel, shortfall] = self.features;
        PairWeights { parallel, shortfall, ..PairWeights::default() }
    }
}

impl<'a> Odds<'a> {
    pub fn of(index: &'a RuleIndex, links: &LinkIndex, parameters: &Parameters) -> Self {
        let (rules, all) = (index.ranked(), index.by_size.inverted());
        let ranks = links.places_among(rules.iter().map(|&(tree, _)| tree));
        let mut odds = Self {
            supports: rules.iter().map(|(_, rule)| rule.support() as f32).collect(),
            by_size: rules.iter().map(|(_, rule)| rule.by_size).collect(),
            scores: vec![parameters.unlinked; place(0, rules.len())],
            rules,
            pairs: Vec::new(),
            overlapping: Vec::new(),
            all,
        };

        let mut kept = Vec::with_capacity(links.links.len());
        let mut parallels = HashMap::<u32, f32>::default();
        let mut best_cosines = vec![i8::MIN; odds.rules.len()];
        for link in &links.links {
            let [Some(a), Some(b)] = link.rules.map(|number| ranks[number as usize]) else { continue };
            if link.shared == 0 || f32::from(link.shared) <= 0.5 * odds.chance_overlap(a, b) + 0.5 {
                kept.push((link, [a.min(b), a.max(b)]));
                best_cosines[a] = best_cosines[a].max(link.cosine);
                best_cosines[b] = best_cosines[b].max(link.cosine);
                if link.rhymes && link.difference != 0 && a.max(b) < PARALLEL_RULES {
                    *parallels.entry(link.difference).or_default() += 1.0;
                }
            } else {
                odds.overlapping.push(([a, b], link.score));
            }
        }
        parallels.retain(|_, pairs| *pairs > 1.0);
        parallels.values_mut().for_each(|pairs| *pairs = pairs.ln());
        odds.pairs.reserve(kept.len());
        for (link, [a, b]) in kept {
            let parallel = parallels.get(&link.difference).copied().unwrap_or(0.0);
            let best = (f32::from(best_cosines[a]) + f32::from(best_cosines[b])) / 2.0;
            let features = [parallel, (best - f32::from(link.cosine)) / 32.0];
            let mut pair = Scored { ranks: [a, b], score: f32::from(link.score) * SCORE_UNIT, features };
            pair.score += parameters.pair.dot(&pair.features());
            odds.scores[place(a, b)] = pair.score.max(parameters.unlinked);
            odds.pairs.push(pair);
        }
        odds
    }

    /// The number of lemmas that show both rules.
    pub(super) fn overlap(&self, a: usize, b: usize) -> f32 {
        self.rules[a].1.lemmas.shared_with(&self.rules[b].1.lemmas) as f32
    }

    /// The same, were the rules independent.
    pub(super) fn chance_overlap(&self, a: usize, b: usize) -> f32 {
        self.by_size[a].chance_overlap(&self.by_size[b], &self.all)
    }

    pub(super) fn support(&self, ranks: &[usize]) -> f32 {
        ranks.iter().map(|&rank| self.supports[rank]).sum()
    }

    /// The mean over the pairs of one rule from each group, by their supports.
    pub(super) fn between(&self, x: &[usize], y: &[usize]) -> f32 {
        let weighted = |a: usize, b: usize| self.scores[place(a, b)] * self.supports[a] * self.supports[b];
        let sum: f32 = x.iter().flat_map(|&a| y.iter().map(move |&b| weighted(a, b))).sum();
        sum / (self.support(x) * self.support(y))
    }
}
