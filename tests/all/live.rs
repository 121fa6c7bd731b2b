//! Live equals fresh, whatever the edits and the number of workers.

use std::collections::{BTreeMap, BTreeSet};

use morphflow::{Cell, Engine, Method, Settings};
use morphflow_dataflows::facts::{self, Judgement};
use morphflow_dataflows::operators::Multiset;
use morphflow_dataflows::{Dataflow, Input, Network, Setup, analogy, paper};
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Task, lines, rows};

/// Lemmas that fold alike, have two words or one letter, or are not in the text.
const ODD_LEMMAS: [&str; 6] = ["Hablar", "d’ar", "darse cuenta", "y", "zurcir", "casa"];

/// The method, with a transducer small enough to train at every commit.
fn quick(method: Method) -> Settings {
    let mut settings = Settings::new(method);
    if method.name().ends_with("-h") {
        let options = &mut settings.transducer;
        (options.epochs, options.hidden, options.embedding, options.slot_embedding, options.beam) =
            (1, 8, 8, 4, 1);
    }
    settings
}

/// Random edits of the sample, and what they come to.
struct Editor {
    random: ChaCha8Rng,
    texts: Vec<String>,
    words: Vec<String>,
    verses: BTreeMap<String, String>,
    lemmas: BTreeSet<String>,
    gold: String,
}

impl Editor {
    fn new(seed: u64) -> Self {
        let sample = Task::sample();
        Self {
            random: ChaCha8Rng::seed_from_u64(seed),
            texts: lines(&sample.corpus).into_iter().chain(["", "…", "hablar"].map(String::from)).collect(),
            words: lines(&sample.lemmas).into_iter().chain(ODD_LEMMAS.map(String::from)).collect(),
            verses: BTreeMap::new(),
            lemmas: BTreeSet::new(),
            gold: std::fs::read_to_string(&sample.gold).unwrap(),
        }
    }

    fn start(&self, settings: &Settings, workers: usize) -> Engine {
        let mut engine = Engine::builder(settings.clone()).workers(workers).candidates(true).build().unwrap();
        engine.set_gold(rows(&self.gold).into_iter().map(|row| [row[0], row[1], row[2]]));
        engine
    }

    fn edit(&mut self, engine: &mut Engine, removal_chance: f64) {
        let random = &mut self.random;
        match (random.random_bool(removal_chance), random.random_bool(0.12)) {
            (false, false) => {
                let (id, text) =
                    (random.random_range(0..600).to_string(), self.texts.choose(random).unwrap());
                engine.put(&id, text).unwrap();
                self.verses.insert(id, text.clone());
            }
            (false, true) => {
                let lemma = self.words.choose(random).unwrap();
                engine.add_lemma(lemma).unwrap();
                self.lemmas.insert(lemma.clone());
            }
            (true, false) => {
                let Some(id) = self.verses.keys().choose(random).cloned() else { return };
                engine.delete(&id).unwrap();
                self.verses.remove(&id);
            }
            (true, true) => {
                let Some(lemma) = self.lemmas.iter().choose(random).cloned() else { return };
                engine.remove_lemma(&lemma).unwrap();
                self.lemmas.remove(&lemma);
            }
        }
    }

    fn fresh(&self, settings: &Settings) -> Engine {
        let mut engine = self.start(settings, 1);
        self.verses.iter().for_each(|(id, text)| engine.put(id, text).unwrap());
        self.lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
        engine.commit().unwrap();
        engine
    }
}

/// Grows a corpus from nothing, edits it in small steps, and takes it away again.
fn check_live_equals_fresh(settings: &Settings) {
    let growing = [(0, 0.0), (3, 0.0), (30, 0.1), (150, 0.1), (500, 0.05)];
    let editing =
        [(1, 0.5), (1, 0.5), (2, 0.5), (1, 0.0), (5, 0.5), (1, 1.0), (20, 0.5), (1, 0.5), (60, 0.3)];
    let shrinking = [(200, 0.9), (5, 0.5), (2000, 1.0), (200, 0.0)];
    for workers in [1, 3] {
        let mut editor = Editor::new(workers as u64);
        let mut live = editor.start(settings, workers);
        let mut summed = BTreeMap::<(String, String), Cell>::new();
        let mut most_cells = 0;
        for (step, (edits, removal_chance)) in growing.into_iter().chain(editing).chain(shrinking).enumerate()
        {
            (0..edits).for_each(|_| editor.edit(&mut live, removal_chance));
            live.refit();
            for change in live.commit().unwrap().cells {
                let cell = change.after.as_ref().or(change.before.as_ref()).unwrap();
                let key = (cell.lemma.clone(), cell.slot.clone());
                assert_eq!(summed.remove(&key), change.before);
                summed.extend(change.after.map(|cell| (key, cell)));
            }
            let fresh = editor.fresh(settings);
            let place = format!("{} on {workers} workers, step {step}", settings.method);
            assert!(live.tables() == fresh.tables(), "tables differ: {place}");
            assert!(summed.values().eq(fresh.tables().cells()), "changes do not sum to the tables: {place}");
            assert!(live.trees().eq(fresh.trees()), "trees differ: {place}");
            assert!(live.discovered().eq(fresh.discovered()), "discovered lemmas differ: {place}");
            assert!(live.candidates().eq(fresh.candidates()), "candidates differ: {place}");
            assert_eq!(live.figures().score, fresh.figures().score, "{place}");
            most_cells = most_cells.max(summed.len());
        }
        assert!(most_cells > 200, "the edits never led to real tables");
    }
}

