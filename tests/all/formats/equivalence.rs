//! However the same text and lemmas are saved, the tables are the same.

use quick_xml::escape::escape;
use unicode_normalization::UnicodeNormalization;

use super::*;
use crate::support::Task;

fn complete(corpus: (&str, &[u8]), lemmas: (&str, &[u8]), more: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), corpus.0, corpus.1);
    write(folder.path(), lemmas.0, lemmas.1);
    let top = corpus.0.split('/').next().unwrap();
    run(folder.path(), &[&["complete", "--corpus", top, "--lemmas", lemmas.0], more].concat()).0
}

/// The lines of `text` between `start` and `end`, each as `entry` writes it with its number.
fn wrapped(text: &str, start: &str, end: &str, entry: impl Fn(usize, &str) -> String) -> String {
    let lines = text.lines().filter(|line| !line.is_empty());
    let entries: String = (1..).zip(lines).map(|(number, line)| entry(number, line) + "\n").collect();
    format!("{start}\n{entries}{end}")
}

fn corpora(text: &str) -> Vec<(&'static str, String)> {
    let usfm = wrapped(text, "\\id MRK\n\\h cantaron\n\\c 1", "", |n, line| {
        format!("\\s hablaron\n\\p\n\\v {n} {line}\\f + \\ft miraron\\f*")
    });
    let usx = wrapped(text, "<usx><book code='MRK'/><chapter number='1'/>", "</usx>", |n, line| {
        format!("<para style='p'><verse number='{n}'/>{}<note>miraron</note></para>", escape(line))
    });
    let phrases = ["<document><interlinear-text><phrases>", "</phrases></interlinear-text></document>"];
    let flextext = wrapped(text, phrases[0], phrases[1], |_, line| {
        format!("<phrase><item type='txt'>{}</item><item type='gls'>miraron</item></phrase>", escape(line))
    });
    let elan = wrapped(
        text,
        "<ANNOTATION_DOCUMENT><TIER TIER_ID='A'>",
        "</TIER></ANNOTATION_DOCUMENT>",
        |n, line| {
            let value = format!("<ANNOTATION_VALUE>{}</ANNOTATION_VALUE>", escape(line));
            format!(
                "<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID='a{n}'>{value}</ALIGNABLE_ANNOTATION></ANNOTATION>"
            )
        },
    );
    let conllu = wrapped(text, "", "", |_, line| {
        (1..).zip(line.split(' ')).map(|(n, word)| format!("{n}\t{word}{}\n", "\t_".repeat(8))).collect()
    });
    vec![
        ("verses.txt", wrapped(text, "", "", |_, line| format!("{line}\n<range>\n"))),
        ("decomposed.txt", text.nfd().collect()),
        ("project/42MRK.SFM", usfm.clone()),
        ("a.usfm", usfm),
        ("a.usx", usx),
        ("a.flextext", flextext),
        ("a.eaf", elan),
        ("a.conllu", conllu),
        ("a.db", wrapped(text, "", "", |n, line| format!("\\ref {n}\n\\tx {line}\n\\ft miraron"))),
    ]
}

fn lexicons(list: &str) -> Vec<(&'static str, String)> {
    let entry = |word: &str, pos: &str| {
        let unit = format!("<lexical-unit><form lang='es'><text>{word}</text></form></lexical-unit>");
        format!("<entry>{unit}<sense><grammatical-info value='{pos}'/></sense></entry>")
    };
    vec![
        (
            "l.csv",
            wrapped(list, "Verbs;;\nid;Lemma;POS", "0;casa;noun", |n, lemma| format!("{n};{lemma};verb")),
        ),
        ("l.tsv", wrapped(list, "lemma\tgloss", "", |_, lemma| format!("{lemma}\tto do, to make"))),
        ("l.sfm", wrapped(list, "", "\\lx casa\n\\ps noun", |_, lemma| format!("\\lx {lemma}\n\\ps verb\n"))),
        (
            "l.lift",
            wrapped(list, &format!("<lift>{}", entry("casa", "Noun")), "</lift>", |_, l| entry(l, "Verb")),
        ),
    ]
}

#[test]
fn the_sample_gives_the_same_tables_in_every_format_and_encoding() {
    let Task { corpus, lemmas, .. } = Task::sample();
    let [text, list] = [corpus, lemmas].map(|path| fs::read_to_string(path).unwrap());
    let expected = complete(("a.txt", text.as_bytes()), ("l.txt", list.as_bytes()), &[]);
    assert!(expected.contains("hablar\thabló\t"), "{expected}");
    // Each corpus format meets another lemma format and another encoding.
    let pairs = corpora(&text).into_iter().zip(lexicons(&list).into_iter().cycle());
    for (turn, ((corpus_name, text), (lexicon_name, list))) in pairs.enumerate() {
        let [(saving, text), (_, list)] = [text, list].map(|text| savings(&text).swap_remove(turn));
        let tables = complete((corpus_name, &text), (lexicon_name, &list), &["--pos", "verb"]);
        assert!(tables == expected, "{corpus_name} and {lexicon_name} as {saving}");
    }
    let legacy = ["--encoding", "windows-1252"];
    assert!(complete(("a.txt", &windows_1252(&text)), ("l.txt", &windows_1252(&list)), &legacy) == expected);
}

#[test]
fn stream_reads_the_same_files_and_an_edit_replaces_one_verse() {
    let mut stream = crate::support::morphflow();
    stream.current_dir(fixture_path(""));
    stream.args("stream --method pcs-i --corpus story.usfm --lemmas verbs.lift --pos verb".split(' '));
    let folder = tempfile::tempdir().unwrap();
    let edit = write(folder.path(), "edit", r#"{"op":"put","id":"MRK 2:2","text":"Las niñas duermen."}"#);
    let output =
        String::from_utf8(stream.stdin(fs::File::open(edit).unwrap()).output().unwrap().stdout).unwrap();
    let lines: Vec<serde_json::Value> =
        output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let revisions: Vec<_> = lines.iter().filter(|line| line["type"] == "revision").collect();
    assert_eq!(revisions.len(), 2, "{output}");
    assert!(revisions.iter().all(|line| line["verses"] == 6 && line["lemmas"] == 5), "{output}");
    assert!(lines.iter().any(|line| line["form"] == "cantan" && line["diff"] == -1), "{output}");
}
