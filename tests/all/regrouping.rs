//! Merging, splitting and ordering slots, and moving forms between them.

use morphflow::{Correction, Engine, Method, Settings, Source};
use morphflow_dataflows::facts::{Cell, Judgement, Slot, Word};
use morphflow_dataflows::operators::Multiset;
use morphflow_dataflows::{Analysis, Dataflow, EditTree, Input, Network, Setup};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::store::{open, place};
use crate::stream::client::Stream;
use crate::support::Task;

const ED: &str = "*>*ed";
const D: &str = "*>*d";
const S: &str = "*>*s";

/// The past is found as two slots.
fn english() -> Engine {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    ["walk", "jump", "talk", "bake", "love", "rake"]
        .iter()
        .for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("They walked, jumped, baked and loved. She walks and jumps.");
    engine.commit().unwrap();
    engine
}

fn correction(json: Value) -> Correction {
    serde_json::from_value(json).unwrap()
}

#[track_caller]
fn make(engine: &mut Engine, json: Value) -> Correction {
    engine.correct(correction(json.clone())).unwrap();
    engine.commit().unwrap();
    correction(json)
}

#[track_caller]
fn undo(engine: &mut Engine, correction: &Correction) {
    engine.undo(correction).unwrap();
    engine.commit().unwrap();
}

fn column<'a>(engine: &'a Engine, slot: &str) -> Vec<&'a str> {
    engine.tables().cells().filter(|cell| cell.slot == slot).map(|cell| &*cell.form).collect()
}

#[test]
fn merged_prefixes_go_by_how_the_stem_starts() {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    let lemmas = ["alupi", "amoki", "kesu", "kwanu", "arotu", "kilomi"];
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("nalupi namoki nikesu nikwanu");
    engine.commit().unwrap();
    make(&mut engine, json!({ "kind": "merge", "slot": "*>ni*", "into": "*>n*" }));
    assert_eq!(column(&engine, "*>n*"), ["nalupi", "namoki", "narotu", "nikesu", "nikilomi", "nikwanu"]);
}

#[test]
fn a_merged_slot_gives_each_lemma_the_form_of_its_kind_also_later() {
    let mut engine = english();
    make(&mut engine, json!({ "kind": "name", "slot": D, "name": "past" }));
    let before = engine.tables().clone();
    let merge = make(&mut engine, json!({ "kind": "merge", "slot": D, "into": ED }));
    assert_eq!(column(&engine, ED), ["baked", "jumped", "loved", "raked", "talked", "walked"]);
    assert!(engine.tables().slots().map(|slot| slot.title()).eq(["past", S]));
    undo(&mut engine, &merge);
    assert_eq!(*engine.tables(), before);

    engine.correct(merge).unwrap();
    engine.add_lemma("move").unwrap();
    engine.commit().unwrap();
    assert_eq!(engine.tables().cell("move", ED).unwrap().form, "moved");
    make(&mut engine, json!({ "kind": "not_form", "lemma": "move", "slot": D, "form": "moved" }));
    assert_eq!(engine.tables().cell("move", ED).unwrap().form, "moveed");
}

#[test]
fn a_split_slot_is_filled_by_analogy_and_takes_its_own_corrections_with_it() {
    let mut engine = english();
    engine.add("They hated.");
    engine.add_lemma("hate").unwrap();
    make(&mut engine, json!({ "kind": "merge", "slot": D, "into": S }));
    let before = engine.tables().clone();
    let split = make(&mut engine, json!({ "kind": "split", "slot": S, "rules": [D] }));
    assert_eq!(column(&engine, S), ["bakes", "hates", "jumps", "loves", "rakes", "talks", "walks"]);
    assert_eq!(engine.tables().cell("rake", "*>*d (split)").unwrap().form, "raked");
    make(&mut engine, json!({ "kind": "merge", "slot": "*>*d (split)", "into": ED }));
    assert_eq!(column(&engine, ED), ["baked", "hated", "jumped", "loved", "raked", "talked", "walked"]);
    undo(&mut engine, &split);
    assert_eq!(*engine.tables(), before);
}

