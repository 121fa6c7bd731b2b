//! Anchor words, and every other word as a mix of them.

use rayon::prelude::*;

use super::spectral::CHUNK;

/// Anchors are chosen among this many of the most frequent words.
const CANDIDATES: usize = 300;
const MAX_STEPS: usize = 1000;
const TOLERANCE: f64 = 1e-5;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The most frequent word, then each time the word farthest from the span of the earlier ones.
pub(super) fn choose_anchors(vectors: &[f64], states: usize) -> Vec<usize> {
    let mut residuals: Vec<Vec<f64>> = vectors.chunks(states).take(CANDIDATES).map(<[f64]>::to_vec).collect();
    let mut anchors = vec![0];
    while anchors.len() < states {
        let latest = residuals[anchors[anchors.len() - 1]].clone();
        let square = dot(&latest, &latest).max(f64::MIN_POSITIVE);
        for residual in &mut residuals {
            let share = dot(residual, &latest) / square;
            residual.iter_mut().zip(&latest).for_each(|(x, y)| *x -= share * y);
        }
        let distance = |word: usize| dot(&residuals[word], &residuals[word]);
        let others = (0..residuals.len()).rev().filter(|word| !anchors.contains(word));
        anchors.push(others.max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0));
    }
    anchors
}

/// p(state | word) for each word: the point of the simplex whose mix of anchors is nearest.
pub(super) fn state_shares(vectors: &[f64], anchors: &[usize]) -> Vec<f64> {
    let states = anchors.len();
    let anchors: Vec<&[f64]> = anchors.iter().map(|&word| &vectors[word * states..][..states]).collect();
    let products: Vec<Vec<f64>> =
        anchors.iter().map(|a| anchors.iter().map(|b| dot(a, b)).collect()).collect();
    let mut shares = vec![0.0; vectors.len()];
    shares.par_chunks_mut(CHUNK * states).zip(vectors.par_chunks(CHUNK * states)).for_each(
        |(shares, vectors)| {
            let mut gradient = vec![0.0; states];
            for (shares, vector) in shares.chunks_mut(states).zip(vectors.chunks(states)) {
                gradient.iter_mut().zip(&anchors).for_each(|(slope, anchor)| *slope = -dot(anchor, vector));
                nearest_mix(&products, &mut gradient, shares);
            }
        },
    );
    shares
}

/// Frank-Wolfe with pairwise steps, which reaches the same point as the plain kind much sooner.
fn nearest_mix(products: &[Vec<f64>], gradient: &mut [f64], shares: &mut [f64]) {
    let steepest = |gradient: &[f64]| {
        (1..gradient.len()).fold(0, |best, state| if gradient[state] < gradient[best] { state } else { best })
    };
    let first = steepest(gradient);
    shares[first] = 1.0;
    gradient.iter_mut().zip(&products[first]).for_each(|(slope, product)| *slope += product);
    for _ in 0..MAX_STEPS {
        let toward = steepest(gradient);
        let away = (0..shares.len()).fold(toward, |worst, state| {
            if shares[state] > 0.0 && gradient[state] > gradient[worst] { state } else { worst }
        });
        let gain = gradient[away] - gradient[toward];
        if gain < TOLERANCE {
            break;
        }
        let curvature = products[toward][toward] + products[away][away] - 2.0 * products[toward][away];
        let amount = (gain / curvature.max(f64::MIN_POSITIVE)).min(shares[away]);
        shares[toward] += amount;
        shares[away] -= amount;
        for (slope, (more, less)) in gradient.iter_mut().zip(products[toward].iter().zip(&products[away])) {
            *slope += amount * (more - less);
        }
    }
}
