//! Columns that people have made by merging and splitting the method's slots.

use std::collections::BTreeMap;

use super::corrections::Ruling;
use super::teaching::taught;
use super::vote::Witnesses;
use crate::facts::{Cell, Column, Judgement, Slot, Word, fact};

fact! {
    /// Where a column's cells come from.
    pub(super) enum Makeup {
        /// The method's slot with this id.
        Slot(Word),
        /// For each lemma the better of two cells, or else the first.
        Merged(Box<Makeup>, Box<Makeup>),
        /// The cells that these rules made, or all the others.
        Part { whole: Box<Makeup>, rules: Vec<Word>, has_rules: bool },
    }
}

pub(super) type Rulings = BTreeMap<Word, Ruling>;

/// The id of the column that carries on the slot once called `id`.
pub(super) fn heir(id: &Word, rulings: &Rulings) -> Option<Word> {
    let columns = || rulings.values().map(|ruling| &ruling.column);
    let merged = columns().find(|column| column.merged.contains(id)).map(|column| &column.slot.id);
    let by_rule = || Slot::heir(id, columns().map(|column| (&column.slot.id, &column.slot.rules[..])));
    rulings.get_key_value(id).map(|(own, _)| own).or(merged).or_else(by_rule).cloned()
}

/// Carries out the merges and splits among `judgements`, which are sorted.
///
/// They have no order in time, so a split comes as soon as its slot has all of its rules, and one
/// that has lost some comes last.
pub(super) fn regroup(rulings: &mut Rulings, judgements: &[&Judgement]) {
    let mut waiting = judgements.to_vec();
    waiting.retain(|judgement| matches!(judgement, Judgement::Merge { .. } | Judgement::Split { .. }));
    while let Some(done) = (waiting.iter().position(|judgement| split(rulings, judgement, true).is_some()))
        .or_else(|| waiting.iter().position(|judgement| merge(rulings, judgement).is_some()))
        .or_else(|| waiting.iter().position(|judgement| split(rulings, judgement, false).is_some()))
    {
        waiting.remove(done);
    }
}

fn merge(rulings: &mut Rulings, judgement: &Judgement) -> Option<()> {
    let Judgement::Merge { slot, into } = judgement else { return None };
    let (gone, kept) = (heir(slot, rulings)?, heir(into, rulings)?);
    if gone == kept {
        return None;
    }
    let Ruling { column: gone, makeup, .. } = rulings.remove(&gone)?;
    let kept = rulings.get_mut(&kept)?;
    kept.makeup = Makeup::Merged(kept.makeup.clone().into(), makeup.into());
    let Column { slot: Slot { rules, .. }, merged, .. } = &mut kept.column;
    merged.extend(gone.merged.into_iter().chain([gone.slot.id]));
    for rule in gone.slot.rules {
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    Some(())
}

fn split(rulings: &mut Rulings, judgement: &Judgement, needs_all: bool) -> Option<()> {
    let Judgement::Split { slot, rules: wanted } = judgement else { return None };
    let whole = rulings.get_mut(&heir(slot, rulings)?)?;
    let (rules, others): (Vec<Word>, Vec<Word>) =
        whole.column.slot.rules.iter().cloned().partition(|rule| wanted.contains(rule));
    if rules.is_empty() || others.is_empty() || needs_all && rules.len() < wanted.len() {
        return None;
    }
    let part =
        |has_rules| Makeup::Part { whole: whole.makeup.clone().into(), rules: rules.clone(), has_rules };
    let (makeup, rest) = (part(true), part(false));
    (whole.makeup, whole.column.slot.rules) = (rest, others);
    // Not the rule itself: once the split is undone, what was said of this slot must not pass to the other.
    let (mut id, mut number) = (Word::from(format!("{} (split)", wanted[0])), 1);
    while heir(&id, rulings).is_some() {
        number += 1;
        id = format!("{} (split {number})", wanted[0]).into();
    }
    rulings.insert(id.clone(), Ruling { makeup, ..Ruling::blank(Slot { id, rules }) });
    Some(())
}

impl Makeup {
    /// The method's slots that it draws on.
    pub fn slots(&self) -> Vec<&Word> {
        match self {
            Self::Slot(id) => vec![id],
            Self::Merged(first, second) => [first.slots(), second.slots()].concat(),
            Self::Part { whole, .. } => whole.slots(),
        }
    }

    /// The cells of the ruling's column, at most one a lemma, given those of the method's slots.
    pub fn cells(&self, ruling: &Ruling, of_slot: &dyn Fn(&Word) -> Vec<Cell>) -> Vec<Cell> {
        match self {
            Self::Slot(id) => {
                let mut cells = of_slot(id);
                cells.iter_mut().for_each(|cell| cell.slot.clone_from(&ruling.column.slot.id));
                cells
            }
            Self::Merged(first, second) => {
                better_cells([first.cells(ruling, of_slot), second.cells(ruling, of_slot)].concat(), ruling)
            }
            Self::Part { whole, rules, has_rules } => {
                let cells = whole.cells(ruling, of_slot).into_iter();
                let (kept, lost): (Vec<Cell>, Vec<Cell>) =
                    cells.partition(|cell| rules.contains(&cell.rule) == *has_rules);
                let guesses = taught(&lost, &kept, ruling);
                [kept, guesses].concat()
            }
        }
    }
}

/// Each lemma's best cell: the one that a person chose, else one in the text, else the one whose
/// rule the most similar settled lemmas have, else the surer, else the earlier.
fn better_cells(cells: Vec<Cell>, ruling: &Ruling) -> Vec<Cell> {
    let is_answer = |cell: &Cell| ruling.forms.get(&cell.lemma).map(|form| *form == cell.form);
    // A prefix goes by how the stem starts, which is how it ends when it is read backwards.
    let mirrored: Vec<Word> = cells.iter().map(|cell| cell.lemma.chars().rev().collect()).collect();
    let (mut by_end, mut by_start) = (Witnesses::default(), Witnesses::default());
    let mut rivals = BTreeMap::<&Word, Vec<(&Cell, &Word)>>::new();
    for (cell, mirror) in cells.iter().zip(&mirrored) {
        rivals.entry(&cell.lemma).or_default().push((cell, mirror));
        if is_answer(cell).unwrap_or(cell.count > 0 && !ruling.rejects(cell)) {
            by_end.add(&cell.rule, &cell.lemma, is_answer(cell).is_some());
            by_start.add(&cell.rule, mirror, is_answer(cell).is_some());
        }
    }
    let best = |rivals: Vec<(&Cell, &Word)>| {
        let is_prefixed = matches!(rivals[..], [(a, _), (b, _)] if differ_at_start(&a.form, &b.form));
        let merit = |(cell, mirror): &(&Cell, &Word)| {
            let support = match is_prefixed {
                true => by_start.support(&cell.rule, mirror),
                false => by_end.support(&cell.rule, &cell.lemma),
            };
            let guess = (cell.count == 0).then_some((support, cell.confidence));
            (is_answer(cell), !ruling.rejects(cell), cell.count > 0, guess)
        };
        rivals.into_iter().rev().max_by_key(merit).map(|(cell, _)| cell.clone())
    };
    rivals.into_values().filter_map(best).collect()
}

/// Whether the two share more of their end than of their start.
fn differ_at_start(a: &str, b: &str) -> bool {
    let is_same = |(x, y): &(char, char)| x == y;
    let end = a.chars().rev().zip(b.chars().rev()).take_while(is_same).count();
    end > a.chars().zip(b.chars()).take_while(is_same).count()
}
