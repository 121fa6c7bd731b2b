//! Running the binary, and finding the sample and the benchmark data.

use std::fs;
use std::path::Path;
use std::process::Command;

use morphflow::{Engine, Settings};

pub fn morphflow() -> Command {
    Command::new(env!("CARGO_BIN_EXE_morphflow"))
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn run(args: &[&str]) -> String {
    let output = morphflow().args(args).output().unwrap();
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn run_json(args: &[&str]) -> serde_json::Value {
    serde_json::from_str(&run(args)).unwrap()
}

/// The message of a command that must fail, with no panic and no output.
#[track_caller]
pub fn refusal(args: &[&str]) -> String {
    let output = morphflow().args(args).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(matches!(output.status.code(), Some(1 | 2)), "{args:?} ended with {}: {message}", output.status);
    assert!(output.stdout.is_empty() && !message.contains("panicked"), "{args:?}: {message}");
    message
}

/// Writes a file, and returns its path.
pub fn file(folder: impl AsRef<Path>, name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = folder.as_ref().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

pub fn lines(path: &str) -> Vec<String> {
    fs::read_to_string(path).unwrap().lines().map(str::to_owned).collect()
}

/// The lines of a file, each split at its tabs.
pub fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().filter(|line| !line.is_empty()).map(|line| line.split('\t').collect()).collect()
}

/// A path in the benchmark data.
pub fn data(path: &str) -> String {
    format!("{}/{path}", std::env::var("MORPHFLOW_DATA").expect("set MORPHFLOW_DATA to the data folder"))
}

/// The files of one job.
pub struct Task {
    pub language: &'static str,
    pub corpus: String,
    pub lemmas: String,
    pub gold: String,
}

const DEVELOPMENT: [&str; 5] = ["Maltese", "Persian", "Portuguese", "Russian", "Swedish"];
const TEST: [&str; 9] =
    ["Basque", "Bulgarian", "English", "Finnish", "German", "Kannada", "Navajo", "Spanish", "Turkish"];

impl Task {
    pub fn sample() -> Self {
        let [corpus, lemmas, gold] = ["corpus.txt", "lemmas.txt", "gold.tsv"]
            .map(|name| format!("{}/examples/sample/{name}", env!("CARGO_MANIFEST_DIR")));
        Self { language: "sample", corpus, lemmas, gold }
    }

    /// One of the shared task's languages.
    pub fn of(language: &'static str) -> Self {
        let split = if DEVELOPMENT.contains(&language) { "dev" } else { "test" };
        let stem = data(&format!("data/sigmorphon2020/{split}_langs/{language}"));
        Self {
            language,
            corpus: format!("{stem}.bible.txt"),
            lemmas: format!("{stem}.V-{split}"),
            gold: format!("{stem}.V-{split}.gold"),
        }
    }

    pub fn development() -> impl Iterator<Item = Self> {
        DEVELOPMENT.into_iter().map(Self::of)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        DEVELOPMENT.into_iter().chain(TEST).map(Self::of)
    }

    /// The arguments of a command on this corpus and these lemmas.
    pub fn args<'a>(&'a self, command: &'a str, options: &[&'a str]) -> Vec<&'a str> {
        [&[command, "--corpus", &self.corpus, "--lemmas", &self.lemmas], options].concat()
    }

    #[track_caller]
    pub fn run(&self, command: &str, options: &[&str]) -> String {
        run(&self.args(command, options))
    }

    /// What `evaluate --json` says of what `complete` prints.
    pub fn score(&self, options: &[&str]) -> serde_json::Value {
        let folder = tempfile::tempdir().unwrap();
        run_json(&[
            "evaluate",
            &self.gold,
            &file(&folder, "tables.tsv", self.run("complete", options)),
            "--json",
        ])
    }

    /// An engine with the corpus and the lemmas committed.
    pub fn engine(&self, settings: Settings) -> Engine {
        let mut engine = Engine::new(settings).unwrap();
        lines(&self.corpus).iter().for_each(|verse| drop(engine.add(verse)));
        lines(&self.lemmas)
            .iter()
            .filter(|lemma| !lemma.is_empty())
            .for_each(|lemma| engine.add_lemma(lemma).unwrap());
        engine.commit().unwrap();
        engine
    }
}
