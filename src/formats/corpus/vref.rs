//! The references of an eBible text, which are in a file of their own, line for line.

use std::path::Path;

use super::Sentence;
use super::lines::RANGE;
use crate::formats::decode::Document;

/// Gives the verses of a plain text their references, if `vref.txt` has as many lines as it has.
///
/// Their ids stay line numbers, by which stores and clients know them.
pub(super) fn add_references(verses: &mut [Sentence], document: &Document, path: &Path) {
    let places = ["vref.txt", "../metadata/vref.txt"].map(|place| path.with_file_name(place));
    let Some(list) = places.iter().find_map(|place| Document::read(place, None).ok()) else { return };
    let references: Vec<&str> = list.text.trim_end().lines().map(str::trim).collect();
    let lines: Vec<&str> = document.text.lines().collect();
    // An editor may have dropped the blank lines of the books at the end, or added one.
    let filled = document.text.trim_end().lines().count();
    if filled > references.len() || lines.len() * 2 <= references.len() {
        return;
    }
    for verse in verses {
        let line = verse.id.parse::<usize>().ok();
        let Some(at) = line.and_then(|line| line.checked_sub(1)).filter(|&at| at < filled) else { continue };
        let joined = lines[at + 1..].iter().take_while(|line| line.trim() == RANGE).count();
        verse.reference = Some(match (references[at], references[at + joined]) {
            (only, _) if joined == 0 => only.to_owned(),
            (first, last) => match first
                .split_once(':')
                .and_then(|(chapter, _)| last.strip_prefix(chapter)?.strip_prefix(':'))
            {
                Some(verse) => format!("{first}-{verse}"),
                None => format!("{first}-{}", last.rsplit(' ').next().unwrap_or(last)),
            },
        });
    }
}
