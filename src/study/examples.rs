//! Scoring the tables that follow from a few true ones.

use std::collections::{BTreeMap, HashMap};

use morphflow_dataflows::examples::protocol::{HELD_BACK, SEEDS, by_nearest_example, shuffled};
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::{Failure, Material, Task};
use crate::{Builder, Engine, Example};

/// By slot, the right forms.
type Table<'a> = BTreeMap<&'a str, Vec<&'a str>>;

/// The percentage of cells that are exactly right, as a mean over the seeds.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Exactness {
    pub group: String,
    pub task: String,
    /// The number of example tables.
    pub examples: usize,
    /// With the affix rule of the example that ends most like the lemma.
    pub baseline: f64,
    pub accuracy: f64,
    /// With the tables that the engine asks for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chosen: Option<f64>,
}

/// The scored cells in one tenth of the confidence scale.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tenth {
    pub cells: usize,
    pub right: usize,
    /// Their sum.
    pub confidence: f64,
}

/// One task's text and lemmas, loaded, and its true tables.
pub(crate) struct Trial<'a> {
    task: &'a Task,
    engine: Engine,
    gold: BTreeMap<&'a str, Table<'a>>,
}

impl<'a> Trial<'a> {
    pub fn new(task: &'a Task, material: &'a Material, builder: Builder) -> Result<Self, Failure> {
        let mut gold = BTreeMap::<&str, Table<'_>>::new();
        for entry in material.gold.iter().flatten().filter(|entry| !entry.form.is_empty()) {
            gold.entry(&entry.lemma).or_default().entry(&entry.slot).or_default().push(&entry.form);
        }
        // The engine gets no gold, since its own score would cost more than the tables.
        let mut engine = builder.build()?;
        material.lemmas.iter().try_for_each(|lemma| engine.add_lemma(lemma))?;
        material.verses.iter().try_for_each(|verse| engine.put(&verse.id, &verse.text))?;
        Ok(Self { task, engine, gold })
    }

    /// With `chooses`, the engine also picks as many tables itself, and no figure counts their lemmas.
    pub fn measure(
        &mut self,
        count: usize,
        chooses: bool,
        tenths: &mut [Tenth; 10],
    ) -> Result<Exactness, Failure> {
        let chosen = if chooses { self.choose(count)? } else { Vec::new() };
        let draws = SEEDS.map(|seed| {
            let mut lemmas = shuffled(self.gold.keys().copied().collect(), seed);
            let mut scored = lemmas.split_off(count.max(HELD_BACK).min(lemmas.len()));
            scored.retain(|lemma| !chosen.contains(lemma));
            lemmas.truncate(count);
            (lemmas, scored)
        });
        let Task { group, name, .. } = self.task;
        if draws.iter().any(|(_, scored)| scored.is_empty()) {
            return Err(format!(
                "{name} has too few true tables to score; give more than {}",
                count.max(HELD_BACK)
            )
            .into());
        }
        let share = 1.0 / SEEDS.len() as f64;
        let mut row =
            Exactness { group: group.clone(), task: name.clone(), examples: count, ..Exactness::default() };
        row.chosen = chooses.then(|| {
            draws.iter().map(|(_, scored)| share * self.accuracy(scored, &mut Default::default())).sum()
        });
        for (examples, scored) in &draws {
            self.give(examples)?;
            row.accuracy += share * self.accuracy(scored, tenths);
            row.baseline += share * self.baseline(examples, scored);
        }
        Ok(row)
    }

    /// Answers the engine's requests one at a time.
    fn choose(&mut self, count: usize) -> Result<Vec<&'a str>, Failure> {
        let mut chosen = Vec::new();
        self.give(&chosen)?;
        while chosen.len() < count {
            let wishes = self.engine.tables_to_ask_for(self.engine.figures().lemmas);
            let Some((&lemma, _)) = wishes.into_iter().find_map(|lemma| self.gold.get_key_value(lemma))
            else {
                break;
            };
            chosen.push(lemma);
            self.give(&chosen)?;
        }
        Ok(chosen)
    }

    /// Makes the tables of these lemmas the only examples.
    fn give(&mut self, lemmas: &[&str]) -> Result<(), Failure> {
        let earlier: Vec<Example> = self.engine.examples().cloned().collect();
        earlier
            .iter()
            .try_for_each(|example| self.engine.remove_example(&example.lemma, Some(&example.slot)))?;
        for lemma in lemmas {
            for (slot, forms) in &self.gold[lemma] {
                self.engine.set_example(&Example::new(lemma, slot, forms.iter().copied()))?;
            }
        }
        self.engine.commit()?;
        Ok(())
    }

    fn accuracy(&self, scored: &[&str], tenths: &mut [Tenth; 10]) -> f64 {
        self.percent_right(scored, |lemma, slot, right| {
            let Some(cell) = self.engine.tables().cell(lemma, slot) else { return false };
            let (is_right, confidence) = (is_among(&cell.form, right), cell.confidence.unwrap_or(0.0));
            let tenth = &mut tenths[((confidence * 100.0).round() as usize / 10).min(9)];
            tenth.cells += 1;
            tenth.right += usize::from(is_right);
            tenth.confidence += confidence;
            is_right
        })
    }

    fn baseline(&self, examples: &[&str], scored: &[&str]) -> f64 {
        let mut by_slot = HashMap::<&str, Vec<(&str, &str)>>::new();
        for &lemma in examples {
            self.gold[lemma]
                .iter()
                .for_each(|(&slot, forms)| by_slot.entry(slot).or_default().push((lemma, forms[0])));
        }
        self.percent_right(scored, |lemma, slot, right| {
            by_slot
                .get(slot)
                .and_then(|pairs| by_nearest_example(lemma, pairs))
                .is_some_and(|form| is_among(&form, right))
        })
    }

    fn percent_right(&self, scored: &[&str], mut is_right: impl FnMut(&str, &str, &[&str]) -> bool) -> f64 {
        let cells = || {
            scored
                .iter()
                .flat_map(|&lemma| self.gold[lemma].iter().map(move |(&slot, forms)| (lemma, slot, forms)))
        };
        100.0 * cells().filter(|(lemma, slot, forms)| is_right(lemma, slot, forms)).count() as f64
            / cells().count() as f64
    }
}

fn is_among(form: &str, right: &[&str]) -> bool {
    right.iter().any(|own| *own == form || own.nfc().eq(form.nfc()))
}

impl Exactness {
    /// The mean of rows that have the same number of examples.
    pub fn mean(rows: &[&Self]) -> Self {
        let mean = |figure: fn(&Self) -> Option<f64>| {
            Some(rows.iter().map(|row| figure(row)).sum::<Option<f64>>()? / rows.len() as f64)
        };
        Self {
            group: "all".to_owned(),
            task: "mean".to_owned(),
            examples: rows.first().map_or(0, |row| row.examples),
            baseline: mean(|row| Some(row.baseline)).unwrap_or_default(),
            accuracy: mean(|row| Some(row.accuracy)).unwrap_or_default(),
            chosen: mean(|row| row.chosen),
        }
    }
}
