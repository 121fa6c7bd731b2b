//! Damaged and hostile files get an answer or an error, never a panic.

use std::collections::HashSet;

use clap::ValueEnum;
use morphflow::formats::{CorpusFormat, LemmaFormat, parse_lemmas, read_entries};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

const ROUNDS: usize = 150;

pub fn damaged(text: &str, rng: &mut ChaCha8Rng) -> Vec<u8> {
    let mut shuffled = |ends: &[char]| {
        let mut pieces: Vec<&str> = text.split_inclusive(ends).collect();
        let start = rng.random_range(0..pieces.len());
        pieces[start..].shuffle(rng);
        pieces.concat().into_bytes()
    };
    let (lines, pieces) = (shuffled(&['\n']), shuffled(&[' ', '\\', '>', '\t', ',']));
    let mut bytes = text.as_bytes().to_vec();
    let at = rng.random_range(0..bytes.len());
    match rng.random_range(0..7) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..rng.random_range(at..bytes.len()))),
        2 => bytes = lines,
        3 => bytes = pieces,
        4 => bytes[at] = rng.random(),
        5 => {
            bytes = savings(text).choose(rng).unwrap().1.clone();
            bytes.truncate(at);
        }
        _ => {
            let slips =
                ["\\", "*", "|", "\"", "&", "<", "\n", "\t", "é", "१", "\u{200F}", "\\v ", "\\f ", "-"];
            let mut text = text.to_owned();
            for _ in 0..8 {
                let at = text.floor_char_boundary(rng.random_range(0..text.len()));
                text.insert_str(at, slips.choose(rng).unwrap());
            }
            bytes = text.into_bytes();
        }
    }
    bytes
}

#[test]
fn damaged_files_give_sound_results_or_name_themselves() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for name in STORIES.into_iter().chain(LEXICONS) {
        let text = fixture(name);
        for _ in 0..ROUNDS {
            let bytes = damaged(&text, &mut rng);
            let mut options = options(|options| options.pos = vec!["all".into()]);
            if rng.random_ratio(1, 3) {
                options.corpus_format = CorpusFormat::value_variants().choose(&mut rng).copied();
                options.lemma_format = LemmaFormat::value_variants().choose(&mut rng).copied();
                options.encoding = Some("windows-1252".into());
            }
            match parse_corpus(name, &bytes, &options) {
                Ok(verses) => {
                    assert_eq!(HashSet::<&str>::from_iter(ids_of(&verses)).len(), verses.items.len())
                }
                Err(error) => assert_mentions(error, &[name]),
            }
            match parse_lemmas(name, &bytes, &options) {
                Ok(lemmas) => {
                    assert!(lemmas.items.iter().all(|l| !l.is_empty() && !l.contains(char::is_control)))
                }
                Err(error) => assert_mentions(error, &[name]),
            }
        }
    }
}

#[test]
fn damaged_gold_gives_entries_or_names_itself() {
    let (mut rng, folder) = (ChaCha8Rng::seed_from_u64(5), tempfile::tempdir().unwrap());
    for _ in 0..ROUNDS {
        let path = write(folder.path(), "gold.tsv", damaged(&fixture("gold.tsv"), &mut rng));
        match read_entries(&path, &ReadOptions::default()) {
            Ok(entries) => {
                assert!(entries.iter().all(|entry| !entry.lemma.is_empty() && !entry.slot.is_empty()))
            }
            Err(error) => assert_mentions(error, &["gold.tsv"]),
        }
    }
}

#[test]
fn no_slip_in_a_verse_changes_the_next() {
    let slips = [
        "\\f + ", "\\f*", "\\x - ", "\\x*", "\\ft ", "\\fq*", "\\w ", "\\w*", "|a=\"", "\"", "\\fig ",
        "\\zq ", "\\k-s ", "\\*", "\\", "\\s ", "\\esb ", "\\va ", "\\rem ", "\\v ", "uno ", "\n",
    ];
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for _ in 0..2000 {
        let verse: String = (0..rng.random_range(1..8)).map(|_| *slips.choose(&mut rng).unwrap()).collect();
        let usfm =
            format!("\\id MRK\n\\c 1\n\\v 1 {verse}\n\\v 2 \\w dos|a=\"b\"\\w*\\f + \\ft c\\f* tres\n");
        let last = corpus("a.usfm", &usfm).items.pop().unwrap();
        assert_eq!((&*last.id, &*last.text), ("MRK 1:2", "dos tres"), "{usfm}");
    }
}

const XML_ROOTS: [(&str, &str); 4] =
    [("a.usx", "usx"), ("a.eaf", "ANNOTATION_DOCUMENT"), ("a.flextext", "document"), ("a.lift", "lift")];

#[test]
fn entities_are_refused_and_never_expanded() {
    let level = |n: usize| format!("<!ENTITY e{} \"{}\">", n + 1, format!("&e{n};").repeat(10));
    let nested = format!("<!ENTITY e0 \"ha\">{}", (0..30).map(level).collect::<String>());
    for (name, root) in XML_ROOTS {
        for entities in [&nested, "<!ENTITY e30 SYSTEM \"story.txt\">"] {
            let xml =
                format!("<?xml version=\"1.0\"?>\n<!DOCTYPE {root} [{entities}]><{root}>&e30;</{root}>");
            let error = parse_corpus(name, xml.as_bytes(), &ReadOptions::default()).unwrap_err();
            assert_mentions(error, &[name, "line 2", "declares entities"]);
        }
    }
}

#[test]
fn deep_nesting_is_refused() {
    for (name, root) in XML_ROOTS {
        let xml = format!("<{root}>{}{}</{root}>", "<a>".repeat(200_000), "</a>".repeat(200_000));
        let error = parse_corpus(name, xml.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert_mentions(error, &[name, "nest more than 100 deep"]);
    }
}
