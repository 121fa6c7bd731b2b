//! From a lemma's candidates to its forms.

use super::candidates::{Candidate, Candidates};
use super::features::Feature::Belief;
use super::knowledge::Knowledge;
use super::patterns::Table;
use super::ranker::Ranker;
use crate::facts::Word;

/// A candidate with less chance than this share of the best one's has no vote.
const NEGLIGIBLE: f32 = 0.01;

/// A form with less belief than this is not weighed again, if another has more than [`HOPEFUL`].
/// The two are the values of [`Belief`] for chances of about 0.2% and 10%.
const HOPELESS: f32 = -1.21;
const HOPEFUL: f32 = -0.1;

/// The likeliest form of one slot.
pub(super) struct Choice {
    pub slot: usize,
    pub form: Word,
    pub chance: f32,
    /// The example that speaks for it most.
    pub table: usize,
}

impl Candidates {
    /// The whole form that a candidate gives in one slot of its column.
    pub fn whole_form(&self, candidate: &Candidate, slot: usize, knowledge: &Knowledge<'_>) -> Option<Word> {
        let Knowledge { patterns, harmony, .. } = knowledge;
        let column = patterns.column_of[slot];
        // Only an example with a particle, say, shows where one goes.
        let own = &patterns.tables[candidate.table];
        let mut tables = [own].into_iter().chain(&patterns.tables);
        let is_sound =
            |table: &&Table| table.frames[slot].as_ref().is_some_and(|frame| table.entry.shows_in(frame));
        let alike = tables.clone().filter(is_sound).find(|table| table.entry.shape() == self.entry.shape());
        let table = alike.or_else(|| tables.find(is_sound)).unwrap_or(own);
        let (head, model) = (&self.forms[candidate.form].letters, &table.inflections[column].as_ref()?.word);
        let mut triggers = [harmony.triggers.last(head), harmony.triggers.last(model)];
        Some(self.entry.put_together(table.frames[slot].as_ref()?, head, |word| {
            let model = word.clone();
            triggers = harmony.adapt(word, &model, 0, triggers, &patterns.vowels);
        }))
    }

    /// `rejected` are slots' names, each with a form that the lemma does not have there.
    pub fn choose(
        &self,
        knowledge: &Knowledge<'_>,
        ranker: &Ranker,
        rejected: &[(Word, Word)],
    ) -> Vec<Choice> {
        let mut choices = Vec::new();
        for (candidates, slots) in self.by_column.iter().zip(&knowledge.patterns.columns) {
            let best = candidates.iter().map(|own| own.features[Belief]).fold(f32::MIN, f32::max);
            let names = &knowledge.patterns.slots;
            let is_disputed = rejected.iter().any(|(name, _)| slots.iter().any(|&slot| names[slot] == *name));
            let is_hopeful =
                |own: &&Candidate| is_disputed || best < HOPEFUL || own.features[Belief] > HOPELESS;
            let candidates: Vec<&Candidate> = candidates.iter().filter(is_hopeful).collect();
            let chances = ranker.chances(candidates.iter().map(|candidate| &candidate.features));
            let least =
                if is_disputed { 0.0 } else { chances.iter().copied().fold(0.0, f32::max) * NEGLIGIBLE };
            let mut voters: Vec<_> =
                chances.into_iter().zip(candidates).filter(|(chance, _)| *chance >= least).collect();
            voters.sort_by(|a, b| b.0.total_cmp(&a.0));
            for &slot in slots {
                let mut votes = Vec::<Choice>::new();
                for &(chance, candidate) in &voters {
                    let Some(form) = self.whole_form(candidate, slot, knowledge) else { continue };
                    match votes.iter_mut().find(|vote| vote.form == form) {
                        Some(vote) => vote.chance += chance,
                        None => votes.push(Choice { slot, form, chance, table: candidate.table }),
                    }
                }
                let is_wrong = |vote: &mut Choice| {
                    rejected.iter().any(|(name, form)| *name == names[slot] && *form == vote.form)
                };
                let left = 1.0 - votes.extract_if(.., is_wrong).map(|vote| vote.chance).sum::<f32>();
                let best = votes.into_iter().rev().max_by(|a, b| a.chance.total_cmp(&b.chance));
                choices
                    .extend(best.map(|best| Choice { chance: best.chance / left.max(f32::EPSILON), ..best }));
            }
        }
        choices
    }
}
