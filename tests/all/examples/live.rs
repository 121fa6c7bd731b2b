//! Live equals fresh, and equals the method without a dataflow.

use std::collections::{BTreeMap, BTreeSet};

use morphflow::{Correction, Engine, Example, Orthography, Settings};
use morphflow_dataflows::examples::batch::Text;
use morphflow_dataflows::examples::{self, Parameters};
use morphflow_dataflows::facts::Word;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{form, give, true_tables};
use crate::support::{Task, lines};

const ODD_LEMMAS: [&str; 6] = ["Hablar", "d’ar", "darse cuenta", "y", "zurcir", "descomer"];

fn odd_examples() -> Vec<Example> {
    vec![
        Example::new("darse cuenta", "V;IND;PRS;1;SG", ["me doy cuenta"]),
        Example::new("Hablar", "V;IND;PRS;1;SG", ["Hablo", "parlo"]),
        Example::new("ir", "V;IND;PRS;1;SG", ["voy"]),
        Example::new("y", "none", [""; 0]),
        Example::new("\u{200b}", "unseen", ["\u{200b}"]),
        Example::new("comer", "perfect", ["he comido"]),
    ]
}

fn afresh(live: &Engine) -> Engine {
    let mut fresh = Engine::new(live.settings().clone()).unwrap();
    live.verses().for_each(|(id, text)| fresh.put(id, text).unwrap());
    live.tables().lemmas().for_each(|lemma| fresh.add_lemma(lemma).unwrap());
    give(&mut fresh, &live.examples().cloned().collect::<Vec<_>>());
    fresh
}

/// Edits at random, and compares with a fresh run after each batch.
fn check(
    texts: &[String],
    lemmas: &[String],
    examples: &[Example],
    workers: usize,
    batches: &[(usize, f64)],
) {
    let mut random = ChaCha8Rng::seed_from_u64(workers as u64);
    let mut live = Engine::builder(Settings::default()).workers(workers).build().unwrap();
    let mut most_cells = 0;
    for (step, &(edits, removal_chance)) in batches.iter().enumerate() {
        for _ in 0..edits {
            let id = random.random_range(0..texts.len()).to_string();
            let (lemma, example) =
                (lemmas.choose(&mut random).unwrap(), examples.choose(&mut random).unwrap());
            // Removing what is not there is refused, and changes nothing.
            let _ = match (random.random_bool(removal_chance), random.random_range(0..8)) {
                (false, 0) => live.add_lemma(lemma),
                (true, 0) => live.remove_lemma(lemma),
                (false, 1) => live.set_example(example),
                (true, 1) => {
                    live.remove_example(&example.lemma, random.random_bool(0.7).then_some(&example.slot))
                }
                (false, _) => live.put(&id, texts.choose(&mut random).unwrap()),
                (true, _) => live.delete(&id),
            };
        }
        live.commit().unwrap();
        let fresh = afresh(&live);
        assert!(live.tables() == fresh.tables(), "tables differ on {workers} workers, step {step}");
        assert!(
            live.suggestions().eq(fresh.suggestions()),
            "suggestions differ on {workers} workers, step {step}"
        );
        most_cells = most_cells.max(if live.examples().next().is_some() { live.figures().cells } else { 0 });
    }
    assert!(most_cells > 200, "the edits never led to real tables");
}

#[test]
fn with_examples_live_equals_fresh() {
    let sample = Task::sample();
    let lemmas: Vec<String> = lines(&sample.lemmas).into_iter().chain(ODD_LEMMAS.map(String::from)).collect();
    let examples = [true_tables(&["hablar", "comer", "dormir"]), odd_examples()].concat();
    let batches = [
        &[(0, 0.0), (8, 0.0), (40, 0.1), (500, 0.05)],
        &[(2, 0.4); 5][..],
        &[(100, 0.5), (6000, 1.0), (100, 0.0)],
    ]
    .concat();
    for workers in [1, 3] {
        check(&lines(&sample.corpus), &lemmas, &examples, workers, &batches);
    }
}

