//! A spelling dictionary for Hunspell, and so for LibreOffice and Firefox.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf, is_separator};

use morphflow_dataflows::text::{APOSTROPHES, is_word};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use super::ExportOptions;
use crate::formats::sniff::extension;
use crate::{Source, Tables};

pub(super) const FILES: [&str; 2] = ["morphflow.dic", "morphflow.aff"];

/// The flag of words that are accepted, but too unsure to be offered as corrections.
const UNSURE: char = 'G';

/// Hunspell names a dictionary by the path of its files without their extensions.
pub(super) fn paths(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() || path.to_string_lossy().ends_with(is_separator) {
        return FILES.map(|file| path.join(file)).into();
    }
    let name = match extension(path).as_str() {
        "dic" | "aff" => path.with_extension(""),
        _ => path.to_owned(),
    };
    FILES.map(|file| name.with_added_extension(extension(file))).into()
}

#[derive(Default)]
struct Word<'a> {
    lemmas: BTreeSet<&'a str>,
    attested: bool,
}

/// Lists every word whole: rules for affixes would also accept forms that are in no table.
pub(super) fn write(tables: &Tables, options: &ExportOptions) -> [String; 2] {
    let lemmas = tables.lemmas().map(|lemma| (lemma, lemma, true));
    let forms = tables.cells().map(|cell| (&*cell.form, &*cell.lemma, cell.source != Source::Generated));
    let phrases: Vec<(&str, &str, bool)> = lemmas.chain(forms).collect();
    let mut characters = phrases.iter().flat_map(|(phrase, ..)| phrase.chars());
    let apostrophe = characters.find(|c| APOSTROPHES.contains(c));
    let spell = |c: char| apostrophe.filter(|_| APOSTROPHES.contains(&c)).unwrap_or(c);

    let mut words: BTreeMap<String, Word> = BTreeMap::new();
    for (phrase, lemma, attested) in phrases {
        for part in phrase.split(parts_words).filter(|part| is_word(part)) {
            let word = words.entry(part.nfc().map(spell).collect()).or_default();
            word.attested |= attested;
            // Only a whole form has a stem, and a stem cannot have a space.
            if part == phrase && !lemma.contains(parts_words) {
                word.lemmas.insert(lemma);
            }
        }
    }
    [dictionary(&words), affixes(&words, apostrophe, options)]
}

fn parts_words(c: char) -> bool {
    c.is_whitespace() || c.is_control()
}

fn dictionary(words: &BTreeMap<String, Word>) -> String {
    let mut lines = Vec::new();
    for (spelling, word) in words {
        let mut line = spelling.replace('/', "\\/");
        if !word.attested {
            line.extend(['/', UNSURE]);
        }
        lines.extend(word.lemmas.iter().map(|lemma| format!("{line}\tst:{lemma}\n")));
        lines.extend(word.lemmas.is_empty().then(|| line + "\n"));
    }
    // Hunspell refuses a count of zero.
    format!("{}\n{}", lines.len().max(1), lines.concat())
}

fn affixes(words: &BTreeMap<String, Word>, apostrophe: Option<char>, options: &ExportOptions) -> String {
    let mut counts: BTreeMap<char, usize> = BTreeMap::new();
    for c in words.keys().flat_map(|word| word.chars()) {
        *counts.entry(c).or_default() += 1;
    }
    let mut letters: Vec<char> = counts.keys().copied().collect();
    letters.sort_by_key(|c| std::cmp::Reverse(counts[c]));

    // Text is converted to the dictionary's spelling before it is looked up.
    let language = options.language_code();
    let mut conversions: BTreeMap<String, String> = BTreeMap::new();
    let marked: BTreeSet<&str> = words.keys().flat_map(|word| with_marks(word)).collect();
    let dotted_i = (counts.contains_key(&'i') && has_dotless_i(&language)).then(|| "İ".to_owned());
    for letter in
        marked.into_iter().flat_map(|letter| [letter.to_owned(), letter.to_uppercase()]).chain(dotted_i)
    {
        let composed: String = letter.nfc().collect();
        conversions.extend(spellings(&letter).into_iter().map(|spelling| (spelling, composed.clone())));
    }
    if let Some(apostrophe) = apostrophe {
        conversions.extend(APOSTROPHES.map(|other| (other.into(), apostrophe.into())));
    }
    conversions.retain(|from, to| from != to);
    let converted = conversions.keys().flat_map(|from| from.chars());
    let in_words: BTreeSet<char> = converted.chain(letters.iter().copied()).collect();

    let mut lines = vec!["SET UTF-8".to_owned(), format!("NOSUGGEST {UNSURE}"), "BREAK 0".to_owned()];
    // Hunspell knows this casing by three codes only.
    let code = if has_dotless_i(&language) && language != "crh" {
        if language.starts_with("az") { "az" } else { "tr" }
    } else {
        &language
    };
    lines.extend((language != "und").then(|| format!("LANG {code}")));
    if !letters.is_empty() {
        lines.push(format!("TRY {}", String::from_iter(letters)));
        lines.push(format!("WORDCHARS {}", String::from_iter(in_words)));
    }
    if !conversions.is_empty() {
        lines.push(format!("ICONV {}", conversions.len()));
        lines.extend(conversions.iter().map(|(from, to)| format!("ICONV {from} {to}")));
    }
    lines.join("\n") + "\n"
}

fn has_dotless_i(language: &str) -> bool {
    ["tr", "tur", "az", "aze", "azj", "crh", "gag", "tt", "tat"].contains(&language)
}

/// Each letter of a word, with the marks on it.
fn with_marks(word: &str) -> impl Iterator<Item = &str> {
    let starts = || word.char_indices().filter(|&(_, c)| canonical_combining_class(c) == 0).map(|(at, _)| at);
    starts().zip(starts().skip(1).chain([word.len()])).map(|(start, end)| &word[start..end])
}

/// The ways to type a letter: its marks in either order, and the first of them composed or not.
fn spellings(letter: &str) -> Vec<String> {
    let parts: Vec<char> = letter.nfd().collect();
    let mut swapped = parts.clone();
    swapped[1..].reverse();
    let partly_composed = |parts: &[char], count: usize| {
        parts[..count].iter().copied().nfc().chain(parts[count..].iter().copied()).collect()
    };
    let all = [&parts, &swapped]
        .into_iter()
        .flat_map(|parts| (1..=parts.len()).map(|count| partly_composed(parts, count)));
    all.filter(|spelling: &String| spelling.nfd().eq(parts.iter().copied())).collect()
}
