//! `--watch`: saved files become revisions.

use std::fs;
use std::io::Write;

use serde_json::Value;

use crate::store::{place, verses};
use crate::stream::client::{Stream, complete, put};
use crate::support::{Task, file, lines, refusal};

const OPTIONS: [&str; 3] = ["--watch", "--method", "pcs-i"];

/// A save may be seen half done, so this waits for the revision with the given figure.
#[track_caller]
fn await_figure(stream: &mut Stream, name: &str, figure: usize) -> Value {
    loop {
        let revision = stream.until("revision");
        assert_eq!(revision["cause"], "files");
        if revision[name] == figure {
            return revision;
        }
    }
}

fn save_by_renaming(path: &str, contents: &str) {
    let draft = format!("{path}.tmp");
    fs::write(&draft, contents).and_then(|()| fs::rename(draft, path)).unwrap();
}

#[test]
fn follows_appends_overwrites_and_renames_after_its_input_has_ended() {
    let (folder, task) = (tempfile::tempdir().unwrap(), Task::sample());
    let (texts, all_lemmas) = (lines(&task.corpus), lines(&task.lemmas));
    let corpus = file(&folder, "text.txt", texts[..100].join("\n"));
    let lemmas = file(&folder, "lemmas.txt", all_lemmas[..20].join("\n"));
    let mut stream = Stream::start(&[&OPTIONS[..], &["--corpus", &corpus, "--lemmas", &lemmas]].concat());
    stream.input = None;

    let mut appending = fs::OpenOptions::new().append(true).open(&corpus).unwrap();
    write!(appending, "\n{}", texts[100..200].join("\n")).unwrap();
    await_figure(&mut stream, "verses", 200);
    for start in [50, 60] {
        save_by_renaming(&corpus, &texts[start..].join("\n"));
        await_figure(&mut stream, "verses", texts.len() - start);
    }
    fs::write(&lemmas, all_lemmas[5..].join("\n")).unwrap();
    await_figure(&mut stream, "lemmas", 25);
    assert_eq!(stream.tables(), complete(&texts[60..], &lemmas, &OPTIONS[1..]));

    #[cfg(unix)]
    {
        stream.process.signal("INT");
        stream.finish();
    }
}

#[test]
fn only_what_differs_is_put() {
    let (folder, task) = (tempfile::tempdir().unwrap(), Task::sample());
    let text = fs::read_to_string(&task.corpus).unwrap();
    let corpus = file(&folder, "text.txt", &text);
    let mut stream =
        Stream::start(&["--watch", "--method", "pcs-i+iii-c", "--corpus", &corpus, "--lemmas", &task.lemmas]);
    save_by_renaming(&corpus, &text.replace('\n', "\r\n"));
    save_by_renaming(&corpus, &format!("Ayer, {text}"));
    let revision = stream.until("revision");
    // Staleness counts the bytes of the verses that were put.
    let share = (lines(&corpus)[0].len() as f64) / text.replace('\n', "").len() as f64;
    assert!(revision["revision"] == 2 && revision["staleness"] == share, "{revision}");
}

#[test]
fn follows_a_folder_that_also_holds_the_store() {
    let (folder, store) = place();
    let mark = file(&folder, "mark.usfm", "\\id MRK\n\\c 1\n\\v 1 one\n\\v 2 two\n");
    let options = ["--corpus", folder.path().to_str().unwrap(), "--store", &store];
    let mut stream = Stream::start(&[&OPTIONS[..], &options].concat());
    stream.commit([put("MRK 1:1", "ONE")]);
    let tale = file(&folder, "tales/fox.txt", "a\nb\nc");
    await_figure(&mut stream, "verses", 5);
    save_by_renaming(&mark, "\\id MRK\n\\c 1\n\\v 1 one\n\\v 2 dos\n\\v 3 tres\n");
    await_figure(&mut stream, "verses", 6);
    fs::remove_file(tale).unwrap();
    await_figure(&mut stream, "verses", 3);
    drop(stream);
    assert_eq!(verses(&store), ["MRK 1:1=ONE", "MRK 1:2=dos", "MRK 1:3=tres"]);
}

