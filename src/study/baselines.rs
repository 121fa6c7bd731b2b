//! The lemma baselines and the supervised skylines. Unlike the methods, they are told the truth.

use std::collections::{BTreeMap, BTreeSet};

use morphflow_dataflows::affix_rules::{AffixRules, prefix_bias};
use morphflow_dataflows::scoring::Gold;

use super::{fields, scorer};
use crate::Score;
use crate::formats::Entry;

/// The number of slot names, identical slots included.
pub(super) fn paradigm_size(gold: &[Entry]) -> usize {
    gold.iter().map(|entry| &entry.slot).collect::<BTreeSet<_>>().len()
}

/// The score of repeating each lemma in this many slots. Merging would leave one of them.
pub(super) fn lemma_baseline(lemmas: &[String], slots: usize, gold: &[Entry]) -> Score {
    let slots: Vec<String> = (0..slots).map(|slot| slot.to_string()).collect();
    let cells = slots.iter().flat_map(|slot| lemmas.iter().map(move |lemma| [&**lemma, lemma, slot]));
    scorer(Gold::unmerged(fields(gold)), cells).score()
}

/// The score of the affix rules that these true forms teach.
pub(super) fn skyline(training: &[&Entry], lemmas: &[String], gold: &[Entry]) -> Score {
    let prefixing = training.iter().map(|entry| prefix_bias(&entry.lemma, &entry.form)).sum::<isize>() > 0;
    let mut slots = BTreeMap::<&str, AffixRules>::new();
    for entry in training {
        slots
            .entry(&entry.slot)
            .or_insert_with(|| AffixRules::new(prefixing))
            .learn(&entry.lemma, &entry.form);
    }
    let mut cells = Vec::new();
    for (&slot, rules) in &slots {
        cells.extend(lemmas.iter().map(|lemma| (lemma.as_str(), rules.inflect(lemma), slot)));
    }
    scorer(Gold::new(fields(gold)), cells.iter().map(|(lemma, form, slot)| [*lemma, form, slot])).score()
}

/// The first ten tables of a training file.
pub(super) fn ten_tables(training: &[Entry]) -> Vec<Vec<&Entry>> {
    let mut tables: Vec<Vec<&Entry>> = Vec::new();
    for entry in training {
        match tables.iter().position(|table| table[0].lemma == entry.lemma) {
            Some(table) => tables[table].push(entry),
            None if tables.len() < 10 => tables.push(vec![entry]),
            None => {}
        }
    }
    tables
}
