//! Finding where tokens start and end in running text.

use std::ops::Range;

use super::characters::{Role, character};
use super::variants::{is_hebrew, is_mongolian};

/// A word, a number or one punctuation mark.
pub(super) struct Token {
    pub range: Range<usize>,
    /// The text of the range needs no folding.
    pub folded: bool,
}

/// The tokens of a text, in order.
pub(super) struct Scanner<'a> {
    text: &'a str,
    letters: &'a str,
    /// Some spelling of the apostrophe is among `letters`, and so all are.
    apostrophe_is_letter: bool,
    at: usize,
    /// Where the single quotation that is open will close.
    closing_quote: Option<usize>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, letters: &'a str) -> Self {
        Self {
            text,
            letters,
            apostrophe_is_letter: letters.contains(['\'', '’', '‘', 'ʼ']),
            at: 0,
            closing_quote: None,
        }
    }

    #[inline]
    fn role(&self, c: char, usual: Role) -> Role {
        match usual {
            Role::Apostrophe if self.apostrophe_is_letter => Role::Letter,
            Role::Hyphen if self.letters.contains('-') => Role::Letter,
            Role::Punctuation | Role::Link | Role::Invisible if self.letters.contains(c) => Role::Letter,
            _ => usual,
        }
    }

    /// Whether the first visible one of `chars` belongs to a word.
    fn meets_word(&self, chars: impl Iterator<Item = char>) -> bool {
        let mut roles = chars.map(|c| self.role(c, character(c).role));
        let first = roles.find(|role| !matches!(role, Role::Invisible | Role::Joiner));
        matches!(first, Some(Role::Letter | Role::Modifier))
    }

    fn word_starts_at(&self, at: usize) -> bool {
        self.meets_word(self.text[at..].chars())
    }

    /// The mark that closes a single quotation opened just before `from`.
    ///
    /// A mark that touches no word can be nothing else. Failing that, it is the last one that
    /// ends a word before the next quotation opens.
    fn find_closing_quote(&self, from: usize) -> Option<usize> {
        let mut last_word_final = None;
        for (offset, mark) in self.text[from..].match_indices(['\'', '’', '‘', '‚']) {
            let at = from + offset;
            let before = self.meets_word(self.text[..at].chars().rev());
            match (before, self.word_starts_at(at + mark.len())) {
                _ if mark == "‚" => break,
                (false, false) => return Some(at),
                (false, true) => break,
                (true, false) => last_word_final = Some(at),
                (true, true) => {}
            }
        }
        last_word_final
    }

    /// Whether the apostrophe-like `mark` that ends at `after` is the first letter of a word.
    fn starts_word(&mut self, mark: char, after: usize) -> bool {
        if !self.word_starts_at(after) {
            return false;
        }
        self.closing_quote = self.find_closing_quote(after);
        mark != '‘' && self.closing_quote.is_none()
    }

    fn word(&mut self) -> Token {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let (mut at, mut end, mut folded) = (start, start, true);
        loop {
            while bytes.get(at).is_some_and(u8::is_ascii_lowercase) {
                at += 1;
                end = at;
            }
            let Some(c) = self.text[at..].chars().next().filter(|&c| c != ' ') else {
                break;
            };
            let (found, after) = (character(c), at + c.len_utf8());
            match self.role(c, found.role) {
                Role::Letter | Role::Modifier | Role::Joiner => end = after,
                Role::Invisible => {}
                Role::Hyphen if self.hyphen_is_internal(after) => end = after,
                Role::Apostrophe if self.apostrophe_continues_word(c, at) => end = after,
                role if self.links(c, role, at) => end = after,
                _ => break,
            }
            // After a Hebrew letter, these stand for marks of that script.
            folded &= found.folded && !(matches!(c, '\'' | '"') && self.text[..at].ends_with(is_hebrew));
            at = after;
        }
        self.at = at;
        Token { range: start..end, folded }
    }

    /// Whether a mark that elsewhere parts words stands inside one here.
    fn links(&self, mark: char, role: Role, at: usize) -> bool {
        if role != Role::Link && !matches!(mark, '"' | '\u{202F}') {
            return false;
        }
        let (before, after) = (&self.text[..at], &self.text[at + mark.len_utf8()..]);
        match mark {
            '"' => before.ends_with(is_hebrew) && after.starts_with(is_hebrew),
            // The narrow space before a Mongolian suffix.
            '\u{202F}' => after.starts_with(is_mongolian),
            // In Greek it is the semicolon.
            '·' if before.ends_with(|c| matches!(c, '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}')) => {
                false
            }
            _ => self.meets_word(after.chars()),
        }
    }

    fn hyphen_is_internal(&self, after: usize) -> bool {
        let rest = &self.text[after..];
        self.meets_word(rest.strip_prefix(['\'', '’']).unwrap_or(rest).chars())
    }

    fn apostrophe_continues_word(&self, mark: char, at: usize) -> bool {
        let rest = &self.text[at + mark.len_utf8()..];
        self.closing_quote != Some(at) && (mark != '‘' || self.meets_word(rest.chars()))
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        loop {
            let c = self.text[self.at..].chars().next()?;
            let (found, after) = (character(c), self.at + c.len_utf8());
            match self.role(c, found.role) {
                Role::Space | Role::Invisible | Role::Joiner => self.at = after,
                Role::Letter | Role::Modifier => return Some(self.word()),
                Role::Apostrophe if self.starts_word(c, after) => return Some(self.word()),
                _ => {
                    if c == '‚' {
                        self.closing_quote = self.find_closing_quote(after);
                    }
                    let range = std::mem::replace(&mut self.at, after)..after;
                    let folded = found.folded;
                    return Some(Token { range, folded });
                }
            }
        }
    }
}
