//! Lexemes, word classes, and the analysis of words.

use std::collections::{BTreeMap, BTreeSet};

use morphflow::formats::{ExportOptions, Format, render_with};
use morphflow::{Correction, Engine, Method, Settings};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Task, data, file, lines, refusal, rows, run, run_json};

/// An invented language whose verbs follow pronouns and whose nouns follow articles.
struct Language {
    verbs: Vec<String>,
    nouns: Vec<String>,
}

const VERB_ENDINGS: [&str; 5] = ["ir", "om", "est", "an", "ud"];
const NOUN_ENDINGS: [&str; 3] = ["", "ki", "lo"];

impl Language {
    fn new() -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let mut starts = BTreeSet::new();
        let mut stem = |shape: &[&str]| loop {
            let stem: String =
                shape.iter().map(|letters| *letters.as_bytes().choose(&mut rng).unwrap() as char).collect();
            if starts.insert(stem[..3].to_owned()) {
                return stem;
            }
        };
        let (c, v) = ("bdfghjnpstvz", "aeiou");
        Self {
            verbs: (0..24).map(|_| stem(&[c, v, c, v, c])).collect(),
            nouns: (0..24).map(|_| stem(&[c, v, c, v, c, v])).collect(),
        }
    }

    fn verses(&self) -> Vec<String> {
        let verbs =
            self.verbs.iter().flat_map(|stem| VERB_ENDINGS.map(|ending| format!("mu {stem}{ending} we")));
        verbs
            .chain(
                self.nouns.iter().flat_map(|stem| NOUN_ENDINGS.map(|ending| format!("ya {stem}{ending} ro"))),
            )
            .collect()
    }

    fn infinitives(&self) -> Vec<String> {
        self.verbs.iter().map(|stem| format!("{stem}ir")).collect()
    }
}

fn settings(word_classes: bool, find_lemmas: bool) -> Settings {
    let mut settings = Settings::new(Method::PcsI);
    (settings.word_classes, settings.find_lemmas) = (word_classes, find_lemmas);
    settings
}

fn engine(settings: Settings, verses: &[String], lemmas: &[String], workers: usize) -> Engine {
    let mut engine = Engine::builder(settings).lexemes(true).workers(workers).build().unwrap();
    verses.iter().for_each(|verse| drop(engine.add(verse)));
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    engine
}

fn forms(engine: &Engine, lemma: &str) -> BTreeSet<String> {
    engine.tables().paradigm(lemma).map(|cell| cell.form.clone()).collect()
}

fn inflected(stem: &str, endings: &[&str]) -> BTreeSet<String> {
    endings.iter().map(|ending| format!("{stem}{ending}")).collect()
}

#[test]
fn every_word_is_printed_under_its_lexeme() {
    let (language, folder) = (Language::new(), tempfile::tempdir().unwrap());
    let text = file(&folder, "text.txt", language.verses().join(".\n"));
    let printed = run(&[
        "lexemes",
        "--corpus",
        &text,
        "--lemmas",
        &file(&folder, "lemmas.txt", language.infinitives().join("\n")),
    ]);
    let lexemes = rows(&printed);
    assert!(lexemes.is_sorted());
    let words = run(&["words", "--corpus", &text]);
    assert_eq!(
        BTreeSet::from_iter(lexemes.iter().map(|row| row[1])),
        rows(&words).iter().map(|row| row[0]).collect()
    );
    for stem in &language.verbs {
        let own = lexemes.iter().filter(|row| row[0] == format!("{stem}ir")).map(|row| row[1].to_owned());
        assert_eq!(own.collect::<BTreeSet<_>>(), inflected(stem, &VERB_ENDINGS));
    }
}

