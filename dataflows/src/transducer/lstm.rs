//! An LSTM over a batch of sequences, and backpropagation through time.

use ndarray::s;

use super::matrix::{Matrix, add, add_product, append, gather, product, row, row_mut, set_product, values};

/// A row of gates holds the input, forget and output gates, then the candidate cell.
pub(super) const GATES: usize = 4;

/// Makes an untrained cell remember rather than forget.
const FORGET_BIAS: f32 = 1.0;

/// The memory of a batch of sequences, one a row.
pub(super) struct State {
    pub hidden: Matrix,
    cell: Matrix,
}

impl State {
    pub fn zeros(rows: usize, units: usize) -> Self {
        Self { hidden: Matrix::zeros((rows, units)), cell: Matrix::zeros((rows, units)) }
    }

    pub fn select(&self, rows: &[usize]) -> Self {
        Self { hidden: gather(&self.hidden, rows), cell: gather(&self.cell, rows) }
    }

    /// The next state. `gates` comes in as the inputs' share, and is left holding the activations.
    pub fn advance(&self, recurrent: &Matrix, gates: &mut Matrix) -> Self {
        if values(&self.hidden).iter().any(|&value| value != 0.0) {
            add_product(gates, &self.hidden, recurrent);
        }
        let (rows, units) = self.hidden.dim();
        let mut next = Self::zeros(rows, units);
        for index in 0..rows {
            activate(
                row_mut(gates, index),
                row(&self.cell, index),
                row_mut(&mut next.cell, index),
                row_mut(&mut next.hidden, index),
            );
        }
        next
    }
}

struct Step {
    /// For each row, the row of the previous step that it continues.
    parents: Vec<usize>,
    cell_before: Matrix,
    gates: Matrix,
    after: State,
}

/// A run of an LSTM, recorded for the backward pass. Its rows are those of all steps in turn.
pub(super) struct Tape<'a> {
    recurrent: &'a Matrix,
    steps: Vec<Step>,
    hidden_before: Matrix,
    pub hidden: Matrix,
}

impl<'a> Tape<'a> {
    pub fn new(recurrent: &'a Matrix) -> Self {
        let no_rows = Matrix::zeros((0, recurrent.nrows()));
        Self { recurrent, steps: Vec::new(), hidden_before: no_rows.clone(), hidden: no_rows }
    }

    /// Continues the rows `parents` of the last step, or at first starts that many sequences.
    pub fn step(&mut self, parents: Vec<usize>, mut gates: Matrix) -> &State {
        let before = match self.steps.last() {
            Some(last) => last.after.select(&parents),
            None => State::zeros(parents.len(), self.recurrent.nrows()),
        };
        let after = before.advance(self.recurrent, &mut gates);
        append(&mut self.hidden_before, &before.hidden);
        append(&mut self.hidden, &after.hidden);
        self.steps.push(Step { parents, cell_before: before.cell, gates, after });
        &self.steps[self.steps.len() - 1].after
    }

    /// Sets `d_recurrent`, and returns the gradient of the inputs' share of the gates.
    pub fn backward(&self, mut d_hidden: Matrix, d_recurrent: &mut Matrix) -> Matrix {
        let (rows, units) = self.hidden.dim();
        let mut d_cell = Matrix::zeros((rows, units));
        let mut d_gates = Matrix::zeros((rows, GATES * units));
        let mut end = rows;
        for (time, step) in self.steps.iter().enumerate().rev() {
            let start = end - step.parents.len();
            for index in 0..step.parents.len() {
                differentiate(
                    row(&step.gates, index),
                    row(&step.cell_before, index),
                    row(&step.after.cell, index),
                    row(&d_hidden, start + index),
                    row_mut(&mut d_cell, start + index),
                    row_mut(&mut d_gates, start + index),
                );
            }
            if time > 0 {
                let earlier = start - self.steps[time - 1].parents.len();
                let d_before = product(&d_gates.slice(s![start..end, ..]), &self.recurrent.t());
                for (index, parent) in step.parents.iter().enumerate() {
                    add(row_mut(&mut d_hidden, earlier + parent), row(&d_before, index));
                    let carried = row(&d_cell, start + index).to_vec();
                    add(row_mut(&mut d_cell, earlier + parent), &carried);
                }
            }
            end = start;
        }
        set_product(d_recurrent, &self.hidden_before.t(), &d_gates);
        d_gates
    }
}

fn activate(gates: &mut [f32], cell_before: &[f32], cell: &mut [f32], hidden: &mut [f32]) {
    let units = cell.len();
    let (cell_before, hidden) = (&cell_before[..units], &mut hidden[..units]);
    let [input, forget, output, candidate] = split_mut(gates, units);
    for unit in 0..units {
        input[unit] = sigmoid(input[unit]);
        forget[unit] = sigmoid(forget[unit] + FORGET_BIAS);
        output[unit] = sigmoid(output[unit]);
        candidate[unit] = tanh(candidate[unit]);
        cell[unit] = forget[unit] * cell_before[unit] + input[unit] * candidate[unit];
        hidden[unit] = output[unit] * tanh(cell[unit]);
    }
}

/// The gradient of [`activate`]. `d_cell` comes in for the new cell, and is left for the old one.
fn differentiate(
    gates: &[f32],
    cell_before: &[f32],
    cell: &[f32],
    d_hidden: &[f32],
    d_cell: &mut [f32],
    d_gates: &mut [f32],
) {
    let units = cell.len();
    let (cell_before, d_hidden) = (&cell_before[..units], &d_hidden[..units]);
    let d_cell = &mut d_cell[..units];
    d_gates.copy_from_slice(gates);
    let [inputs, forgets, outputs, candidates] = split_mut(d_gates, units);
    for unit in 0..units {
        let (input, forget) = (inputs[unit], forgets[unit]);
        let (output, candidate) = (outputs[unit], candidates[unit]);
        let squashed = tanh(cell[unit]);
        let d_new = d_cell[unit] + d_hidden[unit] * output * (1.0 - squashed * squashed);
        inputs[unit] = d_new * candidate * input * (1.0 - input);
        forgets[unit] = d_new * cell_before[unit] * forget * (1.0 - forget);
        outputs[unit] = d_hidden[unit] * squashed * output * (1.0 - output);
        candidates[unit] = d_new * input * (1.0 - candidate * candidate);
        d_cell[unit] = d_new * forget;
    }
}

#[inline(always)]
fn split_mut(gates: &mut [f32], units: usize) -> [&mut [f32]; GATES] {
    let (input, rest) = gates.split_at_mut(units);
    let (forget, rest) = rest.split_at_mut(units);
    let (output, rest) = rest.split_at_mut(units);
    [input, forget, output, &mut rest[..units]]
}

/// A Padé approximant, within 1e-4 of the true function. Unlike the library's, it vectorises.
#[inline(always)]
fn tanh(x: f32) -> f32 {
    let x = x.clamp(-4.97, 4.97);
    let square = x * x;
    x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)))
        / (135_135.0 + square * (62_370.0 + square * (3_150.0 + square * 28.0)))
}

#[inline(always)]
fn sigmoid(x: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * x)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_fast_tanh_is_close_and_bounded() {
        for x in (-2000..=2000).map(|step| step as f32 / 100.0) {
            assert!((super::tanh(x) - x.tanh()).abs() < 1e-4, "at {x}");
            assert!(super::tanh(x).abs() <= 1.0, "at {x}");
        }
    }
}
