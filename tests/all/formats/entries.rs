use morphflow::formats::{FileError, read_entries};

use super::*;

fn read_with(contents: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Vec<[String; 3]>, FileError> {
    let folder = tempfile::tempdir().unwrap();
    let entries = read_entries(&write(folder.path(), "gold.tsv", contents), options)?;
    Ok(entries.into_iter().map(|entry| [entry.lemma, entry.form, entry.slot]).collect())
}

fn read(contents: impl AsRef<[u8]>) -> Result<Vec<[String; 3]>, FileError> {
    read_with(contents, &ReadOptions::default())
}

#[test]
fn gold_is_read_in_any_encoding() {
    let gold = fixture("gold.tsv");
    let expected = read(&gold).unwrap();
    assert_eq!(expected.len(), 6);
    assert_eq!(expected[5], ["soñar", "sueñan", "V;PRS;3;PL"]);
    for (saving, bytes) in savings(&gold) {
        assert_eq!(read(bytes).unwrap(), expected, "as {saving}");
    }
    assert_mentions(read(windows_1252(&gold)).unwrap_err(), &["line 1", "--encoding"]);
    let named = options(|options| options.encoding = Some("windows-1252".into()));
    assert_eq!(read_with(windows_1252(&gold), &named).unwrap(), expected);
}

#[test]
fn what_a_spreadsheet_adds_is_passed_over() {
    for text in [
        "Lemma\tForm\tSlot\nir\tfue\tV;PST\n",
        "\n\"ir\"\t\"fue\"\t\"V;PST\"\n\t\t\n",
        "# exported\nir\tfue\tV;PST\n",
        "Verbs\t\t\n\nTags\tNote\tLemma\tForm\nV;PST\t\tir\tfue\n",
        "lemma,form,slot,source\nir,fue,V;PST,found\n",
        "lemma;form;slot\nir;fue;\"V;PST\"\n",
        " ir \t fue\tV;PST\t\t\n",
    ] {
        assert_eq!(read(text).unwrap(), [["ir", "fue", "V;PST"]], "{text:?}");
    }
}

#[test]
fn without_a_header_only_tabs_part_the_fields() {
    assert_mentions(read("ir fue V;PST;3\n").unwrap_err(), &["line 1", "a tab"]);
    assert_eq!(read("ir\t\"fue\t1\nver\tvio\t1\n").unwrap(), [["ir", "\"fue", "1"], ["ver", "vio", "1"]]);
}

#[test]
fn a_prediction_may_leave_its_form_empty() {
    assert_eq!(read("ir\t\t1\n").unwrap(), [["ir", "", "1"]]);
}

#[test]
fn a_line_of_another_shape_is_refused_with_its_number() {
    for line in ["ir fue 2", "ir\tfue", "ir\tfue\t2\t0.5", "ir\tfue\t"] {
        assert_mentions(read(format!("ir\tva\t1\n{line}\n")).unwrap_err(), &["gold.tsv, line 2", "a tab"]);
    }
}
