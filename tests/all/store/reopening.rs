//! Going on from a store.

use std::fs;

use morphflow::{Correction, Method, Source};
use serde_json::json;

use super::{fixture, open, place, sql, verses};
use crate::stream::client::{SMALL_TRANSDUCER, Stream, delete, put};
use crate::support::{Task, file, lines};

#[test]
fn settings_corrections_and_stale_models_come_back_as_they_were() {
    let (_folder, store) = place();
    let options = [&SMALL_TRANSDUCER[..], &["--store", &store, "--letters", ":"]].concat();
    let mut first = Stream::on_sample(&options);
    let slot = first.tables().lines().next().unwrap().rsplit('\t').next().unwrap().to_owned();
    let correction = json!({ "kind": "form", "lemma": "comer", "slot": slot, "form": "ñam" });
    first.commit([json!({ "op": "correct", "correction": correction }), put("a\0'\"", "two\nlines\0")]);
    first.commit((1..40).map(delete));
    first.finish();
    assert!(first.revision["staleness"].as_f64() > Some(0.0) && first.tables().contains("comer\tñam"));

    let mut second = Stream::start(&["--store", &store, "--workers", "2"]);
    assert_eq!((second.tables(), &second.revision), (first.tables(), &first.revision));
    second.commit([json!({ "op": "undo", "correction": correction })]);
    second.finish();
    let engine = open(&store);
    assert_eq!((engine.corrections().count(), engine.verse("a\0'\"")), (0, Some("two\nlines\0")));
    assert!(!fs::exists(format!("{store}-shm")).unwrap());
}

#[test]
fn training_that_was_cut_short_starts_again() {
    let ((_folder, store), task) = (place(), Task::sample());
    let mut first =
        Stream::start(&[&SMALL_TRANSDUCER[..], &["--store", &store, "--lemmas", &task.lemmas]].concat());
    (1..).zip(lines(&task.corpus)).for_each(|(id, text)| first.send(put(id, &text)));
    first.finish();
    let mut second = Stream::start(&["--store", &store]);
    assert_eq!(second.until("revision")["cause"], "fit");
    assert_eq!(second.tables(), task.run("complete", &SMALL_TRANSDUCER));
}

#[test]
fn a_model_that_cannot_be_read_is_fitted_again() {
    let (_folder, store) = place();
    let mut first = Stream::on_sample(&["--store", &store, "--method", "pcs-i+iii-c"]);
    first.finish();
    for (revision, change) in (2..).zip(["encoding = 'other'", "bytes = zeroblob(5)"]) {
        sql(&store, &format!("UPDATE models SET {change}"));
        let mut again = Stream::start(&["--store", &store]);
        assert!(again.finish().contains("fitted again"));
        assert_eq!((again.tables(), &again.revision["revision"]), (first.tables(), &json!(revision)));
    }
    assert_eq!(Stream::start(&["--store", &store]).finish(), "");
}

#[test]
fn gold_is_given_anew_and_earlier_scores_stay_in_the_history() {
    let ((_folder, store), task) = (place(), Task::sample());
    let mut first = Stream::on_sample(&["--store", &store, "--gold", &task.gold]);
    first.finish();
    let mut scored = Stream::start(&["--store", &store, "--gold", &task.gold]);
    assert_eq!(scored.revision, first.revision);
    scored.finish();
    let mut engine = open(&store);
    engine.commit().unwrap();
    let history = engine.history(0..).unwrap();
    let scores: Vec<_> =
        history.iter().map(|figures| figures.score.map(|score| score.macro_accuracy)).collect();
    assert_eq!(scores, [first.revision["macro"].as_f64(), None]);
    assert!(engine.verses().map(|(_, text)| text).eq(lines(&task.corpus)));
}

