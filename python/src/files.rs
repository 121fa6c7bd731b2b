//! Reading files. Each function also returns its warnings.

use std::path::PathBuf;

use morphflow::formats::{self, Lemma, Loaded, ReadOptions};
use pyo3::prelude::*;
use serde::Deserialize;

use crate::errors::{named, of_file, parsed};
use crate::waiting::aside;

type Read<T> = PyResult<(T, Vec<String>)>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Options {
    encoding: Option<String>,
    tier: Vec<String>,
    pos: Vec<String>,
    column: Option<String>,
    text_column: Option<String>,
    sheet: Option<String>,
    language_id: Option<String>,
    as_written: bool,
    corpus_format: Option<String>,
    lemma_format: Option<String>,
}

fn read_options(json: &str) -> PyResult<ReadOptions> {
    let given: Options = parsed("the options for reading", json)?;
    let mut options = ReadOptions::default();
    (options.encoding, options.tiers, options.pos) = (given.encoding, given.tier, given.pos);
    (options.column, options.text_column, options.sheet) = (given.column, given.text_column, given.sheet);
    (options.language_id, options.as_written) = (given.language_id, given.as_written);
    options.corpus_format = given.corpus_format.map(|name| named("corpus_format", &name)).transpose()?;
    options.lemma_format = given.lemma_format.map(|name| named("lemma_format", &name)).transpose()?;
    Ok(options)
}

fn unpacked<T, U>(loaded: Loaded<T>, convert: impl Fn(T) -> U) -> (Vec<U>, Vec<String>) {
    (
        loaded.items.into_iter().map(convert).collect(),
        loaded.warnings.iter().map(ToString::to_string).collect(),
    )
}

/// Ids and texts.
#[pyfunction]
pub fn read_corpus(py: Python<'_>, paths: Vec<PathBuf>, options: &str) -> Read<Vec<(String, String)>> {
    let options = read_options(options)?;
    let loaded = aside(py, move || formats::read_corpus(&paths, &options).map_err(of_file))?;
    Ok(unpacked(loaded, |verse| (verse.id, verse.text)))
}

/// Lemmas with their dictionary entries.
#[pyclass(frozen, module = "morphflow._native")]
pub struct Lexicon(pub Vec<Lemma>);

/// `texts` tell whether a digit on a lemma is a tone.
#[pyfunction]
pub fn read_lexicon(py: Python<'_>, path: PathBuf, texts: Vec<String>, options: &str) -> Read<Lexicon> {
    let options = read_options(options)?;
    aside(py, move || {
        let mut loaded = formats::read_lexicon(&path, &options).map_err(of_file)?;
        formats::suit_to_text(&mut loaded, &texts.iter().map(String::as_str).collect::<Vec<_>>());
        let (lemmas, warnings) = unpacked(loaded, |lemma| lemma);
        Ok((Lexicon(lemmas), warnings))
    })
}

/// Lemmas, slots and forms.
#[pyfunction]
pub fn read_examples(
    py: Python<'_>,
    path: PathBuf,
    options: &str,
) -> Read<Vec<(String, String, Vec<String>)>> {
    let options = read_options(options)?;
    let loaded = aside(py, move || formats::read_examples(&path, &options).map_err(of_file))?;
    Ok(unpacked(loaded, |example| (example.lemma, example.slot, example.forms)))
}

/// Lemmas, forms and slots.
#[pyfunction]
pub fn read_gold(py: Python<'_>, path: PathBuf, options: &str) -> Read<Vec<(String, String, String)>> {
    let options = read_options(options)?;
    let loaded = aside(py, move || formats::load_entries(&path, &options).map_err(of_file))?;
    Ok(unpacked(loaded, |entry| (entry.lemma, entry.form, entry.slot)))
}
