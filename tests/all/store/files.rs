//! A store that is given --corpus and --lemmas again.

use std::fs;

use serde_json::{Value, json};

use super::{open, place, verses};
use crate::stream::client::{Stream, add_lemma, delete, put};
use crate::support::file;

/// Opens the store with these files, makes the edits, and returns the messages.
fn visit(store: &str, files: &[&str], edits: &[Value]) -> String {
    let mut stream = Stream::start(&[&["--method", "pcs-i", "--store", store], files].concat());
    edits.iter().for_each(|edit| stream.send(edit.clone()));
    let messages = stream.finish();
    assert!(stream.others.is_empty(), "{:?}", stream.others);
    messages
}

#[test]
fn the_same_files_change_nothing() {
    let (folder, store) = place();
    let (corpus, lemmas) = (file(&folder, "a.txt", "one\ntwo\nthree"), file(&folder, "l.txt", "walk\njump"));
    let files = ["--corpus", &corpus, "--lemmas", &lemmas];
    let remove = json!({ "op": "remove_lemma", "lemma": "jump" });
    visit(&store, &files, &[put(1, "ONE"), delete(2), put("x", "extra"), add_lemma("look"), remove]);
    visit(&store, &[], &[]);
    visit(&store, &files, &[]);
    assert_eq!(verses(&store), ["1=ONE", "3=three", "x=extra"]);
    assert_eq!(open(&store).figures().revision, 2);

    file(&folder, "l.txt", "jump\nkick");
    visit(&store, &files, &[]);
    assert!(open(&store).tables().lemmas().eq(["kick", "look"]));
}

#[test]
fn edits_by_hand_move_with_their_lines() {
    let (folder, store) = place();
    let with =
        |text: &str, edits: &[Value]| visit(&store, &["--corpus", &file(&folder, "a.txt", text)], edits);
    with("one\ntwo\nthree", &[put(1, "ONE"), delete(3), json!({ "op": "put", "text": "mine" })]);
    assert!(with("zero\none\ntwo\nthree", &[]).contains("now count from 5"));
    assert_eq!(verses(&store), ["1=zero", "2=ONE", "3=two", "5=mine"]);
    with("one\nthree", &[]);
    assert_eq!(verses(&store), ["1=ONE", "5=mine"]);
    assert!(with("uno\nthree", &[]).contains("replaces \"ONE\""));
    assert_eq!(verses(&store), ["1=uno", "5=mine"]);
}

#[test]
fn another_file_adds_and_a_second_one_duplicates_nothing() {
    let (folder, store) = place();
    let (a, b) = (file(&folder, "a.txt", "one\ntwo"), file(&folder, "b.txt", "uno"));
    visit(&store, &["--corpus", &a], &[]);
    assert!(visit(&store, &["--corpus", &b], &[]).contains("keeps the verses"));
    assert_eq!(verses(&store), ["1=uno", "2=two", "3=one"]);
    visit(&store, &["--corpus", &a, "--corpus", &b], &[]);
    assert_eq!(verses(&store), ["a.txt:1=one", "a.txt:2=two", "b.txt:1=uno"]);
    visit(&store, &["--corpus", &a], &[]);
    assert_eq!(verses(&store), ["1=one", "2=two", "b.txt:1=uno"]);
}

#[test]
fn a_moved_file_is_the_same_file() {
    let (folder, store) = place();
    let old = file(&folder, "old/a.txt", "one\ntwo");
    visit(&store, &["--corpus", &old], &[put(1, "ONE")]);
    fs::remove_file(old).unwrap();
    visit(&store, &["--corpus", &file(&folder, "new/a.txt", "one\ndos")], &[]);
    assert_eq!(verses(&store), ["1=ONE", "2=dos"]);
}
