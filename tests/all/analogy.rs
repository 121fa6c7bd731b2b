//! The default method on invented languages, and on the benchmark.

use std::collections::{BTreeMap, BTreeSet};

use morphflow::{AnalogyOptions, Correction, Engine, Settings, Source};
use morphflow_dataflows::analogy::Steps;
use morphflow_dataflows::analogy::facts::Form;
use morphflow_dataflows::analogy::rules::kept_rules;
use morphflow_dataflows::facts::{Facts, KeptTree};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use crate::support::{Task, data, file, lines, rows, run_json};

/// An invented language. Each slot has a particle that stands before its forms.
struct Toy {
    lemmas: Vec<String>,
    slots: usize,
    inflect: fn(&str, usize) -> String,
}

const PARTICLES: [&str; 6] = ["a", "ho", "ju", "wi", "ye", "zo"];
/// So many lemmas are given, of which the text shows all but the first `UNSEEN`.
const GIVEN: usize = 40;
const UNSEEN: usize = 8;

/// Sixty stems of the shape CVCVC, no two of which have the same consonants.
fn stems(vowels: &str) -> impl Iterator<Item = String> {
    let (consonants, vowels): (Vec<char>, Vec<char>) =
        ("ptkbdgmnslr".chars().collect(), vowels.chars().collect());
    (0..60_usize).map(move |n| {
        let vowel = |k: usize| vowels[k % vowels.len()];
        [
            consonants[n % 11],
            vowel(n / 3),
            consonants[(n / 11 * 2 + n) % 11],
            vowel(n),
            consonants[(n * 5 + n / 11) % 11],
        ]
        .iter()
        .collect()
    })
}

impl Toy {
    fn new(lemmas: impl Iterator<Item = String>, slots: usize, inflect: fn(&str, usize) -> String) -> Self {
        Self { lemmas: lemmas.collect(), slots, inflect }
    }

    /// An engine with a text in which a third of the lemmas lack one form each.
    fn engine(&self, settings: Settings) -> Engine {
        let mut engine = Engine::new(settings).unwrap();
        self.lemmas[..GIVEN].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
        for (number, lemma) in self.lemmas.iter().enumerate().skip(UNSEEN) {
            for slot in (0..self.slots).filter(|&slot| number % 3 != 0 || slot != number / 3 % self.slots) {
                engine.add(&format!("{} {}", PARTICLES[slot], (self.inflect)(lemma, slot)));
            }
        }
        engine.commit().unwrap();
        engine
    }

    /// The tables of the given lemmas, seen or not, must be just the language's.
    #[track_caller]
    fn check(&self) -> Engine {
        let engine = self.engine(Settings::default());
        let column = |slot| {
            self.lemmas[..GIVEN].iter().map(|lemma| (lemma.clone(), (self.inflect)(lemma, slot))).collect()
        };
        assert_eq!(columns(&engine), (0..self.slots).map(column).collect());
        assert_eq!(engine.tables().slots().count(), self.slots);
        engine
    }
}

fn columns(engine: &Engine) -> BTreeSet<BTreeMap<String, String>> {
    let mut columns = BTreeMap::<&str, BTreeMap<_, _>>::new();
    for cell in engine.tables().cells() {
        columns.entry(&cell.slot).or_default().insert(cell.lemma.clone(), cell.form.clone());
    }
    columns.into_values().collect()
}

fn forms<'a>(engine: &'a Engine, lemma: &str) -> BTreeSet<&'a str> {
    engine.tables().paradigm(lemma).map(|cell| cell.form.as_str()).collect()
}

/// Lemmas of two conjugations, in *-ar* and *-ir*.
fn infinitives() -> impl Iterator<Item = String> {
    stems("aeiou").zip(["ar", "ir"].into_iter().cycle()).map(|(stem, ending)| stem + ending)
}

fn conjugate(lemma: &str, slot: usize) -> String {
    let (stem, ending) = lemma.split_at(lemma.len() - 2);
    let suffixes = match ending {
        "ar" => ["ar", "amos", "aban", "aste", "ando", "aremo"],
        _ => ["ir", "imos", "ian", "iste", "iendo", "iremo"],
    };
    format!("{stem}{}", suffixes[slot])
}

#[test]
fn suffixes_of_two_classes_share_their_slots() {
    Toy::new(infinitives(), 6, conjugate).check();
}

#[test]
fn prefixes_infixes_and_reduplication_reach_unseen_lemmas() {
    let inflect = |lemma: &str, slot: usize| match slot {
        0 => lemma.to_owned(),
        1 => format!("nag{lemma}"),
        2 => format!("{}um{}", &lemma[..1], &lemma[1..]),
        3 => format!("mag{}{lemma}", &lemma[..2]),
        _ => format!("ka{lemma}an"),
    };
    Toy::new(stems("aio"), 5, inflect).check();
}

