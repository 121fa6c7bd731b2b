//! The paper's analysis of what makes a task hard.

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use super::baselines::paradigm_size;
use super::{Failure, Task};
use crate::Builder;

/// One row of the analysis table.
#[derive(Debug, Serialize)]
pub(crate) struct Difficulty {
    pub group: String,
    pub task: String,
    /// The percentage of gold cells whose form some kept tree makes of the lemma.
    pub edit_tree_match: f64,
    /// The percentage of gold forms that serve their lemma in more than one slot.
    pub repeated_words: f64,
    /// The slots none of whose forms is a word of the text.
    pub absent_slots: usize,
    pub total_slots: usize,
}

impl Difficulty {
    /// `builder` is for a method in which each kept tree is a slot.
    pub fn of(task: &Task, builder: Builder) -> Result<Self, Failure> {
        let material = task.read()?;
        let engine = material.load(builder)?;
        let gold = material.gold.as_deref().unwrap_or_default();
        let percent = |part: usize, whole: usize| 100.0 * part as f64 / whole.max(1) as f64;

        let made: HashSet<(&str, &str)> =
            engine.tables().cells().map(|cell| (&*cell.lemma, &*cell.form)).collect();
        let matched = gold.iter().filter(|entry| made.contains(&(&*entry.lemma, &*entry.form))).count();

        let mut slots_of = HashMap::<(&str, &str), HashSet<&str>>::new();
        for entry in gold {
            slots_of.entry((&entry.lemma, &entry.form)).or_default().insert(&entry.slot);
        }
        let repeated = slots_of.values().filter(|slots| slots.len() > 1).count();

        let orthography = &engine.settings().orthography;
        let lines: Vec<String> =
            material.verses.iter().map(|verse| orthography.tokenize(&verse.text)).collect();
        let words: HashSet<&str> = lines.iter().flat_map(|line| line.split_ascii_whitespace()).collect();
        let attested = gold.iter().filter(|entry| words.contains(orthography.fold(&entry.form).as_str()));
        let present: HashSet<&str> = attested.map(|entry| entry.slot.as_str()).collect();

        Ok(Self {
            group: task.group.clone(),
            task: task.name.clone(),
            edit_tree_match: percent(matched, gold.len()),
            repeated_words: percent(repeated, slots_of.len()),
            absent_slots: paradigm_size(gold) - present.len(),
            total_slots: paradigm_size(gold),
        })
    }
}
