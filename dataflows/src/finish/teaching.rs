//! How one corrected form carries over to similar lemmas.

use foldhash::HashMap;

use super::corrections::Ruling;
use super::vote::{Lesson, Verdict, Witnesses};
use crate::EditTree;
use crate::facts::{Cell, Word};

/// One column's cells as the ruling leaves them.
///
/// A generated cell listens to the cells that the method filled by the same rule and that are
/// settled, by a person or by the text. They vote: to keep the rule, or for the change that a person made.
pub(super) fn corrected_cells(cells: &[Cell], ruling: &Ruling) -> Vec<Cell> {
    if ruling.column.hidden {
        return Vec::new();
    }
    let witnesses = witnesses_of(cells.iter(), ruling);
    let by_lemma: HashMap<&Word, &Cell> = cells.iter().map(|cell| (&cell.lemma, cell)).collect();
    let answered = ruling.forms.iter().map(|(lemma, form)| {
        let cell = match by_lemma.get(lemma) {
            Some(&cell) if cell.form == *form => cell.clone(),
            _ => new_cell(lemma, &ruling.column.slot.id, form),
        };
        Cell { confirmed: true, confidence: Some(100), like: None, ..cell }
    });
    let open = cells.iter().filter(|cell| !ruling.forms.contains_key(&cell.lemma)).map(|cell| {
        let listens = cell.count == 0 || ruling.rejects(cell);
        let verdict = listens.then(|| witnesses.verdict(&cell.rule, &cell.lemma, &cell.form)).flatten();
        let taught = verdict.filter(|verdict| verdict.form != cell.form).map(|verdict| follow(cell, verdict));
        taught.filter(|taught| !ruling.rejects(taught)).unwrap_or_else(|| cell.clone())
    });
    open.filter(|cell| !ruling.rejects(cell)).chain(answered).collect()
}

fn witnesses_of<'a>(cells: impl Iterator<Item = &'a Cell>, ruling: &'a Ruling) -> Witnesses<'a> {
    let mut witnesses = Witnesses::default();
    for cell in cells {
        if let Some(form) = ruling.forms.get(&cell.lemma) {
            let lesson = (*form != cell.form).then(|| Lesson::new(&cell.lemma, form));
            witnesses.add_lesson(&cell.rule, &cell.lemma, lesson, true);
        } else if cell.count > 0 && !ruling.rejects(cell) {
            witnesses.add(&cell.rule, &cell.lemma, false);
        }
    }
    witnesses
}

/// New cells for the lemmas of `lost`, where the settled ones among `kept`, or people's answers, show how.
pub(super) fn taught(lost: &[Cell], kept: &[Cell], ruling: &Ruling) -> Vec<Cell> {
    const ANY_RULE: &str = "";
    let mut witnesses = Witnesses::default();
    for cell in kept {
        if cell.count > 0 && !ruling.rejects(cell) && !ruling.forms.contains_key(&cell.lemma) {
            witnesses.add_lesson(ANY_RULE, &cell.lemma, Some(Lesson::new(&cell.lemma, &cell.form)), false);
        }
    }
    for (lemma, form) in &ruling.forms {
        witnesses.add_lesson(ANY_RULE, lemma, Some(Lesson::new(lemma, form)), true);
    }
    let guess = |cell: &Cell| {
        let verdict = witnesses.verdict(ANY_RULE, &cell.lemma, &cell.form)?;
        (verdict.form != cell.form).then(|| follow(cell, verdict))
    };
    lost.iter().filter_map(guess).collect()
}

fn follow(cell: &Cell, Verdict { form, confidence, teacher }: Verdict<'_>) -> Cell {
    Cell {
        confidence: Some(confidence),
        like: Some(teacher.into()),
        ..new_cell(&cell.lemma, &cell.slot, &form)
    }
}

fn new_cell(lemma: &Word, slot: &Word, form: &Word) -> Cell {
    Cell::new(lemma.clone(), slot.clone(), form.clone(), EditTree::between(lemma, form).label())
}
