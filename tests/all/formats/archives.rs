//! Office documents and zip archives.

use std::io::{Cursor, Write};

use morphflow::Settings;
use morphflow::formats::{Format, parse_lemmas, read_entries, render};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::robustness::damaged;
use super::*;

type Files = Vec<(&'static str, String)>;

fn zipped<B: AsRef<[u8]>>(files: &[(&str, B)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        let options =
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Deflated);
        archive.start_file(name, options).unwrap();
        archive.write_all(contents.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn links(links: &[(&str, &str)]) -> String {
    let link = |(kind, path): &(&str, &str)| {
        format!(r#"<Relationship Id="{path}" Type="r/{kind}" Target="{path}"/>"#)
    };
    format!("<Relationships>{}</Relationships>", links.iter().map(link).collect::<String>())
}

/// A hidden sheet, the `rows`, and a sheet of notes.
fn xlsx(rows: &str, strings: &str) -> Files {
    let sheet = |rows: &str| format!("<x:worksheet><x:sheetData>{rows}</x:sheetData></x:worksheet>");
    let sheets = r#"<sheet name="Old" state="hidden" r:id="b.xml"/><sheet name="Words" r:id="/xl/a.xml"/><sheet name="Notes" r:id="b.xml"/>"#;
    vec![
        ("_rels/.rels", links(&[("officeDocument", "xl/workbook.xml")])),
        ("xl/workbook.xml", format!("<workbook><sheets>{sheets}</sheets></workbook>")),
        (
            "xl/_rels/workbook.xml.rels",
            links(&[("worksheet", "/xl/a.xml"), ("worksheet", "b.xml"), ("sharedStrings", "s.xml")]),
        ),
        ("xl/a.xml", sheet(rows)),
        ("xl/b.xml", sheet(r#"<row><c t="inlineStr"><is><t>note</t></is></c></row>"#)),
        ("xl/S.xml", format!("<sst>{strings}</sst>")),
    ]
}

fn docx(body: &str) -> Files {
    vec![
        ("_rels/.rels", links(&[("officeDocument", "word/document.xml")])),
        ("word/document.xml", format!("<w:document><w:body>{body}</w:body></w:document>")),
    ]
}

fn open_document(kind: &str, body: &str) -> Files {
    let styles = r#"<s:style s:name="up"><s:text-properties s:text-position="super 58%"/></s:style>
        <s:style s:name="off"><s:text-properties t:display="none"/></s:style>"#;
    vec![
        ("META-INF/manifest.xml", "<manifest/>".into()),
        (
            "content.xml",
            format!(
                "<o:document-content>{styles}<o:body><o:{kind}>{body}</o:{kind}></o:body></o:document-content>"
            ),
        ),
    ]
}

/// The same table in each of the four formats.
fn savings_of(table: &[&[&str]]) -> [(&'static str, Files); 4] {
    let rows = |row: &str, cell: &str| -> String {
        let cells = |cells: &[&str]| cells.iter().map(|text| cell.replace("{}", text)).collect::<String>();
        table.iter().map(|texts| row.replace("{}", &cells(texts))).collect()
    };
    let open = format!(
        "<t:table t:name=\"a\">{}</t:table>",
        rows("<t:table-row>{}</t:table-row>", "<t:table-cell><t:p>{}</t:p></t:table-cell>")
    );
    [
        ("a.xlsx", xlsx(&rows("<row>{}</row>", r#"<c t="inlineStr"><is><t>{}</t></is></c>"#), "")),
        ("a.ods", open_document("spreadsheet", &open)),
        (
            "a.docx",
            docx(&format!(
                "<w:tbl>{}</w:tbl>",
                rows("<w:tr>{}</w:tr>", "<w:tc><w:p><w:r><w:t>{}</w:t></w:r></w:p></w:tc>")
            )),
        ),
        ("a.odt", open_document("text", &open)),
    ]
}

fn lemmas(name: &str, files: &Files, options: &ReadOptions) -> Loaded<String> {
    parse_lemmas(name, &zipped(files), options).unwrap()
}

#[test]
fn a_table_reads_the_same_in_every_office_format() {
    let list: &[&[&str]] = &[
        &["My verbs"],
        &["gloss", "POS", "lemma"],
        &["see", "verb", "tol-"],
        &["", "verb", "m&amp;r"],
        &["dog", "noun", "kan"],
    ];
    for (name, files) in savings_of(list) {
        assert_eq!(lemmas(name, &files, &only_verbs()).items, ["tol", "m&r"], "{name}");
    }
    for (name, files) in
        savings_of(&[&["ref", "English", "text"], &["1", "I saw", "tolu na"], &["2", "go", "mari"]])
    {
        assert_eq!(texts_of(&corpus(name, zipped(&files))), ["tolu na", "mari"], "{name}");
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, files) in savings_of(&[&["lemma", "slot", "form"], &["tol", "V;PST", "tolu"]]) {
        let entries =
            read_entries(&write(folder.path(), name, zipped(&files)), &ReadOptions::default()).unwrap();
        assert_eq!(
            entries.iter().map(|entry| [&*entry.form, &entry.slot]).collect::<Vec<_>>(),
            [["tolu", "V;PST"]]
        );
    }
}

fn excel_sample() -> Files {
    let strings = "<si><t>lemma</t></si><si><r><t>to</t></r><r><rPr><b/></rPr><t>l</t></r><rPh><t>guide</t></rPh></si><si><t>m_x0061_r_x000D_</t></si>";
    let rows = r#"<row r="2"><c r="AB2" t="s"><v>0</v></c></row><row r="3"><c r="A3"><v>7</v></c><c r="AB3" t="s"><v>1</v></c></row>
        <row r="9"><c r="AB9" t="s"><v>2</v></c></row><row><c r="AB10" t="str"><f>A1</f><v>sen</v></c></row><row><c r="AB11"><v>45296</v></c></row>"#;
    xlsx(rows, strings)
}

#[test]
fn a_workbook_gives_its_first_visible_sheet_or_the_one_asked_for() {
    let read = lemmas("a.xlsx", &excel_sample(), &ReadOptions::default());
    assert_eq!(read.items, ["tol", "mar", "sen"]);
    assert_mentions(
        warnings_of(&read),
        &["--sheet chooses another: \"Notes\"", "line 11: skipped \"45296\""],
    );
    let sheet = |name: &str| options(|options| options.sheet = Some(name.into()));
    for name in ["notes", "3"] {
        assert_eq!(lemmas("a.xlsx", &excel_sample(), &sheet(name)).items, ["note"]);
    }
    assert_mentions(
        parse_lemmas("a.xlsx", &zipped(&excel_sample()), &sheet("x")).unwrap_err(),
        &["--sheet", "2: \"Words\""],
    );
}

fn calc_sample(repeats: u64) -> Files {
    let body = format!(
        r#"<t:table t:name="a"><t:table-row><t:table-cell t:number-columns-repeated="2"/><t:table-cell><t:p>text</t:p></t:table-cell></t:table-row>
        <t:table-row t:number-rows-repeated="{repeats}"><t:table-cell/><t:covered-table-cell/><t:table-cell><o:annotation><t:p>why</t:p></o:annotation>
        <t:p>tolu<t:s/>na</t:p><t:p>ke</t:p></t:table-cell><t:table-cell t:number-columns-repeated="16000"/></t:table-row>
        <t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row></t:table>"#
    );
    open_document("spreadsheet", &body)
}

#[test]
fn repeated_cells_are_spelled_out_unless_they_are_empty() {
    assert_eq!(texts_of(&corpus("a.ods", zipped(&calc_sample(2)))), ["tolu na ke"; 2]);
}

fn prose_samples() -> [(&'static str, Files); 2] {
    let word = r#"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>
        <w:r><w:t>To</w:t></w:r><w:ins><w:r><w:t xml:space="preserve">lu </w:t></w:r></w:ins><w:del><w:r><w:delText>old</w:delText></w:r></w:del>
        <w:r><w:rPr><w:vanish/></w:rPr><w:t>hid</w:t></w:r><w:r><w:instrText>PAGE</w:instrText><w:t>na</w:t></w:r>
        <w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>3</w:t></w:r><w:r><w:t>ke</w:t><w:br/><w:t>mari</w:t></w:r></w:p><w:p/><w:p><w:r><w:t>sen</w:t></w:r></w:p>"#;
    let writer = r#"<t:tracked-changes><t:p>old</t:p></t:tracked-changes><t:p><t:span t:style-name="up">1</t:span>To<t:span>lu</t:span><t:s/><t:span t:style-name="off">hid</t:span>na<t:span t:style-name="up">3</t:span>ke<t:note><t:p>note</t:p></t:note><t:line-break/>mari</t:p><t:p/><t:list><t:list-item><t:h>sen</t:h></t:list-item></t:list>"#;
    [("a.docx", docx(word)), ("a.odt", open_document("text", writer))]
}

#[test]
fn a_document_gives_the_text_that_its_reader_sees() {
    for (name, files) in prose_samples() {
        let verses = corpus(name, zipped(&files));
        assert_eq!(texts_of(&verses), ["1 Tolu na3ke", "mari", "sen"]);
        assert_eq!(ids_of(&verses)[2], format!("{name}:4"));
    }
}

#[test]
fn a_zipped_lexicon_is_found_among_its_companions() {
    let lift = fixture("verbs.lift");
    let mut files: Files = vec![
        ("__MACOSX/a/._a.lift", "\0".into()),
        ("a/a.lift-ranges", "<lift-ranges/>".into()),
        ("a/a.lift", lift.clone()),
    ];
    assert_eq!(lemmas("a.zip", &files, &only_verbs()).items, VERBS);
    files.push(("b.lift", lift));
    assert_mentions(
        parse_lemmas("a.zip", &zipped(&files), &only_verbs()).unwrap_err(),
        &["a.zip", "unpack it"],
    );
}

#[test]
fn an_exported_workbook_gives_its_lemmas_back() {
    let mut engine = morphflow::Engine::new(Settings::default()).unwrap();
    let list = ["=a<b>&c", "a_x0041_b", "jan4", "tol"];
    list.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    let workbook = render(engine.tables(), Format::Xlsx).unwrap();
    assert_eq!(parse_lemmas("a.xlsx", &workbook, &ReadOptions::default()).unwrap().items, list);
}

/// Archives that ask for far more memory than their size.
fn oversized() -> Vec<(&'static str, Vec<u8>)> {
    let blank = zipped(&[("a.lift", vec![b' '; 20 << 20])]);
    // The same, with the sizes in its headers made small.
    let mut lying = blank.clone();
    for at in 0..lying.len() - 4 {
        if lying[at..at + 4] == (20_u32 << 20).to_le_bytes() {
            lying[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
        }
    }
    let shared = xlsx(
        &r#"<row><c t="s"><v>0</v></c></row>"#.repeat(2000),
        &format!("<si><t>{}</t></si>", "a".repeat(1 << 20)),
    );
    vec![
        ("blank.zip", blank),
        ("lying.zip", lying),
        ("repeats.ods", zipped(&calc_sample(4_000_000_000))),
        ("wide.xlsx", zipped(&xlsx(r#"<row><c r="ZZZZZZZZ1"><v>1</v></c></row>"#, ""))),
        ("shared.xlsx", zipped(&shared)),
        ("crowded.docx", zipped(&docx(&format!("<w:p>{}</w:p>", "<a/>".repeat(300_000))))),
    ]
}

#[test]
#[cfg(target_os = "linux")]
fn an_oversized_archive_is_refused_within_a_memory_cap() {
    use std::os::unix::process::CommandExt;

    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in oversized() {
        let mut command = morphflow();
        command.args(["words", "--corpus"]).arg(write(folder.path(), name, bytes));
        let cap = libc::rlimit { rlim_cur: 512 << 20, rlim_max: 512 << 20 };
        // SAFETY: `setrlimit` is a plain system call, which may be made between fork and exec.
        unsafe {
            command.pre_exec(move || {
                (libc::setrlimit(libc::RLIMIT_DATA, &cap) == 0)
                    .then_some(())
                    .ok_or_else(std::io::Error::last_os_error)
            })
        };
        let output = command.output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{name}: {message}");
        assert_mentions(message, &[name, if name == "lying.zip" { "unpack" } else { "too large" }]);
    }
}

#[test]
fn damaged_archives_give_text_or_name_themselves() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let mut samples = vec![("a.xlsx", excel_sample()), ("a.ods", calc_sample(2))];
    samples.extend(prose_samples().into_iter().chain(savings_of(&[&["text", "gloss"], &["a", "b"]])));
    for _ in 0..600 {
        let (name, files) = samples.choose(&mut rng).unwrap();
        let mut files: Vec<(&str, Vec<u8>)> =
            files.iter().map(|(path, xml)| (*path, xml.clone().into())).collect();
        let (part, is_outside) = (rng.random_range(0..files.len()), rng.random_ratio(1, 3));
        if !is_outside {
            files[part].1 = damaged(str::from_utf8(&files[part].1).unwrap(), &mut rng);
        }
        let mut bytes = zipped(&files);
        let at = rng.random_range(0..bytes.len());
        match (is_outside, rng.random()) {
            (true, true) => bytes.truncate(at),
            (true, false) => bytes[at] = rng.random(),
            _ => {}
        }
        let options = ReadOptions::default();
        for error in [parse_corpus(name, &bytes, &options).err(), parse_lemmas(name, &bytes, &options).err()]
            .into_iter()
            .flatten()
        {
            assert_mentions(error, &[name]);
        }
    }
}
