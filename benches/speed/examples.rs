//! What five example tables add to a cold run and to a verse.

use std::time::Instant;

use morphflow::{Engine, Settings};
use morphflow_dataflows::examples::protocol::shuffled;

use crate::inputs::{Job, lines};

const TABLES: usize = 5;
const TIMED_VERSES: usize = 300;
const ROUNDS: usize = 3;

/// The seconds of the load, and of the median and the slowest in a hundred of the last verses.
fn times(verses: &[String], lemmas: &[String], examples: &[Vec<&str>]) -> [f64; 3] {
    let (loaded, held) = verses.split_at(verses.len() - TIMED_VERSES);
    let start = Instant::now();
    let mut engine = Engine::new(Settings::default()).unwrap();
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    examples.iter().for_each(|cell| engine.add_example(cell[0], cell[1], cell[2]).unwrap());
    loaded.iter().for_each(|verse| drop(engine.add(verse)));
    engine.commit().unwrap();
    let cold = start.elapsed().as_secs_f64();
    let timed = |verse: &String| {
        let start = Instant::now();
        engine.add(verse);
        engine.commit().unwrap();
        start.elapsed().as_secs_f64()
    };
    let mut seconds: Vec<f64> = held.iter().map(timed).collect();
    seconds.sort_by(f64::total_cmp);
    [cold, seconds[TIMED_VERSES / 2], seconds[TIMED_VERSES * 99 / 100]]
}

/// The three times with examples, each as a multiple of that without.
pub fn ratios(job: &Job) -> [f64; 3] {
    let (mut verses, lemmas, gold) =
        (lines(&job.corpus), lines(&job.lemmas), lines(&format!("{}.gold", job.lemmas)));
    verses.retain(|verse| !verse.trim().is_empty());
    let given = &shuffled(lemmas.clone(), 0)[..TABLES];
    let cells = gold.iter().map(|line| line.split('\t').collect::<Vec<_>>());
    let examples: Vec<_> = cells.filter(|cell| given.iter().any(|lemma| lemma == cell[0])).collect();
    let rounds: Vec<_> =
        (0..ROUNDS).map(|_| [&[], &examples[..]].map(|examples| times(&verses, &lemmas, examples))).collect();
    let least =
        |side: usize, figure: usize| rounds.iter().map(|round| round[side][figure]).fold(f64::MAX, f64::min);
    [0, 1, 2].map(|figure| least(1, figure) / least(0, figure))
}
