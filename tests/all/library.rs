//! The engine's own rules.

use std::sync::{Arc, Mutex};

use morphflow::{Correction, Engine, Error, Method, Settings, Source, Stage};

use crate::support::{Task, lines};

fn walking() -> Engine {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    ["walk", "jump", "Look"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.put("a", "We walked, and walked, and jumped.").unwrap();
    engine.commit().unwrap();
    engine
}

#[test]
fn cells_say_where_they_come_from() {
    let engine = walking();
    let cells: Vec<_> =
        engine.tables().cells().map(|cell| (cell.form.as_str(), cell.source, cell.count)).collect();
    assert_eq!(
        cells,
        [("Looked", Source::Generated, 0), ("jumped", Source::Found, 1), ("walked", Source::Found, 2)]
    );
    let evidence = engine.evidence("walk", "*>*ed", 5).unwrap().unwrap();
    assert_eq!(evidence.verses[0].ranges, [3..9, 15..21]);
    assert_eq!(evidence.examples[0].word, "jumped");
}

#[test]
fn a_form_of_several_words_is_counted_where_they_stand_in_a_row() {
    let mut engine = walking();
    engine
        .correct(Correction::Form { lemma: "walk".into(), slot: "*>*ed".into(), form: "did walk".into() })
        .unwrap();
    let mut count_after = |id: &str, text: &str| {
        engine.put(id, text).unwrap();
        engine.commit().unwrap();
        engine.tables().cell("walk", "*>*ed").unwrap().count
    };
    assert_eq!(count_after("b", "Did walk, did walk; did, walk; did walkers; undid walk"), 2);
    assert_eq!(count_after("c", "We did walk"), 3);
    assert_eq!(count_after("b", "walk did"), 1);
}

#[test]
fn forms_take_the_apostrophe_of_the_lemma_list() {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    engine.add("kana’ tula’");
    let mut form_with = |lemmas: &[&str]| {
        lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
        engine.commit().unwrap();
        engine.tables().paradigm("kan").map(|cell| cell.form.clone()).collect::<Vec<_>>()
    };
    assert_eq!(form_with(&["kan", "tul"]), ["kanaʼ"]);
    assert_eq!(form_with(&["pi'in"]), ["kana'"]);
    assert_eq!(form_with(&["so’om", "be’ek"]), ["kana’"]);
}

#[test]
fn staged_edits_wait_for_the_commit_and_can_be_discarded() {
    let mut engine = walking();
    engine.delete("a").unwrap();
    assert_eq!(engine.tables().cells().count(), 3);
    engine.discard();
    assert!(engine.commit().unwrap().cells.is_empty());
    engine.put("a", "Nothing.").unwrap();
    let revision = engine.commit().unwrap();
    assert_eq!((revision.figures.revision, revision.figures.changed, revision.figures.cells), (3, 3, 0));
}

#[test]
fn refusals_are_typed_and_change_nothing() {
    let mut engine = walking();
    assert!(matches!(engine.delete("b"), Err(Error::UnknownVerse(_))));
    assert!(matches!(engine.remove_lemma("run"), Err(Error::UnknownLemma(_))));
    assert!(matches!(engine.add_lemma("a\tb"), Err(Error::Invalid(_))));
    assert!(matches!(engine.put("", "text"), Err(Error::Invalid(_))));
    assert!(!engine.has_staged());
}

#[test]
fn the_tagger_is_refitted_when_a_quarter_of_the_text_has_changed() {
    let sample = Task::sample();
    let mut engine = sample.engine(Settings::new(Method::PcsFullC));
    let mut staleness = Vec::new();
    for verses in lines(&sample.corpus).chunks(20).take(8) {
        verses.iter().for_each(|verse| drop(engine.add(verse)));
        staleness.push(engine.commit().unwrap().figures.staleness.unwrap());
    }
    let refit = staleness.iter().position(|&share| share == 0.0).unwrap();
    assert!(staleness[..refit].is_sorted() && (0.18..0.25).contains(&staleness[refit - 1]), "{staleness:?}");
}

#[test]
fn revisions_go_on_while_the_transducer_retrains() {
    let sample = Task::sample();
    let mut settings = Settings::new(Method::PcsSlotsH);
    (settings.transducer.epochs, settings.transducer.hidden, settings.transducer.embedding) = (3, 16, 8);
    let stages = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&stages);
    let mut engine = Engine::builder(settings)
        .on_progress(move |progress| seen.lock().unwrap().push(progress.stage))
        .build()
        .unwrap();
    lines(&sample.lemmas).iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    let verses = lines(&sample.corpus);
    verses[..200].iter().for_each(|verse| drop(engine.add(verse)));
    engine.commit().unwrap();
    assert!(std::mem::take(&mut *stages.lock().unwrap()).contains(&Stage::Training));

    verses[200..].iter().for_each(|verse| drop(engine.add(verse)));
    assert!(engine.commit().unwrap().figures.staleness.unwrap() > 0.5);
    while !engine.fit_is_ready() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert_eq!(engine.commit().unwrap().figures.staleness, Some(0.0));
    assert!(!stages.lock().unwrap().contains(&Stage::Training), "a commit waited for the training");
    assert!(engine.tables() == sample.engine(engine.settings().clone()).tables());
}
