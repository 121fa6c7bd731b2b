//! What dictionaries write on and around a headword, and is no part of the word.

use std::collections::{BTreeMap, HashMap};

use morphflow_dataflows::text::is_word;
use unicode_normalization::UnicodeNormalization;

use super::headword::{Headword, Spelling};
use super::parts_of_speech::is_usual_name;
use crate::formats::Loaded;
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};

const STEM_MARKS: [char; 7] = ['-', '\u{2010}', '\u{2011}', '–', '*', '√', '†'];
const ALTERNATIVE_MARKS: [&str; 4] = ["/", " ~ ", ", ", "; "];
const ROMAN_NUMBERS: [&str; 5] = ["I", "II", "III", "IV", "V"];
/// An article or a mark of the infinitive is no longer than this.
const MAX_PARTICLE_CHARS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Notation {
    Number,
    Brackets,
    Alternatives,
    Bound,
    Particle,
}

impl Notation {
    fn report(self, count: usize) -> String {
        match self {
            Self::Number => format!("dropped the homograph number of {count} lemma(s)"),
            Self::Brackets => {
                format!("left out the optional letters or words, in brackets, of {count} lemma(s)")
            }
            Self::Alternatives => format!("took the first of the alternatives in {count} lemma(s)"),
            Self::Bound => format!("dropped the hyphen or star of {count} bound form(s)"),
            Self::Particle => format!("dropped the article or particle that {count} lemma(s) are cited with"),
        }
    }
}

/// Leaves the bare word of each headword, with one warning for each kind of notation.
pub(super) fn remove(headwords: &mut Loaded<Headword>, document: &Document) {
    let mut met: BTreeMap<Notation, Vec<usize>> = BTreeMap::new();
    let given: Vec<String> = headwords.items.iter().map(|headword| headword.text.clone()).collect();
    for (at, headword) in headwords.items.iter_mut().enumerate() {
        bare(headword).into_iter().for_each(|notation| met.entry(notation).or_default().push(at));
    }
    let particles = citation_particles(&headwords.items);
    for (at, headword) in headwords.items.iter_mut().enumerate() {
        if let Some((_, word)) = particle_of(headword).filter(|(particle, _)| particles.contains(particle)) {
            headword.text = word.to_owned();
            met.entry(Notation::Particle).or_default().push(at);
        }
    }
    for (notation, places) in met {
        let first = &headwords.items[places[0]];
        let (before, after) = (excerpt(&given[places[0]]), excerpt(&first.text));
        let report = notation.report(places.len());
        let message =
            format!("{report}, first {before}, read as {after}; --as-written takes lemmas as they stand");
        headwords.warnings.push(document.place(first.line).warn(message));
    }
}

/// Takes the notation off one headword, and says what kinds it had.
fn bare(headword: &mut Headword) -> Vec<Notation> {
    let Headword { text, entry, spelling, .. } = headword;
    let mut met = Vec::new();
    let mut change = |text: &mut String, notation, word: String| {
        if is_word(&word) && one_line(text) != word {
            *text = word;
            met.push(notation);
        }
    };
    if *spelling == Spelling::Exact || text.contains(char::is_control) {
        return met;
    }
    if *spelling == Spelling::Typed {
        *text = without_pronunciation(text).trim_end_matches([',', ';']).to_owned();
        if let Some((word, label)) = text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
            && is_usual_name(label)
            && is_word(word)
        {
            *text = word.trim_end().to_owned();
        }
        if let Some((word, number)) = split_number(text) {
            entry.homograph = entry.homograph.or(Some(number));
            let word = one_line(word);
            change(text, Notation::Number, word);
        }
        change(text, Notation::Brackets, without_brackets(text));
        let first = ALTERNATIVE_MARKS.iter().filter_map(|mark| text.find(mark)).min();
        change(text, Notation::Alternatives, one_line(&text[..first.unwrap_or(text.len())]));
    }
    change(text, Notation::Bound, one_line(text.trim_matches(STEM_MARKS)));
    met
}

/// Drops a transcription between slashes, as in `walk /wɔːk/`.
fn without_pronunciation(text: &str) -> &str {
    text.strip_suffix('/').and_then(|rest| rest.rsplit_once(" /")).map_or(text, |(word, _)| word)
}

/// A number that is set apart, as in `bank 2`, `bank (2)`, `bank II` and `bank₂`, cannot be a tone.
fn split_number(text: &str) -> Option<(&str, u32)> {
    let lowered = text.trim_end_matches(|c| ('₀'..='₉').contains(&c));
    let (word, number) = match text.strip_suffix([')', ']']) {
        _ if lowered.len() < text.len() => text.split_at(lowered.len()),
        Some(rest) => rest.rsplit_once(['(', '['])?,
        None => text.rsplit_once([' ', '\u{A0}', '_', '#'])?,
    };
    let roman =
        (1..).zip(ROMAN_NUMBERS).find(|&(_, roman)| roman == number && word.contains(char::is_lowercase));
    let number =
        roman.map(|(number, _)| number).or_else(|| number.nfkc().collect::<String>().parse().ok())?;
    is_word(word).then_some((word, number))
}

fn without_brackets(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(['(', '[', '{', '（'])
        && let Some((_, after)) = after.split_once([')', ']', '}', '）'])
    {
        plain += before;
        rest = after;
    }
    one_line(&(plain + rest))
}

/// A short first word, in small letters, and the rest of the headword.
fn particle_of(headword: &Headword) -> Option<(String, &str)> {
    let (first, rest) = headword.text.split_once(' ')?;
    let fits = headword.spelling == Spelling::Typed && first.chars().count() <= MAX_PARTICLE_CHARS;
    (fits && is_word(rest)).then(|| (first.to_lowercase(), rest))
}

/// The few short words that, between them, stand before at least half of the headwords.
fn citation_particles(headwords: &[Headword]) -> Vec<String> {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for (particle, _) in headwords.iter().filter_map(particle_of) {
        *counts.entry(particle).or_default() += 1;
    }
    let total = headwords.iter().filter(|headword| !headword.text.is_empty()).count();
    counts.retain(|_, count| *count >= 2 && *count * 10 >= total);
    let covered: usize = counts.values().sum();
    counts.into_keys().filter(|_| covered * 2 >= total).collect()
}
