//! What examples do to the tables, through the library.

use morphflow::{Correction, Engine, Error, Example, Method, Settings, Source};

use super::{form, give, sample_with, true_tables};
use crate::support::Task;

/// An engine with no text.
fn engine_of(lemmas: &[&str], cells: &[[&str; 3]]) -> Engine {
    let mut engine = Engine::new(Settings::default()).unwrap();
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    cells.iter().for_each(|[lemma, form, slot]| engine.add_example(lemma, form, slot).unwrap());
    engine.commit().unwrap();
    engine
}

#[test]
fn three_tables_fill_the_sample_under_their_names_also_in_a_tense_that_the_text_lacks() {
    let engine = sample_with(&true_tables(&["hablar", "comer", "vivir"]));
    assert_eq!((engine.figures().slots, engine.figures().cells), (25, 750));
    assert_eq!(form(&engine, "cantar", "V;IND;FUT;1;PL"), Some("cantaremos"));
    assert_eq!(form(&engine, "aprender", "V;IND;PST;3;SG;PFV"), Some("aprendió"));
    let all = true_tables(&engine.tables().lemmas().collect::<Vec<_>>());
    let right =
        all.iter().filter(|cell| form(&engine, &cell.lemma, &cell.slot) == Some(&cell.forms[0])).count();
    assert!(right >= 700, "{right} of 750");
    let model = engine.evidence("aprender", "V;IND;FUT;1;PL", 1).unwrap().unwrap().model.unwrap();
    assert_eq!((&*model.lemma, &*model.word), ("comer", "comeremos"));
}

#[test]
fn the_text_supplies_a_stem_change_that_no_example_has() {
    let engine = sample_with(&true_tables(&["hablar", "comer", "vivir"]));
    assert_eq!(form(&engine, "dormir", "V;IND;PRS;3;SG"), Some("duerme"));
    assert_eq!(form(&engine, "pensar", "V;IND;PRS;1;SG"), Some("pienso"));
    assert_eq!(form(&engine, "pensar", "V;IND;PRS;1;PL"), Some("pensamos"));
}

#[test]
fn slots_keep_the_order_and_the_names_of_the_examples_even_when_they_are_alike() {
    let cells =
        [["walk", "walked", "past"], ["walk", "has walked", "perfect"], ["walk", "walked", "a participle"]];
    let engine = engine_of(&["jump"], &cells);
    let names: Vec<_> = engine.tables().slots().map(|slot| slot.name.as_deref().unwrap()).collect();
    assert_eq!(names, ["past", "perfect", "a participle"]);
    assert_eq!(
        names.iter().map(|slot| form(&engine, "jump", slot).unwrap()).collect::<Vec<_>>(),
        ["jumped", "has jumped", "jumped"]
    );
    assert!(engine.tables().lemmas().eq(["jump"]));
}

#[test]
fn an_example_stands_as_it_was_written_and_lends_its_apostrophe() {
    let mut engine = engine_of(
        &["Amar", "usar"],
        &[["Amar", "d’amo", "one"], ["Amar", "d’amoo", "one"], ["Amar", "AMAS", "two"]],
    );
    assert_eq!([form(&engine, "Amar", "one"), form(&engine, "Amar", "two")], [Some("d’amo"), Some("AMAS")]);
    assert_eq!(engine.tables().cell("Amar", "two").unwrap().source, Source::Confirmed);
    assert!(form(&engine, "usar", "one").unwrap().starts_with("d’uso"));
    give(&mut engine, &[Example::new("usar", "two", [""; 0])]);
    assert_eq!(form(&engine, "usar", "two"), None);
}