#[test]
fn a_vowel_that_drops_from_the_stem_does_so_in_unseen_lemmas() {
    let inflect = |lemma: &str, slot: usize| match slot {
        0 => lemma.to_owned(),
        1 => format!("{}{}u", &lemma[..3], &lemma[4..]),
        2 => format!("{lemma}na"),
        _ => format!("{lemma}hom"),
    };
    Toy::new(stems("e"), 4, inflect).check();
}

#[test]
fn a_last_vowel_that_no_known_lemma_has_gives_way_to_the_suffix() {
    let toy = Toy::new(stems("aio"), 4, |lemma, slot| format!("{lemma}{}", ["", "ami", "u", "ka"][slot]));
    let mut engine = toy.engine(Settings::default());
    engine.add_lemma("doza").unwrap();
    engine.commit().unwrap();
    assert_eq!(forms(&engine, "doza"), ["doza", "dozami", "dozu", "dozaka"].into());
}

#[test]
fn in_a_short_text_one_lemma_leads_to_others_of_two_forms() {
    let mut engine = Engine::new(Settings::default()).unwrap();
    ["walk", "climb"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("walked walking jumped jumping talked talking");
    engine.commit().unwrap();
    assert_eq!(forms(&engine, "climb"), ["climbed", "climbing"].into());
}

#[test]
fn a_long_list_is_searched_through_the_lemmas_that_the_text_has() {
    let toy = Toy::new(infinitives(), 6, conjugate);
    let mut settings = Settings::default();
    settings.analogy.parameters.searched_lemmas = 10;
    let mut engine = toy.engine(settings);
    stems("y").for_each(|stem| {
        ["far", "vir", "zar"].iter().for_each(|end| engine.add_lemma(&format!("{stem}{end}")).unwrap())
    });
    engine.commit().unwrap();
    assert_eq!(engine.tables().slots().count(), 6);
}

#[test]
fn suffixes_harmonise_with_the_last_vowel() {
    let inflect = |lemma: &str, slot: usize| {
        let suffix = ["", "lar", "dan", "ta", "sal"][slot];
        format!(
            "{lemma}{}",
            if "ei".contains(&lemma[3..4]) { suffix.replace('a', "e") } else { suffix.into() }
        )
    };
    Toy::new(stems("aeio"), 5, inflect).check();
}

#[test]
fn one_form_serves_two_slots_in_one_class() {
    let inflect = |lemma: &str, slot: usize| match (slot, lemma.ends_with("ar")) {
        (5, true) => conjugate(lemma, 1),
        (5, false) => conjugate(lemma, 1).replace("imos", "emos"),
        _ => conjugate(lemma, slot),
    };
    Toy::new(infinitives(), 6, inflect).check();
}

#[test]
fn a_class_that_the_ending_hides_is_told_by_the_other_forms() {
    let inflect = |lemma: &str, slot: usize| {
        let is_weak = lemma.bytes().map(usize::from).sum::<usize>() % 3 == 0;
        format!(
            "{lemma}{}",
            if is_weak { ["", "er", "de", "it", "es"] } else { ["", "ar", "ade", "at", "as"] }[slot]
        )
    };
    let toy = Toy::new(stems("aeiou"), 5, inflect);
    let engine = toy.engine(Settings::default());
    for lemma in &toy.lemmas[UNSEEN..GIVEN] {
        let expected: Vec<String> = (0..5).map(|slot| inflect(lemma, slot)).collect();
        assert_eq!(forms(&engine, lemma), expected.iter().map(String::as_str).collect());
    }
}

#[test]
fn a_lemma_of_several_words_inflects_the_one_that_ends_like_a_lemma() {
    let mut engine = Toy::new(infinitives(), 6, conjugate).engine(Settings::default());
    ["fuzar cuenta", "por fin fuzir"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    assert!(forms(&engine, "fuzar cuenta").contains("fuzamos cuenta"));
    assert!(forms(&engine, "por fin fuzir").contains("por fin fuziendo"));
}

#[test]
fn a_generated_cell_names_its_rule_and_model_and_is_less_sure_than_a_found_one() {
    let toy = Toy::new(infinitives(), 6, conjugate);
    let engine = toy.engine(Settings::default());
    let slot = &engine.tables().slots().find(|slot| slot.id.ends_with("mos")).unwrap().id;
    let [unseen, seen] = [0, 10].map(|number| engine.tables().cell(&toy.lemmas[number], slot).unwrap());
    assert_eq!((seen.source, seen.count, seen.like.as_deref()), (Source::Found, 1, None));
    assert_eq!((unseen.source, unseen.rule.as_str()), (Source::Generated, "*r>*mos"));
    assert!(unseen.confidence.unwrap() < seen.confidence.unwrap());
    let model = engine.evidence(&unseen.lemma, slot, 3).unwrap().unwrap().model.unwrap();
    assert!(
        model.lemma.ends_with(&unseen.lemma[4..]) && model.word == conjugate(&model.lemma, 1),
        "{model:?}"
    );
}

#[test]
fn the_other_lemmas_are_discovered_unless_rejected_given_or_unwanted() {
    let toy = Toy::new(infinitives(), 6, conjugate);
    let discovered =
        |engine: &Engine| engine.discovered().map(|found| found.lemma.clone()).collect::<BTreeSet<_>>();
    let mut engine = toy.engine(Settings::default());
    assert_eq!(discovered(&engine), toy.lemmas[GIVEN..].iter().cloned().collect());
    engine.correct(Correction::NotLemma { lemma: toy.lemmas[GIVEN].clone() }).unwrap();
    engine.add_lemma(&toy.lemmas[GIVEN + 1]).unwrap();
    engine.commit().unwrap();
    assert!(discovered(&engine).is_disjoint(&toy.lemmas[GIVEN..][..2].iter().cloned().collect()));
    assert_eq!(forms(&engine, &toy.lemmas[GIVEN + 1]).len(), 6);

    let mut settings = Settings::default();
    settings.rounds = Some(0);
    assert!(discovered(&toy.engine(settings)).is_empty());
}

#[test]
fn a_corrected_form_teaches_a_lemma_that_rhymes() {
    let mut engine = Toy::new(infinitives(), 6, conjugate).engine(Settings::default());
    ["fuzar", "vazar"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    let slot = engine.tables().paradigm("fuzar").find(|cell| cell.form == "fuzaste").unwrap().slot.clone();
    engine
        .correct(Correction::Form { lemma: "fuzar".into(), slot: slot.clone(), form: "fucaste".into() })
        .unwrap();
    engine.commit().unwrap();
    assert_eq!(engine.tables().cell("vazar", &slot).unwrap().form, "vacaste");
}

#[test]
fn a_named_slot_stays_when_better_ones_would_push_it_out() {
    let toy = Toy::new(infinitives(), 6, conjugate);
    let mut settings = Settings::default();
    settings.analogy.slots = Some(3);
    let (all, mut few) = (toy.engine(Settings::default()), toy.engine(settings));
    let named: Vec<String> = few.tables().slots().map(|slot| slot.id.clone()).collect();
    for slot in &named {
        few.correct(Correction::Name { slot: slot.clone(), name: format!("my {slot}") }).unwrap();
    }
    // More forms for the other slots, of lemmas that the text lacked.
    for cell in all.tables().cells().filter(|cell| !named.contains(&cell.slot)) {
        few.add(&cell.form);
    }
    few.commit().unwrap();
    assert_eq!(few.tables().slots().filter(|slot| slot.name.is_some()).count(), 3);
    assert!(few.tables().slots().count() > 3);
}

#[test]
fn a_step_of_ones_own_runs_with_streaming_corrections_and_scores() {
    /// Keeps no rule of the past.
    struct NoPast;
    impl Steps for NoPast {
        fn kept_rules<'s>(&self, forms: Facts<'s, Form>, options: &AnalogyOptions) -> Facts<'s, KeptTree> {
            kept_rules(forms.filter(|form| !form.word.ends_with("ste")), &options.parameters)
        }
    }
    let toy = Toy::new(infinitives(), 6, conjugate);
    let usual = toy.engine(Settings::default());
    let own = Engine::builder(Settings::default())
        .method(|sources, settings| NoPast.wire(sources, settings.rounds, &settings.analogy));
    let mut own = own.workers(2).build().unwrap();
    own.set_gold(usual.tables().cells().map(|cell| [&*cell.lemma, &cell.form, &cell.slot]));
    usual.tables().lemmas().for_each(|lemma| own.add_lemma(lemma).unwrap());
    own.commit().unwrap();
    usual.verses().for_each(|(_, text)| drop(own.add(text)));
    own.commit().unwrap();
    assert_eq!(own.figures().score.unwrap().macro_accuracy.round(), 83.0);

    let (lemma, slot) = (toy.lemmas[0].clone(), own.tables().slots().next().unwrap().id.clone());
    own.correct(Correction::Form { lemma: lemma.clone(), slot, form: "zuz".into() }).unwrap();
    own.commit().unwrap();
    assert!(forms(&own, &lemma).contains("zuz"));
}

#[test]
fn a_given_size_cuts_the_table_but_does_not_pad_it() {
    for (wanted, expected) in [(3, 3), (20, 6)] {
        let mut settings = Settings::default();
        settings.analogy.slots = Some(wanted);
        assert_eq!(Toy::new(infinitives(), 6, conjugate).engine(settings).tables().slots().count(), expected);
    }
}

#[test]
fn periphrasis_adds_the_auxiliary_of_one_slot() {
    let inflect = |lemma: &str, slot: usize| match slot {
        4 => format!("esta {} , ya", conjugate(lemma, slot)),
        _ => format!(", {} , ya", conjugate(lemma, slot)),
    };
    let toy = Toy::new(infinitives(), 6, inflect);
    let mut settings = Settings::default();
    settings.analogy.periphrasis = true;
    let (engine, lemma) = (toy.engine(settings), &toy.lemmas[0]);
    let phrases: Vec<&str> = forms(&engine, lemma).into_iter().filter(|form| form.contains(' ')).collect();
    assert_eq!(phrases, [format!("esta {}", conjugate(lemma, 4))]);
}

#[test]
fn the_sample_gets_most_of_its_table_and_its_changing_stems() {
    let sample = Task::sample();
    assert!(sample.score(&[])["macro"].as_f64().unwrap() > 70.0);
    assert!(forms(&sample.engine(Settings::default()), "volver").is_superset(&["vuelve", "volvemos"].into()));
}

fn accuracy(entry: &Value) -> f64 {
    entry["macro"].as_f64().unwrap()
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn the_means_beat_the_published_systems_and_no_task_falls_behind() {
    let reference = lines(&data("reference/scores.tsv")).join("\n");
    let reference = rows(&reference);
    let paper = reference[0].iter().position(|&name| name == "pcs-i+ii+iii-c").unwrap();
    let report = run_json(&["benchmark", &data("data"), "--json", "--pretokenized"]);
    let floors =
        [("test_langs", 30.0), ("dev_langs", 40.6), ("more-languages", 38.7), ("wider-languages", 23.0)];
    for (group, floor) in floors {
        let mut means = report["means"].as_array().unwrap().iter();
        let mean = means.find(|mean| mean["group"].as_str().is_some_and(|name| name.ends_with(group)));
        assert!(accuracy(mean.unwrap()) >= floor, "{mean:?}");
    }
    // The authors' program has scores for only some of the tasks.
    let results = report["results"].as_array().unwrap().iter();
    let compared = results
        .filter_map(|result| Some((result, reference.iter().find(|row| result["task"] == row[0])?[paper])));
    let compared: Vec<_> = compared.collect();
    assert!(compared.len() >= 22);
    for (result, theirs) in compared {
        assert!(accuracy(result) >= theirs.parse::<f64>().unwrap() - 3.0, "{result}");
    }
}

/// The confidence of each generated cell, and whether the gold slot that its column matches has it.
fn generated_cells(task: &Task) -> Vec<(f64, bool)> {
    let tables = run_json(&task.args("complete", &["--pretokenized", "--format", "json"]));
    let (folder, gold) = (tempfile::tempdir().unwrap(), lines(&task.gold).join("\n"));
    let predicted = file(&folder, "tables.tsv", task.run("complete", &["--pretokenized"]));
    let score = run_json(&["evaluate", &task.gold, &predicted, "--json", "--details"]);
    let matches = score["matches"].as_array().unwrap().iter();
    let matches: BTreeMap<_, _> =
        matches.filter_map(|pair| Some((pair["predicted"].as_str()?, pair["gold"].as_str()?))).collect();
    let gold: BTreeSet<Vec<&str>> = rows(&gold).into_iter().collect();
    let cells = tables["cells"].as_array().unwrap().iter().filter(|cell| cell["source"] == "generated");
    let judged = cells.map(|cell| {
        let [lemma, form, slot] = ["lemma", "form", "slot"].map(|field| cell[field].as_str().unwrap());
        let is_right = matches.get(slot).is_some_and(|slot| gold.contains(&vec![lemma, form, slot]));
        (cell["confidence"].as_f64().unwrap(), is_right)
    });
    judged.collect()
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn confident_cells_are_right_more_often() {
    let mut cells: Vec<(f64, bool)> = Task::all().flat_map(|task| generated_cells(&task)).collect();
    cells.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    cells.sort_by(|a, b| a.0.total_cmp(&b.0));
    let right =
        |cells: &[(f64, bool)]| cells.iter().filter(|cell| cell.1).count() as f64 / cells.len() as f64;
    let quarters: Vec<f64> = cells.chunks(cells.len().div_ceil(4)).map(right).collect();
    println!("{} generated cells, right by quarter of confidence: {quarters:.3?}", cells.len());
    assert!(quarters[3] >= 1.5 * quarters[0]);
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn periphrasis_raises_finnish_and_persian() {
    for task in ["Finnish", "Persian"].map(Task::of) {
        let with = accuracy(&task.score(&["--pretokenized", "--periphrasis"]));
        assert!(with > accuracy(&task.score(&["--pretokenized"])) + 3.0, "{}: {with}", task.language);
    }
}
