//! Fits the weights of the method to tasks with known tables. Only this module reads gold.
//!
//! The three weighted sums are fitted in the order in which the method uses them: whether two rules
//! fill one slot, which form fills a cell, and which groups are slots. Each is also fitted with each
//! language left out in turn, and that language is then scored with weights that never saw it.

mod columns;
mod examples;
mod regression;
mod run;

pub use run::{Fit, Task, TaskScore, fit};
