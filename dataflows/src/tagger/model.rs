use std::sync::OnceLock;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::facts::Word;

/// No transition is less likely than this, so that every verse has some tagging.
pub(super) const FLOOR: f32 = 1e-9;

/// Evaluates the body a second time over for the usual number of states, where the compiler
/// can unroll and vectorise its loops.
macro_rules! with_size {
    ($size:expr, |$name:ident| $body:expr) => {
        match $size {
            8 => {
                let $name = 8;
                $body
            }
            $name => $body,
        }
    };
}
pub(super) use with_size;

/// A fitted hidden Markov model.
#[derive(Debug, Serialize, Deserialize)]
pub struct Tagger {
    words: Vec<Word>,
    /// p(word | state), word by word.
    emissions: Vec<f32>,
    starts: Vec<f32>,
    /// p(next state | state), state by state.
    transitions: Vec<f32>,
    stops: Vec<f32>,
    #[serde(skip)]
    numbers: OnceLock<HashMap<Word, u32>>,
    /// The transitions by next state.
    #[serde(skip)]
    backwards: OnceLock<Vec<f32>>,
}

impl Tagger {
    pub(super) const MAX_STATES: usize = 64;

    pub(super) fn new(
        words: Vec<Word>,
        emissions: Vec<f32>,
        starts: Vec<f32>,
        transitions: Vec<f32>,
        stops: Vec<f32>,
    ) -> Self {
        Self {
            words,
            emissions,
            starts,
            transitions,
            stops,
            numbers: OnceLock::new(),
            backwards: OnceLock::new(),
        }
    }

    /// Each token's most probable state, given the whole verse. Unknown words emit uniformly.
    pub fn tag(&self, tokens: &[&str]) -> Vec<u8> {
        with_size!(self.starts.len(), |states| self.forward_backward(tokens, states))
    }

    /// For each token, the `width` tags centred on it as one number. Past either end of the
    /// verse stands a tag of its own.
    pub fn windows(&self, tokens: &[&str], width: u32) -> impl Iterator<Item = u64> + use<> {
        let tags = self.tag(tokens);
        let half = width as usize / 2;
        (0..tags.len()).map(move |centre| {
            let tag = |place: usize| {
                place.checked_sub(half).and_then(|place| tags.get(place)).map_or(0, |&tag| u64::from(tag) + 1)
            };
            (centre..=centre + 2 * half).fold(0, |window, place| window << 7 | tag(place))
        })
    }

    #[inline(always)]
    fn forward_backward(&self, tokens: &[&str], states: usize) -> Vec<u8> {
        const UNIFORM: [f32; Tagger::MAX_STATES] = [1.0; Tagger::MAX_STATES];
        let numbers = self.numbers.get_or_init(|| self.words.iter().cloned().zip(0..).collect());
        let emission = |token: &&str| {
            numbers.get(*token).map_or(&UNIFORM[..], |&word| &self.emissions[word as usize * states..])
        };
        let emissions: Vec<&[f32]> = tokens.iter().map(emission).collect();
        let transitions = &self.transitions[..states * states];
        let flipped = |place: usize| transitions[place % states * states + place / states];
        let backwards =
            &self.backwards.get_or_init(|| (0..states * states).map(flipped).collect())[..states * states];
        let mut scratch = [[0.0_f32; Self::MAX_STATES]; 2];
        let [carried, weighted] = scratch.each_mut().map(|row| &mut row[..states]);

        let mut forward = vec![0.0; tokens.len() * states];
        carried.copy_from_slice(&self.starts);
        for (here, emission) in forward.chunks_exact_mut(states).zip(&emissions) {
            scaled_product(here, carried, &emission[..states]);
            mix(carried, here, transitions);
        }

        let mut tags = vec![0; tokens.len()];
        carried.copy_from_slice(&self.stops);
        for ((here, emission), tag) in forward.chunks_exact(states).zip(&emissions).zip(&mut tags).rev() {
            let chance = |state: usize| here[state] * carried[state];
            *tag = (1..states).fold(0, |best, state| if chance(state) > chance(best) { state } else { best })
                as u8;
            scaled_product(weighted, carried, &emission[..states]);
            mix(carried, weighted, backwards);
        }
        tags
    }
}

/// The rows, each times its weight, summed.
#[inline(always)]
fn mix(target: &mut [f32], weights: &[f32], rows: &[f32]) {
    let states = target.len();
    // Apart from `target`, so that the sums stay in registers.
    let mut sums = [0.0; Tagger::MAX_STATES];
    for (weight, row) in weights[..states].iter().zip(rows.chunks_exact(states)) {
        sums[..states].iter_mut().zip(row).for_each(|(sum, value)| *sum += weight * value);
    }
    target.copy_from_slice(&sums[..states]);
}

/// The product, scaled to sum to 1 so that a long verse does not underflow.
#[inline(always)]
fn scaled_product(target: &mut [f32], a: &[f32], b: &[f32]) {
    target.iter_mut().zip(a.iter().zip(b)).for_each(|(product, (x, y))| *product = x * y);
    let scale = target.iter().sum::<f32>().max(f32::MIN_POSITIVE).recip();
    target.iter_mut().for_each(|product| *product *= scale);
}
