//! Beam search for many forms at once, so that each step is one matrix product.

use super::decoder::{Decoder, Input};
use super::edit::Edit;
use super::lstm::State;
use super::matrix::row;
use super::vocabulary::{Action, END};

#[derive(Clone)]
struct Hypothesis<'a> {
    /// The number of the edit that it grew from.
    origin: usize,
    score: f32,
    edit: Edit<'a>,
}

struct Extension {
    parent: usize,
    action: Action,
    score: f32,
}

/// The likeliest finished edit for each of `starts`, which have the rows of `state`.
/// A `width` of 1 is greedy decoding.
pub(super) fn search<'a>(
    decoder: &Decoder,
    starts: Vec<Edit<'a>>,
    mut state: State,
    width: usize,
) -> Vec<Edit<'a>> {
    let mut finished: Vec<Option<Hypothesis>> = vec![None; starts.len()];
    let mut live: Vec<Hypothesis> = starts
        .into_iter()
        .enumerate()
        .map(|(origin, edit)| Hypothesis { origin, score: 0.0, edit })
        .collect();
    while !live.is_empty() {
        let edits = live.iter().map(|hypothesis| &hypothesis.edit);
        let inputs: Vec<Input> = edits.clone().map(Input::of).collect();
        state = state.advance(&decoder.weights.recurrent, &mut decoder.gates(&inputs));
        let log_probabilities = decoder.log_probabilities(&state, edits);

        let (mut next, mut parents) = (Vec::new(), Vec::new());
        let mut first_row = 0;
        for beam in live.chunk_by(|one, other| one.origin == other.origin) {
            let mut best = Vec::with_capacity(width + 1);
            for (parent, hypothesis) in (first_row..).zip(beam) {
                for (action, gain) in row(&log_probabilities, parent).iter().enumerate() {
                    if hypothesis.edit.allows(action, decoder.vocabulary) {
                        let score = hypothesis.score + gain;
                        keep_best(&mut best, width, Extension { parent, action, score });
                    }
                }
            }
            first_row += beam.len();
            let origin = beam[0].origin;
            for Extension { parent, action, score } in best {
                // Scores only fall, so nothing behind a finished form can overtake it.
                if finished[origin].as_ref().is_some_and(|form| form.score >= score) {
                    break;
                }
                let edit = live[parent].edit.clone().after(action, decoder.vocabulary);
                let hypothesis = Hypothesis { origin, score, edit };
                if action == END {
                    finished[origin] = Some(hypothesis);
                } else {
                    next.push(hypothesis);
                    parents.push(parent);
                }
            }
        }
        state = state.select(&parents);
        live = next;
    }
    finished.into_iter().map(|form| form.expect("a beam lives until one of its edits ends").edit).collect()
}

/// Keeps `best` in order of falling score. Of equals, the earlier stays ahead.
fn keep_best(best: &mut Vec<Extension>, width: usize, extension: Extension) {
    if best.len() < width || extension.score > best[width - 1].score {
        let rank = best.partition_point(|other| other.score >= extension.score);
        best.insert(rank, extension);
        best.truncate(width);
    }
}
