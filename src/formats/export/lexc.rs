//! A lexicon that foma and HFST compile into an analyser and generator.

use std::collections::BTreeSet;

use unicode_normalization::char::is_combining_mark;

use super::labels::{printable, slot_title, source_name};
use crate::Tables;

/// Lists every form whole, as `lemma+slot:form`: rules would also accept forms that are in no table.
pub(super) fn write(tables: &Tables) -> String {
    let tag = |title: &str| format!("+{}", printable(title).replace(' ', "_"));
    let mut symbols: BTreeSet<String> = tables.slots().map(|slot| tag(slot.title())).collect();
    let mut entries = String::new();
    for cell in tables.cells() {
        let [lemma, form] = [&cell.lemma, &cell.form].map(|text| printable(text));
        symbols.extend([&lemma, &form].into_iter().flat_map(|text| marked_letters(text)).map(str::to_owned));
        let analysis = lemma + &tag(slot_title(cell, tables));
        entries += &format!("{}:{} # ; ! {}\n", escaped(&analysis), escaped(&form), source_name(cell.source));
    }
    let declared: String = symbols.iter().map(|symbol| escaped(symbol) + "\n").collect();
    let header = if declared.is_empty() { "" } else { "Multichar_Symbols\n" };
    format!(
        "! Inflection tables by morphflow. A generated form is a guess.\n\n{header}{declared}\nLEXICON Root\n{entries}"
    )
}

/// The letters with accents that are characters of their own. foma reads each as one symbol.
fn marked_letters(text: &str) -> impl Iterator<Item = &str> {
    let is_accent = |c: char| {
        is_combining_mark(c)
            && matches!(c, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1DFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE20}'..='\u{FE2F}')
    };
    let starts = move || text.char_indices().filter(move |&(_, c)| !is_accent(c)).map(|(at, _)| at);
    let letters = starts().zip(starts().skip(1).chain([text.len()])).map(|(start, end)| &text[start..end]);
    letters.filter(|letter| letter.chars().nth(1).is_some())
}

/// `%` makes a character plain. Unescaped, `0` is nothing, and `END` and `LEXICON` are keywords.
fn escaped(text: &str) -> String {
    let is_special = |at: usize, c: char| {
        c.is_ascii() && c != '+' && !c.is_ascii_lowercase() && (at == 0 || !c.is_ascii_uppercase())
    };
    text.char_indices().flat_map(|(at, c)| is_special(at, c).then_some('%').into_iter().chain([c])).collect()
}
