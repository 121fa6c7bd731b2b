//! Plain text, a verse a line.

use super::Sentence;
use crate::formats::Loaded;
use crate::formats::decode::Document;

/// Stands for a verse that was translated together with the one before.
pub(super) const RANGE: &str = "<range>";

/// A verse's id is its line number, unless every line starts with a reference.
pub(super) fn read(document: &Document) -> Loaded<Sentence> {
    let referenced = has_references(document);
    let mut verses = Loaded::default();
    for (number, line) in document.lines() {
        let (id, text) = match split_reference(line).filter(|_| referenced) {
            Some((reference, text)) => (reference.to_owned(), text),
            None => (number.to_string(), line),
        };
        if text.trim() != RANGE {
            verses.add(id, text);
        }
    }
    verses
}

/// Whether every line starts like `MRK 1:1`, as in the verse-per-line files of Bibles.
pub(super) fn has_references(document: &Document) -> bool {
    let mut filled = document.text.lines().filter(|line| !line.trim().is_empty());
    filled.all(|line| split_reference(line).is_some())
}

fn split_reference(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start();
    let (book, rest) = line.split_once(' ')?;
    let place = rest.split(char::is_whitespace).next()?;
    let (chapter, verse) = place.split_once(':')?;
    let is_book = book.len() == 3 && book.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit());
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.is_ascii();
    let is_reference = is_book && is_number(chapter) && is_number(verse);
    is_reference.then(|| line.split_at(book.len() + 1 + place.len()))
}
