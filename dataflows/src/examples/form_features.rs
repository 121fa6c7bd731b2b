//! What speaks for a form, whichever way it was made.

use super::candidates::Candidate;
use super::draft_features::Describer;
use super::facts::Evidence;
use super::features::Feature::*;
use super::features::{Features, count, squashed};
use super::forms::FormId;
use super::letters::{Letters, shared_end};
use super::spelling::Speller;

fn is_plain(candidate: &Candidate) -> bool {
    candidate.features[IsPlain] > candidate.features[IsRepair]
}

/// The ways that give one form in one column.
#[derive(Clone, Copy, Default)]
struct Tally {
    all: f32,
    plain: f32,
}

impl Describer<'_> {
    pub fn add_form_features(&self, by_column: &mut [Vec<Candidate>], evidence: &Evidence) {
        let (head, forms, patterns) = (&self.entry.head, self.forms, self.knowledge.patterns);
        let is_attested =
            |candidate: &Candidate| candidate.features[IsRepair] == 0.0 && forms[candidate.form].is_attested;
        let attested = by_column.iter().filter(|candidates| candidates.iter().any(is_attested)).count();
        let attested_share = (attested as f32 / by_column.len() as f32).sqrt();
        let occurs = |own: &&Candidate| forms[own.form].is_attested && forms[own.form].letters != *head;
        let plain_count =
            by_column.iter().filter(|candidates| candidates.iter().filter(occurs).any(is_plain)).count();
        let is_small = |own: &Candidate| {
            own.features[IsRepair] > 0.0
                && own.features[RepairOld] + own.features[RepairNew] <= 1.0
                && own.features[RepairedLemma] == 0.0
        };
        let repaired = by_column
            .iter()
            .filter(|candidates| {
                !candidates.iter().any(is_attested) && candidates.iter().filter(occurs).any(is_small)
            })
            .count();
        let plain_columns = self.plain_columns(by_column);
        let mut speller = Speller::new(self.knowledge.spelling, head, &patterns.vowels);
        let (mut spellings, mut tallies) = (vec![None; forms.len()], vec![Tally::default(); forms.len()]);
        for (column, candidates) in by_column.iter_mut().enumerate() {
            for candidate in candidates.iter() {
                tallies[candidate.form].all += 1.0 - candidate.features[OnlyUnsupervised];
                tallies[candidate.form].plain += f32::from(is_plain(candidate));
            }
            let tables = candidates.iter().filter(|own| is_plain(own)).map(|own| &patterns.tables[own.table]);
            let models: Vec<_> = tables
                .filter_map(|table| Some((&table.entry.head, &table.inflections[column].as_ref()?.word)))
                .collect();
            let examples = models.len().max(1) as f32;
            let common = models
                .iter()
                .map(|model| patterns.vowels.shared_consonants(model.1, models[0].1))
                .min()
                .unwrap_or(0)
                .min(4);
            let unsupervised: Vec<_> = self.knowledge.unsupervised_forms(evidence, column).collect();
            for Candidate { form: id, unrepaired, features, .. } in candidates.iter_mut() {
                let Tally { all, plain } = tallies[*id];
                features[AttestedShare] = attested_share;
                features[AttestedPlain] = squashed(plain_count as f32);
                features[AttestedRepairs] = squashed(repaired as f32);
                features[Votes] = all / examples;
                features[PlainVotes] = plain / examples;
                features[UnrepairedVotes] =
                    if unrepaired == id { 0.0 } else { tallies[*unrepaired].plain / examples };
                features[OtherColumn] = f32::from(plain_columns[*id] > usize::from(plain > 0.0));
                [
                    features[RarestPair],
                    features[RarestTriple],
                    features[RarestVowels],
                    features[EndingCount],
                ] = *spellings[*id].get_or_insert_with(|| speller.judge(&forms[*id].letters));
                self.describe_support(*id, column, &unsupervised, features);
                self.describe_shape(*id, &models, common, features);
            }
            candidates.iter().for_each(|candidate| tallies[candidate.form] = Tally::default());
        }
    }

    /// For each form, the number of columns in which a plain analogy gives it.
    fn plain_columns(&self, by_column: &[Vec<Candidate>]) -> Vec<usize> {
        let (mut last, mut counts) = (vec![usize::MAX; self.forms.len()], vec![0; self.forms.len()]);
        for (column, candidates) in by_column.iter().enumerate() {
            for candidate in candidates.iter().filter(|own| is_plain(own)) {
                counts[candidate.form] +=
                    usize::from(std::mem::replace(&mut last[candidate.form], column) != column);
            }
        }
        counts
    }

    fn describe_support(
        &self,
        id: FormId,
        column: usize,
        unsupervised: &[(&Letters, f32)],
        features: &mut Features,
    ) {
        let form = &self.forms[id];
        features[BestSupportInColumn] = self.best_support[column] / 2.0;
        features[Regret] = (self.best_support[column] - form.support) / 2.0;
        features[Attested] = f32::from(form.is_attested);
        features[Missed] = f32::from(!form.is_attested && self.has_attested[column]);
        if form.rhymes > 0.0 {
            features[Rhymes] = (form.rhymes * 200.0).ln_1p() / 3.0;
            features[CloseRhymes] = (form.close_rhymes * 50.0).ln_1p() / 2.0;
        }
        let best = unsupervised.iter().map(|(_, agreement)| *agreement).fold(0.0, f32::max);
        let agreement = unsupervised
            .iter()
            .find(|(word, _)| form.is_unsupervised && **word == form.letters)
            .map_or(0.0, |own| own.1);
        features[InUnsupervised] = f32::from(form.is_unsupervised);
        features[Agreement] = agreement.sqrt();
        features[AgreementBehind] = agreement / best.max(f32::EPSILON);
        features[BestAgreement] = best.sqrt();
    }

    /// `models` are the examples' lemmas with their words in the column, which share `common` last letters.
    fn describe_shape(
        &self,
        id: FormId,
        models: &[(&Letters, &Letters)],
        common: usize,
        features: &mut Features,
    ) {
        let (head, form, vowels) =
            (&self.entry.head, &self.forms[id].letters, &self.knowledge.patterns.vowels);
        features[IsLemma] = f32::from(form == head);
        features[EndsLikeExample] =
            count(models.iter().map(|model| shared_end(form, model.1)).max().unwrap_or(0), 6);
        let end = models.first().map_or(0, |model| vowels.shared_consonants(form, model.1));
        features[EndsLikeAll] = count(common.saturating_sub(end), 4) * 2.0;
        let growth =
            models.iter().map(|(lemma, word)| (form.len() + lemma.len()).abs_diff(head.len() + word.len()));
        features[LengthChange] = count(growth.min().unwrap_or(0), 5);
    }
}
