//! Reading a lemma file of any format.

use std::path::Path;

use super::headword::{Spelling, into_lemmas};
use super::{Lemma, hunspell, lift, list, notation, parts_of_speech, spreadsheet, toolbox};
use crate::formats::decode::Document;
use crate::formats::{CorpusFormat, FileError, LemmaFormat, Loaded, Place, ReadOptions, rows, sniff};

/// Reads a file's lemmas in its order: trimmed, each once, without control characters.
pub fn read_lemmas(path: &Path, options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    Ok(read_lexicon(path, options)?.map(|lemma| lemma.lemma))
}

/// Like [`read_lemmas`], for the contents of a file called `name`.
pub fn parse_lemmas(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    Ok(parse_lexicon(name, bytes, options)?.map(|lemma| lemma.lemma))
}

/// Like [`read_lemmas`], with what the file says about each lemma.
pub fn read_lexicon(path: &Path, options: &ReadOptions) -> Result<Loaded<Lemma>, FileError> {
    lemmas_of(&Document::open(path, options)?, options)
}

/// Like [`read_lexicon`], for the contents of a file called `name`.
pub fn parse_lexicon(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<Lemma>, FileError> {
    lemmas_of(&Document::parse(name, bytes, options)?, options)
}

fn lemmas_of(document: &Document, options: &ReadOptions) -> Result<Loaded<Lemma>, FileError> {
    let mut headwords = match format_of(document, options)? {
        LemmaFormat::List if options.lemma_format.is_some() => list::read_exactly(document),
        LemmaFormat::List => list::read(document, options.as_written),
        LemmaFormat::Csv => spreadsheet::read(document, options)?,
        LemmaFormat::Lift => lift::read(document)?,
        LemmaFormat::Toolbox => toolbox::read(document)?,
        LemmaFormat::Hunspell => hunspell::read(document),
    };
    headwords.warnings.splice(..0, document.warnings.iter().cloned());
    parts_of_speech::select(&mut headwords, &options.pos, Place::file(&document.name))?;
    if options.as_written {
        headwords.items.iter_mut().for_each(|headword| headword.spelling = Spelling::Exact);
    }
    notation::remove(&mut headwords, document);
    Ok(into_lemmas(headwords, document))
}

fn format_of(document: &Document, options: &ReadOptions) -> Result<LemmaFormat, FileError> {
    if let Some(format) = options.lemma_format {
        return Ok(format);
    }
    Ok(match sniff::format_of(document)? {
        CorpusFormat::Lift => LemmaFormat::Lift,
        CorpusFormat::Toolbox => LemmaFormat::Toolbox,
        CorpusFormat::Text if options.column.is_some() || rows::is_named_sheet(document) => LemmaFormat::Csv,
        CorpusFormat::Text if hunspell::is_dictionary(document) => LemmaFormat::Hunspell,
        CorpusFormat::Text if rows::is_spreadsheet(document) && !list::is_glossed(document) => {
            LemmaFormat::Csv
        }
        CorpusFormat::Text => LemmaFormat::List,
        _ => {
            let problem = "this is a text, which belongs with --corpus; lemmas are read from a \
                           list, a spreadsheet, LIFT or Toolbox";
            return Err(Place::file(&document.name).malformed(problem));
        }
    })
}
