//! Helpers for row-major matrices in which each row belongs to one item of a batch.

use ndarray::{Array2, ArrayRef2, linalg::general_mat_mul};

pub(super) type Matrix = Array2<f32>;

const ROW_MAJOR: &str = "every matrix is built in row-major order";

// Loops over plain slices vectorise, where ndarray's iterators do not.
pub(super) fn values(matrix: &Matrix) -> &[f32] {
    matrix.as_slice().expect(ROW_MAJOR)
}

pub(super) fn values_mut(matrix: &mut Matrix) -> &mut [f32] {
    matrix.as_slice_mut().expect(ROW_MAJOR)
}

pub(super) fn row(matrix: &Matrix, index: usize) -> &[f32] {
    let width = matrix.ncols();
    &values(matrix)[index * width..][..width]
}

pub(super) fn row_mut(matrix: &mut Matrix, index: usize) -> &mut [f32] {
    let width = matrix.ncols();
    &mut values_mut(matrix)[index * width..][..width]
}

pub(super) fn add(sum: &mut [f32], term: &[f32]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += term;
    }
}

/// The rows of `source` at `indices`, in that order.
pub(super) fn gather(source: &Matrix, indices: &[usize]) -> Matrix {
    let mut gathered = Vec::with_capacity(indices.len() * source.ncols());
    for &index in indices {
        gathered.extend_from_slice(row(source, index));
    }
    Matrix::from_shape_vec((indices.len(), source.ncols()), gathered).expect(ROW_MAJOR)
}

/// The gradient of [`gather`]: `height` rows, each the sum of the rows of `source` sent to it.
pub(super) fn scatter(source: &Matrix, indices: impl IntoIterator<Item = usize>, height: usize) -> Matrix {
    let mut sums = Matrix::zeros((height, source.ncols()));
    for (from, to) in indices.into_iter().enumerate() {
        add(row_mut(&mut sums, to), row(source, from));
    }
    sums
}

pub(super) fn product(left: &ArrayRef2<f32>, right: &ArrayRef2<f32>) -> Matrix {
    let mut result = Matrix::zeros((left.nrows(), right.ncols()));
    set_product(&mut result, left, right);
    result
}

pub(super) fn set_product(result: &mut Matrix, left: &ArrayRef2<f32>, right: &ArrayRef2<f32>) {
    general_mat_mul(1.0, left, right, 0.0, result);
}

pub(super) fn add_product(sum: &mut Matrix, left: &ArrayRef2<f32>, right: &ArrayRef2<f32>) {
    general_mat_mul(1.0, left, right, 1.0, sum);
}

pub(super) fn append(matrix: &mut Matrix, rows: &Matrix) {
    let shape = (matrix.nrows() + rows.nrows(), rows.ncols());
    let (mut all, _) = std::mem::take(matrix).into_raw_vec_and_offset();
    all.extend_from_slice(values(rows));
    *matrix = Matrix::from_shape_vec(shape, all).expect(ROW_MAJOR);
}
