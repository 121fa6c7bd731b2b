//! What `complete` writes. `.ci/format-checks` gives the same to Hunspell and to Paralex's validator.

use std::io::{Cursor, Read};

use morphflow::formats::read_lemmas;
use tempfile::TempDir;

use super::*;

/// A folder in which `complete` has run on the story.
fn exported(arguments: &[&str]) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    for name in ["story.usfm", "verbs.lift"] {
        write(folder.path(), name, fixture(name));
    }
    let input = [
        "complete",
        "--method",
        "pcs-i",
        "--corpus",
        "story.usfm",
        "--lemmas",
        "verbs.lift",
        "--pos",
        "verb",
    ];
    let (output, _) = run(folder.path(), &[&input, arguments].concat());
    (folder, output)
}

#[test]
fn the_spreadsheet_has_a_row_a_lemma_and_a_column_a_slot() {
    let (_, sheet) = exported(&["--format", "csv"]);
    let mut reader = csv::Reader::from_reader(sheet.strip_prefix('\u{FEFF}').unwrap().as_bytes());
    let slots = reader.headers().unwrap().clone();
    let mut cells = Vec::new();
    for row in reader.records().map(Result::unwrap) {
        let filled = row.iter().zip(&slots).skip(1).filter(|(form, _)| !form.is_empty());
        cells.extend(filled.map(|(form, slot)| format!("{}\t{form}\t{slot}\n", &row[0])));
    }
    cells.sort();
    assert!(cells.len() >= 15);
    assert_eq!(cells.concat(), exported(&[]).1);
}

#[test]
fn json_says_where_each_form_comes_from() {
    let json: serde_json::Value = serde_json::from_str(&exported(&["--format", "json"]).1).unwrap();
    let cell =
        |form: &str| json["cells"].as_array().unwrap().iter().find(|cell| cell["form"] == form).unwrap();
    assert_eq!(json["lemmas"], serde_json::json!(VERBS));
    assert_eq!([&cell("cantó")["source"], &cell("soñamos")["source"]], ["found", "generated"]);
    assert!(cell("cantó").get("confidence").is_some());
}

#[test]
fn lift_reads_back_and_names_the_entries_that_it_came_from() {
    let (folder, _) = exported(&["--output", "forms.lift"]);
    let path = folder.path().join("forms.lift");
    assert_eq!(read_lemmas(&path, &ReadOptions::default()).unwrap().items, VERBS);
    assert_mentions(
        fs::read_to_string(path).unwrap(),
        &[
            "<entry id=\"bail_1\" guid=\"00000000-0000-4000-8000-000000000001\">",
            "<lexical-unit><form lang=\"es\"><text>bail</text>",
            "<field type=\"Found forms (morphflow)\"><form lang=\"es\"><text>bail",
        ],
    );
}

#[test]
fn an_archive_holds_the_same_files_as_a_folder() {
    for (format, count) in [("paralex", 7), ("hunspell", 2)] {
        let (loose, _) = exported(&["--format", format, "--output", "out/"]);
        let (packed, _) = exported(&["--format", format, "--output", "out.zip"]);
        let bytes = fs::read(packed.path().join("out.zip")).unwrap();
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        assert_eq!(archive.len(), count);
        for file in fs::read_dir(loose.path().join("out")).unwrap().map(Result::unwrap) {
            let mut text = String::new();
            archive.by_name(file.file_name().to_str().unwrap()).unwrap().read_to_string(&mut text).unwrap();
            assert_eq!(text, fs::read_to_string(file.path()).unwrap());
        }
    }
}

#[test]
fn a_dictionary_is_two_files_of_one_name() {
    let (folder, _) = exported(&["--output", "es.dic"]);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_mentions(read("es.dic"), &["\ncantó\tst:cantar\n", "\nsoñamos/G\tst:soñar\n"]);
    assert_mentions(read("es.aff"), &["SET UTF-8\n", "LANG es\n"]);
}
