//! All ways to fill one lemma's cells, each with its features.

use super::analogies::Start;
use super::company::Company;
use super::drafts::{Draft, DraftCell, drafts};
use super::facts::Evidence;
use super::features::Feature::*;
use super::features::Features;
use super::forms::{FormId, Forms};
use super::knowledge::Knowledge;
use super::letters::{shared_end, shared_start};
use super::parameters::Parameters;
use super::patterns::Table;
use super::phrases::Entry;
use super::repairs::{Repair, repaired};
use super::rhymes::endings;

/// One way to fill a column.
pub(super) struct Candidate {
    pub form: FormId,
    pub unrepaired: FormId,
    /// The example that it follows.
    pub table: usize,
    pub features: Features,
}

pub(super) struct Candidates {
    pub entry: Entry,
    pub forms: Forms,
    pub drafts: Vec<Draft>,
    pub by_column: Vec<Vec<Candidate>>,
}

pub(super) fn candidates(
    evidence: &Evidence,
    knowledge: &Knowledge<'_>,
    parameters: &Parameters,
) -> Candidates {
    let Knowledge { patterns, harmony, .. } = knowledge;
    let entry = evidence.headword.entry.clone();
    let known = patterns
        .tables_of(&evidence.headword.lemma)
        .iter()
        .flat_map(|table| table.inflections.iter().flatten());
    let rhymes = endings(&entry.head, parameters).filter_map(|ending| knowledge.rhymes.get(&ending));
    let rhymes: Vec<_> = rhymes.map(|rhymes| &**rhymes).collect();
    let mut forms = Forms::new(&entry.head, evidence, &rhymes, known.map(|own| &own.word[..]), parameters);
    let mut drafts = drafts(&entry.head, patterns, harmony, &mut forms, parameters);
    let mut best_support = vec![0.0_f32; patterns.columns.len()];
    for cell in drafts.iter().flat_map(|draft| &draft.cells) {
        best_support[cell.column] = best_support[cell.column].max(forms[cell.form].support);
    }
    let repairs: Vec<Draft> = most_promising(&drafts, &entry, knowledge, &forms, parameters)
        .into_iter()
        .flat_map(|draft| repaired(draft, &mut forms, &patterns.vowels, parameters))
        .collect();
    drafts.extend(repairs);

    let describer = Describer { entry: &entry, knowledge, forms: &forms, best_support: &best_support };
    let mut by_column = describer.of_drafts(&mut drafts);
    for (column, candidates) in by_column.iter_mut().enumerate() {
        let Some(table) = candidates.first().map(|candidate| candidate.table) else { continue };
        for (word, _) in knowledge.unsupervised_forms(evidence, column) {
            let mut features = Features::default();
            features[OnlyUnsupervised] = 1.0;
            let form = forms.id(word);
            candidates.push(Candidate { form, unrepaired: form, table, features });
        }
    }
    let describer = Describer { entry: &entry, knowledge, forms: &forms, best_support: &best_support };
    describer.add_form_features(
        &mut by_column,
        evidence,
        rhymes.iter().filter(|rhymes| rhymes.stems > 3).count(),
    );
    Candidates { entry, forms, drafts, by_column }
}

impl Candidates {
    /// The words among which the choice is made, with a space around each.
    pub fn weighed(&self) -> String {
        let mut is_listed = vec![false; self.forms.len()];
        let forms =
            self.by_column.iter().flatten().filter(|own| !std::mem::replace(&mut is_listed[own.form], true));
        forms.flat_map(|own| [&' '].into_iter().chain(&self.forms[own.form].letters)).chain([&' ']).collect()
    }
}

/// The drafts to repair: the best one of each of the best examples.
fn most_promising<'a>(
    drafts: &'a [Draft],
    entry: &Entry,
    knowledge: &Knowledge<'_>,
    forms: &Forms,
    parameters: &Parameters,
) -> Vec<&'a Draft> {
    let promise = |draft: &Draft| {
        let shared = shared_end(&entry.head, &knowledge.patterns.tables[draft.table].entry.head);
        draft.mean_support(forms) + 0.2 * (shared.min(4) as f32 + f32::from(draft.is_plain))
    };
    let mut ranked: Vec<(f32, &Draft)> = drafts.iter().map(|draft| (promise(draft), draft)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().take(parameters.repaired_drafts).map(|(_, draft)| draft).collect()
}

