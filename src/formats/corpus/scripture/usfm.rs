//! USFM, with the slips that people make in typing it. No slip reaches past its own verse.

use super::Stylesheet;
use super::book::Book;
use super::markers::Kind;
use super::tokens::{ESCAPES, Token, tokens, without_attributes};
use crate::formats::decode::Document;
use crate::formats::{Loaded, Sentence};

pub(in crate::formats::corpus) fn read(document: &Document, stylesheet: &Stylesheet) -> Loaded<Sentence> {
    let usfm =
        ESCAPES.iter().fold(document.text.clone(), |text, (escape, stand_in)| text.replace(escape, stand_in));
    let tokens = tokens(&usfm, stylesheet);
    let mut book = Book::new(document);
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        book.line = token.line;
        rest = after;
        let mut text = token.text;
        match token.kind {
            Kind::Aside if token.closes => {
                book.warn(format!("\\{}* closes nothing; passed over it", token.name));
            }
            _ if token.closes => {}
            Kind::Book => book.start_book(text.lines().next().unwrap_or(text)),
            Kind::Chapter => book.start_chapter(text),
            Kind::Verse => text = book.start_verse(text),
            Kind::Milestone if token.name == "vid" && !text.contains('|') => {
                text = text.split_once('\n').map_or("", |(_, rest)| rest)
            }
            Kind::Paragraph => book.start_paragraph(true),
            Kind::Heading => book.start_paragraph(false),
            Kind::Cell => book.add_text(" "),
            Kind::Aside | Kind::NotePart | Kind::SidebarStart => {
                (text, rest) = skip_aside(token, after, &mut book);
                book.end_word();
            }
            Kind::Unknown if !after.first().is_some_and(ends_milestone) => {
                book.warn_of_unknown(&token.name);
            }
            _ => {}
        }
        book.add_text(&visible(token, text, rest.first()));
        let is_word = |token: &Token| token.name == "w";
        if is_word(token) && token.closes && text.is_empty() && starts_word(rest) {
            book.end_word();
        }
    }
    book.finish()
}

fn ends_milestone(token: &Token) -> bool {
    token.closes && token.name.is_empty()
}

/// Whether the next thing, milestones aside, is another `\w`.
fn starts_word(tokens: &[Token]) -> bool {
    let is_silent =
        |token: &&Token| token.kind == Kind::Milestone && (!token.closes || token.text.is_empty());
    let next = tokens.iter().find(|token| !is_silent(token));
    next.is_some_and(|token| token.name == "w" && !token.closes)
}

/// The `text` after `token`, without attributes and with USFM's own spaces made plain.
fn visible(token: &Token, text: &str, next: Option<&Token>) -> String {
    let takes_attributes =
        |token: &Token| matches!(token.kind, Kind::Attributed | Kind::Milestone | Kind::Unknown);
    let text = match text.split_once('|') {
        Some((word, _)) if next.is_some_and(|next| next.closes && takes_attributes(next)) => word.to_owned(),
        _ => without_attributes(text, token.kind == Kind::Attributed && !token.closes),
    };
    let text = text.replace("//", " ").replace('~', " ");
    let escaped = ESCAPES.iter().filter(|(_, stand_in)| text.contains(stand_in));
    escaped.fold(text.clone(), |text, (escape, stand_in)| text.replace(stand_in, &escape[1..]))
}

/// Passes over the note, figure or sidebar that `opener` starts. Returns the text that follows
/// its end, and the tokens after that.
fn skip_aside<'t, 'a>(
    opener: &Token,
    tokens: &'t [Token<'a>],
    book: &mut Book,
) -> (&'a str, &'t [Token<'a>]) {
    let name = &opener.name;
    let is_limit = |token: &Token| {
        let repeats = token.name == *name && opener.kind != Kind::NotePart;
        !token.closes && (repeats || matches!(token.kind, Kind::Book | Kind::Chapter | Kind::Verse))
    };
    let is_own_end = |token: &Token| match opener.kind {
        Kind::SidebarStart => token.kind == Kind::SidebarEnd,
        // A note whose opening marker was forgotten.
        Kind::NotePart => token.closes && (token.kind == Kind::Aside || token.name == *name),
        _ => token.closes && token.name == *name,
    };
    let after = |end: usize| (tokens[end].text, &tokens[end + 1..]);
    let near = &tokens[..tokens.len().min(MAX_ASIDE_MARKERS)];
    if let Some(end) = near.iter().take_while(|token| !is_limit(token)).position(is_own_end) {
        return after(end);
    }
    let is_break = |token: &Token| {
        let breaks = matches!(token.kind, Kind::Paragraph | Kind::Heading | Kind::Aside);
        is_limit(token) || breaks && !token.closes && opener.kind != Kind::SidebarStart
    };
    let limit = |tokens: &[Token]| tokens.iter().position(is_break).unwrap_or(tokens.len());
    match stand_in(&near[..limit(near)]) {
        Some(end) => {
            let closer = &tokens[end].name;
            book.warn(format!("\\{name} is closed by \\{closer}*; ended it there"));
            after(end)
        }
        None => {
            book.warn(format!("\\{name} is not closed; ended it at the next verse, paragraph or note"));
            ("", &tokens[limit(tokens)..])
        }
    }
}

/// Bounds the search for a closing marker, so that unclosed notes cannot make reading quadratic.
const MAX_ASIDE_MARKERS: usize = 1000;

/// The closing marker that was most likely meant to end a note: that of another kind of note,
/// else one that closes nothing, else the last marker if it closes a part of the note.
fn stand_in(note: &[Token]) -> Option<usize> {
    let closes = |token: &Token, kind| token.closes && token.kind == kind;
    let is_stray = |at: &usize| {
        let opens_it = |token: &Token| token.name == note[*at].name || token.kind == Kind::Milestone;
        note[*at].closes && !note[..*at].iter().any(opens_it)
    };
    let of_other_note = note.iter().position(|token| closes(token, Kind::Aside));
    let last_part = || note.iter().rposition(|token| token.kind == Kind::NotePart);
    of_other_note
        .or_else(|| (0..note.len()).find(is_stray))
        .or_else(|| last_part().filter(|&at| note[at].closes))
}
