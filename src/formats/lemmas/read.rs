//! Reading a lemma file of any format.

use std::collections::HashSet;
use std::path::Path;

use morphflow_dataflows::text::{MAX_WORD_CHARS, is_word};
use unicode_normalization::UnicodeNormalization;

use super::{lexicons, parts_of_speech, spreadsheet};
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::lift::{Origin, Origins};
use crate::formats::{CorpusFormat, FileError, LemmaFormat, Loaded, Place, ReadOptions, rows, sniff};

/// A possible lemma, as its file gives it.
pub(super) struct Headword {
    pub text: String,
    pub line: usize,
    pub parts_of_speech: Vec<String>,
    /// A lexicon's stem, whose hyphens only show where its affixes go.
    pub is_stem: bool,
    pub origin: Option<Origin>,
}

impl Headword {
    pub fn new(text: &str, line: usize) -> Self {
        Self { text: text.to_owned(), line, parts_of_speech: Vec::new(), is_stem: false, origin: None }
    }

    fn lemma(&self) -> String {
        let lemma = one_line(self.text.trim_matches(is_padding));
        match self.is_stem {
            true => lemma.trim_matches(STEM_MARKS).trim().to_owned(),
            false => lemma,
        }
    }
}

/// Reads a file's lemmas in its order: trimmed, each once, without control characters.
pub fn read_lemmas(path: &Path, options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    lemmas_of(&Document::read(path, options.encoding.as_deref())?, options)
}

/// Like [`read_lemmas`], for the contents of a file called `name`.
pub fn parse_lemmas(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    lemmas_of(&Document::decode(name, bytes, options.encoding.as_deref())?, options)
}

/// The entries that [`read_lemmas`] takes its lemmas from, if the file is a LIFT lexicon.
pub(in crate::formats) fn read_origins(
    path: &Path,
    options: &ReadOptions,
) -> Result<Option<Origins>, FileError> {
    let document = Document::read(path, options.encoding.as_deref())?;
    if format_of(&document, options)? != LemmaFormat::Lift {
        return Ok(None);
    }
    let mut origins = Origins::default();
    let (mut headwords, language) = lexicons::read_lift(&document)?;
    origins.language = language;
    parts_of_speech::select(&mut headwords, &options.pos, Place::file(&document.name))?;
    for headword in headwords.items {
        origins.add(&headword.lemma(), headword.origin.unwrap_or_default());
    }
    Ok(Some(origins))
}

fn lemmas_of(document: &Document, options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    let mut headwords = match format_of(document, options)? {
        LemmaFormat::List => list(document, options.lemma_format.is_none()),
        LemmaFormat::Csv => spreadsheet::read(document, options.column.as_deref())?,
        LemmaFormat::Lift => lexicons::read_lift(document)?.0,
        LemmaFormat::Toolbox => lexicons::read_toolbox(document)?,
    };
    parts_of_speech::select(&mut headwords, &options.pos, Place::file(&document.name))?;
    Ok(clean(headwords, document))
}

fn format_of(document: &Document, options: &ReadOptions) -> Result<LemmaFormat, FileError> {
    if let Some(format) = options.lemma_format {
        return Ok(format);
    }
    Ok(match sniff::format_of(document)? {
        CorpusFormat::Lift => LemmaFormat::Lift,
        CorpusFormat::Toolbox => LemmaFormat::Toolbox,
        CorpusFormat::Text if options.column.is_some() || rows::is_spreadsheet(document) => LemmaFormat::Csv,
        CorpusFormat::Text => LemmaFormat::List,
        _ => {
            let problem = "this is a text, which belongs with --corpus; lemmas are read from a \
                           list, a spreadsheet, LIFT or Toolbox";
            return Err(Place::file(&document.name).malformed(problem));
        }
    })
}

/// A lemma a line. Unless the user said that it is a list, it may have a heading and comments.
fn list(document: &Document, guessed: bool) -> Loaded<Headword> {
    let mut headwords: Loaded<Headword> = Loaded::default();
    for (number, line) in document.lines().filter(|(_, line)| !line.trim().is_empty()) {
        let is_heading = headwords.items.is_empty() && spreadsheet::is_plain_heading(line);
        if guessed && (is_heading || line.trim_start().starts_with('#')) {
            let message = format!("took {} for a heading, not a lemma", excerpt(line));
            headwords.warnings.push(document.place(number).warn(message));
        } else {
            headwords.items.push(Headword::new(line, number));
        }
    }
    headwords
}

fn clean(headwords: Loaded<Headword>, document: &Document) -> Loaded<String> {
    let Loaded { items, mut warnings } = headwords;
    let (mut lemmas, mut seen, mut stems) = (Vec::new(), HashSet::new(), Vec::new());
    for headword in &items {
        let place = || document.place(headword.line);
        let given = headword.text.trim_matches(is_padding);
        let lemma = headword.lemma();
        if lemma != one_line(given) {
            stems.push(headword);
        }
        let fault = match given {
            "" => continue,
            _ if given.contains(char::is_control) => "it has a control character or a line break",
            _ if !is_word(&lemma) => "it has no letter",
            _ if lemma.chars().count() > MAX_WORD_CHARS => "it is too long to be a lemma",
            _ => {
                if seen.insert(lemma.nfc().collect::<String>()) {
                    lemmas.push(lemma);
                }
                continue;
            }
        };
        warnings.push(place().warn(format!("skipped {}: {fault}", excerpt(given))));
    }
    if let Some(first) = stems.first() {
        let (count, example) = (stems.len(), excerpt(&first.text));
        let message = format!("dropped the hyphen or star of {count} bound form(s), first {example}");
        warnings.push(document.place(first.line).warn(message));
    }
    Loaded { items: lemmas, warnings }
}

const STEM_MARKS: [char; 2] = ['-', '*'];

/// White space, and the invisible marks that copying from a page or a right-to-left sheet adds.
fn is_padding(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
