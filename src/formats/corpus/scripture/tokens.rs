//! USFM as a sequence of markers, each with the text that follows it.

use super::Stylesheet;
use super::markers::{Kind, kind};

pub(super) struct Token<'a> {
    /// Without its backslash, `+` or `*`, in small letters. Empty for the `\*` of a milestone.
    pub name: String,
    pub kind: Kind,
    pub closes: bool,
    /// Up to the next marker, without the space that ends an opening marker.
    pub text: &'a str,
    pub line: usize,
}

/// The characters that a backslash makes plain, each with a noncharacter to stand for it meanwhile.
pub(super) const ESCAPES: [(&str, &str); 4] =
    [("\\\"", "\u{FDD0}"), ("\\|", "\u{FDD1}"), ("\\~", "\u{FDD2}"), ("\\/", "\u{FDD3}")];

/// Whatever comes before the first marker is in no verse, and is left out.
pub(super) fn tokens<'a>(usfm: &'a str, stylesheet: &Stylesheet) -> Vec<Token<'a>> {
    let line_ends = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
    let mut pieces = usfm.split('\\');
    let mut line = 1 + pieces.next().map_or(0, line_ends);
    let mut tokens = Vec::new();
    for piece in pieces {
        let piece = piece.strip_prefix('+').unwrap_or(piece);
        let (name, rest) = piece.split_at(name_length(piece));
        let name = name.to_ascii_lowercase();
        let (closes, text) = match rest.strip_prefix('*') {
            Some(text) => (true, text),
            None if name.is_empty() => (false, rest),
            None => (false, rest.trim_start()),
        };
        let kind = stylesheet.kind(&name).unwrap_or_else(|| kind(&name));
        tokens.push(Token { name, kind, closes, text, line });
        line += line_ends(piece);
    }
    tokens
}

/// Stops early where a space was forgotten, as in `\v12` and `\pThen`.
fn name_length(piece: &str) -> usize {
    let run =
        |from: usize, wanted: fn(&u8) -> bool| from + piece.bytes().skip(from).take_while(wanted).count();
    let whole = run(0, |&byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_');
    let letters = match run(0, u8::is_ascii_lowercase) {
        0 => run(0, u8::is_ascii_uppercase),
        small => small,
    };
    let with_level = run(letters, u8::is_ascii_digit);
    let kind_of = |length: usize| kind(&piece[..length].to_ascii_lowercase());
    match (kind_of(letters), kind_of(whole)) {
        _ if letters == 0 => 0,
        (Kind::Verse | Kind::Chapter, _) => letters,
        (known, Kind::Unknown) if known != Kind::Unknown => with_level,
        _ => whole,
    }
}

/// `text` without attributes: those of the form `|name="value"`, and with `bare` also `|value`.
///
/// Any other bar is text, as some orthographies use it for a click or a full stop.
pub(super) fn without_attributes(text: &str, bare: bool) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('|') {
        plain += before;
        rest = after;
        while let Some(after) = after_attribute(rest) {
            rest = after;
        }
        if rest.len() == after.len() {
            if bare {
                rest = rest.trim_start_matches(|c: char| !c.is_whitespace());
            } else {
                plain.push('|');
            }
        }
    }
    plain + rest
}

fn after_attribute(text: &str) -> Option<&str> {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let quotes = ['"', '“', '”'];
    let value = text.trim_start().trim_start_matches(is_name).trim_start().strip_prefix('=')?;
    Some(value.trim_start().strip_prefix(quotes)?.split_once(quotes)?.1)
}
