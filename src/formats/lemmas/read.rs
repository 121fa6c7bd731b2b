//! Reading a lemma file of any format.

use std::collections::HashSet;
use std::path::Path;

use crate::formats::decode::Document;
use crate::formats::{FileError, Loaded, ReadOptions};

/// Reads a file's lemmas in its order: trimmed, each once, without control characters.
pub fn read_lemmas(path: &Path, options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    lemmas_of(&Document::read(path, options.encoding.as_deref())?)
}

/// Like [`read_lemmas`], for the contents of a file called `name`.
pub fn parse_lemmas(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Loaded<String>, FileError> {
    lemmas_of(&Document::decode(name, bytes, options.encoding.as_deref())?)
}

fn lemmas_of(document: &Document) -> Result<Loaded<String>, FileError> {
    let (mut lemmas, mut seen) = (Loaded::default(), HashSet::new());
    for (number, line) in document.lines() {
        let lemma = line.trim();
        if lemma.contains(char::is_control) {
            lemmas.warnings.push(
                document
                    .place(number)
                    .warn("skipped a lemma with a control character"),
            );
        } else if !lemma.is_empty() && seen.insert(lemma) {
            lemmas.items.push(lemma.to_owned());
        }
    }
    Ok(lemmas)
}
