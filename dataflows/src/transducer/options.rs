//! The transducer's hyperparameters.

use serde::{Deserialize, Serialize};

/// The sizes of the network, and how it is trained and searched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The most passes over the examples.
    pub epochs: usize,
    /// Training stops after this many epochs with no gain on the held-out examples.
    pub patience: usize,
    /// The hypotheses kept for each form during search.
    pub beam: usize,
    /// The units of the decoder, and of each direction of the encoder.
    pub hidden: usize,
    /// The size of a character's and of an action's embedding.
    pub embedding: usize,
    /// The size of a slot's embedding.
    pub slot_embedding: usize,
    /// The most examples in one update. Small training sets use fewer.
    pub batch: usize,
    /// Adam's step size.
    pub learning_rate: f64,
    /// The share of the examples that is held out to decide when to stop.
    pub held_out: f64,
    /// The share of the examples whose actions are costed by rolling the model out.
    pub roll_out: f64,
    /// `k` in `1 - k / (k + exp(epoch / k))`, the chance that a training step follows the model's
    /// own sample instead of the expert.
    pub roll_in_decay: f64,
    /// Decides the initial weights and every random choice in training.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            epochs: 20,
            patience: 5,
            beam: 4,
            hidden: 200,
            embedding: 100,
            slot_embedding: 20,
            batch: 32,
            learning_rate: 0.003,
            held_out: 0.2,
            roll_out: 0.0,
            roll_in_decay: 12.0,
            seed: 0,
        }
    }
}

impl Options {
    /// Checks that every option is in range.
    ///
    /// # Errors
    /// A message that names the first option out of range, and its range.
    pub fn validate(&self) -> Result<(), String> {
        within("epochs", self.epochs, 1, 10_000)?;
        within("patience", self.patience, 1, 10_000)?;
        within("beam", self.beam, 1, 256)?;
        within("hidden", self.hidden, 1, 2048)?;
        within("embedding", self.embedding, 1, 2048)?;
        within("slot_embedding", self.slot_embedding, 1, 2048)?;
        within("batch", self.batch, 1, 4096)?;
        within("learning_rate", self.learning_rate, 1e-6, 1.0)?;
        within("held_out", self.held_out, 0.0, 0.5)?;
        within("roll_out", self.roll_out, 0.0, 1.0)?;
        within("roll_in_decay", self.roll_in_decay, 1.0, 1e6)
    }
}

fn within<T>(name: &str, value: T, least: T, most: T) -> Result<(), String>
where
    T: PartialOrd + std::fmt::Display,
{
    if least <= value && value <= most {
        Ok(())
    } else {
        Err(format!("the transducer's {name} must be between {least} and {most}, but is {value}"))
    }
}
