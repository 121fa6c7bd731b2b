//! Letters that Unicode spells in two ways, which composing does not bring together.

use unicode_normalization::UnicodeNormalization;

const GERESH: char = '\u{5F3}';
const GERSHAYIM: char = '\u{5F4}';
pub(super) const TSHEG: char = '\u{F0B}';

/// Consonants that, with a virama and a joiner, are the old spelling of a letter of its own.
const FINAL_CONSONANTS: [(&str, &str); 7] = [
    ("ണ്\u{200D}", "ൺ"),
    ("ന്\u{200D}", "ൻ"),
    ("ര്\u{200D}", "ർ"),
    ("ല്\u{200D}", "ൽ"),
    ("ള്\u{200D}", "ൾ"),
    ("ക്\u{200D}", "ൿ"),
    ("ত্\u{200D}", "ৎ"),
];

/// Whether [`unified`] may change a word that has `c`.
pub(super) fn is_variant(c: char) -> bool {
    is_glyph(c) || matches!(c, '\u{200D}' | '"' | TSHEG)
}

/// Ligatures and positional shapes, as text that was copied from a PDF has.
fn is_glyph(c: char) -> bool {
    matches!(c, 'ŀ' | 'ĳ' | '\u{F0C}' | '\u{FB00}'..='\u{FDEF}' | '\u{FE70}'..='\u{FEFC}')
}

pub(super) fn is_hebrew(c: char) -> bool {
    ('\u{591}'..='\u{5F2}').contains(&c)
}

pub(super) fn is_mongolian(c: char) -> bool {
    ('\u{1820}'..='\u{18AA}').contains(&c)
}

/// A word in small letters, with one spelling for each of its letters.
pub(super) fn unified(word: String) -> String {
    if !word.contains(|c| is_variant(c) || is_hebrew(c)) {
        return word;
    }
    let mut plain = String::with_capacity(word.len());
    for c in word.chars() {
        match c {
            // Keyboards have neither of these marks.
            '\'' if plain.ends_with(is_hebrew) => plain.push(GERESH),
            '"' if plain.ends_with(is_hebrew) => plain.push(GERSHAYIM),
            _ if is_glyph(c) => {
                plain.extend([c].into_iter().nfkc().filter(|&part| part != ' ' && part != '\u{640}'))
            }
            _ => plain.push(c),
        }
    }
    if plain.contains('\u{200D}') {
        plain = FINAL_CONSONANTS.iter().fold(plain, |word, (old, new)| word.replace(old, new));
    }
    // A dictionary ends a Tibetan word with the dot that in a text parts it from the next.
    match plain.trim_end_matches(TSHEG) {
        "" => plain,
        trimmed => trimmed.to_owned(),
    }
}
