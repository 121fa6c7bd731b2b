//! `--text`, and the ways in which input is encoded.

use super::client::{Stream, put, transaction};
use crate::support::{Task, file, lines};

const METHOD: [&str; 2] = ["--method", "pcs-i"];

fn on_text(options: &[&str]) -> Stream {
    Stream::start(&[&METHOD[..], &["--text", "--lemmas", &Task::sample().lemmas], options].concat())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn each_line_is_committed_at_once() {
    let (task, mut stream) = (Task::sample(), on_text(&[]));
    for (count, verse) in (1..).zip(lines(&task.corpus)) {
        stream.write(verse + "\n");
        assert_eq!(stream.until("revision")["verses"], count);
    }
    assert_eq!(stream.tables(), task.run("complete", &METHOD));
}

#[test]
fn a_reference_replaces_its_verse_and_a_blank_line_adds_none() {
    let mut stream = on_text(&[]);
    stream.write("MRK 1:1 hablaste comiste\n\n<range>\nMRK 1:1 hablamos comemos\n");
    stream.finish();
    assert!(stream.revision["revision"] == 5 && stream.revision["verses"] == 1);
    assert!(stream.tables().contains("vivimos") && !stream.tables().contains("ste"));
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    let text = "Él habló y compró.\nHablarán, comerán.\n";
    let tables = |bytes: &[u8], options: &[&str]| {
        let mut stream = on_text(options);
        stream.write(bytes);
        stream.finish();
        assert!(stream.others.is_empty() && stream.revision["revision"] == 3, "{:?}", stream.others);
        stream.tables()
    };
    let (plain, windows) = (tables(text.as_bytes(), &[]), format!("\u{FEFF}{}", text.replace('\n', "\r\n")));
    assert!(plain.contains("vivirán"));
    let legacy: Vec<u8> = text.chars().map(|c| c as u8).collect();
    assert_eq!(tables(&legacy, &["--encoding", "windows-1252"]), plain);
    let (old_mac, unmarked) = (text.replace('\n', "\r").into_bytes(), utf16(text, u16::to_le_bytes));
    for bytes in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        windows.into(),
        old_mac,
        unmarked,
    ] {
        assert_eq!(tables(&bytes, &[]), plain);
    }

    let mut stream = on_text(&[]);
    stream.write([&legacy[..], b"bien\n"].concat());
    stream.finish();
    assert!(stream.others.len() == 2 && stream.others[1]["message"].to_string().contains("--encoding"));
    assert_eq!(stream.revision["verses"], 1);
}

#[test]
fn json_may_come_from_a_windows_shell() {
    let windows = format!("\u{FEFF}{}", transaction([put(1, "sí")]).replace('\n', "\r\n"));
    for bytes in [utf16(&windows, u16::to_le_bytes), windows.into()] {
        let mut stream = Stream::start(&METHOD);
        stream.write(bytes);
        assert_eq!(stream.read().unwrap()["verses"], 1);
    }
}

#[test]
fn files_and_streamed_text_get_the_advice_of_complete() {
    let folder = tempfile::tempdir().unwrap();
    let russian = "Они говорили и ели.\n";
    let loaded = on_text(&["--corpus", &file(&folder, "text.txt", russian)]).finish();
    assert_eq!(loaded.matches("give both in the same script").count(), 1, "{loaded}");
    let mut stream = on_text(&[]);
    stream.write(format!("{russian}и {}\n", "ы".repeat(101)));
    let streamed = stream.finish();
    assert!(streamed.contains("same script") && streamed.contains("line 2: skipped a token"), "{streamed}");
}