/// This file must never be written again: a new format gets a new one beside it.
#[test]
fn a_store_of_format_1_opens() {
    let (folder, store) = fixture(1);
    // The file that it was made from, whose second line was edited afterwards.
    let corpus = file(&folder, "text.txt", "We walked, and she walks.\nThey jump.\n");
    let mut stream = Stream::start(&["--store", &store, "--corpus", &corpus]);
    stream.finish();
    assert!(
        stream.tables().contains("sing\tsang\t*>*ed\n") && stream.tables().contains("look\tlooked\t*>*ed\n")
    );
    let expected = ["1=We walked, and she walks.", "2=They jumped; he jumps.", "MRK 1:1=Ελλάδα 𐐷 kicked"];
    assert_eq!(verses(&store), expected);

    let mut engine = open(&store);
    let settings = engine.settings();
    assert_eq!((settings.method, settings.paper.similarity), (Method::PcsSlotsC, 0.25));
    assert_eq!((&*settings.orthography.letters, settings.orthography.locale.as_deref()), (":", Some("en")));
    assert!(engine.tables().lemmas().eq(["jump", "look", "sing", "walk"]));
    let history = engine.history(1..=3).unwrap();
    assert!(history.iter().map(|old| (old.revision, old.verses, old.lemmas)).eq([
        (1, 2, 3),
        (2, 3, 4),
        (3, 3, 4)
    ]));
    assert_eq!(engine.tables().cell("sing", "*>*ed").unwrap().source, Source::Confirmed);
    let corrections: Vec<Correction> = engine.corrections().cloned().collect();
    let expected = json!([
        { "kind": "form", "lemma": "sing", "slot": "*>*ed", "form": "sang" },
        { "kind": "not_form", "lemma": "look", "slot": "*>*s", "form": "looks" },
        { "kind": "not_lemma", "lemma": "kick" },
        { "kind": "hide", "slot": "*>*s" },
        { "kind": "name", "slot": "*>*ed", "name": "past" },
    ]);
    assert_eq!(json!(corrections), expected);

    corrections.iter().for_each(|correction| engine.undo(correction).unwrap());
    engine.commit().unwrap();
    drop(engine);
    assert_eq!(open(&store).corrections().count(), 0);
}

#[test]
fn upgrading_format_1_changes_none_of_its_rows() {
    let contents = |store: &str| {
        let connection = rusqlite::Connection::open(store).unwrap();
        let rows = ["verses", "lemmas", "corrections", "properties", "models", "revisions"].map(|table| {
            let mut statement = connection.prepare(&format!("SELECT * FROM {table}")).unwrap();
            let width = statement.column_count();
            let rows = statement.query_map([], |row| (0..width).map(|column| row.get(column)).collect());
            rows.unwrap().collect::<Result<Vec<Vec<rusqlite::types::Value>>, _>>().unwrap()
        });
        (connection.query_row("PRAGMA user_version", [], |row| row.get::<_, u32>(0)).unwrap(), rows)
    };
    let (_folder, store) = fixture(1);
    let (format, before) = contents(&store);
    assert!(format == 1 && before.iter().all(|rows| !rows.is_empty()));
    drop(open(&store));
    assert!(contents(&store) == (2, before));
}

#[test]
fn a_store_of_format_2_opens() {
    let (_folder, store) = fixture(2);
    assert_eq!(
        verses(&store),
        ["MRK 1:1=They jumped; he jumps.", "tale.flextext:a1=We walked, and she walks."]
    );
    let engine = open(&store);
    assert_eq!(engine.tables().slot("*>*ed").unwrap().title(), "past");
    assert_eq!(engine.tables().cell("sing", "*>*ed").unwrap().form, "sang");
}

/// Release 4cb9f31 made it from the sample with its own default method. Each of the 24 slots has a name.
#[test]
fn work_on_the_slots_of_an_earlier_default_method_still_shows() {
    let (_folder, store) = place();
    fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/stores/format-1-analogy.db"), &store)
        .unwrap();
    let engine = open(&store);
    let tables = engine.tables();
    let heir = |id: &str| {
        let mut slots = tables.all_slots();
        slots.find(|slot| slot.rules.iter().any(|rule| rule == id)).unwrap_or_else(|| panic!("{id} is gone"))
    };
    let named = engine.corrections().filter_map(|correction| match correction {
        Correction::Name { slot, .. } => Some(heir(slot)),
        _ => None,
    });
    assert_eq!(
        named.filter(|slot| slot.name.as_ref().is_some_and(|name| name.starts_with("was "))).count(),
        24
    );
    assert!(tables.all_slots().filter(|slot| slot.hidden).eq([heir("*r>*ndo")]));
    for (lemma, slot, form) in [("comer", "*er>*imos", "comimos!"), ("hablar", "*r>*mos", "fablamos")] {
        let cell = tables.cell(lemma, &heir(slot).id).unwrap();
        assert_eq!((cell.form.as_str(), cell.source), (form, Source::Confirmed));
    }
}
