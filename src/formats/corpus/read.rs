//! Reading files and folders into one corpus.

use std::path::PathBuf;

use crate::formats::decode::Document;
use crate::formats::{FileError, Loaded, ReadOptions};

/// A verse, sentence or line: the unit in which text is added, edited and removed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verse {
    /// Unique in its corpus, such as `MRK 1:1`, `12` or `tales.txt:12`.
    pub id: String,
    /// The text, without markup.
    pub text: String,
}

/// Reads files and folders as one corpus.
pub fn read_corpus(paths: &[PathBuf], options: &ReadOptions) -> Result<Loaded<Verse>, FileError> {
    let mut corpus = Loaded::default();
    for path in paths {
        let document = Document::read(path, options.encoding.as_deref())?;
        corpus.items.extend(lines(&document, paths.len() > 1));
    }
    Ok(corpus)
}

/// Reads the contents of one file.
pub fn parse_corpus(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Loaded<Verse>, FileError> {
    let document = Document::decode(name, bytes, options.encoding.as_deref())?;
    let mut corpus = Loaded::default();
    corpus.items.extend(lines(&document, true));
    Ok(corpus)
}

fn lines(document: &Document, named: bool) -> impl Iterator<Item = Verse> {
    let verses = document
        .lines()
        .filter(|(_, line)| !matches!(line.trim(), "" | "<range>"));
    verses.map(move |(number, line)| Verse {
        id: if named {
            format!("{}:{number}", document.name)
        } else {
            number.to_string()
        },
        text: line.trim().to_owned(),
    })
}
