//! Imitation learning: the loss and its gradient on one batch.

use rand::Rng;

use super::decoder::{Decoder, Input, log_sum_exp};
use super::edit::Edit;
use super::expert::{Choice, Expert, cheapest, distance};
use super::lstm::{State, Tape};
use super::matrix::{Matrix, append, row, row_mut};
use super::search::search;
use super::vocabulary::{Action, END};
use super::weights::Weights;

/// What a wrong character in a rolled-out form costs, in actions.
const MISTAKE_COST: usize = 5;

/// One example being worked through.
pub(super) struct Episode<'a> {
    pub edit: Edit<'a>,
    pub expert: Expert,
    /// Whether its actions are costed by letting the model finish, instead of the expert.
    pub rolls_out: bool,
}

/// Plays the episodes, following the model's own sample at a share `exploration` of the steps.
/// Returns the summed loss, and sets `gradient` to its gradient.
pub(super) fn imitate(
    decoder: &Decoder,
    mut episodes: Vec<Episode>,
    exploration: f64,
    rng: &mut impl Rng,
    gradient: &mut Weights,
) -> f32 {
    let (weights, vocabulary) = (decoder.weights, decoder.vocabulary);
    let mut tape = Tape::new(&weights.recurrent);
    let mut inputs = Vec::new();
    let mut d_scores = Matrix::zeros((0, vocabulary.actions()));
    let mut loss = 0.0;
    let mut parents: Vec<usize> = (0..episodes.len()).collect();
    while !episodes.is_empty() {
        let edits = episodes.iter().map(|episode| &episode.edit);
        let first_row = inputs.len();
        inputs.extend(edits.clone().map(Input::of));
        let gates = decoder.gates(&inputs[first_row..]);
        let state = tape.step(std::mem::take(&mut parents), gates);
        let log_probabilities = decoder.log_probabilities(state, edits);
        let advice = optimal_actions(decoder, &episodes, state);

        let mut d_step = Matrix::zeros(log_probabilities.dim());
        let playing = std::mem::take(&mut episodes);
        for (index, (mut episode, optimal)) in playing.into_iter().zip(advice).enumerate() {
            let scores = row(&log_probabilities, index);
            // Sampled mistakes can use up the insertions, and then the expert has no advice.
            let Some(&favourite) = optimal.iter().max_by(|&&a, &&b| scores[a].total_cmp(&scores[b])) else {
                continue;
            };
            loss += marginal_loss(scores, &optimal, row_mut(&mut d_step, index));
            let action = if rng.random_bool(exploration) {
                sample(scores, rng).unwrap_or(favourite)
            } else {
                favourite
            };
            if action != END {
                episode.edit = episode.edit.after(action, vocabulary);
                episodes.push(episode);
                parents.push(index);
            }
        }
        append(&mut d_scores, &d_step);
    }
    let d_hidden = weights.output.backward(&tape.hidden, &d_scores, &mut gradient.output);
    let d_gates = tape.backward(d_hidden, &mut gradient.recurrent);
    decoder.backward(&inputs, &d_gates, gradient);
    loss
}

/// For each episode, the actions after which its form is finished at least cost.
fn optimal_actions(decoder: &Decoder, episodes: &[Episode], state: &State) -> Vec<Vec<Action>> {
    let vocabulary = decoder.vocabulary;
    let mut choices: Vec<Vec<Choice>> =
        episodes.iter().map(|episode| episode.expert.choices(&episode.edit, vocabulary)).collect();

    let (mut rows, mut starts, mut costs) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (episode, choices)) in episodes.iter().zip(&mut choices).enumerate() {
        // Ending is only ever offered alone, so it is never rolled out.
        if episode.rolls_out && choices.len() > 1 {
            for choice in choices {
                rows.push(index);
                starts.push(episode.edit.clone().after(choice.action, vocabulary));
                costs.push(&mut choice.cost);
            }
        }
    }
    let ends = search(decoder, starts, state.select(&rows), 1);
    for ((index, end), cost) in rows.into_iter().zip(ends).zip(costs) {
        *cost = end.cost() + MISTAKE_COST * distance(&end.output, &episodes[index].expert.form);
    }
    choices.iter().map(|choices| cheapest(choices)).collect()
}

/// Minus the log of the summed probability of `optimal`. Sets its gradient before the softmax.
fn marginal_loss(log_probabilities: &[f32], optimal: &[Action], d_scores: &mut [f32]) -> f32 {
    let total = log_sum_exp(optimal.iter().map(|&action| log_probabilities[action]));
    for (d_score, log_probability) in d_scores.iter_mut().zip(log_probabilities) {
        *d_score = log_probability.exp();
    }
    for &action in optimal {
        d_scores[action] -= (log_probabilities[action] - total).exp();
    }
    -total
}

/// `None` if rounding leaves the probabilities short of the number drawn.
fn sample(log_probabilities: &[f32], rng: &mut impl Rng) -> Option<Action> {
    let mut left: f32 = rng.random();
    log_probabilities.iter().position(|log_probability| {
        left -= log_probability.exp();
        left < 0.0
    })
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::transducer::vocabulary::Vocabulary;
    use crate::transducer::{Example, Options};

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let examples = [("abc", "cabd", "x"), ("b", "bd", "y"), ("dacb", "db", "x")]
            .map(|(lemma, form, slot)| Example { lemma: lemma.into(), form: form.into(), slot: slot.into() });
        let vocabulary = Vocabulary::of(&examples, 4);
        let lemmas: Vec<Vec<char>> = examples.iter().map(|e| e.lemma.chars().collect()).collect();
        let spellings: Vec<_> = lemmas.iter().map(|lemma| vocabulary.spell(lemma)).collect();
        let loss = |weights: &Weights, gradient: &mut Weights| {
            let decoder = Decoder::new(weights, &vocabulary, &spellings);
            // The first lemma comes twice, to cover the sharing of its encoding.
            let episodes = [0, 1, 2, 0].map(|index| {
                let Example { form, slot, .. } = &examples[index];
                Episode {
                    edit: decoder.start(index, &lemmas[index], vocabulary.slot(slot)),
                    expert: Expert::new(&lemmas[index], &form.chars().collect::<Vec<_>>()),
                    rolls_out: false,
                }
            });
            let rng = &mut ChaCha8Rng::seed_from_u64(1);
            imitate(&decoder, episodes.into(), 0.3, rng, gradient)
        };
        let options = Options { hidden: 3, embedding: 2, slot_embedding: 2, ..Options::default() };
        let weights = Weights::random(&vocabulary, &options, &mut ChaCha8Rng::seed_from_u64(2));
        let mut gradient = weights.clone();
        loss(&weights, &mut gradient);

        // Any smaller, and the rounding of the summed loss outweighs the tolerance.
        const NUDGE: f32 = 0.02;
        for (matrix, slopes) in gradient.parameters().into_iter().enumerate() {
            assert!(slopes.iter().any(|slope| slope.abs() > 0.005), "matrix {matrix} is idle");
            for (index, slope) in slopes.iter().enumerate() {
                let nudged = |by: f32| {
                    let mut weights = weights.clone();
                    weights.parameters()[matrix][index] += by;
                    loss(&weights, &mut weights.zeroed())
                };
                let measured = (nudged(NUDGE) - nudged(-NUDGE)) / (2.0 * NUDGE);
                assert!(
                    (measured - slope).abs() < 0.001 + 0.01 * slope.abs(),
                    "matrix {matrix}, entry {index}: computed {slope}, measured {measured}"
                );
            }
        }
    }
}