#[test]
fn lemmas_and_corrections_steer_the_lexemes() {
    let language = Language::new();
    let (stem, mut lemmas) = (&language.verbs[0], language.infinitives());
    let lemma = lemmas[0].clone();
    lemmas.push(format!("{stem}ud"));
    let mut engine = engine(settings(false, false), &language.verses(), &lemmas, 1);
    let lexeme_of =
        |engine: &Engine, word: &str| engine.lexemes().find(|(_, own)| *own == word).unwrap().0.to_owned();
    assert_eq!([lexeme_of(&engine, &lemma), lexeme_of(&engine, &lemmas[24])], [&*lemma, &lemmas[24]]);
    let (lemma, form) = (lemmas[1].clone(), format!("{}om", language.verbs[1]));
    engine
        .correct(Correction::Form { lemma: lemma.clone(), slot: "*ir>*an".into(), form: "we".into() })
        .unwrap();
    engine
        .correct(Correction::NotForm { lemma: lemma.clone(), slot: "*ir>*om".into(), form: form.clone() })
        .unwrap();
    engine.commit().unwrap();
    assert_eq!([lexeme_of(&engine, "we"), lexeme_of(&engine, &form)], [lemma, form]);
}

#[test]
fn live_lexemes_and_classes_equal_fresh_ones() {
    let (language, mut rng) = (Language::new(), ChaCha8Rng::seed_from_u64(9));
    let mut pool = lines(&Task::sample().corpus);
    pool.truncate(150);
    pool.extend(language.verses());
    pool.extend(
        language.verbs.iter().flat_map(|stem| ["ta", "ni"].map(|prefix| format!("{prefix}{stem}om"))),
    );
    let lemmas = [language.infinitives(), language.nouns.clone()].concat();
    for settings in [settings(false, true), settings(true, false)] {
        let mut live = engine(settings.clone(), &pool, &lemmas[..40], 2);
        for round in 0..12 {
            for _ in 0..if round % 4 == 3 { 120 } else { 2 } {
                let id = rng.random_range(1..=pool.len()).to_string();
                live.put(&id, if rng.random() { "" } else { pool.choose(&mut rng).unwrap() }).unwrap();
            }
            let lemma = lemmas.choose(&mut rng).unwrap();
            let is_given =
                live.tables().lemmas().any(|own| own == lemma) && live.found_lemmas().all(|own| own != lemma);
            if is_given { live.remove_lemma(lemma) } else { live.add_lemma(lemma) }.unwrap();
            live.commit().unwrap();
            if round % 2 == 0 {
                let verses: Vec<String> = live.verses().map(|(_, text)| text.to_owned()).collect();
                let given =
                    live.tables().lemmas().filter(|lemma| live.found_lemmas().all(|own| own != *lemma));
                let fresh =
                    engine(settings.clone(), &verses, &given.map(str::to_owned).collect::<Vec<_>>(), 1);
                assert!(live.lexemes().eq(fresh.lexemes()), "round {round}");
                assert!(live.tables() == fresh.tables(), "round {round}");
            }
        }
    }
}

#[test]
fn a_mixed_list_falls_into_classes_and_a_pure_one_is_left_alone() {
    let language = Language::new();
    let (verses, verbs) = (language.verses(), language.infinitives());
    let mixed = engine(settings(true, false), &verses, &[verbs.clone(), language.nouns.clone()].concat(), 1);
    assert_eq!(forms(&mixed, &verbs[0]), inflected(&language.verbs[0], &VERB_ENDINGS));
    assert_eq!(forms(&mixed, &language.nouns[0]), inflected(&language.nouns[0], &NOUN_ENDINGS));
    assert_eq!(mixed.tables().slot("A: *ir>*om").unwrap().class.as_deref(), Some("A"));
    assert!(!mixed.evidence(&verbs[0], "A: *ir>*om", 5).unwrap().unwrap().examples.is_empty());
    assert_eq!(
        engine(settings(true, false), &verses, &verbs, 1).tables(),
        engine(settings(false, false), &verses, &verbs, 1).tables()
    );
}

#[test]
fn a_text_alone_gives_each_class_its_tables() {
    let (language, folder) = (Language::new(), tempfile::tempdir().unwrap());
    let text = file(&folder, "text.txt", language.verses().join("\n"));
    let printed = run(&["complete", "--corpus", &text]);
    for (stem, endings, class) in
        [(&language.verbs[0], &VERB_ENDINGS[..], "A: "), (&language.nouns[0], &NOUN_ENDINGS, "B: ")]
    {
        let cells: Vec<_> = rows(&printed).into_iter().filter(|row| row[0].starts_with(stem)).collect();
        assert_eq!(
            cells.iter().map(|row| row[1].to_owned()).collect::<BTreeSet<_>>(),
            inflected(stem, endings)
        );
        assert!(cells.iter().all(|row| row[0] == cells[0][0] && row[2].starts_with(class)), "{cells:?}");
    }
    assert!(refusal(&["complete", "--corpus", &text, "--method", "pcs-i+iii-h"]).contains("one word class"));
}

