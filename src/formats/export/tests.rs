//! What no run of a method produces: confirmed forms, and names that a person typed.

use unicode_width::UnicodeWidthStr;

use super::{ExportOptions, Format, render, render_with};
use crate::formats::{ReadOptions, parse_lemmas};
use crate::{Cell, Slot, Source, Tables};

fn tables(cells: &[(&str, &str, &str, Source)]) -> Tables {
    let mut tables = Tables::default();
    for &(lemma, form, id, source) in cells {
        let slot = Slot {
            id: id.into(),
            name: None,
            rules: Vec::new(),
            hidden: false,
            class: None,
            place: None,
            merged: Vec::new(),
        };
        tables.slots.insert(id.into(), slot);
        let cell = Cell {
            lemma: lemma.into(),
            form: form.into(),
            slot: id.into(),
            source,
            count: 0,
            confidence: Some(0.5),
            rule: id.into(),
            like: None,
        };
        tables.rows.entry(lemma.into()).or_default().insert(id.into(), cell);
    }
    tables
}

fn verbs() -> Tables {
    tables(&[
        ("ir", "fue", "past", Source::Confirmed),
        ("ir", "va", "present", Source::Found),
        ("ver", "vió", "past", Source::Generated),
    ])
}

fn text(tables: &Tables, format: Format) -> String {
    String::from_utf8(render(tables, format).unwrap()).unwrap()
}

fn page(tables: &Tables, width: usize, colour: bool) -> String {
    let options = ExportOptions { width: Some(width), colour, ..ExportOptions::default() };
    String::from_utf8(render_with(tables, Format::Table, &options).unwrap()).unwrap()
}

#[test]
fn the_table_marks_sources_and_colour_only_repeats_the_marks() {
    let plain = page(&verbs(), 40, false);
    let blocks = "ir\n  past  fue ✓    present  va\n\nver\n  past  vió?     present  —\n\n";
    assert!(plain.starts_with(blocks), "{plain}");
    let coloured = page(&verbs(), 40, true);
    assert_ne!(coloured, plain);
    assert_eq!(console::strip_ansi_codes(&coloured), plain);
}

#[test]
fn the_table_fits_any_width_and_loses_nothing() {
    let wide = "食べさせられなかったでしょう";
    let tables = tables(&[
        ("食べる", wide, "a long name for one slot", Source::Found),
        ("食べる", "食べた", "b", Source::Generated),
        ("食べる", "食べて", "c", Source::Found),
    ]);
    for width in 20..120 {
        let page = page(&tables, width, false);
        assert!(page.lines().all(|line| line.width() <= width), "{page}");
        let joined = page.replace([' ', '\n'], "");
        assert!([wide, "食べた?", "食べて"].iter().all(|form| joined.contains(form)), "{page}");
    }
}

#[test]
fn spreadsheet_cells_stay_text() {
    for (form, field) in [
        ("=1+1", "'=1+1"),
        (" @SUM(A1)", "' @SUM(A1)"),
        ("-ka", "'-ka"),
        ("\t+x", "'\t+x"),
        ("true", "'true"),
        ("jan4", "'jan4"),
        ("1e5", "'1e5"),
        ("a\";=b", "a\"\";=b"),
        ("mar", "mar"),
        ("'aa", "'aa"),
    ] {
        let sheet = text(&tables(&[("x", form, "=s", Source::Found)]), Format::Csv);
        assert_eq!(sheet, format!("\u{FEFF}\"lemma\",\"'=s\"\r\n\"x\",\"{field}\"\r\n"));
    }
}

#[test]
fn awkward_lemmas_read_back() {
    let lemmas = ["\"a\" <b> & c", "'aa", "=x", "a,b;c", "true"];
    let tables = tables(&lemmas.map(|lemma| (lemma, "</text>\u{1}", "\"/>", Source::Found)));
    for format in [Format::Csv, Format::Lift] {
        let name = format!("tables.{}", format.extension());
        let read = parse_lemmas(&name, &render(&tables, format).unwrap(), &ReadOptions::default());
        assert_eq!(read.unwrap().items, lemmas);
    }
}

#[test]
fn typed_names_break_no_line_and_command_no_terminal() {
    let tables = tables(&[("a", "b\nc", "d\te\u{1B}[2J", Source::Confirmed)]);
    assert_eq!(text(&tables, Format::Tsv), "a\tb c\td e\u{1B}[2J\n");
    assert!(text(&tables, Format::Table).starts_with("a\n  d e [2J  b c ✓\n"));
}

#[test]
fn the_dictionary_has_each_word_in_one_spelling() {
    let tables =
        tables(&[("t’a", "t'e\u{301}", "1", Source::Generated), ("t’a", "se a/b", "2", Source::Confirmed)]);
    let [words, affixes] = super::hunspell::write(&tables, &ExportOptions::default());
    assert_eq!(words, "4\na\\/b\nse\nt’a\tst:t’a\nt’é/G\tst:t’a\n");
    assert!(affixes.contains("ICONV ' ’\n") && affixes.contains("ICONV e\u{301} é\n"), "{affixes}");
}

#[test]
fn empty_tables_can_be_written() {
    for &format in <Format as clap::ValueEnum>::value_variants() {
        let bytes = render(&Tables::default(), format).unwrap();
        // These have no heading: a line for each cell, or for each token.
        assert_eq!(bytes.is_empty(), matches!(format, Format::Tsv | Format::Conllu), "{format:?}");
    }
}
