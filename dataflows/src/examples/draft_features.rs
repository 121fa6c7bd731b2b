//! What speaks for a form in the example that it follows, and in the rest of its draft.

use super::analogies::Start;
use super::candidates::Candidate;
use super::company::Company;
use super::drafts::{Draft, DraftCell};
use super::features::Feature::*;
use super::features::{Features, count, squashed};
use super::forms::Forms;
use super::knowledge::Knowledge;
use super::letters::{shared_end, shared_start};
use super::patterns::Table;
use super::phrases::Entry;

/// Works out the features of one lemma's candidates.
pub(super) struct Describer<'a> {
    pub entry: &'a Entry,
    pub knowledge: &'a Knowledge<'a>,
    pub forms: &'a Forms,
    /// By column, the most support that a form has without repair.
    pub best_support: &'a [f32],
    /// By column, whether some draft has a form that occurs.
    pub has_attested: &'a [bool],
}

impl Describer<'_> {
    pub fn of_drafts(&self, drafts: &mut [Draft]) -> Vec<Vec<Candidate>> {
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
                let is_attested = self.forms[cell.form].is_attested;
                let is_missed = !is_attested && self.has_attested[cell.column];
                (
                    cell.column,
                    [
                        support,
                        self.best_support[cell.column] - support,
                        f32::from(is_attested),
                        f32::from(is_missed),
                    ],
                )
            };
            company.gather(table, draft.cells.iter().map(values));
            let mut common =
                *of_examples[draft.table].get_or_insert_with(|| self.of_example(table, most_shared));
            describe_analogy(draft, &mut common);
            for place in 0..draft.cells.len() {
                let cell = &draft.cells[place];
                let (column, size) = (cell.column, company.series_size(table, cell.column));
                let means = [
                    (
                        [TableSupport, TableRegret, TableAttested, TableMissed],
                        company.in_table(column),
                        draft.cells.len() as f32,
                    ),
                    (
                        [SeriesSupport, SeriesRegret, SeriesAttested, SeriesMissed],
                        company.in_series(table, column),
                        size,
                    ),
                    (
                        [NeighbourSupport, NeighbourRegret, NeighbourAttested, NeighbourMissed],
                        company.nearby(table, column),
                        4.0,
                    ),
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
                for (
                    [support, regret, attested, missed],
                    [mean_support, mean_regret, occurring, lacking],
                    cells,
                ) in means
                {
                    let mean_regret = squashed(mean_regret * cells.sqrt());
                    if same.is_none() || draft.repair.is_none() && mean_regret < features[regret] {
                        (features[support], features[regret]) = (mean_support / 2.0, mean_regret);
                        [features[attested], features[missed]] =
                            [occurring, lacking].map(|share| squashed(2.0 * share.max(0.0) * cells));
                    }
                }
                if same.is_none() {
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
        features[Irregularity] = f32::from(table.irregularity) / 100.0;
        features[Typicality] = f32::from(table.typicality) / 50.0;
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
        features[SharedBeyondEnding] = (shared as f32 - inflection.ending as f32).clamp(-3.0, 3.0) / 2.0;
        let echoed =
            if table.copies_start && inflection.echo.is_some() { alignment.first().in_lemma } else { 0 };
        features[Confirmations] = count(inflection.confirmations, 4);
        features[Refutations] = count(inflection.refutations, 4);
        features[StemShare] = (alignment.shared() + echoed) as f32 / model.len().max(1) as f32;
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
        features[SameStemVowel] = f32::from(vowels.last(stem) == vowels.last(model_stem));
        features[VowelAtJoin] = f32::from(ends_in_vowel(stem));
        let suffix = &inflection.word[alignment.last().form_end()..];
        features[HasPrefix] = f32::from(!inflection.prefix().is_empty());
        features[SameLetterAtPrefix] =
            f32::from(!inflection.prefix().is_empty() && head.first() == model.first());
        features[SuffixLength] = count(suffix.len(), 5);
        features[EndingLength] = count(inflection.ending, 4);
        let form = &self.forms[cell.unrepaired].letters;
        let is_vowel = |word: &[char], place: usize| word.get(place).map(|&letter| vowels.has(letter));
        let at_join =
            |word: &[char], join: usize| [is_vowel(word, join.wrapping_sub(1)), is_vowel(word, join)];
        let own = at_join(form, fit.join);
        features[NewClash] = f32::from(
            own[0] == own[1] && own != at_join(&inflection.word, alignment.place_in_form(model_stem.len())),
        );
        features[NewDouble] = f32::from(
            fit.join > 0 && form.get(fit.join) == form.get(fit.join - 1) && stem.last() != model_stem.last(),
        );
        features[StemLength] = count(stem.len(), 4);
        features[MissesStart] = f32::from(fit.misses_start);
    }
}

fn describe_analogy(draft: &Draft, features: &mut Features) {
    let analogy = draft.analogy;
    features[IsPlain] = f32::from(draft.is_plain);
    features[Doubles] = f32::from(analogy.doubles);
    features[ReplacesStart] = f32::from(analogy.start == Start::Replaced);
    features[SpreadsVowel] = f32::from(analogy.spreads_vowel);
    features[Unharmonised] = f32::from(!analogy.harmonises);
    features[ChangesStem] = f32::from(analogy.changes_stem);
}
