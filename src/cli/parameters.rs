//! `morphflow parameters`: the thresholds and weights that `--set` and `sweep --vary` reach.

use std::io::{self, Write};

use super::Outcome;
use crate::Parameters;

/// Prints each name with its default, in the order of the steps.
pub fn run() -> Outcome {
    let mut out = io::stdout().lock();
    Parameters::default().values().iter().try_for_each(|(name, value)| Ok(writeln!(out, "{name}\t{value}")?))
}
