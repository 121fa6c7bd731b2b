//! TextGrids, sheets of text, and what stands beside a book of scripture.

use morphflow::formats::{load_entries, parse_sentences, read_corpus, read_sentences};

use super::*;

#[test]
fn a_textgrid_reads_the_same_in_its_three_spellings() {
    let long = fixture("story.TextGrid");
    let values =
        long.lines().skip(2).filter_map(|line| line.split_once(" = ")).map(|(_, value)| format!("{value}\n"));
    let short = format!("File type = \"ooTextFile\"\n\"TextGrid\"\n{}", values.collect::<String>());
    assert_eq!(texts_of(&corpus("a.txt", short)), STORY);
    let chronological = "\"Praat chronological TextGrid text file\"\n0 9 ! Time domain.\n3 ! Number of tiers.\n\
        \"IntervalTier\" \"Ana - words\" 0 9\n\"IntervalTier\" \"Ana - phones\" 0 9\n\"IntervalTier\" \"translation\" 0 9\n\
        1 0 1 \"tolu\"\n2 0 1 \"t\"\n3 0 2 \"I \"\"saw\"\"\"\n1 1 2 \"na\"\n1 2 65 \"sp\"\n1 65 66 \"mari\"\n";
    let read =
        parse_sentences("a.TextGrid", chronological.as_bytes(), &ReadOptions::default()).unwrap().items;
    let read: Vec<_> =
        read.iter().map(|s| (&*s.text, s.reference.as_deref(), s.translation.as_deref())).collect();
    assert_eq!(read, [("tolu na", Some("a 0:00"), Some("I \"saw\"")), ("mari", Some("a 1:05"), None)]);
    let cut = &long[..long.find("Nosotros").unwrap()];
    assert_mentions(
        parse_corpus("a.TextGrid", cut.as_bytes(), &ReadOptions::default()).unwrap_err(),
        &["line", "Praat"],
    );
}

#[test]
fn only_the_text_column_of_a_sheet_is_read() {
    for (name, sheet) in [
        ("a.csv", "ref,text,translation\n1,\"tolu, na\",I saw\n2,mari,go"),
        ("a.csv", "A story;;\nFree translation;Nr;Kelu\nI saw;1;tolu, na\ngo;2;mari"),
        (
            "a.csv",
            "ID,Primary_Text,Analyzed_Word,Translated_Text\nx1,\"tolu, na\",tol-u na,I saw\nx2,mari,mar-i,go",
        ),
        ("a.txt", "text\tEnglish\ntolu, na\tI saw\nmari\tgo"),
        ("a.tsv", "s1\ttolu, na\ns2\tmari"),
        ("a.csv", "tolu, na\nmari"),
    ] {
        assert_eq!(texts_of(&corpus(name, sheet)), ["tolu, na", "mari"], "{sheet}");
    }
    let unclear = b"Kelu,Oro\ntolu na,dul ba";
    assert_mentions(
        parse_corpus("a.csv", unclear, &ReadOptions::default()).unwrap_err(),
        &["--text-column", "2: \"Oro\""],
    );
    let chosen = parse_corpus("a.csv", unclear, &options(|options| options.text_column = Some("oro".into())));
    assert_eq!(texts_of(&chosen.unwrap()), ["dul ba"]);
    let sheet = b"book,chapter,verse,text,gloss\nMRK,1,2,mari,go";
    let verse = parse_sentences("a.csv", sheet, &ReadOptions::default()).unwrap().items.remove(0);
    assert_eq!(
        (&*verse.id, verse.reference.as_deref(), verse.translation.as_deref()),
        ("a.csv:2", Some("MRK 1:2"), Some("go"))
    );
}

