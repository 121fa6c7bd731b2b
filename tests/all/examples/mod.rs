//! Tables that follow from a few example tables.

mod accuracy;
mod commands;
mod files;
mod library;
mod live;

use std::fs;

use morphflow::{Engine, Example, Settings};

use crate::support::{Task, rows};

/// The sample's true tables of these lemmas.
pub fn true_tables(lemmas: &[&str]) -> Vec<Example> {
    let gold = fs::read_to_string(Task::sample().gold).unwrap();
    let wanted = rows(&gold).into_iter().filter(|row| lemmas.contains(&row[0]));
    wanted.map(|row| Example::new(row[0], row[2], [row[1]])).collect()
}

pub fn give(engine: &mut Engine, examples: &[Example]) {
    examples.iter().for_each(|example| engine.set_example(example).unwrap());
    engine.commit().unwrap();
}

/// An engine with the sample and these examples.
pub fn sample_with(examples: &[Example]) -> Engine {
    let mut engine = Task::sample().engine(Settings::default());
    give(&mut engine, examples);
    engine
}

#[track_caller]
pub fn form<'a>(engine: &'a Engine, lemma: &str, slot: &str) -> Option<&'a str> {
    engine.tables().cell(lemma, slot).map(|cell| cell.form.as_str())
}
