//! The latency of single edits, from staging to the revision's cells.

use std::time::Instant;

use morphflow::{Engine, Settings};
use serde::{Deserialize, Serialize};

use crate::inputs::lines;

/// Of the last verses every tenth is held back, at most a tenth of a Bible.
const HELD_BACK: usize = 3000;
const TIMED_VERSES: usize = 700;
const TIMED_LEMMAS: usize = 100;

/// In seconds.
#[derive(Serialize, Deserialize)]
pub struct Spread {
    pub median: f64,
    pub p99: f64,
    /// The median number of cells whose form or evidence an edit changed.
    pub cells: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Latencies {
    pub verse: Spread,
    pub lemma: Spread,
    /// For a method with a fitted model.
    pub refit: Option<f64>,
}

impl Latencies {
    /// Each figure's least among several runs of the same edits.
    pub fn least(runs: &[Self]) -> Self {
        let least = |figure: &dyn Fn(&Self) -> f64| runs.iter().map(figure).fold(f64::MAX, f64::min);
        let of = |edit: fn(&Self) -> &Spread| Spread {
            median: least(&|run| edit(run).median),
            p99: least(&|run| edit(run).p99),
            cells: edit(&runs[0]).cells,
        };
        let refit = runs.iter().filter_map(|run| run.refit).reduce(f64::min);
        Self { verse: of(|run| &run.verse), lemma: of(|run| &run.lemma), refit }
    }
}

fn spread(edits: Vec<(f64, usize)>) -> Spread {
    let (mut seconds, mut cells): (Vec<f64>, Vec<usize>) = edits.into_iter().unzip();
    seconds.sort_by(f64::total_cmp);
    cells.sort_unstable();
    let (middle, last) = (seconds.len() / 2, seconds.len() - 1);
    Spread { median: seconds[middle], p99: seconds[last * 99 / 100], cells: cells[middle] }
}

/// The seconds that an edit takes, and the number of cells that it changes.
fn timed(engine: &mut Engine, edit: impl FnOnce(&mut Engine)) -> (f64, usize) {
    let start = Instant::now();
    edit(engine);
    let cells = engine.commit().unwrap().cells.len();
    (start.elapsed().as_secs_f64(), cells)
}

/// The verses to load, and those that then arrive one by one.
pub fn held_back(verses: &[String]) -> (Vec<&str>, Vec<&str>) {
    let is_held = |index: usize| index % 10 == 5 && index + 10 * HELD_BACK >= verses.len();
    let (held, loaded): (Vec<usize>, Vec<usize>) = (0..verses.len()).partition(|&index| is_held(index));
    let arrivals = held.iter().step_by((held.len() / TIMED_VERSES).max(1)).take(TIMED_VERSES);
    let text = |&index: &usize| verses[index].as_str();
    (loaded.iter().map(text).collect(), arrivals.map(text).collect())
}

pub fn print_latencies(method: &str, corpus: &str, lemmas: &str) {
    let (verses, lemmas) = (lines(corpus), lines(lemmas));
    let (loaded, arrivals) = held_back(&verses);
    let mut engine = Engine::new(Settings::new(method.parse().unwrap())).unwrap();
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    loaded.iter().for_each(|verse| drop(engine.add(verse)));
    engine.commit().unwrap();

    let verse =
        spread(arrivals.iter().map(|verse| timed(&mut engine, |engine| drop(engine.add(verse)))).collect());
    let mut add_again = |lemma: &String| {
        timed(&mut engine, |engine| engine.remove_lemma(lemma).unwrap());
        timed(&mut engine, |engine| engine.add_lemma(lemma).unwrap())
    };
    let lemma = spread(lemmas.iter().take(TIMED_LEMMAS).map(&mut add_again).collect());
    let refit = engine.figures().staleness.is_some().then(|| timed(&mut engine, Engine::refit).0);
    println!("{}", serde_json::to_string(&Latencies { verse, lemma, refit }).unwrap());
    std::mem::forget(engine);
}
