//! Word vectors from the leading singular vectors of the word-by-context matrix.

use nalgebra::{DMatrix, DVectorView, DVectorViewMut};
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::bigrams::{Bigrams, Entry};

/// Added to each row's and column's total, so that rare words weigh little.
const SMOOTHING: f64 = 10.0;
/// The rows that one thread takes at a time.
pub(super) const CHUNK: usize = 1024;

/// `rank` numbers a word, scaled to length 1 unless all are zero.
pub(super) fn word_vectors(bigrams: &Bigrams, rank: usize) -> Vec<f64> {
    let size = bigrams.words.len();
    let matrix = ContextMatrix::new(bigrams);
    let (basis, projected) =
        lanczos(size, (4 * rank + 8).min(size), |vector| matrix.times_own_transpose(vector));
    let eigen = projected.symmetric_eigen();
    let mut order: Vec<usize> = (0..basis.len()).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));

    let mut vectors = vec![0.0; size * rank];
    vectors.par_chunks_mut(CHUNK * rank).enumerate().for_each(|(chunk, vectors)| {
        let rows = vectors.len() / rank;
        let mut mixed = vec![0.0; rows];
        for (dimension, &column) in order.iter().take(rank).enumerate() {
            mixed.fill(0.0);
            for (step, vector) in basis.iter().enumerate() {
                add_scaled(
                    &mut mixed,
                    eigen.eigenvectors[(step, column)] as f32,
                    &vector[chunk * CHUNK..][..rows],
                );
            }
            mixed.iter().enumerate().for_each(|(row, &value)| vectors[row * rank + dimension] = value.into());
        }
        for vector in vectors.chunks_mut(rank) {
            let length = vector.iter().map(|x| x * x).sum::<f64>().sqrt();
            vector.iter_mut().for_each(|x| *x /= length.max(f64::MIN_POSITIVE));
        }
    });
    vectors
}

/// `sqrt(C) / ((r + 10)(s + 10))^(1/4)`: a row for each word, and a column for each left and
/// each right neighbour.
struct ContextMatrix<'a> {
    bigrams: &'a Bigrams,
    row_scales: Vec<f32>,
    squared_column_scales: Vec<f32>,
}

impl<'a> ContextMatrix<'a> {
    fn new(bigrams: &'a Bigrams) -> Self {
        let word_totals = &bigrams.totals[..bigrams.edge()];
        Self {
            bigrams,
            row_scales: word_totals
                .iter()
                .map(|total| (2.0 * total + SMOOTHING).sqrt().sqrt().recip() as f32)
                .collect(),
            squared_column_scales: bigrams
                .totals
                .iter()
                .map(|total| (total + SMOOTHING).sqrt().recip() as f32)
                .collect(),
        }
    }

    fn times_own_transpose(&self, vector: &[f32]) -> Vec<f32> {
        let Bigrams { followers, predecessors, .. } = self.bigrams;
        let sum = |row: &[Entry], values: &[f32]| {
            row.iter().map(|entry| entry.root * values[entry.column as usize]).sum::<f32>()
        };
        let scaled: Vec<f32> =
            vector.iter().zip(&self.row_scales).map(|(x, scale)| x * scale).chain([0.0]).collect();
        let columns = self.squared_column_scales.par_iter().enumerate().with_min_len(CHUNK / 4);
        let (as_left, as_right): (Vec<f32>, Vec<f32>) = columns
            .map(|(word, scale)| {
                (scale * sum(followers.row(word), &scaled), scale * sum(predecessors.row(word), &scaled))
            })
            .unzip();
        let rows = self.row_scales.par_iter().enumerate().with_min_len(CHUNK / 4);
        rows.map(|(word, scale)| {
            scale * (sum(predecessors.row(word), &as_left) + sum(followers.row(word), &as_right))
        })
        .collect()
    }
}

/// An orthonormal basis of a Krylov space of a symmetric `operator`, and the operator in that basis.
fn lanczos(
    size: usize,
    steps: usize,
    operator: impl Fn(&[f32]) -> Vec<f32>,
) -> (Vec<Vec<f32>>, DMatrix<f64>) {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
    let mut random_vector = || -> Vec<f32> { (0..size).map(|_| random.random_range(-1.0..1.0)).collect() };
    let mut basis: Vec<Vec<f32>> = Vec::new();
    let mut projected = DMatrix::zeros(steps, steps);
    let mut next = random_vector();
    for step in 0..steps {
        let length = dot(&next, &next).sqrt();
        next.iter_mut().for_each(|x| *x /= length.max(f32::MIN_POSITIVE));
        basis.push(next);
        next = operator(&basis[step]);
        let square = dot(&next, &next);
        // The last two vectors hold nearly all of it. The second pass removes what rounding left.
        for first in [step.saturating_sub(1), 0] {
            for (earlier, share) in (first..).zip(project_out(&mut next, &basis[first..])) {
                projected[(step, earlier)] += f64::from(share);
                projected[(earlier, step)] = projected[(step, earlier)];
            }
        }
        // The space has closed on itself, which only tiny corpora do: go on in a new direction.
        if dot(&next, &next) <= 1e-9 * square {
            next = random_vector();
            project_out(&mut next, &basis);
            project_out(&mut next, &basis);
        }
    }
    (basis, projected)
}

/// Removes the `basis` from `vector`, and says how much of each there was.
fn project_out(vector: &mut [f32], basis: &[Vec<f32>]) -> Vec<f32> {
    let shares: Vec<f32> = basis.par_iter().map(|other| dot(vector, other)).collect();
    vector.par_chunks_mut(CHUNK).enumerate().for_each(|(chunk, part)| {
        for (other, share) in basis.iter().zip(&shares) {
            add_scaled(part, -share, &other[chunk * CHUNK..][..part.len()]);
        }
    });
    shares
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    DVectorView::from_slice(a, a.len()).dot(&DVectorView::from_slice(b, b.len()))
}

fn add_scaled(target: &mut [f32], scale: f32, other: &[f32]) {
    DVectorViewMut::from_slice(target, other.len()).axpy(
        scale,
        &DVectorView::from_slice(other, other.len()),
        1.0,
    );
}
