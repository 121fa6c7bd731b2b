use morphflow::formats::{FileError, LemmaFormat, parse_lemmas};

use super::*;

fn read(name: &str, text: &str, change: impl FnOnce(&mut ReadOptions)) -> Result<Loaded<String>, FileError> {
    parse_lemmas(name, text.as_bytes(), &options(change))
}

#[track_caller]
fn plainly(name: &str, text: &str) -> Loaded<String> {
    read(name, text, |_| {}).unwrap()
}

#[test]
fn every_format_gives_the_verbs_whatever_the_file_is_called() {
    for name in LEXICONS {
        for called in [name, "upload", "verbs.txt"] {
            let lemmas = parse_lemmas(called, fixture(name).as_bytes(), &only_verbs()).unwrap();
            assert_eq!(lemmas.items, VERBS, "{name} called {called}");
        }
    }
}

#[test]
fn several_parts_of_speech_are_listed() {
    for name in &LEXICONS[1..] {
        for wanted in [vec![], vec!["adverb".into()]] {
            let error = read(name, &fixture(name), |options| options.pos = wanted).unwrap_err();
            assert!(matches!(error, FileError::Choice { option: "--pos", .. }));
            assert_mentions(error.to_string().to_lowercase(), &["verb (5)", "noun ("]);
        }
    }
}

#[test]
fn parts_of_speech_can_be_combined() {
    let lexicon = "\\lx a\n\\ps v.tr\n\\lx b\n\\ps v.itr\n\\lx c\n\\ps n\n\\lx d\n\\ps v\n\\lx e\n";
    let with = |pos: &str| read("a.db", lexicon, |options| options.pos = vec![pos.into()]).unwrap();
    assert_eq!(with("v.*").items, ["a", "b"]);
    assert_eq!(with("N, v.tr").items, ["a", "c"]);
    assert_eq!(with("all").items, ["a", "b", "c", "d", "e"]);
    assert_eq!(with("v").items, ["d"]);
    assert_mentions(
        warnings_of(&with("v")),
        &["left out \"v.itr\", \"v.tr\"", "left out 1 with no part of speech"],
    );
}

#[test]
fn a_part_of_speech_stands_for_its_kinds_and_its_spellings() {
    let verbs = |sheet: &str| parse_lemmas("a.csv", sheet.as_bytes(), &only_verbs()).unwrap();
    let kinds = verbs("lemma,pos\na,Transitive verb\nb,Adverb\nc,Intransitive verb");
    assert_eq!(kinds.items, ["a", "c"]);
    assert_mentions(warnings_of(&kinds), &["\"Intransitive verb\", \"Transitive verb\""]);
    assert_eq!(verbs("lemma,pos\na,Verb.\nb,noun\nc,ｖｅｒｂ\nd,verb").items, ["a", "c", "d"]);
    assert_eq!(plainly("a.csv", "lemma,pos\na,dě\nb,de\u{30C}.").items, ["a", "b"]);
}

#[test]
fn spreadsheets_are_read_as_they_are_saved() {
    for sheet in [
        "ir\nver\nser",
        "lemma\nir\nver\nser",
        "Verbs of chapter one\n\nLemma\nir\nver\nser",
        "lemma;gloss\nir;go, leave\nver;see\n;\nser;be\n",
        "sep=|\nid|headword\n1|ir\n2|ver\n3|ser",
        "\"gloss\", \"lemma\"\n\"go\", \"ir\"\n\"see\", \"ver\"\n\"be\", \"ser\"",
        ",Verbo,Glosa\n,ir,go\n,ver,see\n,ser,be",
        "1,ir,go\n2,ver,see\n3,ser,be",
        "Kata,Arti\nir,go\nver,see\nser,be",
        "ir,verb\nver,verb\nser,verb",
    ] {
        assert_eq!(plainly("a.csv", sheet).items, ["ir", "ver", "ser"], "{sheet:?}");
    }
}

#[test]
fn an_unclear_column_is_asked_for() {
    let sheet = "English,Spanish\ngo,ir\nsee,ver\n";
    assert_mentions(read("a.csv", sheet, |_| {}).unwrap_err(), &["--column", "2: \"Spanish\""]);
    for column in ["spanish", "2"] {
        let lemmas = read("a.csv", sheet, |options| options.column = Some(column.into()));
        assert_eq!(lemmas.unwrap().items, ["ir", "ver"]);
    }
    assert_mentions(warnings_of(&plainly("a.csv", "ir,go\nver,see\n")), &["column 1, starting with \"ir\""]);
}

#[test]
fn a_stray_quotation_mark_swallows_no_rows() {
    let error = read("a.csv", "lemma,gloss\nir,\"go\nver,see\nser,be\n", |_| {}).unwrap_err();
    assert_mentions(error, &["a.csv, line 2", "quotation mark"]);
}

#[test]
fn a_list_is_tidied_and_what_is_skipped_is_reported() {
    let long = "a".repeat(101);
    let list = format!("# mine\n reír \nrei\u{301}r\n\n\u{200E}darse  cuenta\n123\n{long}\n'aa\n");
    let lemmas = plainly("a.txt", &list);
    assert_eq!(lemmas.items, ["reír", "darse cuenta", "'aa"]);
    assert_mentions(warnings_of(&lemmas), &["line 1: took", "line 6: skipped \"123\"", "too long"]);
}

#[test]
fn the_format_can_be_overridden() {
    let lemmas = read("a.csv", "lemma\na,b", |options| options.lemma_format = Some(LemmaFormat::List));
    assert_eq!(lemmas.unwrap().items, ["lemma", "a,b"]);
}

#[test]
fn a_text_is_no_lemma_list() {
    assert_mentions(read("a.usfm", &fixture("story.usfm"), |_| {}).unwrap_err(), &["--corpus"]);
}
