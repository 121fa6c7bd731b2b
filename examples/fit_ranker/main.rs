//! Fits the weights with which tables follow examples, or scores them on languages left out.
//!
//! ```sh
//! cargo run --release --example fit_ranker -- DATA --write dataflows/src/examples/weights
//! cargo run --release --example fit_ranker -- DATA            # each language left out in turn
//! cargo run --release --example fit_ranker -- DATA --folds 4  # quicker: a quarter at a time
//! ```

mod lessons;
mod report;
mod tasks;
mod training;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;
use morphflow::formats::{ReadOptions, read_corpus, read_entries};
use morphflow::{Engine, Orthography, Settings};
use morphflow_dataflows::examples::Parameters;
use morphflow_dataflows::examples::batch::Text;
use morphflow_dataflows::facts::Word;

use crate::lessons::{fit_both, lessons};
use crate::tasks::Task;

#[derive(Parser)]
struct Args {
    /// A folder that has, at any depth, Language.POS-split.gold files, each with a Language.bible.txt
    data: PathBuf,
    /// Fit on all languages, and write first.tsv and final.tsv into this folder
    #[arg(long, value_name = "DIR")]
    write: Option<PathBuf>,
    /// Leave the languages out in this many groups [default: one by one]
    #[arg(long, value_name = "N", conflicts_with = "write")]
    folds: Option<std::num::NonZeroUsize>,
    /// How often examples are drawn from each task
    #[arg(long, value_name = "N", default_value_t = 24)]
    draws: usize,
}

fn main() -> Result<(), Box<dyn Error>> {
    let args = Args::parse();
    let mut tasks = Vec::new();
    find(&args.data, &mut tasks)?;
    tasks.sort_by(|a, b| a.name.cmp(&b.name));
    if tasks.is_empty() {
        return Err(format!("{} has no tasks; see --help", args.data.display()).into());
    }
    let mut lessons: Vec<_> = tasks.iter().flat_map(|task| lessons(task, args.draws)).collect();
    let Some(folder) = args.write else {
        report::left_out(&tasks, &mut lessons, args.folds.map_or(usize::MAX, usize::from), usize::MAX);
        return Ok(());
    };
    let rankers = fit_both(&mut lessons.iter_mut().collect::<Vec<_>>());
    for (name, ranker) in ["first.tsv", "final.tsv"].into_iter().zip(rankers) {
        fs::write(folder.join(name), ranker.to_string())?;
    }
    Ok(())
}

fn find(folder: &Path, tasks: &mut Vec<Task>) -> Result<(), Box<dyn Error>> {
    for entry in fs::read_dir(folder).map_err(|error| format!("cannot read {}: {error}", folder.display()))? {
        let path = entry?.path();
        let file = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
        let name = file.strip_suffix(".gold").and_then(|name| Some(name.rsplit_once('-')?.0));
        let corpus = folder.join(format!("{}.bible.txt", file.split('.').next().unwrap_or_default()));
        match name {
            _ if path.is_dir() => find(&path, tasks)?,
            Some(name) if corpus.is_file() => tasks.push(read(name, corpus, &path)?),
            _ => {}
        }
    }
    Ok(())
}

/// Runs the unsupervised method, whose tables are among the evidence.
fn read(name: &str, corpus: PathBuf, gold: &Path) -> Result<Task, Box<dyn Error>> {
    let (options, orthography) = (ReadOptions::default(), Orthography::default());
    let fold = |[lemma, form, slot]: [&str; 3]| {
        [orthography.fold(lemma).into(), orthography.fold(form).into(), slot.into()]
    };
    let gold: Vec<[Word; 3]> = read_entries(gold, &options)?
        .iter()
        .map(|entry| fold([&entry.lemma, &entry.form, &entry.slot]))
        .collect();
    let (mut engine, mut vocabulary) = (Engine::new(Settings::default())?, std::collections::BTreeSet::new());
    for verse in read_corpus(&[corpus], &options)?.items {
        engine.add(&verse.text);
        vocabulary.extend(orthography.tokenize(&verse.text).split_ascii_whitespace().map(Word::from));
    }
    gold.iter().try_for_each(|[lemma, ..]| engine.add_lemma(lemma))?;
    engine.commit()?;
    let lemmas: Vec<Word> = engine.tables().lemmas().map(Word::from).collect();
    let cells: Vec<[Word; 3]> =
        engine.tables().cells().map(|cell| fold([&cell.lemma, &cell.form, &cell.slot])).collect();
    Ok(Task::new(name.to_owned(), Text::new(vocabulary, &lemmas, &cells, Parameters::default()), gold))
}
