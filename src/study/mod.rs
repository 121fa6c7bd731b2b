//! Measuring the methods: what the research commands work out. Nothing here prints.

mod baselines;
mod bench;
mod difficulty;
mod examples;
mod kinship;
mod material;
mod plot;
mod rounds;
mod scoring;
mod systems;
mod tasks;

pub(crate) use bench::{Bench, Mean, Measurement, means};
pub(crate) use difficulty::Difficulty;
pub(crate) use examples::{Exactness, Tenth, Trial};
pub(crate) use kinship::{Kinship, kinships};
pub(crate) use material::Material;
pub(crate) use plot::plot;
pub(crate) use rounds::{Round, Tracer};
pub(crate) use scoring::{fields, scorer};
pub(crate) use systems::System;
pub(crate) use tasks::Task;

/// A file's, the engine's or a study's own error, whose message is complete.
type Failure = Box<dyn std::error::Error + Send + Sync>;
