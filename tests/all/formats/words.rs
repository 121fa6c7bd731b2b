//! `morphflow words`, and the advice on a text and its lemmas.

use super::*;

pub fn on(text: &str, lemmas: &str, arguments: &[&str]) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "text.txt", text);
    write(folder.path(), "lemmas.txt", lemmas);
    run(folder.path(), &[arguments, &["--corpus", "text.txt", "--lemmas", "lemmas.txt"]].concat())
}

#[test]
fn words_are_counted_as_the_engine_reads_them() {
    let text = "T’a t'a, ILIK 12 cafe\u{301}!a Café";
    for (option, expected) in [
        (&[][..], "a\t1\ncafé\t2\nilik\t1\nt'a\t2\n"),
        (&["--letters", "!", "--locale", "tr"], "café\t1\ncafé!a\t1\nt'a\t2\nılık\t1\n"),
        (&["--pretokenized"], "12\t1\ncafe\u{301}!a\t1\ncafé\t1\nilik\t1\nt'a,\t1\nt’a\t1\n"),
    ] {
        assert_eq!(on(text, "a", &[&["words"], option].concat()), (expected.into(), String::new()));
    }
}

#[test]
fn verses_are_shown_with_their_ids() {
    assert_eq!(on("Uno.\n\ndos\ttres", "a", &["words", "--verses"]).0, "1\tUno.\n3\tdos tres\n");
}

#[test]
fn a_text_that_cannot_give_tables_gets_the_reason() {
    let long = format!("uno {} dos", "a".repeat(5000));
    for (text, lemmas, advice) in [
        (&*long, "uno", "too long to be a word"),
        ("我们今天在河边唱歌跳舞。他们昨天在山上说话。", "唱", "no spaces between words"),
        ("они пели и говорили", "govorit", "Latin script and the text is in Cyrillic"),
    ] {
        for command in ["words", "complete"] {
            assert_mentions(on(text, lemmas, &[command]).1, &[advice]);
        }
    }
}

#[test]
fn a_book_on_one_line_is_read_whole() {
    assert_eq!(
        on(&"‘uno’, dos. ".repeat(100_000), "uno", &["words"]),
        ("dos\t100000\nuno\t100000\n".into(), "".into())
    );
}

#[test]
fn forms_match_any_apostrophe_and_are_spelled_like_their_lemma() {
    let (tables, _) = on("ka’anit mo'onit", "Kaʼan\nmoʼon\nTiʼin", &["complete", "--method", "pcs-i"]);
    assert_mentions(tables, &["Kaʼan\tKaʼanit\t", "moʼon\tmoʼonit\t", "Tiʼin\tTiʼinit\t"]);
}
