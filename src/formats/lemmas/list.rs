//! A list typed by hand: a lemma a line, perhaps numbered, and perhaps with a gloss.

use morphflow_dataflows::text::is_word;

use super::headword::{Headword, Spelling};
use super::parts_of_speech::is_usual_name;
use super::spreadsheet::is_plain_heading;
use crate::formats::Loaded;
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};

/// What can only stand between a headword and its gloss.
const SEPARATORS: &[&str] = &[" - ", " -- ", " – ", "—", " = ", " : ", " → ", " -> ", " => "];
/// What does so if most lines have it. Elsewhere a colon may mark length, and a quote a glottal stop.
const WEAK_SEPARATORS: &[&str] = &[": ", "：", "=", "–", " | ", "  ", " ‘", " '", " \"", " “", " «"];
const QUOTES: [(char, char); 5] = [('‘', '’'), ('\'', '\''), ('"', '"'), ('“', '”'), ('«', '»')];

/// Every line is a lemma, exactly as it stands.
pub(super) fn read_exactly(document: &Document) -> Loaded<Headword> {
    let exact = |(number, line)| Headword { spelling: Spelling::Exact, ..Headword::typed(line, number) };
    Loaded { items: document.lines().map(exact).collect(), warnings: Vec::new() }
}

/// Whether most lines have a gloss before any comma, so that the commas part no columns.
pub(super) fn is_glossed(document: &Document) -> bool {
    let lines: Vec<&str> = document.text.lines().filter(|line| !line.trim().is_empty()).collect();
    let has_gloss = |line: &str| {
        let start = line.split([',', ';']).next().unwrap_or(line);
        SEPARATORS.iter().chain(&[": "]).any(|separator| start.contains(separator))
            || label_in(start).is_some()
    };
    !document.text.contains('\t') && is_usual(&lines, has_gloss)
}

/// The list may have a heading and comments.
pub(super) fn read(document: &Document, as_written: bool) -> Loaded<Headword> {
    let mut headwords: Loaded<Headword> = Loaded::default();
    for (number, line) in document.lines().filter(|(_, line)| !line.trim().is_empty()) {
        let is_heading = headwords.items.is_empty() && is_plain_heading(line);
        if is_heading || line.trim_start().starts_with('#') {
            let message = format!("took {} for a heading, not a lemma", excerpt(line));
            headwords.warnings.push(document.place(number).warn(message));
        } else {
            headwords.items.push(Headword::typed(line, number));
        }
    }
    if !as_written {
        take_apart(&mut headwords.items);
    }
    headwords
}

fn is_usual(lines: &[&str], has: impl Fn(&str) -> bool) -> bool {
    lines.iter().filter(|line| has(line)).count() * 2 > lines.len()
}

/// Moves each line's gloss and part of speech to its entry, and drops its number.
fn take_apart(headwords: &mut [Headword]) {
    let lines: Vec<&str> = headwords.iter().map(|headword| unnumbered(&headword.text)).collect();
    let is_shared =
        |separator: &&&str| lines.len() > 1 && is_usual(&lines, |line| gloss_at(line, separator).is_some());
    let separators: Vec<&str> =
        SEPARATORS.iter().chain(WEAK_SEPARATORS.iter().filter(is_shared)).copied().collect();
    for Headword { text, entry, .. } in headwords {
        let line = unnumbered(text);
        let splits = separators.iter().filter_map(|separator| gloss_at(line, separator));
        let (mut head, mut gloss) = splits.min_by_key(|(head, _)| head.len()).unwrap_or((line, ""));
        if let Some((before, label, after)) = label_in(head) {
            entry.add_part_of_speech(label);
            entry.add_gloss(&one_line(after));
            head = before;
        } else if let Some((label, after)) = leading_label(gloss) {
            entry.add_part_of_speech(label);
            gloss = after;
        }
        entry.add_gloss(&one_line(gloss));
        *text = head.trim_end().to_owned();
    }
}

/// The line without a leading `1.`, `2)`, `(3)`, `4` or bullet.
fn unnumbered(line: &str) -> &str {
    let after_number = || {
        let digits = line.strip_prefix(['(', '[']).unwrap_or(line);
        let rest = digits.trim_start_matches(char::is_numeric);
        let word = rest.trim_start_matches(['.', ')', ']', ':', ' ', '\u{A0}']);
        (rest.len() < digits.len() && word.len() < rest.len())
            .then(|| word.strip_prefix("- ").unwrap_or(word))
    };
    let after_bullet =
        || line.strip_prefix(['•', '◦', '▪']).or(line.strip_prefix(['-', '*', '–', '—'])?.strip_prefix(' '));
    let rest = after_number().or_else(after_bullet).or(line.strip_prefix('•'));
    rest.filter(|rest| is_word(rest)).map_or(line, str::trim_start)
}

/// The headword and the gloss. A quotation mark parts them only if its partner ends the line.
fn gloss_at<'a>(line: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let (head, gloss) = line.split_once(separator).filter(|(head, _)| is_word(head))?;
    match QUOTES.iter().find(|(opening, _)| separator.ends_with(*opening)) {
        Some(&(_, closing)) => Some((head, gloss.strip_suffix(closing)?)),
        None => Some((head, gloss.trim())),
    }
}

/// A part of speech after the headword, with what stands before and after it.
fn label_in(line: &str) -> Option<(&str, &str, &str)> {
    line.match_indices([' ', '(', '[']).find_map(|(at, _)| {
        let (label, after) = leading_label(&line[at..])?;
        is_word(&line[..at]).then(|| (&line[..at], label, after))
    })
}

/// A part of speech in brackets, or shortened with a full stop, and the text after it.
fn leading_label(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let (label, after) = match text.strip_prefix(['(', '[']) {
        Some(inner) => inner.split_once([')', ']'])?,
        None => Some(text.split_once(' ').unwrap_or((text, ""))).filter(|(label, _)| label.ends_with('.'))?,
    };
    is_usual_name(label).then(|| (label.trim(), after.trim_start_matches([' ', ':', ',', '-', '–'])))
}