#[test]
fn a_found_lemma_can_be_taken_up_or_ruled_out() {
    let language = Language::new();
    let mut engine = engine(settings(false, true), &language.verses(), &[], 1);
    let ([kept, dropped], before) = ([&language.nouns[0], &language.nouns[1]], engine.figures().lemmas);
    engine.add_lemma(kept).unwrap();
    engine.remove_lemma(dropped).unwrap();
    engine.commit().unwrap();
    assert_eq!((engine.figures().lemmas, engine.found_lemmas().count()), (before - 1, before - 2));
    assert_eq!(forms(&engine, kept), inflected(kept, &NOUN_ENDINGS));
}

#[test]
fn a_dictionary_gives_a_table_for_each_part_of_speech_in_one_store() {
    let folder = tempfile::tempdir().unwrap();
    let text = file(&folder, "text.txt", "tolu maru senu tolki kanki dulki");
    let lexicon = file(
        &folder,
        "a.csv",
        "lemma,pos\ntol,Verb\nmar,verb\nsen,verb\ntol,noun\nkan,noun\ndul,noun\npik,noun",
    );
    let options = ["--corpus", &text, "--lemmas", &lexicon, "--pos", "auto", "--method", "pcs-i"];
    let expected = "dul dulki noun: *>*ki,kan kanki noun: *>*ki,mar maru verb: *>*u,pik pikki noun: *>*ki,sen senu verb: *>*u,\
                    tol tolki noun: *>*ki,tol tolu verb: *>*u,";
    assert_eq!(run(&[&["complete"], &options[..]].concat()).replace('\t', " ").replace('\n', ","), expected);
    let store = folder.path().join("a.db");
    let cells = |options: &[&str]| {
        let printed = run(&[&["stream", "--store", store.to_str().unwrap()], options].concat());
        printed
            .lines()
            .filter(|line| line.contains("\"cell\""))
            .map(|line| line.split_once("\"lemma\"").unwrap().1.to_owned())
            .collect::<Vec<_>>()
    };
    let first = cells(&options);
    assert_eq!((first.len(), &first), (7, &cells(&[])));
    assert_eq!(first, cells(&options[..4]));
}

#[test]
fn a_word_has_its_lemma_and_slot_or_is_unknown() {
    let folder = tempfile::tempdir().unwrap();
    let (text, lemmas) =
        (file(&folder, "text.txt", "Tolu maru, ke ke na."), file(&folder, "lemmas.txt", "tol\nmar\nsen"));
    let analyse = |words: &[&str]| {
        run(&[&["analyse", "--corpus", &text, "--lemmas", &lemmas, "--method", "pcs-i"], words].concat())
    };
    assert_eq!(analyse(&[]), "ke\tunknown\nna\tunknown\nmaru\tmar\t*>*u\ntolu\ttol\t*>*u\n");
    assert_eq!(analyse(&["Senu", "seni"]), "Senu\tsen\t*>*u\nseni\tunknown\n");
}

#[test]
fn named_slots_give_conllu_its_features_and_lexc_its_tags() {
    let mut engine = engine(
        settings(false, false),
        &["Tolu, ke maru".into()],
        &["tol", "mar", "s0 n"].map(String::from),
        1,
    );
    engine.correct(Correction::Name { slot: "*>*u".into(), name: "V;PST;3;SG".into() }).unwrap();
    engine.commit().unwrap();
    let mut options = ExportOptions::default();
    options.set_text(&engine);
    let text = |format| String::from_utf8(render_with(engine.tables(), format, &options).unwrap()).unwrap();
    let start = "# sent_id = 1\n# text = Tolu, ke maru\n\
        1\tTolu\ttol\tVERB\t_\tNumber=Sing|Person=3|Tense=Past\t_\t_\t_\tSlot=V;PST;3;SG|SpaceAfter=No\n\
        2\t,\t,\tPUNCT\t_\t_\t_\t_\t_\t_\n3\tke\t_\t_\t_\t_\t_\t_\t_\t_\n";
    assert_eq!(&text(Format::Conllu)[..start.len()], start);
    assert!(
        text(Format::Lexc).contains("\ns%0% n+V%;PST%;%3%;SG:s%0% nu # ; ! generated\n"),
        "{}",
        text(Format::Lexc)
    );
}

