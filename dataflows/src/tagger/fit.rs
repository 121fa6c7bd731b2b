use rayon::prelude::*;

use super::NeighbourCounts;
use super::anchors::{choose_anchors, state_shares};
use super::bigrams::Bigrams;
use super::model::{FLOOR, Tagger, with_size};
use super::spectral::{CHUNK, word_vectors};

const MAX_EM_ROUNDS: usize = 50;
/// EM stops once no transition moves by more than this.
const EM_TOLERANCE: f32 = 1e-3;

impl Tagger {
    /// Fits a model with this many states, or with one for each word if there are fewer.
    pub fn fit(counts: &NeighbourCounts, states: usize) -> Self {
        let bigrams = Bigrams::new(counts);
        if bigrams.words.is_empty() {
            return Self::new(Vec::new(), Vec::new(), vec![1.0], vec![1.0], vec![1.0]);
        }
        let states = states.clamp(1, bigrams.words.len().min(Self::MAX_STATES));
        let vectors = word_vectors(&bigrams, states);
        let emissions =
            emissions(&bigrams, state_shares(&vectors, &choose_anchors(&vectors, states)), states);

        let first_words =
            bigrams.followers.row(bigrams.edge()).iter().map(|entry| (entry.column as usize, entry.count));
        let starts = state_weights(&emissions, first_words, states);
        let all_words = bigrams.totals[..bigrams.edge()].iter().map(|&total| total as f32).enumerate();
        let weights = state_weights(&emissions, all_words, states);
        let (transitions, stops) = transitions(&bigrams, &emissions, &weights);
        Self::new(bigrams.words, emissions, starts, transitions, stops)
    }
}

/// p(word | state), from p(state | word) by Bayes' rule.
fn emissions(bigrams: &Bigrams, mut shares: Vec<f64>, states: usize) -> Vec<f32> {
    let mut sums = vec![f64::MIN_POSITIVE; states];
    for (shares, total) in shares.chunks_mut(states).zip(&bigrams.totals) {
        for (share, sum) in shares.iter_mut().zip(&mut sums) {
            *share *= total;
            *sum += *share;
        }
    }
    shares.iter().zip(sums.iter().cycle()).map(|(share, sum)| (share / sum) as f32).collect()
}

fn state_weights(emissions: &[f32], words: impl Iterator<Item = (usize, f32)>, states: usize) -> Vec<f32> {
    let mut weights = vec![FLOOR; states];
    for (word, count) in words {
        weights
            .iter_mut()
            .zip(&emissions[word * states..])
            .for_each(|(weight, emission)| *weight += emission * count);
    }
    let sum: f32 = weights.iter().sum();
    weights.iter().map(|weight| (weight / sum).max(FLOOR)).collect()
}

/// EM on the bigram counts, with emissions and state weights fixed. Also each state's chance to stop.
fn transitions(bigrams: &Bigrams, emissions: &[f32], weights: &[f32]) -> (Vec<f32>, Vec<f32>) {
    let states = weights.len();
    let uniform = 1.0 / (states + 1) as f32;
    let mut em = Em {
        bigrams,
        emissions,
        weights,
        transitions: vec![uniform; states * states],
        stops: vec![uniform; states],
    };
    let words: Vec<usize> = (0..bigrams.edge()).collect();
    for _ in 0..MAX_EM_ROUNDS {
        // Fixed chunks, summed in order, so that the number of threads changes no bit.
        let parts: Vec<Vec<f32>> = words
            .par_chunks(CHUNK / 8)
            .map(|words| with_size!(states, |states| em.expect(words, states)))
            .collect();
        let mut sums = vec![0.0; states * (states + 1)];
        parts
            .iter()
            .for_each(|part| sums.iter_mut().zip(part).for_each(|(sum, &value)| *sum += f64::from(value)));
        if em.maximise(&sums) < EM_TOLERANCE {
            break;
        }
    }
    (em.transitions, em.stops)
}

struct Em<'a> {
    bigrams: &'a Bigrams,
    emissions: &'a [f32],
    weights: &'a [f32],
    transitions: Vec<f32>,
    stops: Vec<f32>,
}

impl Em<'_> {
    /// The expected count of each transition after these words, over its present probability;
    /// then the same for stopping.
    #[inline(always)]
    fn expect(&self, words: &[usize], states: usize) -> Vec<f32> {
        let mut sums = vec![0.0; states * (states + 1)];
        let (moves, stops) = sums.split_at_mut(states * states);
        let mut scratch = [[0.0_f32; Tagger::MAX_STATES]; 3];
        let [here, ahead, pull] = scratch.each_mut().map(|row| &mut row[..states]);
        for &word in words {
            let emission = &self.emissions[word * states..][..states];
            ahead.fill(0.0);
            pull.fill(0.0);
            for state in 0..states {
                here[state] = self.weights[state] * emission[state];
                let row = &self.transitions[state * states..][..states];
                (0..states).for_each(|next| ahead[next] += here[state] * row[next]);
            }
            for entry in self.bigrams.followers.row(word) {
                if entry.column as usize == self.bigrams.edge() {
                    let chance: f32 = (0..states).map(|state| here[state] * self.stops[state]).sum();
                    (0..states)
                        .for_each(|state| stops[state] += here[state] * entry.count / chance.max(1e-30));
                } else {
                    let emission = &self.emissions[entry.column as usize * states..][..states];
                    let chance: f32 = (0..states).map(|next| ahead[next] * emission[next]).sum();
                    let share = entry.count / chance.max(1e-30);
                    (0..states).for_each(|next| pull[next] += share * emission[next]);
                }
            }
            for state in 0..states {
                let row = &mut moves[state * states..][..states];
                (0..states).for_each(|next| row[next] += here[state] * pull[next]);
            }
        }
        sums
    }

    /// Returns the largest change.
    fn maximise(&mut self, sums: &[f64]) -> f32 {
        let states = self.stops.len();
        let mut largest: f32 = 0.0;
        for (state, (row, stop)) in self.transitions.chunks_mut(states).zip(&mut self.stops).enumerate() {
            let ratios = sums[state * states..][..states].iter().chain([&sums[states * states + state]]);
            let expected: Vec<f64> = row
                .iter()
                .chain([&*stop])
                .zip(ratios)
                .map(|(&chance, ratio)| f64::from(chance) * ratio)
                .collect();
            let total = expected.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            for (chance, count) in row.iter_mut().chain([stop]).zip(expected) {
                let updated = ((count / total) as f32).max(FLOOR);
                largest = largest.max((updated - *chance).abs());
                *chance = updated;
            }
        }
        largest
    }
}
