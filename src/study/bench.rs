//! Scoring systems on tasks.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::baselines::{lemma_baseline, paradigm_size, skyline, ten_tables};
use super::{Failure, Material, System, Task};
use crate::formats::{self, Entry, ReadOptions};
use crate::{Builder, Method, Score};

const TRAINING_FOLDER: &str = "skyline-training";

/// What the baselines and skylines know beyond one task.
pub(crate) struct Bench<'a> {
    /// The development tasks, each with its number of slots.
    development: Vec<(&'a Task, usize)>,
    training: Option<PathBuf>,
}

/// One system's score on one task, in percent.
#[derive(Debug, Serialize)]
pub(crate) struct Measurement {
    pub group: String,
    pub task: String,
    pub method: &'static str,
    #[serde(rename = "macro")]
    pub macro_accuracy: f64,
    #[serde(rename = "micro")]
    pub micro_accuracy: f64,
    pub predicted_slots: usize,
    pub gold_slots: usize,
}

/// One system's mean over a group of tasks, or with no group over all.
#[derive(Debug, Serialize)]
pub(crate) struct Mean {
    pub group: Option<String>,
    pub method: &'static str,
    pub tasks: usize,
    #[serde(rename = "macro")]
    pub macro_accuracy: f64,
    #[serde(rename = "micro")]
    pub micro_accuracy: f64,
}

impl<'a> Bench<'a> {
    /// Fails now if one of the systems lacks what it needs.
    pub fn new(
        tasks: &'a [Task],
        systems: &[System],
        root: &Path,
        training: Option<&Path>,
    ) -> Result<Self, Failure> {
        let mut bench = Self { development: Vec::new(), training: None };
        if systems.contains(&System::LemmaDev) {
            for task in tasks.iter().filter(|task| task.split == "dev") {
                bench.development.push((task, paradigm_size(&task.read_gold()?)));
            }
            if bench.development.is_empty() {
                return Err(format!(
                    "lb-dev needs tasks whose split is dev, and {} has none",
                    root.display()
                )
                .into());
            }
        }
        if systems.contains(&System::OneShot) || systems.contains(&System::TenShot) {
            let nearby = ["", "..", "../.."].map(|up| root.join(up).join(TRAINING_FOLDER));
            let folder =
                training.map(Path::to_owned).or_else(|| nearby.into_iter().find(|folder| folder.is_dir()));
            bench.training = folder;
            if !tasks.iter().any(|task| bench.training_file(task).is_some()) {
                let example = &tasks[0].paradigm;
                return Err(format!(
                    "conll17 needs true tables, such as {example}.train; name their folder with --training"
                )
                .into());
            }
        }
        Ok(bench)
    }

    /// `None` if the system has nothing to learn from for this task.
    pub fn measure(
        &self,
        task: &Task,
        material: &Material,
        system: System,
        builder: &dyn Fn(Method) -> Builder,
    ) -> Result<Option<Measurement>, Failure> {
        let (lemmas, gold) = (&material.lemmas, material.gold.as_deref().unwrap_or_default());
        let scores: Vec<Score> = match system {
            System::Method(method) => material.load(builder(method))?.figures().score.into_iter().collect(),
            System::LemmaTruth => vec![lemma_baseline(lemmas, paradigm_size(gold), gold)],
            System::LemmaDev => {
                self.usual_size(task).map(|size| lemma_baseline(lemmas, size, gold)).into_iter().collect()
            }
            System::OneShot | System::TenShot => {
                let training = self.read_training(task)?;
                let tables = ten_tables(&training);
                let shots = if system == System::OneShot { 1 } else { 10 };
                tables.chunks(shots).map(|tables| skyline(&tables.concat(), lemmas, gold)).collect()
            }
        };
        Ok(scores.first().map(|first| Measurement {
            group: task.group.clone(),
            task: task.name.clone(),
            method: system.name(),
            macro_accuracy: mean(scores.iter().map(|score| score.macro_accuracy)),
            micro_accuracy: mean(scores.iter().map(|score| score.micro_accuracy)),
            predicted_slots: mean(scores.iter().map(|score| score.predicted_slots as f64)).round() as usize,
            gold_slots: first.gold_slots,
        }))
    }

    /// The mean number of slots of the development tasks other than this one.
    fn usual_size(&self, task: &Task) -> Option<usize> {
        let others = self.development.iter().filter(|(other, _)| *other != task);
        let sizes: Vec<f64> = others.map(|&(_, size)| size as f64).collect();
        (!sizes.is_empty()).then(|| mean(sizes.into_iter()).round() as usize)
    }

    fn training_file(&self, task: &Task) -> Option<PathBuf> {
        Some(self.training.as_ref()?.join(format!("{}.train", task.paradigm))).filter(|file| file.is_file())
    }

    fn read_training(&self, task: &Task) -> Result<Vec<Entry>, Failure> {
        let read = |file: PathBuf| formats::read_entries(&file, &ReadOptions::default());
        Ok(self.training_file(task).map(read).transpose()?.unwrap_or_default())
    }
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len();
    values.sum::<f64>() / count as f64
}

/// Each system's mean in each group, then over all tasks.
pub(crate) fn means(results: &[Measurement]) -> Vec<Mean> {
    let by_group = results.iter().map(|row| (Some(&row.group), row.method));
    let mut means: Vec<Mean> = Vec::new();
    for (group, method) in by_group.chain(results.iter().map(|row| (None, row.method))) {
        if !means.iter().any(|mean| (mean.group.as_ref(), mean.method) == (group, method)) {
            let belongs =
                |row: &&Measurement| row.method == method && group.is_none_or(|group| row.group == *group);
            let rows: Vec<&Measurement> = results.iter().filter(belongs).collect();
            means.push(Mean {
                group: group.cloned(),
                method,
                tasks: rows.len(),
                macro_accuracy: mean(rows.iter().map(|row| row.macro_accuracy)),
                micro_accuracy: mean(rows.iter().map(|row| row.micro_accuracy)),
            });
        }
    }
    means
}
