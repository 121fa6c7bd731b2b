//! What a first ranking of a lemma's whole table says about each way to fill a cell.
//!
//! The cells of a table hang together: a way that is likely in other cells is likely in this one,
//! and a form that is likely in another cell is not.

use super::candidates::Candidates;
use super::company::Company;
use super::features::Feature::*;
use super::features::{FIRST_BELIEF, squashed};
use super::patterns::Patterns;
use super::ranker::Ranker;

/// A number for a form, or a column, that there is not.
const NONE: usize = usize::MAX;

impl Candidates {
    pub(super) fn add_beliefs(&mut self, patterns: &Patterns, ranker: &Ranker) {
        for candidate in self.by_column.iter_mut().flatten() {
            candidate.features.0[FIRST_BELIEF..].fill(0.0);
        }
        // By column, each form's chance. And for each form, its two best columns.
        let mut beliefs: Vec<Vec<(usize, f32)>> = Vec::new();
        let mut homes = vec![[(NONE, 0.0_f32); 2]; self.forms.len()];
        let mut on_repairs = vec![0.0; self.by_column.len()];
        for (column, candidates) in self.by_column.iter().enumerate() {
            let mut sums: Vec<(usize, f32)> = Vec::new();
            for (candidate, chance) in
                candidates.iter().zip(ranker.chances(candidates.iter().map(|own| &own.features)))
            {
                on_repairs[column] += chance * candidate.features[IsRepair];
                match sums.iter_mut().find(|sum| sum.0 == candidate.form) {
                    Some(sum) => sum.1 += chance,
                    None => sums.push((candidate.form, chance)),
                }
            }
            for &(form, chance) in &sums {
                let [best, next] = homes[form];
                homes[form] = if chance > best.1 {
                    [(column, chance), best]
                } else if chance > next.1 {
                    [best, (column, chance)]
                } else {
                    [best, next]
                };
            }
            beliefs.push(sums);
        }
        let belief = |column: usize, form: usize| {
            beliefs[column].iter().find(|sum| sum.0 == form).map_or(0.0, |sum| sum.1)
        };
        let best = beliefs.iter().map(|sums| sums.iter().map(|sum| sum.1).fold(0.0, f32::max));
        let mean = best.sum::<f32>() / beliefs.len() as f32;

        let repaired: f32 = on_repairs.iter().sum();

        let mut company = Company::new(beliefs.len());
        for draft in &self.drafts {
            let table = &patterns.tables[draft.table];
            company.gather(
                table,
                draft.cells.iter().map(|cell| (cell.column, [belief(cell.column, cell.form)])),
            );
            for cell in &draft.cells {
                let Some(candidate) = self.by_column[cell.column].get_mut(cell.candidate) else { continue };
                let means = [
                    company.in_table(cell.column),
                    company.in_series(table, cell.column),
                    company.nearby(table, cell.column),
                ];
                for (feature, [mean]) in [TableBelief, SeriesBelief, NeighbourBelief].into_iter().zip(means) {
                    candidate.features[feature] = candidate.features[feature].max(2.0 * mean);
                }
            }
        }
        for (column, candidates) in self.by_column.iter_mut().enumerate() {
            for candidate in candidates {
                let elsewhere = homes[candidate.form].into_iter().find(|home| home.0 != column);
                candidate.features[Belief] = (belief(column, candidate.form) + 0.01).ln() / 2.0 + 1.0;
                candidate.features[BeliefElsewhere] = 2.0 * elsewhere.map_or(0.0, |home| home.1);
                candidate.features[RepairBelief] = squashed(2.0 * (repaired - on_repairs[column]));
                candidate.features[MeanBelief] = 2.0 * mean - 1.0;
            }
        }
    }
}
