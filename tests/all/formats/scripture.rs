use super::*;

/// Reads `body` as the start of a chapter, which must leave the verse after it whole.
#[track_caller]
fn check(body: &str, expected: &[(&str, &str)], warning: &str) {
    let book = corpus("a.usfm", format!("\\id MRK\n\\c 1\n\\p\n{body}\n\\v 99 fin\\f + \\ft note\\f*.\n"));
    let mut verses: Vec<(&str, &str)> = ids_of(&book).into_iter().zip(texts_of(&book)).collect();
    assert_eq!(verses.pop(), Some(("MRK 1:99", "fin.")), "after {body:?}");
    let verses: Vec<_> = verses.iter().map(|(id, text)| (id.trim_start_matches("MRK 1:"), *text)).collect();
    assert_eq!(verses, expected, "in {body:?}");
    match warning {
        "" => assert_eq!(warnings_of(&book), "", "in {body:?}"),
        _ => assert_mentions(warnings_of(&book), &["a.usfm, line 4: ", "MRK 1:", warning]),
    }
}

#[test]
fn usfm_and_usx_have_the_same_verses_and_no_warnings() {
    let usfm = corpus("a", fixture("story.usfm"));
    assert_eq!(ids_of(&usfm), ["MRK 1:1", "MRK 1:2", "MRK 1:3-4", "MRK 2:1", "MRK 2:2", "MRK 2:3"]);
    assert_eq!(warnings_of(&usfm), "");
    assert_eq!(corpus("a", fixture("story.usx")), usfm);
}

#[test]
fn verse_numbers_are_read_as_people_type_them() {
    for (typed, number) in [
        ("1-3", "1-3"),
        ("1 – 3", "1-3"),
        ("1,3", "1,3"),
        ("2b-3a", "2b-3a"),
        ("0", "0"),
        ("007", "7"),
        ("१२", "12"),
        ("۱۲،۱۳", "12,13"),
        ("\u{200F}3\u{200F}-4\u{200F}", "3-4"),
    ] {
        check(&format!("\\v {typed} uno"), &[(number, "uno")], "");
    }
    check("\\v1 uno", &[("1", "uno")], "");
    check("\\v 1 40 días", &[("1", "40 días")], "");
    check("\\v 1«Uno»", &[("1", "«Uno»")], "");
    check("\\v 1uno", &[("1", "uno")], "no space follows the number");
    check("\\v 1y dijo", &[("1", "y dijo")], "no space follows the number");
    check("\\v 1 uno \\v dos", &[("1", "uno dos")], "has no number");
    check("\\v 1 uno \\v 1 dos", &[("1", "uno"), ("1 (2)", "dos")], "occurs again");
}

#[test]
fn a_broken_note_reaches_no_further_than_its_verse() {
    check("\\v 1 uno\\f + \\ft note", &[("1", "uno")], "\\f is not closed");
    check("\\v 1 uno\\f + \\ft note\n\\q1 dos", &[("1", "uno dos")], "\\f is not closed");
    check("\\v 1 uno\\f + \\ft note\\x* dos", &[("1", "uno dos")], "closed by \\x*");
    check("\\v 1 uno\\x - \\xt note\\f* dos", &[("1", "uno dos")], "closed by \\f*");
    check("\\v 1 uno\\f + \\ft note\\ft* dos", &[("1", "uno dos")], "closed by \\ft*");
    check("\\v 1 uno\\f + \\ft a \\f + \\ft b\\f* dos", &[("1", "uno dos")], "\\f is not closed");
    check("\\v 1 uno\\f* dos", &[("1", "uno dos")], "closes nothing");
    check("\\v 1 uno \\fig note|src=\"a.png\"", &[("1", "uno")], "\\fig is not closed");
    check("\\v 1 uno \\esb \\p note", &[("1", "uno")], "\\esb is not closed");
}

#[test]
fn markers_and_attributes_are_never_text() {
    check("\\v 1 \\zmine uno\\zmine* dos", &[("1", "uno dos")], "\\zmine is not a standard marker");
    check("\\v 1 \\zms |x-a=\"b\"\\*uno", &[("1", "uno")], "");
    check("\\v 1 \\w uno|strong=\"G1\" dos", &[("1", "uno dos")], "");
    check("\\v 1 \\w uno|a\\w*\\w dos|b\\w*", &[("1", "uno dos")], "");
    check("\\v 1 uno\\f + \\ft note\\f*dos", &[("1", "uno dos")], "");
    check("\\v 1 \\wj uno", &[("1", "uno")], "");
    check("\\v 1 uno\n\\s1 Heading\n\\v 2 dos", &[("1", "uno"), ("2", "dos")], "");
    check("\\v 1 |xam dos|", &[("1", "|xam dos|")], "");
}

#[test]
fn text_before_the_first_verse_is_verse_zero() {
    check("\\d Salmo\n\\q1\n\\v 1 uno", &[("0", "Salmo"), ("1", "uno")], "");
}

#[test]
fn one_file_may_hold_several_books_on_one_line() {
    let books = corpus("a.sfm", "\\id MRK \\c 1 \\p \\v 1 uno \\id luk \\h Lucas \\c 2 \\p \\v 1 dos");
    assert_eq!((ids_of(&books), texts_of(&books)), (vec!["MRK 1:1", "LUK 2:1"], vec!["uno", "dos"]));
}
