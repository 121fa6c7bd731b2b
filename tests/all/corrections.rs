//! What a person knows better than the method, and what to ask them.

use std::collections::{BTreeMap, BTreeSet};

use morphflow::{Cell, Correction, Engine, Error, Method, Question, Settings, Source};
use morphflow_dataflows::scoring::{Gold, Scorer};
use rand::SeedableRng;
use rand::seq::IteratorRandom;

use crate::support::{Task, rows};

const PAST: &str = "*>*ed";

fn english() -> Engine {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    ["walk", "jump", "look", "carry", "hurry"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("They walked and jumped.");
    engine.commit().unwrap();
    engine
}

fn corrected(engine: &mut Engine, correction: &Correction) {
    engine.correct(correction.clone()).unwrap();
    engine.commit().unwrap();
}

fn forms(engine: &Engine) -> Vec<&str> {
    engine.tables().cells().map(|cell| cell.form.as_str()).collect()
}

#[test]
fn a_corrected_form_teaches_lemmas_that_rhyme_until_it_is_undone() {
    let mut engine = english();
    let before = engine.tables().clone();
    let correction = Correction::Form { lemma: "carry".into(), slot: PAST.into(), form: "carried".into() };
    corrected(&mut engine, &correction);
    assert_eq!(forms(&engine), ["carried", "hurried", "jumped", "looked", "walked"]);
    assert_eq!(engine.tables().cell("carry", PAST).unwrap().source, Source::Confirmed);
    assert_eq!(engine.tables().cell("hurry", PAST).unwrap().like.as_deref(), Some("carry"));
    engine.undo(&correction).unwrap();
    engine.commit().unwrap();
    assert_eq!(*engine.tables(), before);
    assert!(matches!(engine.undo(&correction), Err(Error::UnknownCorrection)));
}

#[test]
fn a_rejected_form_and_a_hidden_slot_leave_the_tables() {
    let mut engine = english();
    corrected(
        &mut engine,
        &Correction::NotForm { lemma: "carry".into(), slot: PAST.into(), form: "carryed".into() },
    );
    assert_eq!(forms(&engine), ["hurryed", "jumped", "looked", "walked"]);
    corrected(&mut engine, &Correction::Hide { slot: PAST.into() });
    assert_eq!((forms(&engine).len(), engine.figures().slots), (0, 0));
}

#[test]
fn a_name_waits_for_its_slot_to_come_back() {
    let mut engine = english();
    corrected(&mut engine, &Correction::Name { slot: PAST.into(), name: "past".into() });
    for (text, titles) in [("Nothing.", &[][..]), ("We looked and walked.", &["past"])] {
        engine.put("1", text).unwrap();
        engine.commit().unwrap();
        assert_eq!(engine.tables().slots().map(|slot| slot.title()).collect::<Vec<_>>(), titles);
    }
}

#[test]
fn a_rejected_lemma_is_not_discovered() {
    let mut settings = Settings::new(Method::PcsLemmasA);
    (settings.paper.min_forms, settings.paper.lemma_share) = (1, 0.0);
    let mut engine = Task::sample().engine(settings);
    let lemma = engine.discovered().next().unwrap().lemma.clone();
    corrected(&mut engine, &Correction::NotLemma { lemma: lemma.clone() });
    assert!(engine.discovered().all(|found| found.lemma != lemma));
}

#[test]
fn questions_turn_away_from_a_slot_with_a_rejected_form() {
    let mut engine = english();
    ["marry", "tarry"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("He walks and jumps.");
    engine.commit().unwrap();
    let Question { cell: Cell { lemma, slot, form, .. }, settles, .. } = engine.questions(1).remove(0);
    // The other three in -rry would follow, while "look" goes by "walk".
    assert!(lemma.ends_with("arry") && settles == 3, "{lemma} settles {settles}");
    corrected(&mut engine, &Correction::NotForm { lemma, slot: slot.clone(), form });
    assert_ne!(engine.questions(1)[0].cell.slot, slot);
}

/// A speaker who knows the gold, and takes each slot for the gold slot that it matches best.
struct Speaker {
    /// The right forms, by predicted slot and lemma.
    forms: BTreeMap<(String, String), BTreeSet<String>>,
}

impl Speaker {
    fn new(task: &Task, engine: &Engine) -> Self {
        let gold = std::fs::read_to_string(&task.gold).unwrap();
        let gold = rows(&gold);
        let mut scorer = Scorer::new(Gold::new(gold.iter().map(|row| [row[0], row[1], row[2]])).into());
        engine.tables().cells().for_each(|cell| {
            scorer.update(&(&cell.lemma).into(), &(&cell.form).into(), &(&cell.slot).into(), 1)
        });
        let slots: BTreeMap<String, String> =
            scorer.matches().into_iter().filter_map(|pair| pair.gold.zip(pair.predicted)).collect();
        let mut forms = BTreeMap::<_, BTreeSet<_>>::new();
        for row in &gold {
            if let Some(slot) = slots.get(row[2]) {
                forms.entry((slot.clone(), row[0].to_owned())).or_default().insert(row[1].to_owned());
            }
        }
        Self { forms }
    }

    /// A cell that the gold lacks is rejected: the question is spent, and teaches nothing.
    fn answer(&self, cell: Cell) -> Correction {
        let Cell { lemma, slot, form, .. } = cell;
        match self.forms.get(&(slot.clone(), lemma.clone())) {
            Some(right) if right.contains(&form) => Correction::Form { lemma, slot, form },
            Some(right) => Correction::Form { lemma, slot, form: right.first().unwrap().clone() },
            None => Correction::NotForm { lemma, slot, form },
        }
    }

    fn right_cells(&self, engine: &Engine) -> BTreeSet<&(String, String)> {
        let is_right = |(slot, lemma): &(String, String), right: &BTreeSet<String>| {
            engine.tables().cell(lemma, slot).is_some_and(|cell| right.contains(&cell.form))
        };
        self.forms.iter().filter(|(key, right)| is_right(key, right)).map(|(key, _)| key).collect()
    }

    /// The points of accuracy that 50 answers add to the cells that were not asked about.
    fn gain(&self, engine: &mut Engine, mut choose: impl FnMut(&Engine) -> Cell) -> f64 {
        let before = self.right_cells(engine);
        let mut asked = BTreeSet::new();
        for _ in 0..50 {
            let cell = choose(engine);
            asked.insert((cell.slot.clone(), cell.lemma.clone()));
            corrected(engine, &self.answer(cell));
        }
        let after = self.right_cells(engine);
        engine
            .corrections()
            .cloned()
            .collect::<Vec<_>>()
            .iter()
            .for_each(|correction| engine.undo(correction).unwrap());
        engine.commit().unwrap();
        let others = |cells: &mut dyn Iterator<Item = &(String, String)>| {
            cells.filter(|key| !asked.contains(key)).count() as f64
        };
        100.0 * (others(&mut after.into_iter()) - others(&mut before.into_iter()))
            / others(&mut self.forms.keys())
    }
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn suggested_questions_settle_more_than_random_ones() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let (mut suggested_mean, mut random_mean) = (0.0, 0.0);
    for task in Task::development() {
        let mut engine = task.engine(Settings::default());
        let speaker = Speaker::new(&task, &engine);
        let suggested = speaker.gain(&mut engine, |engine| engine.questions(1).remove(0).cell);
        let mut at_random = |engine: &Engine| {
            engine
                .tables()
                .cells()
                .filter(|cell| cell.source == Source::Generated)
                .choose(&mut random)
                .unwrap()
                .clone()
        };
        let by_chance = (0..3).map(|_| speaker.gain(&mut engine, &mut at_random)).sum::<f64>() / 3.0;
        println!("{}: {suggested:+.2} suggested, {by_chance:+.2} at random", task.language);
        suggested_mean += suggested / 5.0;
        random_mean += by_chance / 5.0;
    }
    println!("mean: {suggested_mean:+.2} suggested, {random_mean:+.2} at random");
    assert!(suggested_mean > random_mean.max(0.0));
}
