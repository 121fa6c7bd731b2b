//! Reading what a one-off command works on, and refusing what cannot give tables.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::input::{InputArgs, reported, warn};
use super::settings::SettingsArgs;
use crate::formats::{self, Entry, ReadOptions, Verse, advise, mismatch};
use crate::study::Material;
use crate::{Engine, Settings};

/// The corpus and the lemmas, both required, and the settings.
#[derive(Debug, clap::Args)]
#[command(mut_arg("corpus", |corpus| corpus.required(true)))]
#[command(mut_arg("lemmas", |lemmas| lemmas.required(true)))]
pub struct MaterialArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub settings: SettingsArgs,
}

impl MaterialArgs {
    /// The settings, with what the choice of lemmas implies.
    pub fn settings(&self) -> Settings {
        self.input.imply(self.settings.settings(), self.input.lemmas.is_none())
    }

    /// Reads the files, once the settings are known to be sound.
    pub fn read(&self, settings: &Settings, gold: Option<&Path>) -> Outcome<Material> {
        if self.input.lemmas.is_none() && self.input.examples.is_some() {
            return Err("--examples needs --lemmas, to say which words inflect as the examples do".into());
        }
        settings.validate()?;
        read_material(&self.input, settings, gold)
    }
}

/// Reads the files, and prints their warnings.
pub fn read_material(input: &InputArgs, settings: &Settings, gold: Option<&Path>) -> Outcome<Material> {
    let gold = gold.map(|gold| read_gold(gold, &input.read.options())).transpose()?;
    let examples = input.example_cells()?;
    let (lemmas, sentences) = input.material()?;
    let stated = lemmas.iter().flat_map(|lemma| {
        lemma
            .entries
            .iter()
            .flat_map(|entry| &entry.parts_of_speech)
            .map(|class| (lemma.lemma.clone(), class.clone()))
    });
    let classes = stated.collect();
    let lemmas: Vec<String> = lemmas.into_iter().map(|lemma| lemma.lemma).collect();
    let verses: Vec<Verse> = sentences.into_iter().map(Verse::from).collect();
    if lemmas.is_empty() && input.lemmas.is_some() {
        return Err(format!("{} has no lemmas; give one a line", names(input.lemmas.iter())).into());
    }
    if verses.iter().all(|verse| verse.text.trim().is_empty()) {
        return Err(format!("{} has no text; give a corpus with some", names(input.corpus.iter())).into());
    }
    let texts: Vec<&str> = verses.iter().map(|verse| verse.text.as_str()).collect();
    let words: Vec<&str> = lemmas.iter().map(String::as_str).collect();
    advise(&texts, &words, &settings.orthography).iter().for_each(warn);
    Ok(Material { verses, lemmas, classes, examples, gold })
}

/// Reads a gold file, which must have a line.
pub fn read_gold(path: &Path, options: &ReadOptions) -> Outcome<Vec<Entry>> {
    let gold = reported(formats::load_entries(path, options)?);
    if gold.is_empty() {
        return Err(format!("{} has no forms; give lines of lemma<TAB>form<TAB>slot", path.display()).into());
    }
    Ok(gold)
}

fn names<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> String {
    paths.map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
}

/// Says so if the tables have nothing but the lemmas themselves, unless the advice has said why.
pub fn warn_if_uninflected(engine: &Engine) {
    let is_explained = || {
        let texts: Vec<&str> = engine.verses().map(|(_, text)| text).collect();
        mismatch(&texts, &engine.tables().lemmas().collect::<Vec<_>>(), &engine.settings().orthography)
            .is_some()
    };
    if engine.tables().cells().all(|cell| cell.form == cell.lemma) && !is_explained() {
        warn(
            "there is too little text to find any inflection: several lemmas must occur with the same \
             change; add text, or lemmas that are common in it",
        );
    }
}
