//! Edit trees (Chrupała 2008), flattened to a pair of patterns.

use std::fmt::{self, Write};

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use smol_str::{SmolStr, SmolStrBuilder};

use crate::facts::Word;

// Line breaks and tabs occur in no word or lemma, so they are free to mark up patterns.
pub(crate) const COPY: char = '\t';
const STEM: char = '\n';
const ARROW: char = '\r';
/// In a prefix, the lemma's first and second letter again: reduplication.
pub(crate) const ECHOES: [char; 2] = ['\x0b', '\x0c'];

pub(crate) type Chars = SmallVec<[char; 32]>;

/// A rewrite of one word into another, such as `*ar>*amos` or `?a*>ge?u*`.
///
/// In its label, `*` is a stem of any length, `?` is one character that is copied, and a
/// backslash makes the next character literal, except that `\1` and `\2` repeat the lemma's first
/// and second letter.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EditTree(SmolStr);

impl EditTree {
    /// The tree that turns `lemma` into `form`: keep their longest common substring, and treat
    /// what lies to each side of it in the same way.
    pub fn between(lemma: &str, form: &str) -> Self {
        let (lemma, form): (Chars, Chars) = (lemma.chars().collect(), form.chars().collect());
        Self::between_chars(&lemma, &form)
    }

    pub(crate) fn between_chars(lemma: &[char], form: &[char]) -> Self {
        let (mut from, mut to) = (Chars::new(), Chars::new());
        flatten(lemma, form, true, &mut from, &mut to);
        let mut text = SmolStrBuilder::new();
        from.into_iter().chain([ARROW]).chain(to).for_each(|c| text.push(c));
        Self(text.finish())
    }

    /// The tree that keeps a stem and rewrites what lies to each side of it.
    pub(crate) fn around_stem(head: [&[char]; 2], tail: [&[char]; 2]) -> Self {
        let mut text = String::with_capacity(64);
        for part in [head[0], &[STEM], tail[0], &[ARROW], head[1], &[STEM], tail[1]] {
            part.iter().for_each(|&c| text.push(c));
        }
        Self(text.into())
    }

    /// The tree that replaces one ending by another.
    pub(crate) fn of_endings(old: &str, new: &str) -> Self {
        let mut text = String::with_capacity(old.len() + new.len() + 3);
        text.push(STEM);
        text.push_str(old);
        text.extend([ARROW, STEM]);
        text.push_str(new);
        Self(text.into())
    }

    /// The form that the tree makes of `lemma`, if it fits.
    pub fn apply(&self, lemma: &str) -> Option<Word> {
        let mut form = String::new();
        self.rewrite().apply(lemma, &mut form).then(|| form.into())
    }

    /// Each of the `lemmas` that fits, with its form. Much quicker than [`Self::apply`] on each.
    pub fn apply_to_each<'a>(
        &self,
        lemmas: impl Iterator<Item = &'a str>,
    ) -> impl Iterator<Item = (&'a str, Word)> {
        let (rewrite, mut form) = (self.rewrite(), String::new());
        lemmas.filter_map(move |lemma| {
            if rewrite.apply(lemma, &mut form) { Some((lemma, Word::new(&form))) } else { None }
        })
    }

    /// The tree that turns the forms back into their lemmas.
    pub fn inverse(&self) -> Self {
        let (from, to) = self.sides();
        Self(smol_str::format_smolstr!("{to}{ARROW}{from}"))
    }

    /// The tree as text. Different trees have different labels.
    pub fn label(&self) -> Word {
        smol_str::format_smolstr!("{self}")
    }

    /// The tree taken apart, to be applied many times.
    pub(crate) fn rewrite(&self) -> Rewrite<'_> {
        let (from, to) = self.sides();
        Rewrite { from: Pattern::new(from), to: Pattern::new(to) }
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn sides(&self) -> (&str, &str) {
        split_at_mark(&self.0, ARROW).unwrap_or_default()
    }
}

/// Like `split_once`, which takes longer to set up than so short a text takes to read.
fn split_at_mark(text: &str, mark: char) -> Option<(&str, &str)> {
    let place = text.bytes().position(|byte| char::from(byte) == mark)?;
    Some((&text[..place], &text[place + 1..]))
}

impl fmt::Display for EditTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            COPY => f.write_char('?'),
            STEM => f.write_char('*'),
            ARROW => f.write_char('>'),
            _ if c == ECHOES[0] => f.write_str("\\1"),
            _ if c == ECHOES[1] => f.write_str("\\2"),
            '?' | '*' | '>' | '\\' => write!(f, "\\{c}"),
            _ => f.write_char(c),
        })
    }
}

impl fmt::Debug for EditTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Where two words share a stretch of characters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Overlap {
    pub in_lemma: usize,
    pub in_form: usize,
    pub length: usize,
}

/// The longest common substring: of equally long ones, the first in the lemma, then in the form.
pub(crate) fn longest_overlap(lemma: &[char], form: &[char]) -> Overlap {
    let mut best = Overlap::default();
    for in_lemma in 0..lemma.len() {
        if lemma.len() - in_lemma <= best.length {
            break;
        }
        for in_form in 0..form.len() {
            if lemma[in_lemma] == form[in_form] {
                let pairs = lemma[in_lemma..].iter().zip(&form[in_form..]);
                let length = pairs.take_while(|(a, b)| a == b).count();
                if length > best.length {
                    best = Overlap { in_lemma, in_form, length };
                }
            }
        }
    }
    best
}

