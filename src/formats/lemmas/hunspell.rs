//! The word list of a Hunspell spelling dictionary.

use super::headword::{Headword, Spelling};
use crate::formats::Loaded;
use crate::formats::decode::Document;
use crate::formats::sniff::extension;

/// Such a list starts with its number of words.
pub(super) fn is_dictionary(document: &Document) -> bool {
    let mut lines = document.text.lines().filter(|line| !line.trim().is_empty());
    lines.next().is_some_and(is_count)
        && (extension(&document.name) == "dic" || lines.any(|line| line.contains('/')))
}

fn is_count(line: &str) -> bool {
    line.split('#').next().is_some_and(|count| count.trim().parse::<u64>().is_ok())
}

/// A line is `word/FLAGS`, and then fields such as `po:verb` and `st:stem`.
pub(super) fn read(document: &Document) -> Loaded<Headword> {
    let mut headwords = Loaded::default();
    let is_entry = |line: &str| !line.is_empty() && !line.starts_with(['#', '\t', '/']) && !is_count(line);
    for (number, line) in document.lines().filter(|(_, line)| is_entry(line)) {
        let field =
            |name: &'static str| line.split_whitespace().filter_map(move |part| part.strip_prefix(name));
        let word = field("st:").next().map_or_else(|| word_of(line), str::to_owned);
        let mut headword = Headword { spelling: Spelling::Exact, ..Headword::typed(&word, number) };
        field("po:").for_each(|name| headword.entry.add_part_of_speech(name));
        headwords.items.push(headword);
    }
    headwords
}

fn word_of(line: &str) -> String {
    let is_field = |part: &&str| part.as_bytes().get(2) == Some(&b':') || part.starts_with('#');
    let parts = line.split('\t').next().unwrap_or(line).split(' ');
    let flagged = parts.take_while(|part| !is_field(part)).collect::<Vec<_>>().join(" ");
    let flags = flagged.match_indices('/').find(|&(at, _)| !flagged[..at].ends_with('\\'));
    flagged[..flags.map_or(flagged.len(), |(at, _)| at)].replace("\\/", "/")
}
