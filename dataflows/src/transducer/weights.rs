//! The network's parameters. A gradient has the same shape, and so the same type.
//!
//! Throughout the module, `d_x` is the gradient of the loss with respect to `x`.

use std::fmt;

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::Options;
use super::lstm::GATES;
use super::matrix::{Matrix, add, product, row, row_mut, set_product, values, values_mut};
use super::vocabulary::Vocabulary;

/// An affine map of each row.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Linear {
    weights: Matrix,
    bias: Matrix,
}

impl Linear {
    fn random(inputs: usize, outputs: usize, rng: &mut impl Rng) -> Self {
        Self { weights: glorot(inputs, outputs, rng), bias: Matrix::zeros((1, outputs)) }
    }

    pub fn apply(&self, input: &Matrix) -> Matrix {
        let mut output = product(input, &self.weights);
        for index in 0..output.nrows() {
            add(row_mut(&mut output, index), values(&self.bias));
        }
        output
    }

    /// Sets `gradient`, and returns the gradient of `input`.
    pub fn backward(&self, input: &Matrix, d_output: &Matrix, gradient: &mut Self) -> Matrix {
        set_product(&mut gradient.weights, &input.t(), d_output);
        gradient.bias.fill(0.0);
        for index in 0..d_output.nrows() {
            add(values_mut(&mut gradient.bias), row(d_output, index));
        }
        product(d_output, &self.weights.t())
    }
}

/// A vector for each symbol, with its weights into an LSTM's gates.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Embedding {
    vectors: Matrix,
    to_gates: Linear,
}

impl Embedding {
    fn random(symbols: usize, size: usize, gates: usize, rng: &mut impl Rng) -> Self {
        Self { vectors: uniform(symbols, size, 1.0, rng), to_gates: Linear::random(size, gates, rng) }
    }

    pub fn symbols(&self) -> usize {
        self.vectors.nrows()
    }

    /// What each symbol adds to the gates, so that a step needs a look-up and no product.
    pub fn table(&self) -> Matrix {
        self.to_gates.apply(&self.vectors)
    }

    pub fn backward(&self, d_table: &Matrix, gradient: &mut Self) {
        gradient.vectors = self.to_gates.backward(&self.vectors, d_table, &mut gradient.to_gates);
    }
}

/// One direction of the encoder.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Reader {
    pub characters: Embedding,
    pub recurrent: Matrix,
    pub to_decoder: Linear,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Weights {
    /// Left to right, then right to left.
    pub readers: [Reader; 2],
    pub actions: Embedding,
    pub slots: Embedding,
    pub recurrent: Matrix,
    pub output: Linear,
}

impl Weights {
    pub fn random(vocabulary: &Vocabulary, options: &Options, rng: &mut impl Rng) -> Self {
        let (hidden, gates) = (options.hidden, GATES * options.hidden);
        Self {
            readers: [(); 2].map(|()| Reader {
                characters: Embedding::random(vocabulary.symbols(), options.embedding, gates, rng),
                recurrent: glorot(hidden, gates, rng),
                to_decoder: Linear::random(hidden, gates, rng),
            }),
            actions: Embedding::random(vocabulary.actions(), options.embedding, gates, rng),
            slots: Embedding::random(vocabulary.slots().len(), options.slot_embedding, gates, rng),
            recurrent: glorot(hidden, gates, rng),
            output: Linear::random(hidden, vocabulary.actions(), rng),
        }
    }

    pub fn hidden(&self) -> usize {
        self.recurrent.nrows()
    }

    /// Every parameter, matrix by matrix in a fixed order.
    pub fn parameters(&mut self) -> Vec<&mut [f32]> {
        let mut matrices = vec![&mut self.recurrent];
        let mut linears = vec![&mut self.output];
        let mut embeddings = vec![&mut self.actions, &mut self.slots];
        for reader in &mut self.readers {
            matrices.push(&mut reader.recurrent);
            linears.push(&mut reader.to_decoder);
            embeddings.push(&mut reader.characters);
        }
        for embedding in embeddings {
            matrices.push(&mut embedding.vectors);
            linears.push(&mut embedding.to_gates);
        }
        for linear in linears {
            matrices.extend([&mut linear.weights, &mut linear.bias]);
        }
        matrices.into_iter().map(values_mut).collect()
    }

    pub fn zeroed(&self) -> Self {
        let mut zeroed = self.clone();
        for parameters in zeroed.parameters() {
            parameters.fill(0.0);
        }
        zeroed
    }
}

// A million numbers would drown whatever else is being printed.
impl fmt::Debug for Weights {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Weights").field("hidden", &self.hidden()).finish_non_exhaustive()
    }
}

fn glorot(inputs: usize, outputs: usize, rng: &mut impl Rng) -> Matrix {
    uniform(inputs, outputs, (6.0 / (inputs + outputs) as f32).sqrt(), rng)
}

fn uniform(rows: usize, columns: usize, bound: f32, rng: &mut impl Rng) -> Matrix {
    Matrix::from_shape_simple_fn((rows, columns), || rng.random_range(-bound..bound))
}
