//! Fitting the ranker by gradient descent.

use morphflow_dataflows::examples::{FEATURES, FIRST_BELIEF, Features, HIDDEN, Ranker};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const BATCH: usize = 32;
const LEARNING_RATE: f32 = 0.006;
/// Keeps the weights small, so that they hold for other languages.
const WEIGHT_DECAY: f32 = 0.03;
/// The share of the features that each batch goes without, since in a new language any may mislead.
const DROPOUT: f32 = 0.2;
/// A smaller gradient is not worth its cost.
const NEGLIGIBLE: f32 = 0.003;

/// The ways to fill one cell.
pub struct Case<'a> {
    pub features: Vec<&'a Features>,
    pub is_right: &'a [bool],
}

impl Case<'_> {
    /// Adds the gradient of the log of the chance of being right, or of "none of them" if none is.
    fn add_gradient(&self, ranker: &Ranker, gradient: &mut [[f32; HIDDEN]]) {
        let hidden: Vec<[f32; HIDDEN]> = self.features.iter().map(|own| ranker.hidden(own)).collect();
        let mut chances: Vec<f32> = hidden.iter().map(|hidden| ranker.score(hidden)).collect();
        Ranker::normalise(&mut chances);
        let right: f32 =
            chances.iter().zip(self.is_right).filter(|way| *way.1).map(|(chance, _)| chance).sum();
        for (way, chance) in chances.into_iter().enumerate() {
            let error = if self.is_right[way] { chance / right.max(f32::MIN_POSITIVE) } else { 0.0 } - chance;
            if error.abs() < NEGLIGIBLE {
                continue;
            }
            let weights = &ranker.rows[FEATURES.len() + 1];
            let errors: [f32; HIDDEN] =
                std::array::from_fn(|unit| if hidden[way][unit] > 0.0 { error * weights[unit] } else { 0.0 });
            for (row, value) in gradient.iter_mut().zip(self.features[way].0.into_iter().chain([1.0])) {
                row.iter_mut().zip(errors).for_each(|(sum, error)| *sum += value * error);
            }
            let row = &mut gradient[FEATURES.len() + 1];
            row.iter_mut().zip(hidden[way]).for_each(|(sum, value)| *sum += value * error);
        }
    }
}

fn scale_rows(rows: &mut [[f32; HIDDEN]], scales: &[f32]) {
    rows.iter_mut().zip(scales).for_each(|(row, scale)| row.iter_mut().for_each(|weight| *weight *= scale));
}

/// Adam with weight decay, and a rate that falls to nothing. Only the final ranker has beliefs to go by.
pub fn fit(cases: &[Case<'_>], epochs: usize, has_beliefs: bool) -> Ranker {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let zeros = vec![[0.0; HIDDEN]; FEATURES.len() + 2];
    let rows = zeros.iter().map(|row| row.map(|_| random.random_range(-0.15..0.15))).collect();
    let mut ranker = Ranker { rows };
    let unused = if has_beliefs { 0..0 } else { FIRST_BELIEF..FEATURES.len() };
    ranker.rows[unused.clone()].fill([0.0; HIDDEN]);
    let (mut means, mut squares) = (zeros.clone(), zeros.clone());
    let mut cases = cases.iter().collect::<Vec<_>>();
    let (mut step, steps) = (0, epochs * cases.len().div_ceil(BATCH));
    for _ in 0..epochs {
        cases.shuffle(&mut random);
        for batch in cases.chunks(BATCH) {
            let mut gradient = zeros.clone();
            let mut thinned = ranker.clone();
            let mut scale = |_| if random.random::<f32>() < DROPOUT { 0.0 } else { 1.0 / (1.0 - DROPOUT) };
            let scales: Vec<f32> = (0..FEATURES.len()).map(&mut scale).collect();
            scale_rows(&mut thinned.rows, &scales);
            batch.iter().for_each(|case| case.add_gradient(&thinned, &mut gradient));
            scale_rows(&mut gradient, &scales);
            gradient[unused.clone()].fill([0.0; HIDDEN]);
            let rate = LEARNING_RATE * (1.0 - step as f32 / steps as f32);
            step += 1;
            let (mean_scale, square_scale) = (1.0 - 0.9_f32.powi(step), 1.0 - 0.999_f32.powi(step));
            let moments = means.as_flattened_mut().iter_mut().zip(squares.as_flattened_mut());
            let weights = ranker.rows.as_flattened_mut().iter_mut().zip(gradient.as_flattened());
            for ((weight, slope), (mean, square)) in weights.zip(moments) {
                // The floors keep the moments from becoming subnormal, which is slow.
                *mean = 0.9 * *mean + 0.1 * slope + 1e-20;
                *square = 0.999 * *square + 0.001 * slope * slope + 1e-20;
                let change = *mean / mean_scale / ((*square / square_scale).sqrt() + 1e-6);
                *weight += rate * (change - WEIGHT_DECAY * *weight);
            }
        }
    }
    ranker
}
