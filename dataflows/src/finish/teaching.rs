//! How one corrected form carries over to similar lemmas.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::corrections::Ruling;
use crate::EditTree;
use crate::facts::{Cell, Word};

/// A person's word outweighs this many forms that merely occur in the text.
const ANSWER_WEIGHT: usize = 3;

/// One slot's cells as the ruling leaves them.
///
/// A generated cell listens to the cells that the method filled by the same rule and that are
/// settled, by a person or by the text. Those whose lemmas share the longest ending with its own
/// vote: to keep the rule, or for the change that a person made.
pub(super) fn corrected_cells(cells: &[&Cell], ruling: &Ruling) -> Vec<Cell> {
    if ruling.column.hidden {
        return Vec::new();
    }
    let is_wrong = |cell: &Cell| ruling.wrong.contains(&(cell.lemma.clone(), cell.form.clone()));
    let mut witnesses = Witnesses::default();
    for &cell in cells {
        match ruling.forms.get(&cell.lemma) {
            Some(form) => witnesses.add(
                cell,
                (*form != cell.form).then(|| Lesson::new(&cell.lemma, form)),
                ANSWER_WEIGHT,
            ),
            None if cell.count > 0 && !is_wrong(cell) => witnesses.add(cell, None, 1),
            None => {}
        }
    }

    let by_lemma: HashMap<&Word, &Cell> = cells.iter().map(|&cell| (&cell.lemma, cell)).collect();
    let answered = ruling.forms.iter().map(|(lemma, form)| {
        let cell = match by_lemma.get(lemma) {
            Some(&cell) if cell.form == *form => cell.clone(),
            _ => new_cell(lemma, &ruling.column.slot.id, form),
        };
        Cell { confirmed: true, confidence: Some(100), like: None, ..cell }
    });
    let open = cells.iter().filter(|cell| !ruling.forms.contains_key(&cell.lemma)).map(|&cell| {
        let taught = (cell.count == 0 || is_wrong(cell)).then(|| witnesses.teach(cell)).flatten();
        taught.filter(|taught| !is_wrong(taught)).unwrap_or_else(|| cell.clone())
    });
    open.filter(|cell| !is_wrong(cell)).chain(answered).collect()
}

fn new_cell(lemma: &Word, slot: &Word, form: &Word) -> Cell {
    Cell::new(lemma.clone(), slot.clone(), form.clone(), EditTree::between(lemma, form).label())
}

/// Each ending of `lemma`, from the longest to the empty one.
fn endings(lemma: &str) -> impl Iterator<Item = &str> {
    lemma.char_indices().map(|(cut, _)| &lemma[cut..]).chain([""])
}

/// A change at the ends of a lemma. It is literal, unlike an edit tree, so that a change inside
/// the stem reaches only the lemmas that rhyme.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Lesson<'a> {
    old_start: &'a str,
    new_start: &'a str,
    old_end: &'a str,
    new_end: &'a str,
}

impl<'a> Lesson<'a> {
    fn new(lemma: &'a str, form: &'a str) -> Self {
        let shared = |a: &str, b: &str| {
            a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum::<usize>()
        };
        let cuts = |text: &'a str| text.char_indices().map(|(cut, _)| cut);
        // What stays is the start that they share, or failing that their longest common stretch.
        let (length, Reverse(in_lemma), Reverse(in_form)) = match shared(lemma, form) {
            0 => cuts(lemma)
                .flat_map(|i| {
                    cuts(form).map(move |j| (shared(&lemma[i..], &form[j..]), Reverse(i), Reverse(j)))
                })
                .max()
                .unwrap_or_default(),
            length => (length, Reverse(0), Reverse(0)),
        };
        Self {
            old_start: &lemma[..in_lemma],
            new_start: &form[..in_form],
            old_end: &lemma[in_lemma + length..],
            new_end: &form[in_form + length..],
        }
    }

    fn apply(&self, lemma: &str) -> Option<Word> {
        let stem = lemma.strip_prefix(self.old_start)?.strip_suffix(self.old_end)?;
        Some([self.new_start, stem, self.new_end].concat().into())
    }
}

/// The weight behind each lesson (`None`: keep the rule), and the first lemma to teach it.
type Votes<'a> = BTreeMap<Option<Lesson<'a>>, (usize, &'a Word)>;

/// Votes by the method's rule and the lemma's ending.
#[derive(Default)]
struct Witnesses<'a>(HashMap<(&'a str, &'a str), Votes<'a>>);

impl<'a> Witnesses<'a> {
    fn add(&mut self, cell: &'a Cell, lesson: Option<Lesson<'a>>, weight: usize) {
        for ending in endings(&cell.lemma) {
            let (total, teacher) =
                self.0.entry((&cell.rule, ending)).or_default().entry(lesson).or_insert((0, &cell.lemma));
            *total += weight;
            *teacher = (*teacher).min(&cell.lemma);
        }
    }

    /// The cell as the nearest witnesses would have it, if they would change it.
    fn teach(&self, cell: &'a Cell) -> Option<Cell> {
        endings(&cell.lemma).filter_map(|ending| self.0.get(&(cell.rule.as_str(), ending))).find_map(
            |votes| {
                let form_by = |lesson: &Option<Lesson>| {
                    lesson.map_or_else(|| Some(cell.form.clone()), |lesson| lesson.apply(&cell.lemma))
                };
                let offers: Vec<_> = votes
                    .iter()
                    .filter_map(|(lesson, &(weight, teacher))| Some((weight, form_by(lesson)?, teacher)))
                    .collect();
                let total: usize = offers.iter().map(|(weight, ..)| weight).sum();
                let (weight, form, teacher) = offers.into_iter().rev().max_by_key(|&(weight, ..)| weight)?;
                let confidence = Some((100 * weight / (total + 1)) as u8);
                Some((form != cell.form).then(|| Cell {
                    confidence,
                    like: Some(teacher.clone()),
                    ..new_cell(&cell.lemma, &cell.slot, &form)
                }))
            },
        )?
    }
}
