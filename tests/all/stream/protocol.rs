//! Requests, and the lines that answer them.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use super::client::{SMALL_TRANSDUCER, Stream, add_lemma, complete, delete, put, transaction};
use crate::support::{Task, lines, morphflow};

const PCS: [&str; 2] = ["--method", "pcs-i"];

fn walking() -> Stream {
    let mut stream = Stream::start(&PCS);
    stream.commit(
        ["walk", "jump", "look"].map(add_lemma).into_iter().chain([put("a", "we walked and jumped")]),
    );
    stream
}

#[test]
fn starts_with_what_complete_prints() {
    let task = Task::sample();
    let stream = Stream::on_sample(&["--gold", &task.gold]);
    assert_eq!(stream.tables(), task.run("complete", &[]));
    assert_eq!(stream.revision["macro"], task.score(&[])["macro"]);
}

#[test]
fn edits_take_effect_at_a_commit_or_at_the_end() {
    let mut stream = Stream::start(&PCS);
    assert_eq!((&stream.revision["revision"], stream.revision.get("macro")), (&json!(0), None));
    assert_eq!(stream.commit([])["revision"], 1);
    let revision = stream.commit([put(7, "x"), json!({ "op": "put", "text": "we walked and jumped" })]);
    assert_eq!((&revision["verses"], &revision["added"]), (&json!(2), &json!(["8"])));
    stream.write(r#"{"op":"delete","id":7}"#.to_owned() + "\n\n");
    stream.write(["walk", "jump", "look"].map(|lemma| add_lemma(lemma).to_string()).join("\n"));
    stream.finish();
    assert_eq!(stream.tables(), "jump\tjumped\t*>*ed\nlook\tlooked\t*>*ed\nwalk\twalked\t*>*ed\n");
    let figures = ["revision", "verses", "changed", "coverage"].map(|name| stream.revision[name].as_f64());
    assert_eq!(figures, [3.0, 1.0, 3.0, 2.0 / 3.0].map(Some));
}

#[test]
fn a_bad_line_gets_an_error_and_the_next_good_one_works() {
    let mut stream = Stream::start(&PCS);
    let oversized = put("big", &"a ".repeat(9 << 20)).to_string();
    let (deep, huge_id) =
        (format!("{{\"op\":{}", "[".repeat(100_000)), delete("x".repeat(1 << 20)).to_string());
    let bad: [(&[u8], &str); 13] = [
        (br#"{"op":"put","#, "not valid JSON"),
        (br#"["commit"]"#, "expected a JSON object"),
        (b"{\"op\":\"put\",\"text\":\"comi\xF3\"}", "UTF-8"),
        (br#"{"op":"frobnicate"}"#, "frobnicate"),
        (br#"{"op":"put","id":"a"}"#, "missing field `text`"),
        (br#"{"op":"put","ID":"a","text":"b"}"#, "unknown field `ID`"),
        (br#"{"op":"delete","id":"MRK 99:1"}"#, "no verse with the id \"MRK 99:1\""),
        (br#"{"op":"remove_lemma","lemma":"swim"}"#, "not among the lemmas"),
        (br#"{"op":"add_lemma","lemma":"a\tb"}"#, "tab"),
        (br#"{"op":"subscribe","to":["candidates"]}"#, "--subscribe candidates"),
        (oversized.as_bytes(), "longer than 16 MiB"),
        (deep.as_bytes(), "not a request"),
        (huge_id.as_bytes(), "no verse"),
    ];
    for (index, (line, expected)) in bad.into_iter().enumerate() {
        stream.write([line, b"\n"].concat());
        let error = stream.read().unwrap();
        let message = error["message"].as_str().unwrap();
        assert!(message.contains(expected) && message.len() < 2000, "{message}");
        assert_eq!((&error["type"], &error["line"]), (&json!("error"), &json!(3 * index + 1)));
        stream.others.clear();
        assert_eq!(stream.commit([put(index, "good")])["verses"], index + 1);
    }
    stream.finish();
}

#[test]
#[cfg(target_os = "linux")]
fn an_endless_line_is_refused_before_its_end_in_bounded_memory() {
    let mut stream = Stream::start(&PCS);
    let before = stream.process.memory("VmHWM");
    let megabyte = vec![b'a'; 1 << 20];
    (0..17).for_each(|_| stream.write(&megabyte));
    assert_eq!(stream.until("error")["line"], 1);
    (0..180).for_each(|_| stream.write(&megabyte));
    stream.write("\n");
    assert_eq!(stream.commit([put(1, "good")])["verses"], 1);
    assert!(stream.process.memory("VmHWM") - before < 100_000.0);
}

#[test]
fn evidence_is_no_cell_line_and_comes_on_request() {
    let mut stream = walking();
    assert_eq!(stream.commit([put("b", "walked")])["changed"], 0);
    assert!(stream.others.is_empty());
    stream.send(json!({ "op": "subscribe", "to": ["evidence"] }));
    assert_eq!(stream.until("subscribed")["to"], json!(["evidence"]));
    stream.write(transaction([put("c", "looked")]));
    let expected = json!({
        "type": "evidence", "revision": 3, "lemma": "look", "form": "looked", "slot": "*>*ed",
        "source": "found", "count": 1, "confidence": null,
    });
    assert_eq!(stream.read().unwrap(), expected);
    stream.until("revision");
    stream.send(json!({ "op": "unsubscribe", "from": ["evidence"] }));
    stream.until("subscribed");
    stream.others.clear();
    stream.commit([delete("c")]);
    assert!(stream.others.is_empty());
}

fn summed(lines: &mut [Value]) -> BTreeSet<String> {
    let mut sum = BTreeSet::new();
    for line in lines.iter_mut().map(|line| line.as_object_mut().unwrap()) {
        let (diff, _) = (line.remove("diff").unwrap(), line.remove("revision"));
        let fact = json!(line).to_string();
        assert!(if diff == 1 { sum.insert(fact) } else { sum.remove(&fact) }, "{line:?}");
    }
    sum
}

#[test]
fn the_inner_collections_sum_to_those_of_a_fresh_start() {
    let (task, method) = (Task::sample(), ["--method", "pcs-i+ii-a"]);
    let mut fresh =
        Stream::on_sample(&[&method[..], &["--subscribe", "candidates,trees,discovered,slots"]].concat());
    let mut live =
        Stream::start(&[&method[..], &["--subscribe", "candidates", "--lemmas", &task.lemmas]].concat());
    let verses: Vec<Value> = (1..).zip(lines(&task.corpus)).map(|(id, text)| put(id, &text)).collect();
    live.commit(verses[..100].iter().cloned().chain([put("gone", "hablarum comerum vivirum")]));
    live.send(json!({ "op": "subscribe", "to": ["trees", "discovered", "slots", "trees"] }));
    live.until("subscribed");
    verses[100..].chunks(100).for_each(|chunk| drop(live.commit(chunk.to_vec())));
    live.commit([delete("gone")]);
    for kind in ["candidate", "tree", "slot"] {
        assert!(fresh.others.iter().any(|line| line["type"] == kind), "{kind}");
    }
    assert_eq!(summed(&mut live.others), summed(&mut fresh.others));
}

#[test]
fn discovered_lemmas_are_announced() {
    let mut stream = Stream::start(&["--method", "pcs-i+ii-a", "--subscribe", "discovered"]);
    let forms =
        |stem| put(stem, &["", "s", "ed", "ing", "er"].map(|ending| format!("{stem}{ending}")).join(" "));
    stream.commit(
        ["walk", "jump", "look"].map(add_lemma).into_iter().chain(["walk", "jump", "kick"].map(forms)),
    );
    let announced = |line: &Value| (line["lemma"].clone(), line["diff"].clone());
    stream.commit([delete("kick")]);
    assert!(stream.others.iter().map(announced).eq([1, -1].map(|diff| (json!("kick"), json!(diff)))));
}

#[test]
fn a_question_is_answered_by_a_correction_that_can_be_undone() {
    let mut stream = walking();
    let before = stream.tables();
    stream.send(json!({ "op": "questions", "limit": 1 }));
    let cell = &stream.until("questions")["questions"][0]["cell"];
    let correction = json!({ "kind": "form", "lemma": cell["lemma"], "slot": cell["slot"], "form": "lookt" });
    stream.commit([json!({ "op": "correct", "correction": correction })]);
    assert!(stream.tables().contains("look\tlookt\t*>*ed\n"));
    stream.commit([json!({ "op": "undo", "correction": correction })]);
    assert_eq!(stream.tables(), before);
}

#[test]
fn a_transducer_arrives_by_itself_and_a_refit_gives_what_complete_prints() {
    let (task, options) = (Task::sample(), SMALL_TRANSDUCER);
    let mut stream = Stream::start(&[&options[..], &["--lemmas", &task.lemmas]].concat());
    let verses = lines(&task.corpus);
    let mut puts = verses.iter().enumerate().map(|(id, text)| put(id, text));
    let asked = stream.commit(puts.by_ref().take(400));
    let unasked = stream.until("revision");
    assert_eq!((asked.get("cause"), &unasked["cause"]), (None, &json!("fit")));
    assert_ne!(unasked["changed"], 0);
    assert!(stream.commit(puts)["staleness"].as_f64().unwrap() > 0.0);
    stream.send(json!({ "op": "refit" }));
    stream.finish();
    assert_eq!(stream.revision["staleness"], 0.0);
    assert_eq!(stream.tables(), complete(verses, &task.lemmas, &options));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut command = morphflow();
    command.arg("stream").args(PCS).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    child.stdin.as_mut().unwrap().write_all(transaction([]).as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
