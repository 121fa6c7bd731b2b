//! Weighing the ways to fill a cell against each other, with a small neural network.

use std::fmt;
use std::str::FromStr;

use super::features::{FEATURES, Features};

/// The size of the hidden layer.
pub const HIDDEN: usize = 24;

/// Gives each way to fill a cell a score. Its chance of being right is in proportion to the
/// exponential of that, where "none of them" scores 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Ranker {
    /// A row for each of the [`FEATURES`], then the hidden units' biases, then their weights in the score.
    pub rows: Vec<[f32; HIDDEN]>,
}

impl Ranker {
    pub(super) fn fitted(weights: &str) -> Self {
        weights.parse().expect("the weights that come with the crate are those of its features")
    }

    /// The hidden units' values.
    pub fn hidden(&self, features: &Features) -> [f32; HIDDEN] {
        // Half the features are 0, in no pattern. Listing the others takes no branch to mispredict.
        let (mut present, mut count) = ([0; FEATURES.len()], 0);
        for (place, &value) in features.0.iter().enumerate() {
            present[count] = place;
            count += usize::from(value != 0.0);
        }
        let mut sums = self.rows[FEATURES.len()];
        for &place in &present[..count] {
            let (value, row) = (features.0[place], &self.rows[place]);
            for unit in 0..HIDDEN {
                sums[unit] += value * row[unit];
            }
        }
        for sum in &mut sums {
            *sum = sum.max(0.0);
        }
        sums
    }

    /// The score, from the hidden units' values.
    pub fn score(&self, hidden: &[f32; HIDDEN]) -> f32 {
        hidden.iter().zip(&self.rows[FEATURES.len() + 1]).map(|(value, weight)| value * weight).sum()
    }

    /// The chances of the ways to fill one cell.
    pub fn chances<'a>(&self, ways: impl Iterator<Item = &'a Features>) -> Vec<f32> {
        let mut scores: Vec<f32> = ways.map(|features| self.score(&self.hidden(features))).collect();
        Self::normalise(&mut scores);
        scores
    }

    /// Turns the scores of the ways to fill one cell into their chances.
    pub fn normalise(scores: &mut [f32]) {
        let most = scores.iter().copied().fold(0.0, f32::max);
        scores.iter_mut().for_each(|score| *score = (*score - most).exp());
        let total = scores.iter().sum::<f32>() + (-most).exp();
        scores.iter_mut().for_each(|score| *score /= total);
    }
}

fn row_names() -> impl Iterator<Item = &'static str> {
    FEATURES.iter().copied().chain(["Bias", "Score"])
}

/// A line for each row: its name, then its weights, with tabs between.
impl fmt::Display for Ranker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, row) in row_names().zip(&self.rows) {
            write!(f, "{name}")?;
            row.iter().try_for_each(|weight| write!(f, "\t{weight:.3}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl FromStr for Ranker {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let row = |name: &str| {
            let weights = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'))?;
            let weights: Vec<f32> =
                weights.split('\t').map(|weight| weight.parse().ok()).collect::<Option<_>>()?;
            weights.try_into().ok()
        };
        let rows = row_names()
            .map(|name| row(name).ok_or_else(|| format!("no line has {HIDDEN} weights for {name}")));
        Ok(Self { rows: rows.collect::<Result<_, _>>()? })
    }
}
