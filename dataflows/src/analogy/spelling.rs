//! What their spelling says about two rules filling one slot, in the log-odds of `likeness`.

use smallvec::SmallVec;

use super::keyed::fingerprint;
use super::rules::{is_mark, shared_end};
use super::vowels::Vowels;
use crate::EditTree;
use crate::edit_tree::Chars;

/// For each edit between their affixes.
const EDIT: f32 = -0.75;
/// What a change of vowel counts, in tenths of an edit.
const VOWEL_TENTHS: usize = 3;
/// For each of up to four last letters that agree.
const RHYME: f32 = 0.4;
/// For each letter by which one lengthens a word more.
const GROWTH: f32 = -0.2;
/// For needing different endings.
const RIVALRY: f32 = 0.5;

/// A rule, taken apart to be compared with many others.
pub(super) struct Spelling {
    rule: EditTree,
    /// Old and new head, old and new tail.
    parts: [Chars; 4],
}

#[derive(Clone, Copy, Default)]
pub(super) struct Resemblance {
    pub score: f32,
    /// A hash of what differs between their suffixes, or 0 if their prefixes differ.
    pub difference: u32,
    /// Whether they end in the same letter.
    pub rhymes: bool,
}

impl Spelling {
    pub fn of(rule: &EditTree) -> Self {
        let rewrite = rule.rewrite();
        let parts = [rewrite.from.head, rewrite.to.head, rewrite.from.tail, rewrite.to.tail];
        Self { rule: rule.clone(), parts: parts.map(|part| part.chars().collect()) }
    }

    /// The same from either side.
    pub fn resemblance(&self, other: &Self, vowels: &Vowels) -> Resemblance {
        Resemblance {
            score: score(&self.parts, &other.parts, vowels),
            difference: difference(&self.rule, &other.rule),
            rhymes: self.parts[3].last().is_some_and(|last| other.parts[3].last() == Some(last)),
        }
    }
}

fn score(a: &[Chars; 4], b: &[Chars; 4], vowels: &Vowels) -> f32 {
    let is_alike = |x: char, y: char| x == y || (vowels.has(x) && vowels.has(y));
    let from_end = |part: usize| a[part].iter().rev().zip(b[part].iter().rev());
    let rhyme = from_end(3).take_while(|&(&x, &y)| is_alike(x, y)).take(4).count();
    let are_rivals = from_end(2).any(|(&x, &y)| x != y && !is_mark(x) && !is_mark(y));
    let growth = |parts: &[Chars; 4]| {
        (parts[1].len() + parts[3].len()) as f32 - (parts[0].len() + parts[2].len()) as f32
    };
    EDIT * (edits(&a[1], &b[1], vowels) + edits(&a[3], &b[3], vowels))
        + RHYME * rhyme as f32
        + GROWTH * (growth(a) - growth(b)).abs()
        + if are_rivals { RIVALRY } else { 0.0 }
}

/// The edit distance, counted in tenths so that it is the same from either side.
fn edits(a: &[char], b: &[char], vowels: &Vowels) -> f32 {
    let is_vowel: SmallVec<[bool; 32]> = b.iter().map(|&letter| vowels.has(letter)).collect();
    let mut row: SmallVec<[usize; 16]> = (0..=b.len()).map(|length| 10 * length).collect();
    let row = row.as_mut_slice();
    for &x in a {
        let (mut diagonal, x_is_vowel) = (row[0], vowels.has(x));
        row[0] += 10;
        for (j, (&y, &y_is_vowel)) in b.iter().zip(&is_vowel).enumerate() {
            let change = if x == y {
                0
            } else if x_is_vowel && y_is_vowel {
                VOWEL_TENTHS
            } else {
                10
            };
            let best = (diagonal + change).min(row[j].min(row[j + 1]) + 10);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()] as f32 / 10.0
}

/// `*ar>*aba` and `*er>*ía` differ as `*ar>*aban` and `*er>*ían` do.
fn difference(a: &EditTree, b: &EditTree) -> u32 {
    let (a, b) = (a.rewrite(), b.rewrite());
    if (a.from.head, a.to.head) != (b.from.head, b.to.head) {
        return 0;
    }
    let shared = shared_end(a.to.tail, b.to.tail);
    let [a, b] = [a, b].map(|rule| (rule.from.tail, &rule.to.tail[..rule.to.tail.len() - shared]));
    let (a, b) = (a.min(b), a.max(b));
    let hash = fingerprint(&[], &[a.0, a.1, b.0, b.1]);
    (hash ^ hash >> 32) as u32
}
