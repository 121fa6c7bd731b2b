//! Fits the default method's weights, and scores each task with its language left out of the fit.
//!
//!     cargo run --release --example fit_weights -- DIR [NAME=X ...]
//!
//! DIR holds tasks as `morphflow benchmark` finds them. `NAME=X` changes a parameter first.
//! The weights go into `dataflows/src/analogy/weights.rs`, and the bar into `parameters.rs`.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use morphflow_dataflows::analogy::Parameters;
use morphflow_dataflows::analogy::batch::Corpus;
use morphflow_dataflows::analogy::fitting::{Task, fit};
use morphflow_dataflows::scoring::Gold;
use morphflow_dataflows::text::Orthography;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let mut args = std::env::args().skip(1);
    let folder = args.next().ok_or("give a folder of tasks")?;
    let mut start = Parameters::default();
    for arg in args {
        let (name, value) = arg.split_once('=').ok_or_else(|| format!("expected NAME=X, not {arg:?}"))?;
        start.set(name, value.parse()?)?;
    }
    let (mut paths, mut tasks) = (Vec::new(), Vec::new());
    for path in gold_files(Path::new(&folder))? {
        if let Some(task) = task(&path)? {
            paths.push(path);
            tasks.push(task);
        }
    }
    if tasks.is_empty() {
        return Err(format!(
            "{folder} has no task, such as Spanish.V-test with its .gold and Spanish.bible.txt"
        )
        .into());
    }

    let fit = fit(&tasks, &start);
    for (name, value) in fit.parameters.values() {
        if name.contains('.') || name == "min_rating" {
            println!("{name} = {value}");
        }
    }
    println!("\ntask\tleft out\tfitted\tslots left out\tgold slots");
    let mut groups = BTreeMap::<&Path, Vec<[f64; 2]>>::new();
    for (path, score) in paths.iter().zip(&fit.scores) {
        let (name, left_out) = (path.file_stem().unwrap_or_default().display(), &score.left_out);
        let both = [left_out.macro_accuracy, score.fitted.macro_accuracy];
        println!(
            "{name}\t{:.1}\t{:.1}\t{}\t{}",
            both[0], both[1], left_out.predicted_slots, left_out.gold_slots
        );
        let own = path.parent().and_then(|parent| parent.strip_prefix(&folder).ok());
        own.into_iter()
            .chain([Path::new("all")])
            .for_each(|group| groups.entry(group).or_default().push(both));
    }
    for (group, scores) in groups {
        let mean = |column: usize| scores.iter().map(|both| both[column]).sum::<f64>() / scores.len() as f64;
        println!("mean of {}\t{:.2}\t{:.2}", group.display(), mean(0), mean(1));
    }
    Ok(())
}

fn gold_files(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("cannot read {}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(gold_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "gold") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// `None` if the gold has no lemma list or no text beside it.
fn task(gold: &Path) -> Outcome<Option<Task>> {
    let name = gold.file_name().unwrap_or_default().to_string_lossy();
    let language = name.split('.').next().unwrap_or_default();
    let (lemmas, text) = (gold.with_extension(""), gold.with_file_name(format!("{language}.bible.txt")));
    if !(lemmas.is_file() && text.is_file()) {
        return Ok(None);
    }
    let read = |path: &Path| {
        fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))
    };
    let mut orthography = Orthography::default();
    orthography.pretokenized = true;
    let corpus = Corpus::new(read(&text)?.lines(), &orthography);
    let lemmas = read(&lemmas)?.lines().map(|lemma| lemma.trim().to_owned()).collect();
    let gold = read(gold)?;
    let rows =
        gold.lines().filter_map(|line| <[&str; 3]>::try_from(line.split('\t').collect::<Vec<_>>()).ok());
    Ok(Some(Task::new(language, corpus, lemmas, Gold::new(rows))))
}
