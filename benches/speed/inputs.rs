//! The benchmark's corpora and lemma lists.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use morphflow_dataflows::examples::protocol::shuffled;

const FOLDERS: [&str; 3] = ["sigmorphon2020/dev_langs", "sigmorphon2020/test_langs", "more-languages"];

pub struct Job {
    pub corpus: String,
    /// Empty for no list.
    pub lemmas: String,
}

/// One at a time, since a child process starts with its parent's peak memory.
fn each_line(path: impl AsRef<Path>) -> impl Iterator<Item = String> {
    BufReader::new(File::open(path).unwrap())
        .lines()
        .map(Result::unwrap)
        .filter(|line| !line.trim().is_empty())
}

pub fn lines(path: &str) -> Vec<String> {
    each_line(path).collect()
}

fn save(path: PathBuf, lines: impl Iterator<Item = String>) -> String {
    let mut file = BufWriter::new(File::create(&path).unwrap());
    lines.for_each(|line| writeln!(file, "{line}").unwrap());
    path.display().to_string()
}

fn data_files() -> BTreeSet<PathBuf> {
    let data =
        PathBuf::from(std::env::var_os("MORPHFLOW_DATA").expect("set MORPHFLOW_DATA to the data folder"));
    let entries = FOLDERS.iter().flat_map(|folder| fs::read_dir(data.join("data").join(folder)).unwrap());
    entries.map(|entry| entry.unwrap().path()).collect()
}

impl Job {
    pub fn of(language: &str) -> Self {
        let is_list = |path: &PathBuf| {
            ["dev", "test"].iter().any(|split| path.ends_with(format!("{language}.V-{split}")))
        };
        let lemmas = data_files().into_iter().find(is_list).unwrap();
        Self {
            corpus: lemmas.with_extension("bible.txt").display().to_string(),
            lemmas: lemmas.display().to_string(),
        }
    }

    /// The file of so many true tables.
    pub fn examples(&self, tables: usize, folder: &Path) -> String {
        let given = &shuffled(lines(&self.lemmas), 0)[..tables];
        let is_given = |line: &String| given.iter().any(|lemma| line.split('\t').next() == Some(lemma));
        save(folder.join("examples.tsv"), each_line(format!("{}.gold", self.lemmas)).filter(is_given))
    }

    /// The Bibles of the other languages, then this one, so that the verses that are edited stay its own.
    pub fn with_all_bibles(&self, folder: &Path) -> Self {
        let is_other = |path: &PathBuf| {
            path.to_string_lossy().ends_with(".bible.txt") && path != Path::new(&self.corpus)
        };
        let others = data_files().into_iter().filter(is_other);
        let others: BTreeMap<_, _> =
            others.map(|path| (path.file_name().unwrap().to_owned(), path)).collect();
        let verses = others.into_values().flat_map(each_line).chain(each_line(&self.corpus));
        Self { corpus: save(folder.join("joined.txt"), verses), lemmas: self.lemmas.clone() }
    }

    /// The list, then words of the text: first those that end as a lemma does.
    pub fn with_5000_lemmas(&self, folder: &Path) -> Self {
        let given = lines(&self.lemmas);
        let ending = |word: &str| word.chars().rev().take(2).collect::<String>();
        let endings: BTreeSet<String> = given.iter().map(|lemma| ending(lemma)).collect();
        let is_fit = |word: &&str| word.chars().count() >= 5 && word.chars().all(char::is_lowercase);
        let mut words = BTreeSet::new();
        each_line(&self.corpus)
            .for_each(|line| words.extend(line.split_whitespace().filter(is_fit).map(str::to_owned)));
        let (likely, others): (Vec<_>, Vec<_>) = words
            .into_iter()
            .filter(|word| !given.contains(word))
            .partition(|word| endings.contains(&ending(word)));
        let spread = (others.len() / (5000 - given.len() - likely.len())).max(1);
        let lemmas = given.into_iter().chain(likely).chain(others.into_iter().step_by(spread)).take(5000);
        Self { corpus: self.corpus.clone(), lemmas: save(folder.join("lemmas.txt"), lemmas) }
    }

    pub fn first_part(&self, part: usize, parts: usize, folder: &Path) -> Self {
        let verses = each_line(&self.corpus).count() * part / parts;
        Self {
            corpus: save(folder.join("part.txt"), each_line(&self.corpus).take(verses)),
            lemmas: self.lemmas.clone(),
        }
    }
}