#[test]
fn osis_verses_may_be_elements_or_milestones() {
    let osis = r#"<osis><osisText><header><title>A Bible</title></header><div type="book" osisID="Ps"><chapter osisID="Ps.3">
        <title type="psalm" canonical="true">sen</title><verse osisID="Ps.3.1 Ps.3.2"><w>tol/u</w><w>na</w><note>why</note></verse>stray</chapter></div>
        <div osisID="1John"><chapter sID="1John.2"/><title>Heading</title><p><verse sID="x" osisID="1John.2.1"/>ma<hi>ri</hi></p><lg><l>ke<verse eID="x"/></l></lg>stray</div>
        </osisText></osis>"#;
    let verses = corpus("a.xml", osis);
    assert_eq!(ids_of(&verses), ["PSA 3:0", "PSA 3:1-2", "1JN 2:1"]);
    assert_eq!(texts_of(&verses), ["sen", "tolu na", "mari ke"]);
}

#[test]
fn attributes_of_any_marker_are_not_text() {
    let usfm = "\\id MRK\n\\c 1\n\\vid|MRK 1:1\\*\n\\p\n\\v 1 \\k tolu|key\\k* \\+tl na|arc\\+tl* \\w ke|gloss=\"the \\\"one\\\" here\"\\w* \\vid|ref=\"MRK 1:1\"\\*\\wl a\\|b|heb\\wl*";
    let verses = corpus("a.usfm", usfm);
    assert_eq!((texts_of(&verses), warnings_of(&verses)), (vec!["tolu na ke a|b"], String::new()));
}

#[test]
fn a_paratext_project_says_which_files_code_page_and_styles_it_has() {
    let folder = tempfile::tempdir().unwrap();
    let settings = r#"<ScriptureText><Encoding>28592</Encoding><Naming PrePart="k" PostPart=".SFM" BookNameForm="MAT"/></ScriptureText>"#;
    write(folder.path(), "Settings.xml", settings);
    let styles = "\\Marker zn # private\n\\Endmarker zn*\n\\StyleType Character\n\\TextProperties nonpublishable\n\
                  \\Marker zs\n\\StyleType Paragraph\n\\TextType Section\n\\Marker zp\n\\StyleType Paragraph\n\\TextType VerseText\n\\Marker p\n\\FontSize 9";
    write(folder.path(), "custom.sty", styles);
    write(
        folder.path(),
        "kMRK.SFM",
        b"\\id MRK\n\\c 1\n\\p\n\\v 1 to\xB3u \\zn ask\\zn*\n\\zs Heading\n\\zp na",
    );
    write(folder.path(), "kMRK copy.SFM", "\\id MRK\n\\c 1\n\\v 1 old");
    let verses = read_corpus(&[folder.path().into()], &ReadOptions::default()).unwrap();
    assert_eq!(texts_of(&verses), ["tołu na"]);
    assert_eq!(verses.warnings.len(), 1);
    assert_mentions(warnings_of(&verses), &["kMRK copy.SFM: skipped"]);
}

#[test]
fn an_ebible_text_gets_references_and_keeps_its_ids() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "vref.txt", "MAT 1:1\nMRK 1:1\nMRK 1:2\nMRK 1:3\nLUK 1:1\n");
    let read = |text: &str| {
        let verses =
            read_sentences(&[write(folder.path(), "kel.txt", text)], &ReadOptions::default()).unwrap().items;
        verses
            .into_iter()
            .map(|verse| format!("{} {}", verse.id, verse.reference.unwrap_or_default()))
            .collect::<Vec<_>>()
    };
    assert_eq!(read("\ntolu\n<range>\nmari\n\n"), ["2 MRK 1:1-2", "4 MRK 1:3"]);
    assert_eq!(read("another text\n"), ["1 "]);
}

#[test]
fn a_gold_row_without_a_lemma_is_skipped_with_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let gold = load_entries(&write(folder.path(), "gold", "ir\tva\t1\n\tfue\t2\n"), &ReadOptions::default())
        .unwrap();
    assert_eq!(gold.items.len(), 1);
    assert_mentions(warnings_of(&gold), &["line 2", "no lemma", "fue"]);
}