struct Describer<'a> {
    entry: &'a Entry,
    knowledge: &'a Knowledge<'a>,
    forms: &'a Forms,
    /// By column, the most support that a form has without repair.
    best_support: &'a [f32],
}

fn count(number: usize, most: usize) -> f32 {
    number.min(most) as f32 / 3.0
}

fn squashed(value: f32) -> f32 {
    2.0 * value / (value.abs() + 4.0)
}

impl Describer<'_> {
    fn of_drafts(&self, drafts: &mut [Draft]) -> Vec<Vec<Candidate>> {
        let tables = &self.knowledge.patterns.tables;
        let mut by_column: Vec<Vec<Candidate>> = self.best_support.iter().map(|_| Vec::new()).collect();
        let shared = drafts.iter().map(|draft| shared_end(&self.entry.head, &tables[draft.table].entry.head));
        let most_shared = shared.max().unwrap_or(0);
        let mut company = Company::new(by_column.len());
        let mut of_examples = vec![None; tables.len()];
        for draft in drafts {
            let table = &tables[draft.table];
            let values = |cell: &DraftCell| {
                let support = self.forms[cell.form].support;
                (cell.column, [support, self.best_support[cell.column] - support])
            };
            company.gather(table, draft.cells.iter().map(values));
            let mut common =
                *of_examples[draft.table].get_or_insert_with(|| self.of_example(table, most_shared));
            describe_analogy(draft, table, &mut common);
            for place in 0..draft.cells.len() {
                let cell = &draft.cells[place];
                let (column, size) = (cell.column, company.series_size(table, cell.column));
                let means = [
                    (TableSupport, TableRegret, company.in_table(column), draft.cells.len() as f32),
                    (SeriesSupport, SeriesRegret, company.in_series(table, column), size),
                    (NeighbourSupport, NeighbourRegret, company.nearby(table, column), 4.0),
                ];
                let candidates = &mut by_column[column];
                let same =
                    candidates.iter().position(|other| other.form == cell.form && other.table == draft.table);
                if same.is_none() {
                    candidates.push(Candidate {
                        form: cell.form,
                        unrepaired: cell.unrepaired,
                        table: draft.table,
                        features: common,
                    });
                }
                let candidate = same.unwrap_or(candidates.len() - 1);
                let features = &mut candidates[candidate].features;
                // Of two ways to one form the simpler stands, with the better company.
                for (support, regret, [mean_support, mean_regret], cells) in means {
                    let mean_regret = squashed(mean_regret * cells.sqrt());
                    if same.is_none() || draft.repair.is_none() && mean_regret < features[regret] {
                        (features[support], features[regret]) = (mean_support / 2.0, mean_regret);
                    }
                }
                if same.is_none() {
                    features[SeriesSize] = squashed(size);
                    self.describe_fit(table, cell, features);
                    if let Some(repair) = &draft.repair {
                        self.describe_repair(repair, &draft.cells, cell, features);
                    }
                }
                draft.cells[place].candidate = candidate;
            }
        }
        by_column
    }

    fn of_example(&self, table: &Table, most_shared: usize) -> Features {
        let (head, model) = (&self.entry.head[..], &table.entry.head[..]);
        let (vowels, triggers) = (&self.knowledge.patterns.vowels, &self.knowledge.harmony.triggers);
        let starts_with_vowel = |word: &[char]| word.first().is_some_and(|&letter| vowels.has(letter));
        let mut features = Features::default();
        features[SharedEnd] = count(shared_end(head, model), 6);
        features[SharedEndBehind] = count(most_shared - shared_end(head, model), 3);
        features[SharedConsonants] = count(vowels.shared_consonants(head, model), 6);
        features[SharedShape] = count(vowels.shared_shape(head, model), 6);
        features[SharedStart] = count(shared_start(head, model), 4);
        features[SameInitialKind] = f32::from(starts_with_vowel(head) == starts_with_vowel(model));
        features[SameTrigger] = f32::from(triggers.last(head) == triggers.last(model));
        features[SameSyllables] = f32::from(vowels.syllables(head).min(4) == vowels.syllables(model).min(4));
        features[SameWords] = f32::from(self.entry.shape() == table.entry.shape());
        features[ExampleLength] = count(model.len(), 9) - 2.0;
        features[Irregularity] = f32::from(table.irregularity) / 100.0;
        features[Alternative] = f32::from(table.is_alternative);
        features
    }

    fn describe_fit(&self, table: &Table, cell: &DraftCell, features: &mut Features) {
        let (head, model) = (&self.entry.head[..], &table.entry.head[..]);
        let Some(inflection) = &table.inflections[cell.column] else { return };
        let (alignment, fit, vowels) = (&inflection.alignment, cell.fit, &self.knowledge.patterns.vowels);
        let shared = shared_end(head, model);
        let (stem, model_stem) = (&head[..head.len() - fit.removed], &model[..model.len() - fit.replaced]);
        let ends_in_vowel = |stem: &[char]| stem.last().is_some_and(|&letter| vowels.has(letter));
        let stem_vowel = |stem: &[char]| stem.iter().rev().copied().find(|&letter| vowels.has(letter));
        features[SharedBeyondEnding] = (shared as f32 - inflection.ending as f32).clamp(-3.0, 3.0) / 2.0;
        features[StemShare] = alignment.shared() as f32 / model.len().max(1) as f32;
        features[StemChanges] =
            f32::from(alignment.stretches.get(1).is_some_and(|next| next.in_lemma <= model_stem.len()));
        features[RemovesMore] = fit.removed as f32 - fit.replaced as f32;
        features[Imposed] = count(
            (model_stem.len()..model.len() - shared).filter(|&place| alignment.keeps(place)).count(),
            3,
        ) * 2.0;
        features[Spared] = count(model_stem.len().saturating_sub(alignment.last().lemma_end()), 3) * 2.0;
        let removed = head.get(stem.len()..head.len() - shared).unwrap_or_default();
        features[RemovedConsonants] =
            count(removed.iter().filter(|&&letter| !vowels.has(letter)).count(), 3) * 2.0;
        // The letters before what the example's form really changes.
        let unshared = fit.replaced.saturating_sub(inflection.ending).min(shared);
        features[SameLetterAtJoin] = f32::from(unshared > 0 || stem.last() == model_stem.last());
        features[SameKindAtJoin] =
            f32::from(unshared > 0 || ends_in_vowel(stem) == ends_in_vowel(model_stem));
        features[SameStemVowel] = f32::from(stem_vowel(stem) == stem_vowel(model_stem));
        features[VowelAtJoin] = f32::from(ends_in_vowel(stem));
        features[MissesStart] = f32::from(fit.misses_start);
    }

    fn describe_repair(
        &self,
        repair: &Repair,
        cells: &[DraftCell],
        cell: &DraftCell,
        features: &mut Features,
    ) {
        let (vowels, before) = (&self.knowledge.patterns.vowels, &self.forms[cell.unrepaired]);
        let (Repair { place, new, .. }, old) = (repair, repair.old());
        let neighbours =
            [place.checked_sub(1), Some(place + old.len())].map(|place| before.letters.get(place?));
        features[IsRepair] = 1.0;
        features[RepairOld] = old.len() as f32 / 2.0;
        features[RepairNew] = new.len() as f32 / 2.0;
        features[RepairOfVowels] = (f32::from(vowels.has_all(old)) + f32::from(vowels.has_all(new))) / 2.0;
        features[RepairDoubles] =
            f32::from(old.len() + new.len() == 1 && neighbours.contains(&old.iter().chain(new).next()));
        features[RepairGain] = squashed(repair.gain);
        features[RepairLoss] = squashed(repair.loss);
        features[RepairGainers] = (repair.gainers as f32).ln() / 2.0;
        features[RepairRest] = count(before.letters.len() - place - old.len(), 5);
        features[RepairLongestRest] = count(repair.longest_rest, 6);
        let kept = shared_start(&before.letters, &self.entry.head);
        features[RepairDepth] = (kept as f32 - *place as f32).clamp(-4.0, 5.0) / 2.0;
        features[RepairPastJoin] = ((place + old.len()) as f32 - kept as f32).clamp(-4.0, 4.0) / 2.0;
        features[RepairInPrefix] =
            f32::from(*place < cell.fit.stem_start || *place == cell.fit.stem_start && old.is_empty());
        features[RepairNoLetter] = f32::from(old.iter().chain(new).any(|letter| !letter.is_alphabetic()));
        let next = |cell: &DraftCell| self.forms[cell.unrepaired].letters.get(repair.start.len());
        let alike = cells.iter().filter(|other| other.column != cell.column && next(other) == next(cell));
        let changes =
            alike.map(|other| self.forms[other.form].support - self.forms[other.unrepaired].support);
        let (gain, loss) =
            changes.fold((0.0, 0.0), |(gain, loss), change| (gain + change.max(0.0), loss - change.min(0.0)));
        (features[SameNextGain], features[SameNextLoss]) = (squashed(gain), squashed(loss));
        features[UnrepairedSupport] = before.support / 2.0;
    }

    fn add_form_features(&self, by_column: &mut [Vec<Candidate>], evidence: &Evidence, rhyme_depth: usize) {
        let (head, forms) = (&self.entry.head, self.forms);
        let is_attested =
            |candidate: &Candidate| candidate.features[IsRepair] == 0.0 && forms[candidate.form].is_attested;
        let attested = by_column.iter().filter(|candidates| candidates.iter().any(is_attested)).count();
        let attested_share = attested as f32 / by_column.len() as f32;
        let is_of_base =
            |candidate: &Candidate| candidate.features[IsRepair] == 0.0 && forms[candidate.form].is_of_base;
        let base_share = by_column.iter().filter(|candidates| candidates.iter().any(is_of_base)).count()
            as f32
            / by_column.len() as f32;
        let most_rhymes = forms
            .supported()
            .iter()
            .filter(|form| form.letters != *head)
            .map(|form| form.rhymes)
            .fold(0.0, f32::max);
        // The columns in which a plain analogy gives each form.
        let mut plain_columns = vec![(usize::MAX, 0); forms.len()];
        let is_plain = |candidate: &&Candidate| candidate.features[IsPlain] > candidate.features[IsRepair];
        for (column, candidates) in by_column.iter().enumerate() {
            for candidate in candidates.iter().filter(is_plain) {
                let (last, count) = &mut plain_columns[candidate.form];
                *count += usize::from(std::mem::replace(last, column) != column);
            }
        }
        let mut spellings = vec![None; forms.len()];
        for (column, candidates) in by_column.iter_mut().enumerate() {
            let examples = candidates.iter().filter(is_plain).count().max(1) as f32;
            let mut votes: Vec<(FormId, f32, f32)> = Vec::new();
            for candidate in candidates.iter() {
                let place = votes.iter().position(|vote| vote.0 == candidate.form).unwrap_or_else(|| {
                    votes.push((candidate.form, 0.0, 0.0));
                    votes.len() - 1
                });
                votes[place].1 += f32::from(candidate.features[OnlyUnsupervised] == 0.0);
                votes[place].2 += f32::from(is_plain(&candidate));
            }
            let unsupervised: Vec<_> = self.knowledge.unsupervised_forms(evidence, column).collect();
            let best_agreement = unsupervised.iter().map(|(_, agreement)| *agreement).fold(0.0, f32::max);
            let mut models: Vec<usize> =
                candidates.iter().filter(is_plain).map(|candidate| candidate.table).collect();
            models.dedup();
            let patterns = self.knowledge.patterns;
            let models = models.iter().map(|&table| &patterns.tables[table]);
            let models: Vec<_> = models
                .filter_map(|table| Some((&table.entry.head, &table.inflections[column].as_ref()?.word)))
                .collect();
            let common = models
                .iter()
                .map(|model| patterns.vowels.shared_consonants(model.1, models[0].1))
                .min()
                .unwrap_or(0)
                .min(4);
            for Candidate { form: id, unrepaired, features, .. } in candidates {
                let form = &forms[*id];
                let (_, all, plain) = votes.iter().copied().find(|vote| vote.0 == *id).unwrap_or_default();
                features[LemmaLength] = count(head.len(), 9) - 2.0;
                features[Examples] = examples.ln();
                features[AttestedShare] = attested_share.sqrt();
                features[BestSupportInColumn] = self.best_support[column] / 2.0;
                features[ColumnAttested] =
                    (f32::from(self.knowledge.matches.attested[column]) / 100.0).sqrt() * 2.0;
                features[RhymeDepth] = count(rhyme_depth, 6) - 1.0;
                features[MostRhymes] = most_rhymes.sqrt();
                features[BaseShare] = base_share.sqrt();
                features[OfBase] = f32::from(form.is_of_base);
                features[Attested] = f32::from(form.is_attested);
                features[Rhymes] = (form.rhymes * 200.0).ln_1p() / 3.0;
                features[CloseRhymes] = (form.close_rhymes * 50.0).ln_1p() / 2.0;
                features[Regret] = (self.best_support[column] - form.support) / 2.0;
                let ends = models.iter().map(|model| shared_end(&form.letters, model.1));
                features[EndsLikeExample] = count(ends.max().unwrap_or(0), 6);
                let end = models
                    .first()
                    .map_or(0, |model| patterns.vowels.shared_consonants(&form.letters, model.1));
                features[EndsLikeAll] = count(common.saturating_sub(end), 4) * 2.0;
                let growth = models.iter().map(|(lemma, word)| {
                    (form.letters.len() + lemma.len()).abs_diff(head.len() + word.len())
                });
                features[LengthChange] = count(growth.min().unwrap_or(0), 5);
                let unrepaired = votes.iter().find(|vote| vote.0 == *unrepaired && vote.0 != *id);
                features[UnrepairedVotes] = unrepaired.map_or(0.0, |vote| vote.2 / examples);
                features[IsLemma] = f32::from(form.letters == *head);
                features[Votes] = all / examples;
                features[PlainVotes] = plain / examples;
                features[OtherColumn] = f32::from(plain_columns[*id].1 > usize::from(plain > 0.0));
                [
                    features[RarestPair],
                    features[RarestTriple],
                    features[RarestVowels],
                    features[EndingCount],
                ] = *spellings[*id].get_or_insert_with(|| {
                    self.knowledge.spelling.judge(&form.letters, head, &self.knowledge.patterns.vowels)
                });
                let agreement =
                    unsupervised.iter().find(|(word, _)| **word == form.letters).map(|found| found.1);
                features[InUnsupervised] = f32::from(form.is_unsupervised);
                features[Agreement] = agreement.unwrap_or(0.0).sqrt();
                features[AgreementBehind] = agreement.map_or(0.0, |agreement| agreement / best_agreement);
                features[BestAgreement] = best_agreement.sqrt();
            }
        }
    }
}

fn describe_analogy(draft: &Draft, table: &Table, features: &mut Features) {
    let analogy = draft.analogy;
    features[IsPlain] = f32::from(draft.is_plain);
    features[Doubles] = f32::from(analogy.doubles);
    features[ReplacesStart] = f32::from(analogy.start == Start::Replaced);
    features[CopiesStart] = f32::from(analogy.start == Start::Copied);
    features[Reduplication] = f32::from(table.reduplication) / 100.0;
    features[Unharmonised] = f32::from(!analogy.harmonises);
    features[ChangesStem] = f32::from(analogy.changes_stem);
}
