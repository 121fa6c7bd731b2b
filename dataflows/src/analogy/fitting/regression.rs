//! Multinomial logistic regression, by Newton's method.

use nalgebra::{DMatrix, DVector};

const STEPS: usize = 12;
/// The pull towards 0 of a weight that has no other: enough to keep it finite.
pub(super) const SLIGHT_RIDGE: f64 = 1e-3;

/// A choice between options.
pub(super) struct Example {
    pub weight: f32,
    /// Whether it is enough to choose any of the options with a share, whatever their shares.
    pub any_will_do: bool,
    /// The features of each, and its share of being right.
    pub options: Vec<(Vec<f32>, f32)>,
}

impl Example {
    /// A choice between yes, which has the features, and no. `share` is how right yes is.
    pub fn binary(features: Vec<f32>, share: f32, weight: f32) -> Self {
        Self {
            weight,
            any_will_do: false,
            options: vec![(vec![0.0; features.len()], 1.0 - share), (features, share)],
        }
    }
}

/// The weights under which the right options are likeliest. Each task counts the same.
/// `ridge` pulls all weights but the first towards 0.
pub(super) fn regress(tasks: &[&[Example]], start: &[f32], ridge: f64) -> Vec<f32> {
    let size = start.len();
    let ridges = DVector::from_fn(size, |place, _| if place == 0 { SLIGHT_RIDGE } else { ridge });
    let mut weights = DVector::from_iterator(size, start.iter().map(|&weight| f64::from(weight)));
    for _ in 0..STEPS {
        let mut gradient: Vec<f64> =
            weights.iter().zip(&ridges).map(|(weight, ridge)| -ridge * weight).collect();
        let mut curvature = vec![0.0; size * size];
        for examples in tasks {
            let total: f32 = examples.iter().map(|example| example.weight).sum();
            for example in *examples {
                add(
                    example,
                    f64::from(example.weight / total),
                    weights.as_slice(),
                    &mut gradient,
                    &mut curvature,
                );
            }
        }
        let curvature = DMatrix::from_vec(size, size, curvature) + DMatrix::from_diagonal(&ridges);
        let Some(solver) = curvature.cholesky() else { break };
        let step = solver.solve(&DVector::from_vec(gradient));
        let length = step.amax();
        weights += step / (length / 2.0).max(1.0);
        if length < 0.01 {
            break;
        }
    }
    weights.iter().map(|&weight| weight as f32).collect()
}

fn add(example: &Example, importance: f64, weights: &[f64], gradient: &mut [f64], curvature: &mut [f64]) {
    let score = |features: &[f32]| features.iter().zip(weights).map(|(&x, w)| f64::from(x) * w).sum::<f64>();
    let mut chances: Vec<f64> = example.options.iter().map(|(features, _)| score(features)).collect();
    let best = chances.iter().copied().fold(f64::MIN, f64::max);
    chances.iter_mut().for_each(|chance| *chance = (*chance - best).exp());
    let total: f64 = chances.iter().sum();
    chances.iter_mut().for_each(|chance| *chance /= total);

    let right: f64 =
        example.options.iter().zip(&chances).map(|((_, share), chance)| f64::from(*share) * chance).sum();
    let mut mean = vec![0.0; weights.len()];
    for ((features, _), chance) in example.options.iter().zip(&chances) {
        mean.iter_mut().zip(features).for_each(|(mean, &x)| *mean += chance * f64::from(x));
    }
    for ((features, share), chance) in example.options.iter().zip(&chances) {
        let share = f64::from(*share) * if example.any_will_do { chance / right.max(1e-300) } else { 1.0 };
        let apart: Vec<f64> = features.iter().zip(&mean).map(|(&x, mean)| f64::from(x) - mean).collect();
        for ((gradient, row), x) in gradient.iter_mut().zip(curvature.chunks_mut(weights.len())).zip(&apart) {
            *gradient += importance * share * x;
            row.iter_mut().zip(&apart).for_each(|(cell, y)| *cell += importance * chance * x * y);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_give_back_the_odds_of_the_examples() {
        // Even odds without the feature, and three to one with it.
        let examples =
            [Example::binary(vec![1.0, 0.0], 0.5, 1.0), Example::binary(vec![1.0, 1.0], 0.75, 1.0)];
        let weights = regress(&[&examples], &[0.0, 0.0], SLIGHT_RIDGE);
        assert!(weights[0].abs() < 0.02 && (weights[1] - 3.0_f32.ln()).abs() < 0.04, "{weights:?}");
    }
}
