//! Lemmas as dictionaries write them.

use morphflow::formats::{FileError, parse_lemmas, parse_lexicon, suit_to_text};

use super::*;

#[track_caller]
fn read(name: &str, text: &str) -> Loaded<String> {
    parse_lemmas(name, text.as_bytes(), &ReadOptions::default()).unwrap()
}

#[test]
fn the_headword_is_the_lemma() {
    for list in [
        "tol-\n-mar-\n*sen",
        "√tol\n–mar\nsen‐",
        "tol 1\ntol 2\nmar (1)\nsen₂",
        "tol I\ntol II\nmar(2)\nsen_1",
        "1. tol\n2) mar\n(3) sen",
        "1 tol\n2.mar\n10 - sen",
        "• tol\n- mar\n* sen",
        "tol (v.) - see, look\nmar (v.) - go, walk\nsen (v.) - be",
        "tol – see\nmar—go\nsen = be",
        "tol: see\nmar: go, walk\nsen: be",
        "tol ‘see’\nmar ‘go’\nsen ‘be’",
        "tol    see\nmar    go\nsen    be",
        "1. tol v. to see\n2. mar [maɾ] v. to go\n3. sen /sɛn/ v. to be",
        "to tol\nto mar\nsen",
        "(to) tol\nmar (to)\nsen",
        "tol,\nmar\nsen",
        "lemma\tgloss\ntol-\tsee\nmar 2\tgo\nsen (v.)\tbe",
        "\\lx tol-\n\\lx amar\n\\lc (a)-mar\n\\lx sen\n\\lx senu\n\\mn sen",
        "3\ntol/AB\nmar/12,7\tpo:verb\nsenu st:sen",
    ] {
        assert_eq!(read("list.txt", list).items, ["tol", "mar", "sen"], "{list:?}");
    }
    let nouns = read("a.txt", "der Hund\ndie Katze\nder Baum\ndie Maus");
    assert_eq!(nouns.items, ["Hund", "Katze", "Baum", "Maus"]);
}

#[test]
fn what_only_looks_like_notation_stays() {
    let list = ["ka: ma", "sich freuen", "ta 'ana", "ki-kye", "3ala", "gå ut", "ma1ta3"];
    let lemmas = read("a.txt", &list.join("\n"));
    assert_eq!(lemmas.items, list);
    assert_eq!(warnings_of(&lemmas), "");
    assert_eq!(read("a.dic", "2\nkm\\/h/X\nad hoc").items, ["km/h", "ad hoc"]);
}

#[test]
fn optional_letters_and_alternatives_are_reported_and_can_be_kept() {
    let list = "to(l)l\nmar (up)\nsen/sin";
    let lemmas = read("a.txt", list);
    assert_eq!(lemmas.items, ["tol", "mar", "sen"]);
    assert_mentions(
        warnings_of(&lemmas),
        &["line 1: left out the optional", "line 3: took the first", "--as-written"],
    );
    let kept = parse_lemmas("a.txt", list.as_bytes(), &options(|options| options.as_written = true));
    assert_eq!(kept.unwrap().items.join("\n"), list);
}

#[test]
fn digits_go_only_if_the_text_does_not_write_them() {
    let with = |list: &str, texts: &[&str]| {
        let mut lemmas = parse_lexicon("a.txt", list.as_bytes(), &ReadOptions::default()).unwrap();
        suit_to_text(&mut lemmas, texts);
        lemmas.items.into_iter().map(|lemma| lemma.lemma).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(with("tol1\ntol2\nmar²\n¹sen", &["12 tolu maru senu"]), "tol mar sen");
    assert_eq!(with("tol1\ntol2\nmar²", &["tol1u ka3 mar²i"]), "tol1 tol2 mar²");
    assert_eq!(with("tol1\ntol2\nmar", &[]), "tol mar");
    assert_eq!(with("tol1\ntol2\nmar3", &[]), "tol1 tol2 mar3");
}

#[test]
fn published_lists_tell_their_parts_of_speech_and_languages_apart() {
    for list in [
        "tol\ttolu\tV;PST\ntol\ttoli\tV.PTCP;PRS\nkan\tkana\tN;PL",
        "\\lx tol\n\\ps_Eng v\n\\lx kan\n\\ps_Eng n",
        "2\ntol/A po:v\nkan/B po:n",
        "ID,Language_ID,Headword,Part_Of_Speech\n1,kel,tol,v\n2,kel,kan,n",
    ] {
        let with = |pos: &[&str]| {
            let pos = pos.iter().map(|&name| name.into()).collect();
            parse_lemmas("list", list.as_bytes(), &options(|options| options.pos = pos))
        };
        assert!(matches!(with(&[]), Err(FileError::Choice { option: "--pos", .. })), "{list}");
        assert_eq!(with(&["v"]).unwrap().items, ["tol"]);
    }
    let forms = b"ID,Language_ID,Parameter_ID,Value,Form\n1,kel,see,tol-,tol\n2,oro,see,dul,dul";
    assert_mentions(
        parse_lemmas("forms.csv", forms, &ReadOptions::default()).unwrap_err(),
        &["--language-id", "oro (1)"],
    );
    let chosen =
        parse_lemmas("forms.csv", forms, &options(|options| options.language_id = Some("oro".into())));
    assert_eq!(chosen.unwrap().items, ["dul"]);
}
