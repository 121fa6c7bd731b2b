//! Chapter and verse numbers as people type them.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// Splits `text` into a number such as `3`, `3a`, `3-5` or `3,5`, in ASCII, and what follows it.
pub(super) fn split_number(text: &str) -> Option<(String, &str)> {
    let mut number = String::new();
    let mut rest = take_part(skip_filler(text), &mut number)?;
    loop {
        let mut chars = skip_filler(rest).chars();
        let separator = match chars.next() {
            Some('-' | '\u{2010}'..='\u{2014}') => '-',
            Some(',' | '،') => ',',
            _ => break,
        };
        let mut part = String::from(separator);
        let Some(after) = take_part(skip_filler(chars.as_str()), &mut part) else {
            break;
        };
        number += &part;
        rest = after;
    }
    Some((number, rest.trim_start_matches(is_invisible)))
}

/// Moves digits, and a letter that marks part of a verse, from `text` to `number`.
fn take_part<'a>(text: &'a str, number: &mut String) -> Option<&'a str> {
    let rest = text.trim_start_matches(|c: char| c.is_numeric() || is_invisible(c));
    let written = &text[..text.len() - rest.len()];
    let digits: String = written.chars().filter(|c| c.is_numeric()).map(ascii_digit).collect();
    let last = digits.chars().next_back()?;
    match digits.trim_start_matches('0') {
        "" => number.push(last),
        digits => number.push_str(digits),
    }
    let mut chars = rest.chars();
    // A later letter is more likely a word that lost its space, as in `\v 1y dijo`.
    let letter = chars.next().filter(|c| c.is_alphabetic() && !c.is_uppercase() && !matches!(c, 'g'..='z'));
    let after = chars.as_str().trim_start_matches(is_invisible);
    let goes_on = after.strip_prefix(['-', ',']).map(|next| next.trim_start_matches(is_invisible));
    let stands_alone = after.chars().next().is_none_or(char::is_whitespace)
        || goes_on.is_some_and(|next| next.starts_with(char::is_numeric));
    match letter {
        Some(letter) if stands_alone => {
            number.push(letter);
            Some(after)
        }
        _ => Some(rest),
    }
}

/// Unicode keeps each script's decimal digits in a run from zero. Other numerals stay as they are.
fn ascii_digit(c: char) -> char {
    let is_digit = |c: &char| c.general_category() == GeneralCategory::DecimalNumber;
    match ('\0'..=c).rev().take_while(is_digit).count() {
        0 => c,
        run => char::from(b'0' + ((run - 1) % 10) as u8),
    }
}

fn is_invisible(c: char) -> bool {
    !c.is_ascii() && c.general_category() == GeneralCategory::Format
}

fn skip_filler(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c))
}
