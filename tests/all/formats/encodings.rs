use morphflow::formats::{FileError, parse_lemmas};

use super::*;

#[test]
fn unicode_needs_no_option() {
    for name in STORIES {
        let expected = corpus(name, fixture(name));
        for (saving, bytes) in savings(&fixture(name)) {
            assert_eq!(corpus(name, bytes), expected, "{name} as {saving}");
        }
    }
    for name in LEXICONS {
        for (saving, bytes) in savings(&fixture(name)) {
            assert_eq!(parse_lemmas(name, &bytes, &only_verbs()).unwrap().items, VERBS, "{name} as {saving}");
        }
    }
}

#[test]
fn a_code_page_is_refused_with_advice_until_it_is_named() {
    let bytes = windows_1252("uno\r\ndos años\r\n");
    let error = parse_corpus("old.txt", &bytes, &ReadOptions::default()).unwrap_err();
    assert!(matches!(error, FileError::Encoding { .. }));
    assert_mentions(error, &["old.txt, line 2", "--encoding"]);
    for label in ["windows-1252", "CP1252", "1252", "latin1", "latin_1"] {
        let named = options(|options| options.encoding = Some(label.into()));
        assert_eq!(texts_of(&parse_corpus("old.txt", &bytes, &named).unwrap()), ["uno", "dos años"]);
    }
}

#[test]
fn a_named_code_page_leaves_unicode_alone() {
    let named = options(|options| options.encoding = Some("windows-1251".into()));
    assert_eq!(texts_of(&parse_corpus("new.txt", "años".as_bytes(), &named).unwrap()), ["años"]);
    assert_eq!(texts_of(&parse_corpus("old.txt", b"\xE4\xEE\xEC", &named).unwrap()), ["дом"]);
}

#[test]
fn a_declared_code_page_is_certain() {
    let usx = fixture("story.usx").replace("utf-8", "windows-1252");
    let usfm = fixture("story.usfm").replace("\\usfm 3.0", "\\ide CP-1252");
    for (name, text) in [("story.usx", usx), ("story.usfm", usfm)] {
        assert_eq!(texts_of(&corpus(name, windows_1252(&text))), STORY);
    }
}

#[test]
fn what_is_not_text_is_named() {
    let refusal = |bytes: &[u8]| parse_corpus("a.txt", bytes, &ReadOptions::default()).unwrap_err();
    assert_mentions(refusal(b"PK\x03\x04\x14\0"), &["office document", "save or copy it again"]);
    assert_mentions(refusal(b"%PDF-1.7"), &["PDF"]);
    assert_mentions(refusal(b"one\ntwo\0\0\0\0"), &["line 2", "zero byte"]);
    assert_mentions(refusal(b"<html><p>one</p></html>"), &["XML or HTML"]);
    let unknown = options(|options| options.encoding = Some("ansi".into()));
    assert_mentions(parse_corpus("a.txt", b"a", &unknown).unwrap_err(), &["\"ansi\" is unknown"]);
}