#[test]
fn a_moved_form_teaches_its_new_slot_and_can_be_moved_back() {
    let mut engine = english();
    let before = engine.tables().clone();
    let there = json!({ "kind": "move", "lemma": "bake", "slot": D, "form": "baked", "to": ED });
    let moved = make(&mut engine, there.clone());
    assert_eq!(engine.tables().cell("bake", ED).unwrap().source, Source::Confirmed);
    assert_eq!(engine.tables().cell("rake", ED).unwrap().form, "raked");
    assert_eq!(engine.tables().cell("bake", D), None);
    undo(&mut engine, &moved);
    assert_eq!(*engine.tables(), before);

    make(&mut engine, there);
    make(&mut engine, json!({ "kind": "move", "lemma": "bake", "slot": ED, "form": "baked", "to": D }));
    assert_eq!(engine.tables().cell("bake", D).unwrap().source, Source::Confirmed);
    assert_eq!(engine.corrections().count(), 1);
}

#[test]
fn an_order_replaces_the_last_and_outlasts_a_merge() {
    let mut engine = english();
    let places = |engine: &Engine| [D, ED, S].map(|id| engine.tables().slot(id).and_then(|slot| slot.place));
    make(&mut engine, json!({ "kind": "order", "slots": [ED, S] }));
    assert_eq!(places(&engine), [None, Some(0), Some(1)]);
    let order = make(&mut engine, json!({ "kind": "order", "slots": [D, S, ED] }));
    make(&mut engine, json!({ "kind": "merge", "slot": D, "into": ED }));
    assert_eq!(places(&engine), [None, Some(2), Some(1)]);
    undo(&mut engine, &order);
    assert_eq!(places(&engine), [None; 3]);
}

#[test]
fn senseless_regroupings_are_refused() {
    let mut engine = english();
    make(&mut engine, json!({ "kind": "hide", "slot": S }));
    for (json, expected) in [
        (json!({ "kind": "merge", "slot": D, "into": D }), "two different"),
        (json!({ "kind": "merge", "slot": D, "into": "x" }), "no slot"),
        (json!({ "kind": "merge", "slot": D, "into": S }), "hidden"),
        (json!({ "kind": "split", "slot": D, "rules": [] }), "give the rules"),
        (json!({ "kind": "split", "slot": D, "rules": [ED] }), "not a rule"),
        (json!({ "kind": "split", "slot": D, "rules": [D] }), "leading rule"),
        (json!({ "kind": "move", "lemma": "x", "slot": D, "form": "x", "to": ED }), "not among"),
        (json!({ "kind": "order", "slots": [D, ED, D] }), "twice"),
    ] {
        let message = engine.correct(correction(json)).unwrap_err().to_string();
        assert!(message.contains(expected) && !engine.has_staged(), "{message}");
    }
}

#[test]
fn they_go_through_the_protocol_and_are_kept_in_the_store() {
    let ((_folder, store), sample) = (place(), Task::sample().engine(Settings::default()));
    let whole = sample.tables().slots().find(|slot| slot.rules.len() > 1).unwrap();
    let ids: Vec<&str> = sample.tables().slots().map(|slot| &*slot.id).filter(|&id| id != whole.id).collect();
    let corrections = [
        json!({ "kind": "merge", "slot": ids[0], "into": ids[1] }),
        json!({ "kind": "split", "slot": whole.id, "rules": [whole.rules[1]] }),
        json!({ "kind": "move", "lemma": "comer", "slot": ids[2], "form": "ñam", "to": ids[3] }),
        json!({ "kind": "order", "slots": [ids[3], ids[2]] }),
    ];
    let mut stream = Stream::on_sample(&["--store", &store]);
    stream.commit(corrections.iter().map(|made| json!({ "op": "correct", "correction": made })));
    stream.finish();
    assert!(stream.tables().contains(&format!("comer\tñam\t{}\n", ids[3])) && stream.others.is_empty());
    let engine = open(&store);
    assert_eq!(json!(engine.corrections().collect::<Vec<_>>()), json!(corrections));
    assert!(engine.tables().slot(ids[0]).is_none());
    assert!(engine.tables().slot(&format!("{} (split)", whole.rules[1])).is_some());
}

