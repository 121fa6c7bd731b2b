//! How alike two rules are, by what each shows alone.

use super::spelling::{Spelling, difference};
use crate::EditTree;
use crate::analogy::facts::{Link, Phonology, in_units};
use crate::analogy::rule_index::Rule;
use crate::analogy::{PairWeights, Parameters};
use crate::rounding::rounded;

/// The length of a vector of contexts. Whole numbers make its products exact and quick.
const LENGTH: f32 = 16384.0;
/// A vector's cosine with the background is rounded to this, so that few verses move it.
const TYPICALITY_STEP: f32 = 1.0 / 1024.0;
/// The same for the log-odds of a link.
const SCORE_STEP: f32 = 0.25;

/// A rule, ready to be compared with all others.
#[derive(Default)]
pub(in crate::analogy) struct Profile {
    spelling: Spelling,
    /// The roots of the shares of its contexts.
    contexts: Vec<i16>,
    figures: Figures,
}

/// All rounded.
#[derive(Clone, Copy, Default, PartialEq)]
struct Figures {
    /// The cosine of its contexts with those of all rules together.
    typicality: f32,
    /// One over the length of what is left of its contexts without those.
    scale: f32,
    log_support: f32,
    frequency: f32,
    is_rare: bool,
}

/// A [`Link`]'s score, cosine and shared lemmas.
pub(super) type Strength = (i16, i8, u16);

impl Profile {
    pub fn new(rule: &EditTree, phonology: &Phonology) -> Self {
        Self { spelling: Spelling::of(rule, phonology), ..Self::default() }
    }

    /// Takes counts by feature.
    pub fn set_contexts(&mut self, counts: &[isize]) {
        let total = counts.iter().sum::<isize>().max(1) as f32;
        self.contexts.clear();
        self.contexts.extend(counts.iter().map(|&count| ((count as f32 / total).sqrt() * LENGTH) as i16));
    }

    /// Says whether anything changed.
    pub fn set_figures(&mut self, rule: &Rule, is_rare: bool, background: &Self) -> bool {
        let typicality = (self.product(background) / TYPICALITY_STEP).round() * TYPICALITY_STEP;
        let figures = Figures {
            typicality,
            scale: (1.0 - typicality * typicality).max(0.01).sqrt().recip(),
            log_support: (rounded(rule.support() as u64, 3) as f32).ln(),
            frequency: (rule.frequency() * 16.0).round() / 16.0,
            is_rare,
        };
        std::mem::replace(&mut self.figures, figures) != figures
    }

    fn product(&self, other: &Self) -> f32 {
        let pairs = self.contexts.iter().zip(&other.contexts);
        pairs.fold(0_i32, |sum, (&a, &b)| sum.wrapping_add(i32::from(a) * i32::from(b))) as f32
            / (LENGTH * LENGTH)
    }

    /// The features of spelling, which never change.
    pub fn compare_spellings(&self, other: &Self, parameters: &Parameters) -> PairWeights {
        self.spelling.compare(&other.spelling, parameters)
    }

    /// The features of use. The cosine leaves out what all contexts have in common.
    pub fn compare_uses(&self, other: &Self) -> PairWeights {
        let (a, b) = (self.figures, other.figures);
        self.uses(
            other,
            ((self.product(other) - a.typicality * b.typicality) * (a.scale * b.scale)).clamp(-1.0, 1.0),
        )
    }

    fn uses(&self, other: &Self, context: f32) -> PairWeights {
        let (a, b) = (self.figures, other.figures);
        let (support, frequency) = (a.log_support.min(b.log_support), (a.frequency - b.frequency).abs());
        PairWeights {
            context,
            supported_context: context * support,
            support,
            frequency,
            ..PairWeights::default()
        }
    }

    /// How strongly two rules are linked, if at all. `spelling` is the score of their spellings.
    pub fn strength(pair: [(&Self, &Rule); 2], spelling: f32, parameters: &Parameters) -> Option<Strength> {
        let [(own, rule), (other, other_rule)] = pair;
        let is_rare = own.figures.is_rare && other.figures.is_rare;
        let least = if is_rare { parameters.min_rare_link } else { parameters.min_link };
        let score = |uses: &PairWeights| spelling + parameters.pair.dot(uses);
        // Most pairs fail whatever their contexts, which are dear to compare.
        let PairWeights { context, supported_context, .. } = parameters.pair;
        let best_cosine =
            (context + supported_context * own.figures.log_support.min(other.figures.log_support)).signum();
        if score(&own.uses(other, best_cosine)) <= least {
            return None;
        }
        let uses = Some(own.compare_uses(other)).filter(|uses| score(uses) > least)?;
        let shared = rule.lemmas.shared_with(&other_rule.lemmas);
        let most_shared = parameters.max_overlap * rule.support().min(other_rule.support()) as f32 + 1.0;
        (shared as f32 <= most_shared || !own.spelling.needs_the_same(&other.spelling)).then(|| {
            let score = in_units((score(&uses) / SCORE_STEP).round() * SCORE_STEP);
            (score, (uses.context * 32.0).round() as i8, shared.try_into().unwrap_or(u16::MAX))
        })
    }
}

impl Link {
    pub(in crate::analogy) fn new(a: &EditTree, b: &EditTree, (score, cosine, shared): Strength) -> Self {
        let (x, y) = (a.rewrite(), b.rewrite());
        let last = [x, y].map(|rule| rule.to.tail.chars().next_back());
        Self {
            rules: [a.min(b).clone(), a.max(b).clone()],
            score,
            cosine,
            shared,
            difference: difference(&x, &y),
            rhymes: last[0].is_some() && last[0] == last[1],
        }
    }
}
