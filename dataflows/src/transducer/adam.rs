//! The Adam optimiser (Kingma and Ba 2015), with a running average of the weights it visits.

use super::weights::Weights;

const MEAN_DECAY: f32 = 0.9;
const SQUARE_DECAY: f32 = 0.99;
const EPSILON: f32 = 1e-6;

pub(super) struct Adam {
    rate: f32,
    /// The share of the average that each step replaces.
    averaging: f32,
    steps: i32,
    means: Weights,
    squares: Weights,
    /// Steadier than the latest weights, so it is the one that is judged and kept.
    pub average: Weights,
}

impl Adam {
    /// The average reaches back about `horizon` steps.
    pub fn new(weights: &Weights, rate: f32, horizon: usize) -> Self {
        Self {
            rate,
            averaging: 1.0 / horizon.max(1) as f32,
            steps: 0,
            means: weights.zeroed(),
            squares: weights.zeroed(),
            average: weights.clone(),
        }
    }

    pub fn step(&mut self, weights: &mut Weights, gradient: &mut Weights) {
        self.steps = self.steps.saturating_add(1);
        let rate =
            self.rate * (1.0 - SQUARE_DECAY.powi(self.steps)).sqrt() / (1.0 - MEAN_DECAY.powi(self.steps));
        // Forget the first, poor weights quickly.
        let averaging = self.averaging.max(5.0 / (self.steps as f32 + 4.0));
        let slopes = gradient.parameters();
        let mut means = self.means.parameters();
        let mut squares = self.squares.parameters();
        let mut averages = self.average.parameters();
        for (matrix, weights) in weights.parameters().into_iter().enumerate() {
            descend(weights, slopes[matrix], means[matrix], squares[matrix], rate);
            for (average, weight) in averages[matrix].iter_mut().zip(weights) {
                *average += averaging * (*weight - *average);
            }
        }
    }
}

fn descend(weights: &mut [f32], slopes: &[f32], means: &mut [f32], squares: &mut [f32], rate: f32) {
    let moments = means.iter_mut().zip(squares);
    for ((weight, slope), (mean, square)) in weights.iter_mut().zip(slopes).zip(moments) {
        *mean = MEAN_DECAY * *mean + (1.0 - MEAN_DECAY) * slope;
        *square = SQUARE_DECAY * *square + (1.0 - SQUARE_DECAY) * slope * slope;
        *weight -= rate * *mean / (square.sqrt() + EPSILON);
    }
}
