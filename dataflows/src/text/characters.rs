//! The part that each character plays in a word.

use std::sync::OnceLock;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

use super::variants::{TSHEG, is_variant};

/// The apostrophe of folded words.
pub(super) const APOSTROPHE: char = '\'';

/// The spellings of the apostrophe, which all match each other.
pub const APOSTROPHES: [char; 6] = [APOSTROPHE, '’', '‘', 'ʼ', 'ꞌ', 'Ꞌ'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Letter,
    /// Digits, combining marks and tone letters: part of a word, but not a word by themselves.
    Modifier,
    /// Zero-width joiners, which continue a word but do not start one.
    Joiner,
    /// Soft hyphens, direction marks and the like, which spell nothing.
    Invisible,
    /// An apostrophe or a single quotation mark, depending on its neighbours.
    Apostrophe,
    Hyphen,
    /// Part of a word between two letters, and punctuation elsewhere: the dot of Catalan `l·l`.
    Link,
    Space,
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Character {
    pub role: Role,
    /// Folding leaves it as it is, whatever stands next to it.
    pub folded: bool,
}

/// Looks `c` up in a table that is filled a page at a time, as Unicode's own tables are slow.
#[inline]
pub(super) fn character(c: char) -> Character {
    const PAGE: usize = 128;
    static PAGES: [OnceLock<Box<[Character; PAGE]>>; 1024] = [const { OnceLock::new() }; 1024];
    let (page, offset) = (c as usize / PAGE, c as usize % PAGE);
    let fill = || {
        let nth = |n| char::from_u32((page * PAGE + n) as u32).unwrap_or(' ');
        Box::new(std::array::from_fn(|n| describe(nth(n))))
    };
    match PAGES.get(page) {
        Some(page) => page.get_or_init(fill)[offset],
        None => describe(c),
    }
}

fn describe(c: char) -> Character {
    let role = role(c);
    let folded = role != Role::Invisible
        && plain_spelling(c) == c
        && !is_variant(c)
        && c.to_lowercase().eq([c])
        && canonical_combining_class(c) == 0
        && is_nfc_quick([c].into_iter()) == IsNormalized::Yes;
    Character { role, folded }
}

fn role(c: char) -> Role {
    match c {
        '\'' | '’' | '‘' => Role::Apostrophe,
        '-' | '\u{2010}' | '\u{2011}' => Role::Hyphen,
        '\u{200C}' | '\u{200D}' | '\u{180E}' => Role::Joiner,
        '·' | '\u{2027}' | '\u{55F}' | '\u{5F4}' | TSHEG | '\u{F0C}' | '\u{1807}' => Role::Link,
        // The Hebrew geresh, and the Armenian apostrophe.
        '\u{5F3}' | '\u{55A}' => Role::Modifier,
        // Armenian writes its marks of emphasis, exclamation and question over a word's stressed vowel.
        '\u{55B}' | '\u{55C}' | '\u{55E}' => Role::Invisible,
        // Strokes that only stretch a word: Arabic, N'Ko and Mongolian.
        '\u{640}' | '\u{7FA}' | '\u{180A}' => Role::Invisible,
        // Marks for chanting: Hebrew, Quranic and Vedic.
        '\u{591}'..='\u{5AF}' | '\u{5BD}' | '\u{5C4}' | '\u{5C5}' => Role::Invisible,
        '\u{615}'..='\u{617}' | '\u{6D6}'..='\u{6DC}' | '\u{951}' | '\u{952}' => Role::Invisible,
        // The grapheme joiner and the variation selectors, which choose among a letter's shapes.
        '\u{34F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}' => Role::Invisible,
        // The zero-width space parts the words of Khmer, Lao, Myanmar and Thai.
        '\u{200B}' => Role::Space,
        // Tone letters and other spacing modifiers, which Unicode files under symbols.
        '\u{02C2}'..='\u{02FF}' | '\u{A700}'..='\u{A721}' | '\u{A789}' | '\u{A78A}' => Role::Modifier,
        // A lost letter: splitting there would make two false words.
        char::REPLACEMENT_CHARACTER => Role::Modifier,
        _ => match c.general_category_group() {
            GeneralCategoryGroup::Letter => Role::Letter,
            GeneralCategoryGroup::Mark | GeneralCategoryGroup::Number => Role::Modifier,
            GeneralCategoryGroup::Separator => Role::Space,
            GeneralCategoryGroup::Punctuation | GeneralCategoryGroup::Symbol => Role::Punctuation,
            GeneralCategoryGroup::Other => match c.general_category() {
                GeneralCategory::Control => Role::Space,
                GeneralCategory::Format => Role::Invisible,
                // Young orthographies keep their letters in the private use area.
                _ => Role::Letter,
            },
        },
    }
}

/// The one spelling of the apostrophes and of the hyphens.
pub(super) fn plain_spelling(c: char) -> char {
    match c {
        _ if APOSTROPHES.contains(&c) => APOSTROPHE,
        '\u{2010}' | '\u{2011}' => '-',
        _ => c,
    }
}

/// How `text` spells its first apostrophe, if it has one.
pub fn apostrophe_of(text: &str) -> Option<char> {
    text.chars().find(|c| APOSTROPHES.contains(c))
}

/// White space as Python's `str.split` sees it.
pub(super) fn is_python_space(c: char) -> bool {
    c.is_whitespace() || ('\u{1C}'..='\u{1F}').contains(&c)
}

/// Whether a token has a letter in it, unlike punctuation and numbers.
pub fn is_word(token: &str) -> bool {
    token.chars().any(|c| character(c).role == Role::Letter)
}

/// The name of the script that `c` belongs to, unless it is shared among scripts.
pub fn script_of(c: char) -> Option<&'static str> {
    match c.script() {
        Script::Common | Script::Inherited | Script::Unknown => None,
        script => Some(script.full_name()),
    }
}
