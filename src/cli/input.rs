//! The options that say what to read, and how.

use std::path::PathBuf;

use crate::formats::{self, CorpusFormat, FileError, Lemma, LemmaFormat, Loaded, ReadOptions, Sentence};
use crate::{Example, Orthography, Settings};

/// The corpus and the lemma list.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct InputArgs {
    /// A file or folder of text: plain, Word, a sheet, USFM, USX, OSIS, flextext, ELAN, TextGrid or CoNLL-U (may be repeated)
    #[arg(long, value_name = "PATH")]
    pub corpus: Vec<PathBuf>,
    /// The lemmas: a list, a spreadsheet, LIFT, Toolbox or Hunspell
    #[arg(long, value_name = "FILE")]
    pub lemmas: Option<PathBuf>,
    /// A few whole or partial tables, which name the slots: `lemma<TAB>form<TAB>slot`, a sheet, or a grammar's grids
    #[arg(long, value_name = "FILE")]
    pub examples: Option<PathBuf>,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl InputArgs {
    /// Reads the lemmas, if a file was named, and then the corpus. Prints their warnings.
    pub fn material(&self) -> Result<(Vec<Lemma>, Vec<Sentence>), FileError> {
        let options = self.read.options();
        let lexicon = self.lemmas.as_ref().map(|path| formats::read_lexicon(path, &options)).transpose()?;
        let (mut lemmas, sentences) =
            (lexicon.unwrap_or_default(), formats::read_sentences(&self.corpus, &options)?);
        formats::suit_to_text(
            &mut lemmas,
            &sentences.items.iter().map(|verse| &*verse.text).collect::<Vec<_>>(),
        );
        Ok((reported(lemmas), reported(sentences)))
    }

    /// The settings with word classes if `--pos auto` asks for them, and with lemmas from the text if need be.
    pub fn imply(&self, mut settings: Settings, lacks_lemmas: bool) -> Settings {
        settings.word_classes |= self.read.wants_classes();
        settings.find_lemmas |= lacks_lemmas;
        settings
    }

    /// Reads the example tables, if a file was named, which must have some.
    pub fn example_cells(&self) -> super::Outcome<Vec<Example>> {
        let Some(path) = &self.examples else { return Ok(Vec::new()) };
        let examples = reported(formats::read_examples(path, &self.read.options())?);
        if examples.is_empty() {
            return Err(format!(
                "{} has no example tables; give lines of lemma<TAB>form<TAB>slot",
                path.display()
            )
            .into());
        }
        Ok(examples)
    }
}

pub(super) fn reported<T>(loaded: Loaded<T>) -> Vec<T> {
    // A fault that runs through a whole Bible should not bury the output.
    const SHOWN: usize = 50;
    for warning in loaded.warnings.iter().take(SHOWN) {
        warn(warning);
    }
    if loaded.warnings.len() > SHOWN {
        warn(format_args!("and {} more", loaded.warnings.len() - SHOWN));
    }
    loaded.items
}

/// Prints a warning. A closed standard error is no reason to stop.
pub(super) fn warn(message: impl std::fmt::Display) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "warning: {message}");
}

/// What files do not say about themselves.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadArgs {
    /// The code page of files that are not Unicode, such as windows-1252
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    encoding: Option<String>,
    /// The ELAN or Praat tier that holds the text, by name or type (may be repeated)
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    tier: Vec<String>,
    /// The part of speech to take from a lexicon, "all" for one table of all, or "auto" for a table of each class (may be repeated)
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    pos: Vec<String>,
    /// The spreadsheet column that holds the lemmas, by heading or number
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    column: Option<String>,
    /// The spreadsheet column that holds the text, by heading or number
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    text_column: Option<String>,
    /// The sheet of a workbook, by name or number [default: the first]
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    sheet: Option<String>,
    /// The language to take from a CLDF list of several
    #[arg(long, value_name = "ID", help_heading = "Reading files")]
    language_id: Option<String>,
    /// Take nothing in a lemma for a dictionary's notation
    #[arg(long, help_heading = "Reading files")]
    as_written: bool,
    /// The format of the corpus [default: recognised]
    #[arg(long, value_name = "FORMAT", help_heading = "Reading files")]
    corpus_format: Option<CorpusFormat>,
    /// The format of the lemma file [default: recognised]
    #[arg(long, value_name = "FORMAT", help_heading = "Reading files")]
    lemma_format: Option<LemmaFormat>,
}

impl ReadArgs {
    pub fn wants_classes(&self) -> bool {
        self.pos.iter().flat_map(|list| list.split(',')).any(|name| name.trim().eq_ignore_ascii_case("auto"))
    }

    /// Takes every part of speech, unless some were chosen.
    pub fn take_all_parts_of_speech(&mut self) {
        self.pos.extend(self.pos.is_empty().then(|| "all".to_owned()));
    }

    /// The same, for the readers.
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            encoding: self.encoding.clone(),
            tiers: self.tier.clone(),
            pos: self.pos.clone(),
            column: self.column.clone(),
            corpus_format: self.corpus_format,
            lemma_format: self.lemma_format,
            language_id: self.language_id.clone(),
            as_written: self.as_written,
            text_column: self.text_column.clone(),
            sheet: self.sheet.clone(),
        }
    }
}

/// What counts as a word.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct OrthographyArgs {
    /// Only split on white space and lower-case, as the paper does
    #[arg(long, conflicts_with_all = ["letters", "locale"], help_heading = "Words")]
    pretokenized: bool,
    /// Punctuation that the orthography uses as letters, such as ":!"
    #[arg(long, value_name = "MARKS", allow_hyphen_values = true, help_heading = "Words")]
    letters: Option<String>,
    /// The language, where it has its own casing: with tr, I is the capital of ı
    #[arg(long, value_name = "TAG", value_parser = language_tag, help_heading = "Words")]
    locale: Option<String>,
}

impl OrthographyArgs {
    /// Changes what was given on the command line, and leaves the rest.
    pub fn apply(&self, orthography: &mut Orthography) {
        orthography.pretokenized |= self.pretokenized;
        if let Some(letters) = &self.letters {
            orthography.letters.clone_from(letters);
        }
        if self.locale.is_some() {
            orthography.locale.clone_from(&self.locale);
        }
    }
}

pub(super) fn language_tag(tag: &str) -> Result<String, &'static str> {
    let language = tag.split(['-', '_', '.']).next().unwrap_or(tag);
    if matches!(language.len(), 2 | 3) && language.bytes().all(|b| b.is_ascii_alphabetic()) {
        Ok(tag.to_owned())
    } else {
        Err("expected a language code such as tr, az-Latn or lit")
    }
}