#[test]
fn the_default_method_live_equals_fresh() {
    let mut settings = Settings::default();
    check_live_equals_fresh(&settings);
    (settings.analogy.slots, settings.analogy.periphrasis) = (Some(12), true);
    check_live_equals_fresh(&settings);
}

#[test]
fn the_papers_methods_live_equal_fresh() {
    for &method in Method::ALL.iter().filter(|&&method| method != Method::Analogy) {
        check_live_equals_fresh(&quick(method));
    }
}

#[test]
fn between_refits_taking_verses_back_restores_the_tables() {
    let more = lines(&Task::sample().corpus.replace("corpus.txt", "more.txt"));
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for &method in Method::ALL {
        let mut engine = Task::sample().engine(quick(method));
        let before = engine.tables().clone();
        // Few enough that no refit comes due.
        let mut ids: Vec<String> = Vec::new();
        for verses in more[..36].chunks(6) {
            ids.extend(verses.iter().map(|verse| engine.add(verse)));
            engine.commit().unwrap();
        }
        assert!(*engine.tables() != before, "{method}");
        while !ids.is_empty() {
            engine.delete(&ids.swap_remove(random.random_range(0..ids.len()))).unwrap();
            engine.commit().unwrap();
        }
        assert!(*engine.tables() == before, "{method}");
        assert!(engine.figures().staleness.is_none_or(|staleness| staleness > 0.1), "{method} was refitted");
    }
}

/// A dataflow with its outputs summed. Judgements enter as they are, also on slots that are gone.
struct Summed {
    dataflow: Dataflow,
    cells: Multiset<facts::Cell>,
    columns: Multiset<facts::Column>,
}

impl Summed {
    fn start(is_default: bool, workers: usize) -> Self {
        let dataflow =
            Dataflow::start(Network::threads(workers).unwrap(), Setup::default(), move |sources| {
                match is_default {
                    true => analogy::wire(sources, None, &Default::default()),
                    false => paper::wire(sources, 1, paper::Generator::Trees, &Default::default()),
                }
            });
        Self { dataflow: dataflow.unwrap(), cells: Multiset::default(), columns: Multiset::default() }
    }

    fn advance(
        &mut self,
        changes: Vec<(Input, isize)>,
    ) -> (BTreeMap<facts::Cell, isize>, BTreeMap<facts::Column, isize>) {
        let updates = self.dataflow.advance(changes).unwrap();
        self.cells.extend(updates.cells);
        self.columns.extend(updates.columns);
        (
            self.cells.iter().map(|(cell, n)| (cell.clone(), n)).collect(),
            self.columns.iter().map(|(column, n)| (column.clone(), n)).collect(),
        )
    }
}

fn random_judgement(cell: &facts::Cell, random: &mut ChaCha8Rng) -> Judgement {
    let facts::Cell { lemma, slot, form, .. } = cell.clone();
    match random.random_range(0..8) {
        0 => Judgement::Hide { slot },
        1 => Judgement::Name { slot, name: form },
        2 => Judgement::NotLemma { lemma: form },
        3 => Judgement::NotForm { lemma, slot, form },
        4 => Judgement::Form { lemma, slot, form },
        5 => Judgement::Form {
            lemma,
            slot,
            form: (*["en el", "de la casa", "y el"].choose(random).unwrap()).into(),
        },
        _ => Judgement::Form { lemma, slot, form: format!("{form}x").into() },
    }
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a model is ordered by its version alone")]
fn live_equals_fresh_with_corrections_among_the_inputs() {
    let sample = Task::sample();
    let verses = lines(&sample.corpus).into_iter().map(|text| Input::Verse(text.into()));
    let pool: BTreeSet<Input> =
        verses.chain(lines(&sample.lemmas).iter().map(|lemma| Input::Lemma(lemma.into()))).collect();
    for (is_default, workers) in [(true, 1), (true, 3), (false, 1), (false, 3)] {
        let mut random = ChaCha8Rng::seed_from_u64(workers as u64);
        let everything = |present: &BTreeSet<Input>| present.iter().map(|input| (input.clone(), 1)).collect();
        let (mut live, mut present) = (Summed::start(is_default, workers), pool.clone());
        let (mut cells, _) = live.advance(everything(&present));
        for step in 0..20 {
            let mut toggled: BTreeSet<Input> =
                pool.iter().cloned().choose_multiple(&mut random, step % 4 * 15).into_iter().collect();
            let judgements = present.iter().filter(|input| matches!(input, Input::Judgement(_)));
            toggled.extend(judgements.cloned().choose_multiple(&mut random, 2));
            for cell in cells.keys().choose_multiple(&mut random, 5) {
                toggled.insert(Input::Judgement(random_judgement(cell, &mut random)));
            }
            let toggle = |input: Input| {
                if present.remove(&input) {
                    (input, -1)
                } else {
                    (input.clone(), isize::from(present.insert(input)))
                }
            };
            let output = live.advance(toggled.into_iter().map(toggle).collect());
            assert!(output == Summed::start(is_default, 1).advance(everything(&present)), "step {step}");
            cells = output.0;
            assert!(cells.values().all(|&copies| copies == 1));
        }
        assert!(cells.keys().any(|cell| cell.confirmed));
    }
}
