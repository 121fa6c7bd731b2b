//! The log-odds that two rules fill one slot: their link's, and what the other links add.

use foldhash::HashMap;

use crate::EditTree;
use crate::analogy::facts::{Link, SCORE_UNIT};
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
    /// By the lesser rank and the greater, packed.
    scores: HashMap<u32, f32>,
    unlinked: f32,
}

pub(in crate::analogy) struct Scored {
    /// The lesser first.
    pub ranks: [usize; 2],
    pub score: f32,
    /// The features that the link's own score lacks.
    pub features: [f32; 2],
}

impl Scored {
    pub fn features(&self) -> PairWeights {
        let [parallel, shortfall] = self.features;
        PairWeights { parallel, shortfall, ..PairWeights::default() }
    }
}

impl<'a> Odds<'a> {
    pub fn of(index: &'a RuleIndex, links: &[Link], parameters: &Parameters) -> Self {
        let (rules, all) = (index.ranked(), index.by_size.inverted());
        let ranks: HashMap<&EditTree, usize> = rules.iter().map(|&(tree, _)| tree).zip(0..).collect();
        let mut odds = Self {
            supports: rules.iter().map(|(_, rule)| rule.support() as f32).collect(),
            rules,
            pairs: Vec::new(),
            overlapping: Vec::new(),
            all,
            scores: HashMap::default(),
            unlinked: parameters.unlinked,
        };

        let mut kept = Vec::with_capacity(links.len());
        let mut parallels = HashMap::<u32, f32>::default();
        let mut best_cosines = vec![i8::MIN; odds.rules.len()];
        // Sorted links come in runs with one first rule, which is then looked up once.
        let runs = links.chunk_by(|x, y| x.rules[0] == y.rules[0]);
        let runs = runs.filter_map(|run| Some((*ranks.get(&run[0].rules[0])?, run)));
        for (a, link) in runs.flat_map(|(a, run)| run.iter().map(move |link| (a, link))) {
            let Some(&b) = ranks.get(&link.rules[1]) else { continue };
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
        odds.scores.reserve(kept.len());
        for (link, [a, b]) in kept {
            let parallel = parallels.get(&link.difference).copied().unwrap_or(0.0);
            let best = (f32::from(best_cosines[a]) + f32::from(best_cosines[b])) / 2.0;
            let features = [parallel, (best - f32::from(link.cosine)) / 32.0];
            let mut pair = Scored { ranks: [a, b], score: f32::from(link.score) * SCORE_UNIT, features };
            pair.score += parameters.pair.dot(&pair.features());
            odds.scores.insert((a << 16 | b) as u32, pair.score.max(odds.unlinked));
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
        self.rules[a].1.by_size.chance_overlap(&self.rules[b].1.by_size, &self.all)
    }

    pub(super) fn support(&self, ranks: &[usize]) -> f32 {
        ranks.iter().map(|&rank| self.supports[rank]).sum()
    }

    /// The mean over the pairs of one rule from each group, by their supports.
    pub(super) fn between(&self, x: &[usize], y: &[usize]) -> f32 {
        let weighted = |a: usize, b: usize| {
            let score = self.scores.get(&((a.min(b) << 16 | a.max(b)) as u32)).unwrap_or(&self.unlinked);
            score * self.supports[a] * self.supports[b]
        };
        let sum: f32 = x.iter().flat_map(|&a| y.iter().map(move |&b| weighted(a, b))).sum();
        sum / (self.support(x) * self.support(y))
    }
}