#[test]
fn a_corrected_cell_teaches_as_an_example_does() {
    let mut engine = engine_of(&["carry", "marry", "jump"], &[["walk", "walked", "past"]]);
    let correction = Correction::Form { lemma: "carry".into(), slot: "past".into(), form: "carried".into() };
    let before = engine.tables().clone();
    engine.correct(correction.clone()).unwrap();
    engine.commit().unwrap();
    assert_eq!(
        [form(&engine, "marry", "past"), form(&engine, "jump", "past")],
        [Some("married"), Some("jumped")]
    );
    assert_eq!(engine.tables().cell("marry", "past").unwrap().like.as_deref(), Some("carry"));
    engine.undo(&correction).unwrap();
    engine.commit().unwrap();
    assert_eq!(*engine.tables(), before);
}

#[test]
fn without_its_last_example_any_method_has_its_own_tables_back() {
    for method in [Method::Analogy, Method::PcsI] {
        let mut engine = Task::sample().engine(Settings::new(method));
        let before = engine.tables().clone();
        give(&mut engine, &true_tables(&["hablar"]));
        assert_eq!(engine.figures().slots, 25);
        engine.remove_example("hablar", Some("V;NFIN")).unwrap();
        assert_eq!(engine.commit().unwrap().figures.slots, 24);
        engine.remove_example("hablar", None).unwrap();
        engine.commit().unwrap();
        assert!(*engine.tables() == before);
        assert!(matches!(engine.remove_example("hablar", None), Err(Error::UnknownExample(_))));
    }
}

#[test]
fn slots_that_the_examples_lack_are_suggested_until_an_example_has_them() {
    let all = true_tables(&["hablar", "comer", "vivir"]);
    let (gerunds, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|cell| cell.slot == "V.CVB;PRS");
    let mut engine = sample_with(&others);
    let has_gerund = |engine: &Engine| {
        engine.suggestions().any(|slot| slot.forms.iter().all(|form| form.word.ends_with("ndo")))
    };
    assert!(has_gerund(&engine) && engine.figures().slots == 24);
    give(&mut engine, &gerunds);
    assert!(!has_gerund(&engine));
}

#[test]
fn it_asks_for_a_table_of_each_conjugation() {
    let mut engine = Task::sample().engine(Settings::default());
    let mut endings: Vec<String> =
        engine.tables_to_ask_for(3).iter().map(|lemma| lemma[lemma.len() - 2..].to_owned()).collect();
    endings.sort();
    assert_eq!(endings, ["ar", "er", "ir"]);
    give(&mut engine, &true_tables(&["hablar", "comer"]));
    assert!(engine.tables_to_ask_for(1)[0].ends_with("ir"));
    assert!(!engine.tables_to_ask_for(100).contains(&"comer"));
}

#[test]
fn a_store_gives_the_examples_back_in_their_order() {
    let folder = tempfile::tempdir().unwrap();
    let open = || Engine::builder(Settings::default()).open(folder.path().join("a.db")).unwrap();
    let examples =
        [Example::new("walk", "past", ["walked", "walkt"]), Example::new("can", "gerund", [""; 0])];
    let mut engine = open();
    engine.add_lemma("jump").unwrap();
    give(&mut engine, &[&examples[..], &[Example::new("go", "past", ["went"])]].concat());
    engine.remove_example("go", None).unwrap();
    engine.commit().unwrap();
    let tables = engine.tables().clone();
    drop(engine);
    assert!(open().examples().eq(&examples) && *open().tables() == tables);
}

#[test]
fn a_rejected_form_gives_way_to_the_next_best() {
    let mut engine = sample_with(&true_tables(&["hablar", "comer", "vivir"]));
    let cell = engine.tables().paradigm("cantar").find(|cell| cell.form == "cantó").unwrap().clone();
    let rejection = Correction::NotForm { lemma: cell.lemma, slot: cell.slot.clone(), form: cell.form };
    engine.correct(rejection.clone()).unwrap();
    engine.commit().unwrap();
    assert!(form(&engine, "cantar", &cell.slot).is_some_and(|next| next != "cantó"));
    engine.undo(&rejection).unwrap();
    engine.commit().unwrap();
    assert_eq!(form(&engine, "cantar", &cell.slot), Some("cantó"));
}
