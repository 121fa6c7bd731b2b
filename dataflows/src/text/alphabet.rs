//! Where a lemma list and a text spell the same word differently.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};

use crate::edit_tree::Chars;

/// Letters that look alike, and that keyboards and old fonts put for each other.
const LOOK_ALIKES: &[&str] = &[
    "şș", "ţț", "ăǎӑ", "ğǧ", "əǝә", "ɛεԑє", "ɔͻↄ", "ŋƞη", "đðɖ", "ɡg", "ɑα", "ɣγ", "ɩι", "ʋυ", "ʔɂˀ", "ː꞉",
    "'ʻʽ", "ʿʻ", "یي", "کك", "äӓ", "öӧ", "ëё", "ïї", "çҫ", "aа", "cс", "eе", "oоο", "pр", "xх", "yу", "jј",
    "sѕ", "hһ", "ӏіi",
];
/// The text lacks a character if it has it this many times less often than it should.
const RARITY: isize = 20;
/// A text shows that it lacks a mark once so many of its words should have had it.
const MIN_EXPECTED_WORDS: isize = 8;
/// The lemmas write a kind of pointing if one in this many has it.
const LEMMAS_PER_POINTED: isize = 10;

/// Marks that a script writes for learners and in dictionaries, and otherwise leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
enum Pointing {
    CyrillicStress,
    Arabic,
    Hebrew,
    Syriac,
}

impl Pointing {
    const ALL: [Self; 4] = [Self::CyrillicStress, Self::Arabic, Self::Hebrew, Self::Syriac];

    fn of(before: char, mark: char) -> Option<Self> {
        match mark {
            '\u{300}' | '\u{301}' if ('\u{400}'..='\u{52F}').contains(&before) => Some(Self::CyrillicStress),
            '\u{64B}'..='\u{652}' | '\u{670}' => Some(Self::Arabic),
            '\u{5B0}'..='\u{5BC}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C7}' => Some(Self::Hebrew),
            '\u{730}'..='\u{74A}' => Some(Self::Syriac),
            _ => None,
        }
    }
}

/// Each character of a word, with the pointing that it belongs to.
fn pointed(word: &str) -> impl Iterator<Item = (char, Option<Pointing>)> {
    [' '].into_iter().chain(word.chars()).zip(word.chars()).map(|(before, c)| (c, Pointing::of(before, c)))
}

/// Whether `text` has stress marks or vowel points.
pub(super) fn has_pointing(text: &str) -> bool {
    let may_start_mark = |byte: u8| matches!(byte, 0xCC | 0xD6 | 0xD7 | 0xD9 | 0xDC | 0xDD);
    !text.is_ascii()
        && text.bytes().any(may_start_mark)
        && pointed(text).any(|(_, pointing)| pointing.is_some())
}

/// Accents, tone marks and points, but not the vowel signs of Indic scripts, which are letters.
fn is_diacritic(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{1DC0}'..='\u{1DFF}' | 'ˈ' | 'ˌ') || Pointing::of(' ', c).is_some()
}

/// How many of some words have each character.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    words: isize,
    /// A letter with a diacritic counts for the diacritic too.
    characters: BTreeMap<char, isize>,
    pointed: [isize; Pointing::ALL.len()],
}

impl Alphabet {
    /// Counts `copies` more of a folded word.
    pub fn add(&mut self, word: &str, copies: isize) {
        self.words += copies;
        let mut characters: Chars = word.chars().collect();
        if !word.is_ascii() {
            characters.extend(word.nfd().filter(|&c| is_diacritic(c)));
        }
        characters.sort_unstable();
        characters.dedup();
        characters.into_iter().for_each(|c| *self.characters.entry(c).or_default() += copies);
        if has_pointing(word) {
            for kind in
                Pointing::ALL.into_iter().filter(|&kind| pointed(word).any(|(_, own)| own == Some(kind)))
            {
                self.pointed[kind as usize] += copies;
            }
        }
    }

    /// The number of words that have `c`.
    pub fn count(&self, c: char) -> isize {
        self.characters.get(&c).copied().unwrap_or(0)
    }
}

/// What to change in words so that lemmas and text match.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Substitutions {
    unpointed: Vec<Pointing>,
    dropped: Vec<char>,
    replaced: Vec<(char, char)>,
}

impl Substitutions {
    /// For the words of the text: they lose the pointing that the lemmas do not write.
    pub fn for_text(lemmas: &Alphabet) -> Self {
        let is_unwritten =
            |kind: &Pointing| lemmas.pointed[*kind as usize] * LEMMAS_PER_POINTED < lemmas.words;
        Self { unpointed: Pointing::ALL.into_iter().filter(is_unwritten).collect(), ..Self::default() }
    }

    /// For the lemmas: they lose the marks that the text lacks, and take its look-alike letters.
    pub fn for_lemmas(lemmas: &Alphabet, text: &Alphabet) -> Self {
        let mut substitutions = Self::for_text(lemmas);
        for (&c, &count) in lemmas.characters.iter().filter(|&(_, &count)| count > 0) {
            let twins = LOOK_ALIKES.iter().filter(|group| group.contains(c)).flat_map(|group| group.chars());
            // A letter that both have is no stand-in, unless the lemmas too are of two minds.
            let stands_in = |&twin: &char| {
                text.count(twin) > RARITY * text.count(c)
                    && (lemmas.count(twin) == 0 || is_same_letter(c, twin))
            };
            substitutions
                .replaced
                .extend(twins.filter(stands_in).max_by_key(|&twin| text.count(twin)).map(|twin| (c, twin)));
            let is_point = Pointing::of(' ', c).is_some();
            let users = if is_point { lemmas.pointed.into_iter().max().unwrap_or(count) } else { count };
            let expected = text.words * users / lemmas.words.max(1);
            if is_diacritic(c)
                && expected >= MIN_EXPECTED_WORDS
                && text.count(c) * RARITY < expected
                && (is_point || text.count(c) * 100 < text.words)
            {
                substitutions.dropped.push(c);
            }
        }
        substitutions
    }

    /// The folded `word`, changed.
    pub fn apply(&self, word: &str) -> String {
        let twin = |c: char| {
            let (_, twin) = *self.replaced.iter().find(|&&(letter, _)| letter == c)?;
            // A word that is wholly in another script is no slip of the keyboard.
            let is_at_home =
                |script| script == Script::Common || word.chars().any(|other| other.script() == script);
            (is_at_home(twin.script()) || !c.is_ascii() && c.script() == Script::Latin).then_some(twin)
        };
        let kept = pointed(word).filter(|(_, kind)| kind.is_none_or(|kind| !self.unpointed.contains(&kind)));
        let changed = kept.map(|(c, _)| twin(c).unwrap_or(c));
        let changed: String = match self.dropped.is_empty() {
            true => changed.collect(),
            false => changed.nfd().filter(|c| !self.dropped.contains(c)).nfc().collect(),
        };
        if changed.is_empty() { word.to_owned() } else { changed }
    }
}

/// Whether no orthography tells the two apart.
fn is_same_letter(a: char, b: char) -> bool {
    a.script() != b.script()
        || ["şș", "ţț", "əǝ", "ɡg", "یي", "کك"].iter().any(|pair| pair.contains(a) && pair.contains(b))
}