#[test]
fn lexemes_are_scored_by_their_best_match() {
    let folder = tempfile::tempdir().unwrap();
    let gold = file(&folder, "Kel.clusters", "a\nb\nc\n\nd\ne\n");
    // 2 + 2 words are right, of 5 true and 5 predicted; the matched lexemes are 2/2 and 2/4 pure.
    for prediction in ["a\nb\n\nc\nd\nE\nx\n\ny", "a\ta\na\tb\nd\tc\nd\td\nd\te\nd\tx\ny\ty"] {
        let score = run_json(&["evaluate", &gold, &file(&folder, "guess", prediction), "--json"]);
        assert_eq!(score, serde_json::json!({ "f1": 80.0, "strict_precision": 75.0 }));
    }
    file(&folder, "texts/Kel.bible.txt", "a b c d e");
    let report = run_json(&["benchmark", folder.path().to_str().unwrap(), "--lexemes", "--json"]);
    assert_eq!(report["means"][0]["f1"], 40.0);
}

#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn the_lexeme_score_agrees_with_the_independent_scorer() {
    let folder = tempfile::tempdir().unwrap();
    let printed = run(&["lexemes", "--pretokenized", "--corpus", &Task::of("Spanish").corpus]);
    let lexemes = rows(&printed);
    let blocks = lexemes
        .chunk_by(|a, b| a[0] == b[0])
        .map(|rows| rows.iter().flat_map(|row| [row[1], "\n"]).collect());
    let blocks = file(&folder, "blocks", blocks.collect::<Vec<String>>().join("\n"));
    let gold = data("data/lexemes/test/Spanish.clusters");
    let python = std::env::var("MORPHFLOW_PYTHON").unwrap_or_else(|_| "python3".into());
    let theirs = std::process::Command::new(python)
        .args([&data("tools/lexeme_f1.py"), &gold, &blocks])
        .output()
        .unwrap();
    let ours = run(&["evaluate", &gold, &file(&folder, "lexemes.tsv", printed)]);
    assert!(
        ours.split_whitespace().eq(String::from_utf8_lossy(&theirs.stdout).split_whitespace()),
        "{ours} {theirs:?}"
    );
    assert!(ours.split(' ').nth(1).unwrap().parse::<f64>().unwrap() > 80.0, "{ours}");
}

#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn a_bible_alone_puts_the_verbs_in_one_class() {
    let task = Task::of("Spanish");
    let (printed, gold) =
        (run(&["complete", "--corpus", &task.corpus]), std::fs::read_to_string(&task.gold).unwrap());
    let (mut tables, mut paradigms) =
        (BTreeMap::<_, BTreeSet<&str>>::new(), BTreeMap::<_, BTreeSet<&str>>::new());
    for row in rows(&printed) {
        tables.entry((row[2].starts_with("A: "), row[0])).or_default().insert(row[1]);
    }
    for row in rows(&gold) {
        paradigms.entry(row[0]).or_default().insert(row[1]);
    }
    let best = |forms: &BTreeSet<&str>| {
        tables.iter().map(|(&(is_first, _), row)| (row.intersection(forms).count(), is_first)).max()
    };
    let matched: Vec<bool> = paradigms
        .values()
        .filter_map(best)
        .filter(|&(shared, _)| shared >= 3)
        .map(|(_, is_first)| is_first)
        .collect();
    let in_first = matched.iter().filter(|&&is_first| is_first).count();
    assert!(matched.len() >= 30 && in_first * 10 >= matched.len() * 9, "{in_first} of {}", matched.len());
}
