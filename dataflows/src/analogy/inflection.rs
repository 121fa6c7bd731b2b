//! Which groups of rules are slots of the paradigm, and which are derivation, clitics or chance.
//!
//! The weights were fitted to the benchmark's accuracy, the same for all languages.

use super::signs::Signs;

const BASE: f32 = 15.6;
const PRODUCTIVITY: f32 = 2.2;
/// For that of the leading groups: where even they are lexical, the rest is suspect.
const USUAL_PRODUCTIVITY: f32 = 11.2;
const CLUMPING: f32 = -6.7;
/// For being less native than the leading groups, by up to `MAX_FOREIGNNESS`.
const FOREIGNNESS: f32 = -7.3;
const MAX_FOREIGNNESS: f32 = 0.7;
const CLITIC: f32 = -5.2;
/// Divided by the root of the number of lemmas.
const SCARCITY: f32 = -11.0;
/// For each better supported group.
const PLACE: f32 = -0.088;

/// Over the ten sure slots beyond this many, the bar falls by `LENIENCE`.
const LARGE_PARADIGM: usize = 18;
const LENIENCE: f32 = 4.0;
/// The lower bar fills a table up to this size.
const MAX_LENIENT_SIZE: usize = 50;

/// Groups beyond this many are not considered, unless the user asks for more slots.
pub(super) const MAX_GROUPS: usize = 150;
/// The groups that set the standard for the rest.
const LEADING_GROUPS: usize = 10;

/// The places of the groups that could be slots, each with its score, the best first.
pub(super) fn ranked(scores: &[f32]) -> Vec<(usize, f32)> {
    let mut ranked: Vec<_> =
        scores.iter().copied().enumerate().filter(|(_, score)| score.is_finite()).collect();
    ranked.sort_by(|x, y| y.1.total_cmp(&x.1));
    ranked
}

/// Whether a paradigm whose slots have the scores `better` goes on to one with `score`. A large
/// paradigm has rare forms that no text shows well, so it lowers the bar.
pub(super) fn has_room(better: &[f32], score: f32) -> bool {
    let sure = better.iter().filter(|&&score| score > 0.0).count();
    let bar = -LENIENCE * (sure.saturating_sub(LARGE_PARADIGM) as f32 / 10.0).min(1.0);
    better.is_empty() || score > 0.0 || (score > bar && better.len() < MAX_LENIENT_SIZE)
}

/// For each group, above 0 if it looks like inflection, and minus infinity if it fits too few lemmas.
pub(super) fn scores(signs: &[Signs]) -> Vec<f32> {
    let leading = &signs[..signs.len().min(LEADING_GROUPS)];
    let mean = |sign: fn(&Signs) -> f32| leading.iter().map(sign).sum::<f32>() / leading.len() as f32;
    let (usual_productivity, usual_nativeness) =
        (mean(|signs| signs.productivity), mean(|signs| signs.nativeness));
    let score = |(place, signs): (usize, &Signs)| {
        if !signs.fits {
            return f32::NEG_INFINITY;
        }
        BASE + PRODUCTIVITY * signs.productivity
            + USUAL_PRODUCTIVITY * usual_productivity
            + CLUMPING * signs.clumping
            + FOREIGNNESS * (usual_nativeness - signs.nativeness).clamp(0.0, MAX_FOREIGNNESS)
            + CLITIC * f32::from(signs.is_clitic)
            + SCARCITY / signs.lemmas.sqrt()
            + PLACE * place as f32
    };
    signs.iter().enumerate().map(score).collect()
}
