//! What their spelling says about two rules filling one slot, in the log-odds of `likeness`.

use smallvec::SmallVec;

use super::digests::fingerprint;
use super::rules::{is_mark, shared_end};
use super::vowels::Vowels;
use crate::EditTree;
use crate::edit_tree::Rewrite;

/// For each edit between their affixes.
const EDIT: f32 = -0.75;
/// What a change of vowel counts, in tenths of an edit.
const VOWEL_TENTHS: u32 = 3;
/// For each of up to four last letters that agree.
const RHYME: f32 = 0.4;
/// For each letter by which one lengthens a word more.
const GROWTH: f32 = -0.2;
/// For needing different endings.
const RIVALRY: f32 = 0.5;

/// The first row of an edit distance, for all but the longest affixes.
const SHORT_ROW: [u32; 16] = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160];

/// A rule, taken apart to be compared with many others.
pub(super) struct Spelling<'a> {
    rewrite: Rewrite<'a>,
    /// Old and new head, old and new tail.
    parts: [SmallVec<[Letter; 16]>; 4],
    /// By how many letters it lengthens a word.
    growth: f32,
}

#[derive(Clone, Copy, PartialEq)]
struct Letter {
    character: char,
    is_vowel: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Resemblance {
    pub score: f32,
    /// A hash of what differs between their suffixes, or 0 if their prefixes differ.
    pub difference: u32,
    /// Whether they end in the same letter.
    pub rhymes: bool,
}

impl<'a> Spelling<'a> {
    pub fn of(rule: &'a EditTree, vowels: &Vowels) -> Self {
        let rewrite = rule.rewrite();
        let letter = |character| Letter { character, is_vowel: vowels.has(character) };
        let parts: [SmallVec<_>; 4] =
            [rewrite.from.head, rewrite.to.head, rewrite.from.tail, rewrite.to.tail]
                .map(|part| part.chars().map(letter).collect());
        let growth = (parts[1].len() + parts[3].len()) as f32 - (parts[0].len() + parts[2].len()) as f32;
        Self { rewrite, parts, growth }
    }

    /// The same from either side.
    pub fn resemblance(&self, other: &Self) -> Resemblance {
        let from_end = |part: usize| self.parts[part].iter().rev().zip(other.parts[part].iter().rev());
        let rhyme = from_end(3).take_while(|(x, y)| x == y || (x.is_vowel && y.is_vowel)).take(4).count();
        let are_rivals = from_end(2).any(|(x, y)| x != y && !is_mark(x.character) && !is_mark(y.character));
        let edits = |part: usize| edits(&self.parts[part], &other.parts[part]);
        Resemblance {
            score: EDIT * (edits(1) + edits(3))
                + RHYME * rhyme as f32
                + GROWTH * (self.growth - other.growth).abs()
                + if are_rivals { RIVALRY } else { 0.0 },
            difference: difference(&self.rewrite, &other.rewrite),
            rhymes: from_end(3).next().is_some_and(|(x, y)| x == y),
        }
    }
}

/// The edit distance, counted in tenths so that it is the same from either side.
fn edits(a: &[Letter], b: &[Letter]) -> f32 {
    // Shared ends cost nothing.
    let start = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[..a.len() - end], &b[..b.len() - end]);
    if a.is_empty() || b.is_empty() {
        return (a.len() + b.len()) as f32;
    }
    let (mut short, mut long) = (SHORT_ROW, Vec::new());
    let row = short.get_mut(..b.len()).unwrap_or_else(|| {
        long.extend((1..=b.len() as u32).map(|length| 10 * length));
        &mut long
    });
    let mut last = 0;
    for (done, x) in (0..).zip(a) {
        let mut diagonal = 10 * done;
        last = diagonal + 10;
        for (above, y) in row.iter_mut().zip(b) {
            let unlike = if x.is_vowel & y.is_vowel { VOWEL_TENTHS } else { 10 };
            last =
                (diagonal + unlike * u32::from(x.character != y.character)).min(*above + 10).min(last + 10);
            diagonal = std::mem::replace(above, last);
        }
    }
    last as f32 / 10.0
}

/// `*ar>*aba` and `*er>*ía` differ as `*ar>*aban` and `*er>*ían` do.
fn difference(a: &Rewrite, b: &Rewrite) -> u32 {
    if (a.from.head, a.to.head) != (b.from.head, b.to.head) {
        return 0;
    }
    let shared = shared_end(a.to.tail, b.to.tail);
    let [a, b] = [a, b].map(|rule| (rule.from.tail, &rule.to.tail[..rule.to.tail.len() - shared]));
    let (a, b) = (a.min(b), a.max(b));
    let hash = fingerprint(&[], &[a.0, a.1, b.0, b.1]);
    (hash ^ hash >> 32) as u32
}
