//! The benchmark's tasks as they lie in a folder, for the programs that fit weights.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use morphflow::formats::{Entry, ReadOptions, read_entries};

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// The contents of `Language.POS-split`, its `.gold`, and `Language.bible.txt`.
pub struct TaskFiles {
    /// Of the lemma list.
    pub path: PathBuf,
    pub text: String,
    pub lemmas: Vec<String>,
    gold: Vec<Entry>,
}

impl TaskFiles {
    /// All tasks in the folder, at any depth, by path. There is at least one.
    pub fn find(folder: &Path) -> Outcome<Vec<Self>> {
        let mut tasks = Vec::new();
        collect(folder, &mut tasks)?;
        tasks.sort_by(|a, b| a.path.cmp(&b.path));
        if tasks.is_empty() {
            let example = "Spanish.V-test with its .gold and Spanish.bible.txt";
            return Err(format!("{} has no task, such as {example}", folder.display()).into());
        }
        Ok(tasks)
    }

    /// `Language.POS-split`.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().display().to_string()
    }

    /// Each as `[lemma, form, slot]`.
    pub fn true_cells(&self) -> impl Iterator<Item = [&str; 3]> {
        self.gold.iter().map(|entry| [&*entry.lemma, &*entry.form, &*entry.slot])
    }
}

/// The start of a task's name.
pub fn language(name: &str) -> &str {
    name.split('.').next().unwrap_or_default()
}

fn collect(folder: &Path, tasks: &mut Vec<TaskFiles>) -> Outcome<()> {
    let unreadable = |path: &Path, error| format!("cannot read {}: {error}", path.display());
    let read = |path: &Path| fs::read_to_string(path).map_err(|error| unreadable(path, error));
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, error))? {
        let entry = entry?;
        let (gold, name) = (entry.path(), entry.file_name().display().to_string());
        let (path, text) = (gold.with_extension(""), folder.join(format!("{}.bible.txt", language(&name))));
        if gold.is_dir() {
            collect(&gold, tasks)?;
        } else if name.ends_with(".gold") && path.is_file() && text.is_file() {
            let lemmas = read(&path)?.lines().map(|lemma| lemma.trim().to_owned()).collect();
            let gold = read_entries(&gold, &ReadOptions::default())?;
            tasks.push(TaskFiles { path, text: read(&text)?, lemmas, gold });
        }
    }
    Ok(())
}
