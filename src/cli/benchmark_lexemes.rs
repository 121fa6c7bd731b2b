//! `morphflow benchmark --lexemes`: how well each text's words are grouped.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use morphflow_dataflows::lexemes::{LexemeScore, score};
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

use super::columns::Columns;
use super::{Outcome, progress};
use crate::Builder;
use crate::formats::{ReadOptions, read_corpus, read_lexemes};

/// How many folders above the gold's the texts are looked for.
const LEVELS_UP: usize = 2;

/// Scores each `<Language>.clusters` under `root`, on the nearest `<Language>.bible.txt`.
pub(super) fn measure(root: &Path, builder: &dyn Fn() -> Builder) -> Outcome<(Value, Vec<Columns>)> {
    let golds = files_under(root, &|name| name.ends_with(".clusters"));
    if golds.is_empty() {
        return Err(format!(
            "{} has no true lexemes; each needs a name such as Spanish.clusters",
            root.display()
        )
        .into());
    }
    let (options, bar) = (ReadOptions::default(), progress::of_steps(golds.len()));
    let mut groups = BTreeMap::<String, Vec<(String, LexemeScore)>>::new();
    for gold in bar.wrap_iter(golds.iter()) {
        let language = gold.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (name, gold) = (format!("{language}.bible.txt"), gold.canonicalize()?);
        let mut folders = gold.ancestors().skip(1).take(1 + LEVELS_UP);
        let text = folders.find_map(|folder| files_under(folder, &|own| own == name).into_iter().next());
        let text =
            text.ok_or_else(|| format!("found no {name} in or near the folder of {}", gold.display()))?;
        let mut engine = builder().lexemes(true).build()?;
        read_corpus(&[text], &options)?
            .items
            .iter()
            .try_for_each(|verse| engine.put(&verse.id, &verse.text))?;
        engine.commit()?;
        let mut lexemes = BTreeMap::<&str, BTreeSet<String>>::new();
        engine
            .lexemes()
            .for_each(|(lexeme, word)| _ = lexemes.entry(lexeme).or_default().insert(word.nfc().collect()));
        let scored = score(&read_lexemes(&gold, &options)?, &lexemes.into_values().collect::<Vec<_>>());
        let group =
            gold.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy().into_owned();
        groups.entry(group).or_default().push((language, scored));
    }
    let mut columns = Columns::new(2, ["group", "task", "F1", "strict precision"]);
    let (mut results, mut means) = (Vec::new(), Vec::new());
    for (group, scores) in &groups {
        let mut row = |task: &str, f1: f64, precision: f64| {
            columns.push([group, task, &format!("{f1:.2}"), &format!("{precision:.2}")]);
            json!({ "group": group, "task": task, "f1": f1, "strict_precision": precision })
        };
        results.extend(scores.iter().map(|(task, score)| row(task, score.f1, score.strict_precision)));
        let mean = |of: fn(&LexemeScore) -> f64| {
            scores.iter().map(|(_, score)| of(score)).sum::<f64>() / scores.len() as f64
        };
        means.push(row("mean", mean(|score| score.f1), mean(|score| score.strict_precision)));
    }
    Ok((json!({ "results": results, "means": means }), vec![columns]))
}

/// Sorted. Links to folders are not followed, and folders that cannot be read are passed over.
fn files_under(root: &Path, is_wanted: &dyn Fn(&str) -> bool) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root).into_iter().flatten().flatten() {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(files_under(&entry.path(), is_wanted));
        } else if is_wanted(&entry.file_name().to_string_lossy()) {
            files.push(entry.path());
        }
    }
    files.sort();
    files
}
