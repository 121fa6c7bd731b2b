//! Capitals and small letters.

use unicode_normalization::char::canonical_combining_class;

const DOT_ABOVE: char = '\u{307}';
const COMBINES_ABOVE: u8 = 230;

/// The three ways of casing that Unicode's `SpecialCasing.txt` knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Casing {
    Common,
    /// `I` pairs with `ı`, and `İ` with `i`.
    DotlessI,
    /// A small `i` may keep its dot under an accent, and a capital never has one.
    DotUnderAccent,
}

impl Casing {
    /// The casing of a language tag such as `tr`, `az-Latn` or `lt_LT.UTF-8`.
    pub fn of(locale: Option<&str>) -> Self {
        let language = locale.and_then(|tag| tag.split(['-', '_', '.']).next());
        let among = |codes: &[&str]| {
            language.is_some_and(|language| codes.iter().any(|c| c.eq_ignore_ascii_case(language)))
        };
        if among(&["tr", "tur", "az", "aze", "azj", "crh", "gag", "tt", "tat"]) {
            Self::DotlessI
        } else if among(&["lt", "lit"]) {
            Self::DotUnderAccent
        } else {
            Self::Common
        }
    }

    /// Composed `text` in small letters. `İ` is always one character.
    pub fn lower(self, text: &str) -> String {
        let small_i = |c| match c {
            'İ' => 'i',
            'I' if self == Self::DotlessI => 'ı',
            _ => c,
        };
        let lower = text.chars().map(small_i).collect::<String>().to_lowercase();
        if self == Self::DotUnderAccent { without_kept_dots(&lower) } else { lower }
    }

    /// The capital of `c`, if it has one of a single character (`ß` has not).
    pub fn upper(self, c: char) -> char {
        if c == 'i' && self == Self::DotlessI {
            return 'İ';
        }
        let mut capitals = c.to_uppercase();
        match (capitals.next(), capitals.next()) {
            (Some(capital), None) => capital,
            _ => c,
        }
    }
}

fn without_kept_dots(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let is_kept_dot = |at: usize| {
        let above = |&c: &char| canonical_combining_class(c) == COMBINES_ABOVE;
        chars[at] == DOT_ABOVE
            && matches!(chars[..at].last(), Some('i' | 'j' | 'į'))
            && chars.get(at + 1).is_some_and(above)
    };
    let kept = (0..chars.len()).filter(|&at| !is_kept_dot(at));
    kept.map(|at| chars[at]).collect()
}
