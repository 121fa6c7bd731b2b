//! What their spelling says about two rules filling one slot.

use smallvec::SmallVec;

use crate::EditTree;
use crate::analogy::facts::Phonology;
use crate::analogy::rules::is_mark;
use crate::analogy::{PairWeights, Parameters};
use crate::edit_tree::Rewrite;
use crate::letters::shared_end;
use crate::rounding::fingerprint;

/// The first row of an edit distance, for all but the longest affixes.
const SHORT_ROW: [u32; 16] = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160];

/// A rule, taken apart to be compared with many others.
#[derive(Default)]
pub(super) struct Spelling {
    /// Old and new head, old and new tail.
    parts: [SmallVec<[Letter; 8]>; 4],
    /// By how many letters it lengthens a word.
    growth: f32,
}

#[derive(Clone, Copy, PartialEq)]
struct Letter {
    character: char,
    is_vowel: bool,
}

impl Spelling {
    pub fn of(rule: &EditTree, phonology: &Phonology) -> Self {
        let Rewrite { from, to } = rule.rewrite();
        let letter = |character| Letter { character, is_vowel: phonology.is_vowel(character) };
        let parts: [SmallVec<_>; 4] =
            [from.head, to.head, from.tail, to.tail].map(|part| part.chars().map(letter).collect());
        let growth = (parts[1].len() + parts[3].len()) as f32 - (parts[0].len() + parts[2].len()) as f32;
        Self { parts, growth }
    }

    /// Whether they fit the same lemmas.
    pub fn needs_the_same(&self, other: &Self) -> bool {
        self.parts[0] == other.parts[0] && self.parts[2] == other.parts[2]
    }

    /// The features of spelling. They are the same from either side.
    pub fn compare(&self, other: &Self, parameters: &Parameters) -> PairWeights {
        let from_end = |part: usize| self.parts[part].iter().rev().zip(other.parts[part].iter().rev());
        let rhyme = from_end(3).take_while(|(x, y)| x == y || (x.is_vowel && y.is_vowel)).take(4).count();
        let are_rivals = from_end(2).any(|(x, y)| x != y && !is_mark(x.character) && !is_mark(y.character));
        let vowel_tenths = (parameters.vowel_edit * 10.0 + 0.5) as u32;
        let edits = |part: usize| edits(&self.parts[part], &other.parts[part], vowel_tenths);
        let edits = edits(1) + edits(3);
        let added = |rule: &Self| rule.parts[1].len() + rule.parts[3].len();
        PairWeights {
            base: 1.0,
            edits,
            relative_edits: edits / added(self).max(added(other)).max(1) as f32,
            rhyme: rhyme as f32,
            growth: (self.growth - other.growth).abs(),
            rivalry: f32::from(are_rivals),
            ..PairWeights::default()
        }
    }
}

/// The edit distance, counted in tenths so that it is the same from either side.
fn edits(a: &[Letter], b: &[Letter], vowel_tenths: u32) -> f32 {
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
            let unlike = if x.is_vowel & y.is_vowel { vowel_tenths } else { 10 };
            last =
                (diagonal + unlike * u32::from(x.character != y.character)).min(*above + 10).min(last + 10);
            diagonal = std::mem::replace(above, last);
        }
    }
    last as f32 / 10.0
}

/// `*ar>*aba` and `*er>*ía` differ as `*ar>*aban` and `*er>*ían` do.
pub(super) fn difference(a: &Rewrite, b: &Rewrite) -> u32 {
    if (a.from.head, a.to.head) != (b.from.head, b.to.head) {
        return 0;
    }
    let shared = shared_end(a.to.tail, b.to.tail);
    let [a, b] = [a, b].map(|rule| (rule.from.tail, &rule.to.tail[..rule.to.tail.len() - shared]));
    let (a, b) = (a.min(b), a.max(b));
    fingerprint(&[], &[a.0, a.1, b.0, b.1])
}