/// Checks each cell against [`Text`], which knows nothing of changes.
fn check_against_batch(engine: &Engine, unsupervised: &Engine) {
    let orthography = Orthography::default();
    let tokens: Vec<String> = engine.verses().map(|(_, text)| orthography.tokenize(text)).collect();
    let vocabulary: BTreeSet<Word> =
        tokens.iter().flat_map(|line| line.split_ascii_whitespace()).map(Word::from).collect();
    let lemmas: Vec<Word> = engine.tables().lemmas().map(Word::from).collect();
    let cells =
        unsupervised.tables().cells().map(|cell| [&cell.lemma, &cell.form, &cell.slot].map(Word::from));
    let parameters = Parameters::default();
    let text = Text::new(vocabulary, &lemmas, &cells.collect::<Vec<_>>(), parameters.clone());
    let given = engine.examples().map(|own| {
        examples::Example::new(
            (&own.lemma).into(),
            (&own.slot).into(),
            own.forms.iter().map(Word::from).collect(),
        )
    });
    let batch = text.with(&given.collect::<Vec<_>>());
    for lemma in lemmas.iter().filter(|lemma| engine.examples().all(|example| example.lemma != **lemma)) {
        let mut ways = batch.ways(lemma).unwrap();
        batch.rank(&mut ways, &parameters.first_ranker);
        let choices = batch.choose(&ways, &parameters.final_ranker);
        assert_eq!(choices.len(), engine.tables().paradigm(lemma).count());
        for (slot, form, chance) in choices {
            let cell = engine.tables().cell(lemma, slot).unwrap();
            assert_eq!(cell.form, form);
            assert!((cell.confidence.unwrap() - f64::from(chance)).abs() < 0.0101, "{cell:?}: {chance}");
        }
    }
}

#[test]
fn the_dataflow_gives_what_the_plain_functions_give() {
    let [mut engine, unsupervised] = [(); 2].map(|()| Task::sample().engine(Settings::default()));
    give(&mut engine, &true_tables(&["hablar", "volver"]));
    check_against_batch(&engine, &unsupervised);
}

#[test]
fn a_correction_comes_to_the_same_before_the_text_as_after_it() {
    let (sample, examples) = (Task::sample(), true_tables(&["hablar"]));
    let slot = "V;IND;FUT;1;SG";
    let correction = Correction::Form { lemma: "comer".into(), slot: slot.into(), form: "comeré".into() };
    let (mut late, mut early) =
        (sample.engine(Settings::default()), Engine::new(Settings::default()).unwrap());
    lines(&sample.lemmas).iter().for_each(|lemma| early.add_lemma(lemma).unwrap());
    for engine in [&mut late, &mut early] {
        give(engine, &examples);
        engine.correct(correction.clone()).unwrap();
        engine.commit().unwrap();
    }
    lines(&sample.corpus).iter().for_each(|verse| drop(early.add(verse)));
    early.commit().unwrap();
    assert!(early.tables() == late.tables());
    assert_eq!(form(&late, "aprender", slot), Some("aprenderé"));
}

/// A real text fills the samples of words and rhymes, and has vowel harmony.
#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn on_a_real_text_with_examples_live_equals_fresh() {
    let task = Task::of("Turkish");
    let (texts, gold) = (lines(&task.corpus), lines(&task.gold));
    let texts: Vec<String> = texts.into_iter().filter(|text| !text.is_empty()).take(2500).collect();
    let cells: BTreeMap<_, _> = gold
        .iter()
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .map(|row| ((row[0], row[2]), row[1]))
        .collect();
    let some = cells.iter().take(360).choose_multiple(&mut ChaCha8Rng::seed_from_u64(1), 90);
    let examples: Vec<Example> =
        some.into_iter().map(|((lemma, slot), &form)| Example::new(lemma, slot, [form])).collect();
    check(
        &texts,
        &lines(&task.lemmas)[..30],
        &examples,
        2,
        &[(3000, 0.05), (5, 0.3), (5, 0.3), (30, 0.5), (400, 0.7)],
    );
}
