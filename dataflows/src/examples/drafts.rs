//! Whole tables for one lemma, each made after one example in one way.

use super::analogies::{Analogy, Fit, Follower, nearest};
use super::forms::{FormId, Forms};
use super::harmony::Harmony;
use super::letters::Letters;
use super::parameters::Parameters;
use super::patterns::Patterns;
use super::repairs::Repair;

pub(super) struct Draft {
    /// The example's place among the patterns' tables.
    pub table: usize,
    pub analogy: Analogy,
    pub is_plain: bool,
    /// With a repair, the draft has only the cells that it changes.
    pub repair: Option<Repair>,
    pub cells: Vec<DraftCell>,
}

#[derive(Clone, Copy)]
pub(super) struct DraftCell {
    pub column: usize,
    pub form: FormId,
    pub fit: Fit,
    /// The form before any repair.
    pub unrepaired: FormId,
    /// Its place among the column's candidates, once they are listed.
    pub candidate: usize,
}

/// The different drafts after the nearest examples, those of one example together.
pub(super) fn drafts(
    head: &[char],
    patterns: &Patterns,
    harmony: &Harmony,
    forms: &mut Forms,
    parameters: &Parameters,
) -> Vec<Draft> {
    let mut drafts = Vec::<Draft>::new();
    let mut form = Letters::new();
    for (place, columns) in nearest(head, patterns, parameters.nearest_examples) {
        let (table, first) = (&patterns.tables[place], drafts.len());
        let follower = Follower::new(head, table, patterns, harmony);
        for analogy in Analogy::all(head, table, patterns, harmony) {
            let cells = columns.iter().filter_map(|&column| {
                let fit = follower.inflect(table.inflections[column].as_ref()?, analogy, &mut form);
                let form = forms.id(&form);
                Some(DraftCell { column, form, fit, unrepaired: form, candidate: usize::MAX })
            });
            let cells: Vec<DraftCell> = cells.collect();
            if !drafts[first..]
                .iter()
                .any(|draft| draft.cells.iter().zip(&cells).all(|(a, b)| a.form == b.form))
            {
                drafts.push(Draft {
                    table: place,
                    analogy,
                    is_plain: drafts.len() == first,
                    repair: None,
                    cells,
                });
            }
        }
    }
    drafts
}

impl Draft {
    pub fn mean_support(&self, forms: &Forms) -> f32 {
        self.cells.iter().map(|cell| forms[cell.form].support).sum::<f32>() / self.cells.len().max(1) as f32
    }
}
