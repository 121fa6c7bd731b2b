//! Finding tasks in the shared task's layout.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Failure, Material};
use crate::formats::{self, Entry, ReadOptions};

/// A lemma list named `<Language>.<POS>-<split>`, with its gold and its Bible.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Task {
    /// The folder, from the one that was searched.
    pub group: String,
    /// `<Language>.<POS>`, with the split if the group has several.
    pub name: String,
    /// `<Language>.<POS>`.
    pub paradigm: String,
    pub split: String,
    lemmas: PathBuf,
    gold: PathBuf,
    corpus: PathBuf,
}

impl Task {
    /// All tasks in and under a folder, by group and name. There is at least one.
    pub fn find(root: &Path) -> Result<Vec<Self>, Failure> {
        let mut tasks = Vec::new();
        let mut folders = vec![root.to_owned()];
        while let Some(folder) = folders.pop() {
            let unreadable = |error| format!("cannot read the folder {}: {error}", folder.display());
            for entry in fs::read_dir(&folder).map_err(unreadable)? {
                let entry = entry.map_err(unreadable)?;
                if entry.file_type().map_err(unreadable)?.is_dir() {
                    folders.push(entry.path());
                } else {
                    tasks.extend(Self::at(entry.path(), root));
                }
            }
        }
        tasks.sort();
        for same in tasks
            .chunk_by_mut(|a, b| (&a.group, &a.name) == (&b.group, &b.name))
            .filter(|same| same.len() > 1)
        {
            same.iter_mut().for_each(|task| task.name = format!("{}-{}", task.paradigm, task.split));
        }
        if tasks.is_empty() {
            let wanted = "a lemma list such as Spanish.V-test, with Spanish.V-test.gold and Spanish.bible.txt beside it";
            return Err(format!("{} has no tasks; each needs {wanted}", root.display()).into());
        }
        Ok(tasks)
    }

    fn at(lemmas: PathBuf, root: &Path) -> Option<Self> {
        let file = lemmas.file_name()?.to_str()?;
        let (language, kind) = file.rsplit_once('.')?;
        let (part_of_speech, split) = kind.split_once('-')?;
        let gold = lemmas.with_file_name(format!("{file}.gold"));
        let corpus = lemmas.with_file_name(format!("{language}.bible.txt"));
        let folder = lemmas.parent()?.strip_prefix(root).ok()?;
        let group = if folder.as_os_str().is_empty() {
            root.file_name().map_or(Path::new("."), Path::new)
        } else {
            folder
        };
        let paradigm = format!("{language}.{part_of_speech}");
        let (group, name, split) = (group.display().to_string(), paradigm.clone(), split.to_owned());
        (gold.is_file() && corpus.is_file()).then_some(Self {
            group,
            name,
            paradigm,
            split,
            lemmas,
            gold,
            corpus,
        })
    }

    pub fn read_gold(&self) -> Result<Vec<Entry>, Failure> {
        Ok(formats::read_entries(&self.gold, &ReadOptions::default())?)
    }

    pub fn read(&self) -> Result<Material, Failure> {
        let options = ReadOptions::default();
        Ok(Material {
            verses: formats::read_corpus(std::slice::from_ref(&self.corpus), &options)?.items,
            lemmas: formats::read_lemmas(&self.lemmas, &options)?.items,
            classes: Vec::new(),
            examples: Vec::new(),
            gold: Some(self.read_gold()?),
        })
    }
}
