//! The LSTM that chooses actions: its inputs, and its distribution over the allowed actions.

use super::edit::Edit;
use super::encoder::Encoding;
use super::lstm::State;
use super::matrix::{Matrix, add, gather, row, row_mut, scatter};
use super::vocabulary::{Action, Vocabulary};
use super::weights::Weights;

/// What the decoder sees at one step of one edit.
pub(super) struct Input {
    place: usize,
    previous: Action,
    slot: usize,
}

impl Input {
    pub fn of(edit: &Edit) -> Self {
        Self { place: edit.place(), previous: edit.previous, slot: edit.slot }
    }
}

/// The network, made ready for one batch of lemmas.
pub(super) struct Decoder<'a> {
    pub weights: &'a Weights,
    pub vocabulary: &'a Vocabulary,
    encoding: Encoding<'a>,
    action_gates: Matrix,
    slot_gates: Matrix,
}

impl<'a> Decoder<'a> {
    pub fn new(weights: &'a Weights, vocabulary: &'a Vocabulary, spellings: &[Vec<usize>]) -> Self {
        Self {
            weights,
            vocabulary,
            encoding: Encoding::new(weights, spellings),
            action_gates: weights.actions.table(),
            slot_gates: weights.slots.table(),
        }
    }

    /// Starts to inflect `lemma`, whose spelling is the batch's `index`th.
    pub fn start<'w>(&self, index: usize, lemma: &'w [char], slot: usize) -> Edit<'w> {
        Edit::start(lemma, slot, self.encoding.first_places[index])
    }

    /// The inputs' share of the gates.
    pub fn gates(&self, inputs: &[Input]) -> Matrix {
        let places: Vec<usize> = inputs.iter().map(|input| input.place).collect();
        let mut gates = gather(&self.encoding.gates, &places);
        for (index, input) in inputs.iter().enumerate() {
            let gates = row_mut(&mut gates, index);
            add(gates, row(&self.action_gates, input.previous));
            add(gates, row(&self.slot_gates, input.slot));
        }
        gates
    }

    /// Sets the gradient of all that lies behind [`Self::gates`].
    pub fn backward(&self, inputs: &[Input], d_gates: &Matrix, gradient: &mut Weights) {
        let d_table = |table: &Matrix, index: fn(&Input) -> usize| {
            scatter(d_gates, inputs.iter().map(index), table.nrows())
        };
        let d_actions = d_table(&self.action_gates, |input| input.previous);
        let d_slots = d_table(&self.slot_gates, |input| input.slot);
        let d_places = d_table(&self.encoding.gates, |input| input.place);
        self.weights.actions.backward(&d_actions, &mut gradient.actions);
        self.weights.slots.backward(&d_slots, &mut gradient.slots);
        self.encoding.backward(&d_places, gradient);
    }

    /// Each edit's log-probability of each action: minus infinity where it is not allowed.
    pub fn log_probabilities<'e>(&self, state: &State, edits: impl Iterator<Item = &'e Edit<'e>>) -> Matrix {
        let mut all_scores = self.weights.output.apply(&state.hidden);
        for (index, edit) in edits.enumerate() {
            let scores = row_mut(&mut all_scores, index);
            for (action, score) in scores.iter_mut().enumerate() {
                if !edit.allows(action, self.vocabulary) {
                    *score = f32::NEG_INFINITY;
                }
            }
            let total = log_sum_exp(scores.iter().copied());
            scores.iter_mut().for_each(|score| *score -= total);
        }
        all_scores
    }
}

pub(super) fn log_sum_exp(terms: impl Iterator<Item = f32> + Clone) -> f32 {
    let most = terms.clone().fold(f32::NEG_INFINITY, f32::max);
    most + terms.map(|term| (term - most).exp()).sum::<f32>().ln()
}