const LEMMAS: [&str; 5] = ["ta", "ka", "mo", "to", "ki"];
const SUFFIXES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];

fn rule(suffix: &str) -> Word {
    EditTree::between("x", &format!("x{suffix}")).label()
}

/// A method with three slots of two rules each, in which the lemma's length and ending choose the rule.
fn start(workers: usize) -> Dataflow {
    Dataflow::start(Network::threads(workers).unwrap(), Setup::default(), |sources| {
        let cells = sources.lemmas.clone().flat_map(|lemma| {
            SUFFIXES.chunks(2).map(move |pair| {
                let suffix = pair[usize::from(lemma.ends_with('a'))];
                Cell::new(lemma.clone(), rule(pair[0]), format!("{lemma}{suffix}").into(), rule(suffix))
            })
        });
        let slots = sources.lemmas.clone().filter(|lemma| lemma == "ta").flat_map(|_| {
            SUFFIXES
                .chunks(2)
                .map(|pair| Slot { id: rule(pair[0]), rules: vec![rule(pair[0]), rule(pair[1])] })
        });
        Analysis::new(cells, slots)
    })
    .unwrap()
}

fn any_input(random: &mut impl Rng) -> Input {
    let (lemma, suffix) = (*LEMMAS.choose(random).unwrap(), *SUFFIXES.choose(random).unwrap());
    let [slot, other] = [(); 2].map(|()| {
        let rule = rule(SUFFIXES.choose(random).unwrap());
        if random.random_bool(0.2) { format!("{rule} (split)").into() } else { rule }
    });
    let (lemma, form) = (Word::from(lemma), Word::from(format!("{lemma}{suffix}")));
    Input::Judgement(match random.random_range(0..10) {
        0 => return Input::Lemma(lemma),
        1 | 2 => return Input::Verse(form.as_str().into()),
        3 | 4 => Judgement::Merge { slot, into: other },
        5 | 6 => Judgement::Split { slot, rules: vec![rule(suffix)] },
        7 => Judgement::Move { lemma, slot, form, to: other },
        8 => Judgement::Form { lemma, slot, form },
        _ => Judgement::Order { slots: vec![slot, other] },
    })
}

#[test]
fn live_equals_fresh_and_each_lemma_has_one_cell_a_column() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(17);
    let mut inputs: Vec<Input> = LEMMAS.map(|lemma| Input::Lemma(lemma.into())).into();
    let all = |inputs: &[Input]| inputs.iter().map(|input| (input.clone(), 1)).collect::<Vec<_>>();
    let (mut live, mut cells, mut change) = (start(3), Multiset::default(), all(&inputs));
    let mut splits = 0;
    for step in 0..150 {
        cells.extend(live.advance(change).unwrap().cells);
        let fresh = start(1).advance(all(&inputs)).unwrap();
        let mut summed: Vec<_> = cells.iter().map(|(cell, count)| (cell.clone(), count)).collect();
        summed.sort();
        assert!(summed == fresh.cells && summed.iter().all(|(_, count)| *count == 1), "step {step}");
        assert!(
            summed.is_sorted_by(|(a, _), (b, _)| (&a.lemma, &a.slot) < (&b.lemma, &b.slot)),
            "step {step}"
        );
        assert!(
            summed
                .iter()
                .all(|(cell, _)| fresh.columns.iter().any(|(column, _)| column.slot.id == cell.slot))
        );
        splits += summed.iter().filter(|(cell, _)| cell.slot.contains("split")).count();
        change = match inputs.len() > 14 {
            true => vec![(inputs.swap_remove(random.random_range(1..inputs.len())), -1)],
            false => {
                // The engine never gives a lemma twice.
                let is_new = |input: &Input| !matches!(input, Input::Lemma(_)) || !inputs.contains(input);
                inputs.push(std::iter::repeat_with(|| any_input(&mut random)).find(is_new).unwrap());
                all(&inputs[inputs.len() - 1..])
            }
        };
    }
    assert!(splits > 0);
}