#[test]
fn a_file_that_is_missing_or_broken_keeps_its_verses() {
    let folder = tempfile::tempdir().unwrap();
    let corpus = file(&folder, "text.txt", "one\ntwo");
    let mut stream = Stream::start(&[&OPTIONS[..], &["--corpus", &corpus]].concat());
    fs::remove_file(&corpus).unwrap();
    stream.process.await_message("cannot read");
    fs::rename(file(&folder, "draft", b"comi\xF3"), &corpus).unwrap();
    stream.process.await_message("--encoding");
    assert_eq!(stream.commit([])["verses"], 2);
    save_by_renaming(&corpus, "one");
    assert_eq!(stream.until("revision")["verses"], 1);
}

#[test]
fn a_save_does_not_commit_a_clients_edits() {
    let folder = tempfile::tempdir().unwrap();
    let corpus = file(&folder, "text.txt", "one");
    let mut stream = Stream::start(&[&OPTIONS[..], &["--corpus", &corpus]].concat());
    stream.write(format!("{}\nwrong\n", put("a", "first half")));
    stream.until("error");
    save_by_renaming(&corpus, "one\ntwo");
    std::thread::sleep(std::time::Duration::from_millis(600));
    let asked = stream.commit([put("b", "second half")]);
    assert!(asked["verses"] == 3 && asked.get("cause").is_none(), "{asked}");
    await_figure(&mut stream, "verses", 4);
}

#[test]
fn follows_a_folder_that_is_renamed_or_replaced_with_all_around_it() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    file(&folder, "work/project/texts/a.txt", "1");
    let corpus = at("work/project/texts");
    let mut stream = Stream::start(&[&OPTIONS[..], &["--corpus", corpus.to_str().unwrap()]].concat());
    let mut count = 1;
    for (round, replaced) in ["work/project/texts", "work/project", "work"].into_iter().enumerate() {
        fs::rename(at(replaced), at(&format!("old {round}"))).unwrap();
        stream.process.await_message("keeping what was last read");
        for _made_and_edited in 0..2 {
            count += 1;
            file(&folder, "work/project/texts/a.txt", "line\n".repeat(count));
            await_figure(&mut stream, "verses", count);
        }
    }
}

#[test]
#[cfg(unix)]
fn follows_links_within_a_folder_and_links_that_are_pointed_elsewhere() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let (real, texts) = (file(&folder, "elsewhere/real.txt", "one"), folder.path().join("texts"));
    fs::create_dir(&texts).and_then(|()| symlink(&real, texts.join("a.txt"))).unwrap();
    let lemmas = folder.path().join("lemmas.txt");
    symlink(file(&folder, "first/verbs.txt", "walk"), &lemmas).unwrap();
    let files = ["--corpus", texts.to_str().unwrap(), "--lemmas", lemmas.to_str().unwrap()];
    let mut stream = Stream::start(&[&OPTIONS[..], &files].concat());
    save_by_renaming(&real, "one\ntwo");
    await_figure(&mut stream, "verses", 2);
    let second = file(&folder, "second/verbs.txt", "walk\njump");
    fs::remove_file(&lemmas).and_then(|()| symlink(&second, &lemmas)).unwrap();
    await_figure(&mut stream, "lemmas", 2);
    fs::write(second, "walk\njump\nlook").unwrap();
    await_figure(&mut stream, "lemmas", 3);
}

#[test]
fn needs_files() {
    assert!(refusal(&["stream", "--watch"]).contains("nothing to follow"));
    assert!(refusal(&["stream", "--watch", "--corpus", "no/such.txt"]).contains("cannot read no/such.txt"));
}
