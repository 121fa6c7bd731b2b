//! The neural transducer.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Mutex;

use morphflow_dataflows::transducer::{Example, Options, Transducer};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

fn example(lemma: &str, form: &str, slot: &str) -> Example {
    Example { lemma: lemma.into(), form: form.into(), slot: slot.into() }
}

fn small_network() -> Options {
    let mut options = Options::default();
    options.hidden = 32;
    options.embedding = 16;
    options.learning_rate = 0.01;
    options
}

fn fit(examples: &[Example], options: &Options) -> Transducer {
    Transducer::fit(examples, options, &|_, _| true).expect("there are examples")
}

/// The percentage of `gold` that the transducer gets right.
fn accuracy(transducer: &Transducer, gold: &[Example]) -> f64 {
    let mut paradigms = BTreeMap::new();
    let right = gold.iter().filter(|example| {
        let forms = paradigms.entry(&example.lemma).or_insert_with(|| transducer.inflect(&example.lemma));
        let slot = transducer.slots().binary_search(&example.slot);
        slot.is_ok_and(|slot| forms[slot] == example.form)
    });
    100.0 * right.count() as f64 / gold.len() as f64
}

/// Splits off every fifth lemma, in alphabetical order, for testing.
fn training_and_test(examples: &[Example]) -> (Vec<Example>, Vec<Example>) {
    let lemmas: BTreeSet<&String> = examples.iter().map(|example| &example.lemma).collect();
    let tested: BTreeSet<&String> = lemmas.into_iter().step_by(5).collect();
    let examples = examples.iter().cloned();
    examples.partition(|example| !tested.contains(&example.lemma))
}

/// A language with a prefix, a circumfix, and a suffix that echoes the stem's last vowel.
fn made_up_language(lemmas: usize) -> Vec<Example> {
    let rng = &mut ChaCha8Rng::seed_from_u64(7);
    let mut examples = Vec::new();
    for index in 0..lemmas {
        let (mut stem, mut vowel) = (String::new(), 'a');
        for _ in 0..2 + index % 2 {
            vowel = *['a', 'i', 'ö'].choose(rng).unwrap();
            stem.extend([*['p', 't', 'k', 'm', 'l', 'ŋ'].choose(rng).unwrap(), vowel]);
        }
        let lemma = format!("{stem}ren");
        examples.extend([
            example(&lemma, &format!("su{lemma}"), "future"),
            example(&lemma, &format!("e{stem}d"), "past"),
            example(&lemma, &format!("{stem}s{vowel}"), "plural"),
        ]);
    }
    examples
}

#[test]
fn learns_a_made_up_language_with_and_without_roll_outs() {
    let (training, test) = training_and_test(&made_up_language(200));
    for roll_out in [0.0, 0.5] {
        let mut options = small_network();
        options.roll_out = roll_out;
        let transducer = fit(&training, &options);
        assert_eq!(transducer.slots(), ["future", "past", "plural"]);
        let accuracy = accuracy(&transducer, &test);
        assert!(accuracy >= 90.0, "{accuracy}% with roll_out {roll_out}");
        assert_eq!(transducer.inflect("жaλiren")[..2], ["suжaλiren", "eжaλid"], "unseen letters are copied");
    }
}

#[test]
fn the_fit_depends_on_the_seed_and_not_on_the_order_of_examples() {
    let mut examples = made_up_language(10);
    let mut options = small_network();
    options.epochs = 2;
    let bytes =
        |examples: &[Example], options: &Options| postcard::to_stdvec(&fit(examples, options)).unwrap();
    let first = bytes(&examples, &options);
    examples.reverse();
    assert!(first == bytes(&examples, &options));
    options.seed += 1;
    assert!(first != bytes(&examples, &options));
}

#[test]
fn a_stored_transducer_inflects_alike() {
    let transducer = fit(&made_up_language(10), &small_network());
    let bytes = postcard::to_stdvec(&transducer).unwrap();
    let restored: Transducer = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(restored.slots(), transducer.slots());
    assert_eq!(restored.inflect("pakiren"), transducer.inflect("pakiren"));
}

#[test]
fn learns_a_single_example() {
    let mut options = Options::default();
    options.epochs = 40;
    let transducer = fit(&[example("walk", "walked", "past")], &options);
    assert_eq!(transducer.inflect("walk"), ["walked"]);
}

#[test]
fn odd_words_give_forms_that_are_bounded_and_not_empty() {
    let (long, huge) = ("ab".repeat(100), "ab".repeat(1000));
    let mut options = small_network();
    options.epochs = 2;
    for (lemma, form) in [("", "a"), ("abc", "x"), (&long, &long), (&huge, &huge)] {
        let examples = [example(lemma, form, "one"), example("a", "", "other")];
        let transducer = fit(&examples, &options);
        for lemma in ["", "a", "語 🙂", &huge] {
            let forms = transducer.inflect(lemma);
            let lengths = 1..=lemma.chars().count() + form.len();
            assert_eq!(forms.len(), 2);
            assert!(forms.iter().all(|form| lengths.contains(&form.chars().count())));
        }
    }
}

#[test]
fn progress_rises_to_its_total_and_can_cancel() {
    let (examples, options) = (made_up_language(5), small_network());
    let reports = Mutex::new(Vec::new());
    let record = |done, total| {
        reports.lock().unwrap().push((done, total));
        true
    };
    assert!(Transducer::fit(&examples, &options, &record).is_some());
    let reports = reports.into_inner().unwrap();
    let total = reports[0].1;
    assert!(reports.len() > 10 && reports.is_sorted());
    assert_eq!(reports.last(), Some(&(total, total)));
    assert!(Transducer::fit(&examples, &options, &|done, _| done < 3).is_none());
}

#[test]
fn refuses_no_examples_and_options_out_of_range() {
    let mut options = Options::default();
    assert_eq!(options.validate(), Ok(()));
    assert!(Transducer::fit(&[], &options, &|_, _| true).is_none());
    options.roll_out = f64::NAN;
    assert!(options.validate().unwrap_err().contains("roll_out"));
    options.beam = 0;
    assert!(options.validate().unwrap_err().contains("beam"));
    assert!(Transducer::fit(&made_up_language(1), &options, &|_, _| true).is_none());
}

/// The single-word forms of a test language of the shared task.
fn gold(language: &str) -> Vec<Example> {
    let data = std::env::var_os("MORPHFLOW_DATA").expect("set MORPHFLOW_DATA to the data folder");
    let file = format!("data/sigmorphon2020/test_langs/{language}.V-test.gold");
    let text = std::fs::read_to_string(Path::new(&data).join(file)).unwrap();
    text.lines()
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .map(|fields| example(fields[0], fields[1], fields[2]))
        .filter(|example| !example.form.contains(' '))
        .collect()
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn learns_spanish_from_eighty_lemmas() {
    let (training, test) = training_and_test(&gold("Spanish"));
    let accuracy = accuracy(&fit(&training, &Options::default()), &test);
    println!("{accuracy:.1}% of {} forms, from {} examples", test.len(), training.len());
    assert!(accuracy >= 75.0);
}
