//! The default method's dataflow against its batch program, under seeded edits.

use std::collections::BTreeSet;

use morphflow::{Engine, Settings};
use morphflow_dataflows::analogy::batch::{Corpus, complete};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Task, lines};

/// Caps so low that the sample passes every one of them.
const LOW_CAPS: [(&str, f64); 11] = [
    ("sample_size", 9.0),
    ("max_seeds", 14.0),
    ("max_lemmas", 8.0),
    ("max_rules", 22.0),
    ("common_rules", 12.0),
    ("max_groups", 10.0),
    ("clump_groups", 5.0),
    ("principal_rules", 5.0),
    ("max_loans", 1.0),
    ("searched_lemmas", 6.0),
    ("second_stem_lemmas", 1.0),
];

/// A cell's lemma, slot, form and rule, its model, and its confidence.
type Cell = ([String; 4], Option<String>, Option<u8>);

#[derive(Debug, PartialEq)]
struct Facts {
    discovered: BTreeSet<(String, u32)>,
    cells: BTreeSet<Cell>,
}

fn of_engine(engine: &Engine) -> Facts {
    let cell = |cell: &morphflow::Cell| {
        let texts = [&cell.lemma, &cell.slot, &cell.form, &cell.rule].map(String::clone);
        (texts, cell.like.clone(), cell.confidence.map(|share| (100.0 * share).round() as u8))
    };
    Facts {
        discovered: engine.discovered().map(|found| (found.lemma.clone(), found.round)).collect(),
        cells: engine.tables().cells().map(cell).collect(),
    }
}

fn of_batch(verses: &[&str], lemmas: &[&str], settings: &Settings) -> Facts {
    let corpus = Corpus::new(verses.iter().copied(), &settings.orthography);
    let outcome = complete(&corpus, lemmas, settings.rounds, &settings.analogy);
    let cell = |cell: morphflow_dataflows::facts::Cell| {
        (
            [cell.lemma, cell.slot, cell.form, cell.rule].map(String::from),
            cell.like.map(String::from),
            cell.confidence,
        )
    };
    Facts {
        discovered: outcome.discovered.into_iter().map(|(lemma, round)| (lemma.into(), round)).collect(),
        cells: outcome.cells.into_iter().map(cell).collect(),
    }
}

fn fresh(verses: &[&str], lemmas: &[&str], settings: &Settings) -> Engine {
    let mut engine = Engine::new(settings.clone()).unwrap();
    verses.iter().for_each(|verse| drop(engine.add(verse)));
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    engine
}

/// Returns the last engine.
fn check(settings: &Settings, workers: usize) -> Engine {
    let sample = Task::sample();
    let texts = [lines(&sample.corpus), lines(&sample.corpus.replace("corpus.txt", "more.txt"))].concat();
    let words: Vec<String> =
        lines(&sample.lemmas).into_iter().step_by(2).chain(["darse cuenta", "y"].map(String::from)).collect();
    let mut random = ChaCha8Rng::seed_from_u64(workers as u64);
    let mut live = Engine::builder(settings.clone()).workers(workers).build().unwrap();
    let (mut verses, mut lemmas) = (vec![None; 600], BTreeSet::new());
    for (step, (edits, removal_chance)) in
        [(40, 0.0), (1200, 0.0), (1, 0.0), (1, 1.0), (3, 0.5), (30, 0.5), (600, 0.8), (1500, 0.0)]
            .into_iter()
            .enumerate()
    {
        for _ in 0..edits {
            let (id, is_removal) = (random.random_range(0..verses.len()), random.random_bool(removal_chance));
            let (text, lemma) =
                (texts.choose(&mut random).unwrap().as_str(), words.choose(&mut random).unwrap().as_str());
            match (random.random_bool(0.1), is_removal) {
                (true, true) if lemmas.remove(lemma) => live.remove_lemma(lemma).unwrap(),
                (true, false) if lemmas.insert(lemma) => live.add_lemma(lemma).unwrap(),
                (false, true) if verses[id].take().is_some() => live.delete(&id.to_string()).unwrap(),
                (false, false) => {
                    live.put(&id.to_string(), text).unwrap();
                    verses[id] = Some(text);
                }
                _ => {}
            }
        }
        live.commit().unwrap();
        let (verses, lemmas) =
            (Vec::from_iter(verses.iter().flatten().copied()), Vec::from_iter(lemmas.iter().copied()));
        let place = format!("{:?} rounds on {workers} workers, step {step}", settings.rounds);
        assert_eq!(of_engine(&live), of_batch(&verses, &lemmas, settings), "{place}");
        let fresh = fresh(&verses, &lemmas, settings);
        assert!(live.tables() == fresh.tables() && live.trees().eq(fresh.trees()), "{place}");
    }
    assert!(live.tables().cells().count() > 50, "the edits never led to real tables");
    live
}

fn settings(rounds: u32, caps: &[(&str, f64)]) -> Settings {
    let mut settings = Settings::default();
    settings.rounds = Some(rounds);
    caps.iter().for_each(|&(name, value)| settings.analogy.parameters.set(name, value).unwrap());
    settings
}

#[test]
fn live_equals_fresh_equals_the_batch_program() {
    for (rounds, workers) in [0, 1, 3].into_iter().flat_map(|rounds| [(rounds, 1), (rounds, 3)]) {
        let engine = check(&settings(rounds, &[]), workers);
        assert_eq!(engine.discovered().count() > 0, rounds > 0);
    }
}

#[test]
fn they_are_still_equal_past_every_cap() {
    for (rounds, workers) in [0, 1, 3].into_iter().flat_map(|rounds| [(rounds, 1), (rounds, 3)]) {
        let engine = check(&settings(rounds, &LOW_CAPS), workers);
        assert_eq!(engine.trees().count(), 22);
        assert_eq!(engine.discovered().map(|found| found.round).max().unwrap_or(0) > 1, rounds > 1);
    }
}

#[test]
fn all_rounds_end_at_a_fixed_point() {
    let sample = Task::sample();
    let (verses, lemmas) = (lines(&sample.corpus), lines(&sample.lemmas));
    let verses: Vec<&str> = verses.iter().map(String::as_str).collect();
    let lemmas: Vec<&str> = lemmas.iter().step_by(2).map(String::as_str).collect();
    let [one, four, all] = [1, 4, morphflow::MAX_ROUNDS]
        .map(|rounds| of_engine(&fresh(&verses, &lemmas, &settings(rounds, &LOW_CAPS))));
    assert!(one.discovered.is_subset(&all.discovered) && one.discovered != all.discovered);
    assert_eq!(four, all);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn whole_bibles_streamed_in_give_what_the_batch_program_gives() {
    for task in ["Turkish", "Portuguese"].map(Task::of) {
        let (verses, lemmas) = (lines(&task.corpus), lines(&task.lemmas));
        let (verses, lemmas) = (
            Vec::from_iter(verses.iter().map(String::as_str)),
            Vec::from_iter(lemmas.iter().map(String::as_str)),
        );
        let mut settings = Settings::default();
        settings.orthography.pretokenized = true;
        let (loaded, streamed) = verses.split_at(verses.len() - 100);
        let mut engine = fresh(loaded, &lemmas, &settings);
        for verse in streamed {
            engine.add(verse);
            engine.commit().unwrap();
        }
        assert!(of_engine(&engine) == of_batch(&verses, &lemmas, &settings), "{}", task.language);
    }
}
