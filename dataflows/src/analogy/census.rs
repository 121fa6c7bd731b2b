//! The exemplary paradigms, counted by rule.

use super::paradigms::{Paradigms, Sighting};
use crate::EditTree;

/// The most rules to sort into slots.
pub(super) const MAX_RULES: usize = 800;

/// A set of exemplars. Their numbers depend on history, so only counts may be read from it.
pub(super) struct LemmaSet(Vec<u64>);

impl LemmaSet {
    pub fn of(lemmas: impl Iterator<Item = usize>, paradigms: &Paradigms) -> Self {
        let mut bits = vec![0; paradigms.lemmas.len().div_ceil(64)];
        lemmas.for_each(|lemma| bits[lemma / 64] |= 1 << (lemma % 64));
        Self(bits)
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(place, &bits)| {
            let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * place + rest.trailing_zeros() as usize)
        })
    }

    pub fn shared_with(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }
}

/// Lemmas counted by how well the text shows them. Well shown lemmas share rules for no other reason.
#[derive(Clone, Copy, Default)]
pub(super) struct BySize([f32; 16]);

impl BySize {
    /// The class of a size, which is on a logarithmic scale.
    pub fn class(size: f32) -> u8 {
        (size as u8).min(15)
    }

    pub fn of(classes: impl Iterator<Item = u8>) -> Self {
        let mut counts = [0_u32; 16];
        classes.for_each(|class| counts[usize::from(class % 16)] += 1);
        Self(counts.map(|lemmas| lemmas as f32))
    }

    /// The chance of drawing any one lemma of each class.
    pub fn inverted(&self) -> Self {
        Self(self.0.map(|lemmas| lemmas.max(1.0).recip()))
    }

    /// The lemmas that two sets would share by chance, if drawn from those that `all` inverts.
    #[inline]
    pub fn chance_overlap(&self, other: &Self, all: &Self) -> f32 {
        let term = |k: usize| self.0[k] * other.0[k] * all.0[k];
        let lanes: [f32; 4] = std::array::from_fn(|k| term(k) + term(k + 4) + term(k + 8) + term(k + 12));
        lanes.iter().sum()
    }
}

/// What is known of one rule.
pub(super) struct RuleCount {
    pub rule: EditTree,
    pub lemmas: LemmaSet,
    /// The number of `lemmas`.
    pub support: u32,
    pub log_support: f32,
    by_size: BySize,
    /// The logarithm of its share of its lemmas' tokens.
    pub frequency: f32,
}

/// The best supported rules, in that order. A rule's place here is its *rank*.
#[derive(Default)]
pub(super) struct Census {
    pub rules: Vec<RuleCount>,
    all: BySize,
}

impl Census {
    pub fn of(paradigms: &Paradigms) -> Self {
        let ranked: Vec<_> =
            paradigms.rules().take(MAX_RULES).map(|rule| (rule, paradigms.sightings(rule))).collect();
        let mut forms = vec![0_u32; paradigms.lemmas.len()];
        ranked.iter().flat_map(|(_, seen)| *seen).for_each(|sighting| forms[sighting.lemma] += 1);
        let classes: Vec<u8> =
            forms.iter().map(|&forms| BySize::class((forms.max(1) as f32).log2() * 1.5)).collect();
        let all =
            BySize::of(classes.iter().zip(&forms).filter(|&(_, &forms)| forms > 0).map(|(&class, _)| class));

        let count = |(rule, seen): (&EditTree, &[Sighting])| RuleCount {
            rule: rule.clone(),
            lemmas: LemmaSet::of(seen.iter().map(|sighting| sighting.lemma), paradigms),
            support: seen.len() as u32,
            log_support: (seen.len() as f32).ln(),
            by_size: BySize::of(seen.iter().map(|sighting| classes[sighting.lemma])),
            frequency: 0.0,
        };
        let mut census = Self { rules: ranked.into_iter().map(count).collect(), all: all.inverted() };
        census.reweigh(paradigms);
        census
    }

    /// Brings the frequencies up to date: enough when the same forms have other counts.
    pub fn reweigh(&mut self, paradigms: &Paradigms) {
        let sightings: Vec<_> = self.rules.iter().map(|count| paradigms.sightings(&count.rule)).collect();
        let mut roots = vec![0; paradigms.lemmas.len()];
        sightings.iter().copied().flatten().for_each(|sighting| roots[sighting.lemma] += sighting.root);
        for (count, seen) in self.rules.iter_mut().zip(sightings) {
            // A form that was seen once is much rarer than that suggests.
            let own: u64 = seen.iter().map(|sighting| sighting.root - 11).sum();
            let total: u64 = seen.iter().map(|sighting| roots[sighting.lemma]).sum();
            count.frequency = (own as f32 / total as f32).ln();
        }
    }

    /// The number of lemmas that show both rules.
    pub fn overlap(&self, a: usize, b: usize) -> f32 {
        self.rules[a].lemmas.shared_with(&self.rules[b].lemmas) as f32
    }

    /// The same, were the rules independent.
    pub fn chance_overlap(&self, a: usize, b: usize) -> f32 {
        self.rules[a].by_size.chance_overlap(&self.rules[b].by_size, &self.all)
    }

    /// The overlap as a share of the chance overlap, if it is small enough for one slot.
    pub fn complementary(&self, a: usize, b: usize) -> Option<f32> {
        let (seen, chance) = (self.overlap(a, b), self.chance_overlap(a, b));
        (seen <= 0.5 * chance + 0.5).then(|| (seen + 0.5) / (chance + 0.5))
    }

    pub fn support(&self, ranks: &[usize]) -> u32 {
        ranks.iter().map(|&rank| self.rules[rank].support).sum()
    }
}