/// Only the root's middle varies in length, since every subtree gets an input of fixed length.
pub(crate) fn flatten(lemma: &[char], form: &[char], is_root: bool, from: &mut Chars, to: &mut Chars) {
    let Overlap { in_lemma, in_form, length } = longest_overlap(lemma, form);
    if length == 0 {
        from.extend_from_slice(lemma);
        to.extend_from_slice(form);
        return;
    }
    flatten(&lemma[..in_lemma], &form[..in_form], false, from, to);
    let kept = if is_root { std::iter::repeat_n(STEM, 1) } else { std::iter::repeat_n(COPY, length) };
    from.extend(kept.clone());
    to.extend(kept);
    flatten(&lemma[in_lemma + length..], &form[in_form + length..], false, from, to);
}

#[derive(Clone, Copy)]
pub(crate) struct Pattern<'a> {
    pub head: &'a str,
    pub tail: &'a str,
    has_stem: bool,
}

impl<'a> Pattern<'a> {
    fn new(text: &'a str) -> Self {
        match split_at_mark(text, STEM) {
            Some((head, tail)) => Self { head, tail, has_stem: true },
            None => Self { head: "", tail: text, has_stem: false },
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Rewrite<'a> {
    pub from: Pattern<'a>,
    pub to: Pattern<'a>,
}

impl Rewrite<'_> {
    pub fn inverse(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    /// The letter in which every word that fits must end, if there is one.
    pub fn last_letter(&self) -> Option<char> {
        self.from.tail.chars().next_back().filter(|&c| c != COPY)
    }

    /// Whether `word` fits. If so, `output` becomes the result.
    pub fn apply(&self, word: &str, output: &mut String) -> bool {
        let mut stem = word.chars();
        let fits = |wanted: char, found: Option<char>| found.is_some_and(|c| wanted == COPY || wanted == c);
        if !self.from.tail.chars().rev().all(|wanted| fits(wanted, stem.next_back())) {
            return false;
        }
        let tail = &word[stem.as_str().len()..];
        let unechoed = |mark: char| if ECHOES.contains(&mark) { COPY } else { mark };
        if !self.from.head.chars().all(|wanted| fits(unechoed(wanted), stem.next())) {
            return false;
        }
        if !self.from.has_stem && !stem.as_str().is_empty() {
            return false;
        }
        output.clear();
        fill(self.to.head, self.from.head, word, output);
        output.push_str(stem.as_str());
        fill(self.to.tail, self.from.tail, tail, output);
        // Run backwards, an echo must have been of the word that comes out.
        self.from
            .head
            .chars()
            .zip(word.chars())
            .all(|(mark, c)| echo(mark).is_none_or(|place| output.chars().nth(place) == Some(c)))
    }
}

/// Writes `to`, taking its copied characters from where `from` has them in `source`.
fn fill(to: &str, from: &str, source: &str, output: &mut String) {
    let mut copied = from.chars().zip(source.chars()).filter(|&(mark, _)| mark == COPY).map(|(_, c)| c);
    output.extend(to.chars().filter_map(|c| match echo(c) {
        Some(place) => source.chars().nth(place),
        None if c == COPY => copied.next(),
        None => Some(c),
    }));
}

/// The place of the letter that `mark` repeats, if it is an echo.
fn echo(mark: char) -> Option<usize> {
    ECHOES.iter().position(|&echo| echo == mark)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn labels_show_affixes_and_inner_copies() {
        let label = |lemma, form| EditTree::between(lemma, form).label();
        assert_eq!(label("cantar", "cantamos"), "*r>*mos");
        assert_eq!(label("singen", "gesungen"), "?i*>ge?u*");
        assert_eq!(label("go", "went"), "go>went");
        assert_eq!(label("ab*", "ab?"), "*\\*>*\\?");
    }

    #[test]
    fn a_tree_carries_over_to_words_that_fit() {
        let tree = EditTree::between("singen", "gesungen");
        assert_eq!(tree.apply("binden").unwrap(), "gebunden");
        assert_eq!(tree.apply("sagen"), None);
        assert_eq!(EditTree::between("go", "went").apply("ago"), None);
    }

    #[test]
    fn a_word_too_short_for_both_ends_is_refused() {
        let tree = EditTree::between("axyza", "xyz");
        assert_eq!(tree.apply("a"), None);
        assert_eq!(tree.apply("aa").unwrap(), "");
    }

    #[test]
    fn every_tree_maps_its_lemma_to_its_form_and_back() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut word = || -> String {
            (0..random.random_range(1..9))
                .map(|_| ['a', 'b', 'é', 'ಕ', '*'][random.random_range(0..5)])
                .collect()
        };
        for _ in 0..2000 {
            let (lemma, form) = (word(), word());
            let tree = EditTree::between(&lemma, &form);
            assert_eq!(tree.apply(&lemma).unwrap(), form);
            assert_eq!(tree.inverse().apply(&form).unwrap(), lemma);
        }
    }
}
