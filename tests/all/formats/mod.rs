//! Reading and writing files.

mod archives;
mod details;
mod encodings;
mod entries;
mod equivalence;
mod exports;
mod folders;
mod layouts;
mod lemmas;
mod notation;
mod real_files;
mod robustness;
mod scripture;
mod spellings;
mod texts;
mod words;

use std::fs;
use std::path::{Path, PathBuf};

use morphflow::formats::{Loaded, ReadOptions, Verse, parse_corpus};

use crate::support::{file, morphflow};

/// The fixtures that hold [`STORY`].
const STORIES: [&str; 9] = [
    "story.txt",
    "story.usfm",
    "story.usx",
    "story.flextext",
    "story.eaf",
    "story.conllu",
    "story.sfm",
    "story.osis",
    "story.TextGrid",
];
const STORY: [&str; 6] = [
    "Ana cantó, y Luis bailó en la plaza.",
    "«¿Quién habló?», preguntó el niño.",
    "Nosotros cantamos & bailamos; ellos miran.",
    "Después hablamos del río y miramos las montañas.",
    "Las niñas cantan, bailan y hablan.",
    "Él miró al cielo y soñó.",
];

/// The fixtures whose verbs are [`VERBS`].
const LEXICONS: [&str; 5] = ["verbs.txt", "verbs.csv", "verbs.tsv", "verbs.sfm", "verbs.lift"];
const VERBS: [&str; 5] = ["bailar", "cantar", "hablar", "mirar", "soñar"];

fn fixture_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/formats").join(name)
}

fn fixture(name: &str) -> String {
    fs::read_to_string(fixture_path(name)).unwrap()
}

fn write(folder: &Path, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    file(folder, name, contents).into()
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn only_verbs() -> ReadOptions {
    options(|options| options.pos = vec!["verb".into()])
}

#[track_caller]
fn corpus(name: &str, contents: impl AsRef<[u8]>) -> Loaded<Verse> {
    parse_corpus(name, contents.as_ref(), &ReadOptions::default()).unwrap()
}

fn texts_of(verses: &Loaded<Verse>) -> Vec<&str> {
    verses.items.iter().map(|verse| &*verse.text).collect()
}

fn ids_of(verses: &Loaded<Verse>) -> Vec<&str> {
    verses.items.iter().map(|verse| &*verse.id).collect()
}

fn warnings_of<T>(loaded: &Loaded<T>) -> String {
    loaded.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[track_caller]
fn assert_mentions(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    for part in parts {
        assert!(message.contains(part), "no {part:?} in {message:?}");
    }
}

/// `text` in each encoding and with each line ending that needs no option.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{FEFF}{text}"));
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line ending", text.trim_end().into()),
        ("UTF-16LE with a mark", wide(&format!("\u{FEFF}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE with a mark", wide(&marked, u16::to_be_bytes)),
        ("UTF-16LE", wide(text, u16::to_le_bytes)),
        ("UTF-16BE", wide(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
    ]
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
}

/// Runs the program in `folder`, which must succeed, and returns its output and its messages.
#[track_caller]
fn run(folder: &Path, arguments: &[&str]) -> (String, String) {
    let output = morphflow().current_dir(folder).args(arguments).output().unwrap();
    let [out, messages] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{arguments:?} failed: {messages}");
    (out, messages)
}
