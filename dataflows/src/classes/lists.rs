//! Telling whether a lemma list is of one class or two, and which lemma is of which.
//!
//! Most lemmas of a list are rare in the text, so their scores are weak. But the lemmas of a class
//! are cited with like endings, and so can vouch for each other.

use foldhash::HashMap;

use super::facts::{Classified, FOUND, Placed};
use crate::letters::ending;

const ITERATIONS: usize = 12;
const LONGEST_ENDING: usize = 4;
/// How many lemmas the shorter ending is worth, against those that share the longer.
const BACK_OFF: f64 = 2.0;
/// The weights of a lemma's own score, and of how usual its last three letters are in each class.
const SCORE_WEIGHT: f64 = 0.5;
const ENDING_WEIGHT: f64 = 1.0;
/// A list is mixed only if each part has this many lemmas,
const MIN_LEMMAS: usize = 12;
/// their mean scores are above and below these,
const MEAN_SCORES: [f64; 2] = [0.5, -0.05];
/// and two lemmas of the first part end alike this many times as often as two of the second.
const MIN_UNIFORMITY_RATIO: f64 = 4.0;

struct Lemma {
    score: f64,
    /// From 0 to 1, by the number of its words in the text.
    trust: f64,
    /// The numbers of its endings, from the shortest.
    endings: [usize; LONGEST_ENDING],
}

/// The class of each of the lemmas, which are sorted.
pub(super) fn classes_of(given: &[&Placed]) -> Vec<Classified> {
    let mut numbers = HashMap::default();
    let lemmas: Vec<Lemma> = given
        .iter()
        .map(|placed| Lemma {
            score: f64::from(placed.score) / 4.0,
            trust: (placed.words.len() + 1) as f64 / (placed.words.len() + 3) as f64,
            endings: std::array::from_fn(|shorter| {
                let next = numbers.len();
                *numbers.entry((shorter, ending(&placed.lexeme, shorter + 1))).or_insert(next)
            }),
        })
        .collect();
    let shares = shares(&lemmas, numbers.len());
    let parts = [true, false].map(|is_first| {
        shares.iter().map(|&share| f64::from((share > 0.5) == is_first)).collect::<Vec<f64>>()
    });
    let is_mixed = is_mixed(&lemmas, &parts, numbers.len());
    let class = |share: f64| if is_mixed { FOUND[usize::from(share <= 0.5)] } else { "" };
    given
        .iter()
        .zip(shares)
        .map(|(placed, share)| Classified { lemma: placed.lexeme.clone(), class: class(share).into() })
        .collect()
}

/// How likely each lemma is to be of the first class, if there are two.
fn shares(lemmas: &[Lemma], endings: usize) -> Vec<f64> {
    let likelihood = |odds: f64| (1.0 / (1.0 + (-odds).exp())).clamp(1e-4, 1.0 - 1e-4);
    let mut scores: Vec<f64> = lemmas.iter().map(|lemma| lemma.score).collect();
    scores.sort_by(f64::total_cmp);
    let median = scores.get(scores.len() / 2).copied().unwrap_or(0.0);
    let mut first: Vec<f64> =
        lemmas.iter().map(|lemma| likelihood(2.0 * lemma.trust * (lemma.score - median))).collect();
    for _ in 0..ITERATIONS {
        let second = first.iter().map(|share| 1.0 - share).collect::<Vec<_>>();
        let [a, b] = [&first, &second].map(|shares| Class::new(lemmas, shares, endings));
        let share = |at: usize| {
            let mut by_ending = a.size / (a.size + b.size);
            for length in 0..LONGEST_ENDING {
                let (own, other) = (a.alike(at, length), b.alike(at, length));
                by_ending = (own + BACK_OFF * by_ending) / (own + other + BACK_OFF);
            }
            let by_ending = by_ending.clamp(0.01, 0.99);
            let by_score = lemmas[at].trust * (lemmas[at].score - a.score.midpoint(b.score));
            let by_habit = (a.usualness(at) / b.usualness(at)).ln();
            likelihood(
                (by_ending / (1.0 - by_ending)).ln() + ENDING_WEIGHT * by_habit + SCORE_WEIGHT * by_score,
            )
        };
        first = (0..lemmas.len()).map(share).collect();
    }
    first
}

fn is_mixed(lemmas: &[Lemma], parts: &[Vec<f64>; 2], endings: usize) -> bool {
    let [a, b] = parts.each_ref().map(|shares| Class::new(lemmas, shares, endings));
    a.size.min(b.size) >= MIN_LEMMAS as f64
        && a.score > MEAN_SCORES[0]
        && b.score < MEAN_SCORES[1]
        && a.uniformity() > MIN_UNIFORMITY_RATIO * b.uniformity()
}

/// The lemmas, each counted by its share in one class.
struct Class<'a> {
    lemmas: &'a [Lemma],
    shares: &'a [f64],
    size: f64,
    score: f64,
    by_ending: Vec<f64>,
    /// The share of the class whose last three letters no other lemma of it has.
    novelty: f64,
}

impl<'a> Class<'a> {
    fn new(lemmas: &'a [Lemma], shares: &'a [f64], endings: usize) -> Self {
        let (mut by_ending, mut trust, mut score) = (vec![0.0; endings], 0.0, 0.0);
        for (lemma, share) in lemmas.iter().zip(shares) {
            lemma.endings.iter().for_each(|&ending| by_ending[ending] += share);
            trust += share * lemma.trust;
            score += share * lemma.trust * lemma.score;
        }
        let mut class =
            Self { lemmas, shares, size: shares.iter().sum(), score: score / trust, by_ending, novelty: 0.0 };
        let lone = (0..lemmas.len()).filter(|&at| class.alike(at, 2) < 0.5);
        class.novelty = lone.map(|at| shares[at]).sum::<f64>() / class.size;
        class
    }

    /// How many of the other lemmas have this one's ending of `length` + 1 letters.
    fn alike(&self, at: usize, length: usize) -> f64 {
        (self.by_ending[self.lemmas[at].endings[length]] - self.shares[at]).max(0.0)
    }

    /// A class that is cited with few endings is unlikely to have a lemma with a new one.
    fn usualness(&self, at: usize) -> f64 {
        (self.alike(at, 2) + self.novelty + 0.02) / self.size
    }

    /// How often two of its lemmas have the same last two letters.
    fn uniformity(&self) -> f64 {
        (0..self.lemmas.len()).map(|at| self.shares[at] * self.alike(at, 1)).sum::<f64>()
            / self.size
            / (self.size - 1.0)
    }
}
