//! All ways to fill one lemma's cells, each with its features.

use super::draft_features::Describer;
use super::drafts::{Draft, drafts};
use super::facts::Evidence;
use super::features::Feature::*;
use super::features::Features;
use super::forms::{FormId, Forms};
use super::knowledge::Knowledge;
use super::letters::shared_end;
use super::parameters::Parameters;
use super::phrases::Entry;
use super::repairs::repaired;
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
        .flat_map(|draft| repaired(&entry.head, draft, &mut forms, &patterns.vowels, parameters))
        .collect();
    drafts.extend(repairs);
    let mut has_attested = vec![false; patterns.columns.len()];
    // A repair of one cell alone nearly always finds some word.
    for cell in drafts
        .iter()
        .filter(|draft| draft.repair.as_ref().is_none_or(|repair| repair.attested > 1))
        .flat_map(|draft| &draft.cells)
    {
        has_attested[cell.column] |= forms[cell.form].is_attested;
    }

    let describer = Describer {
        entry: &entry,
        knowledge,
        forms: &forms,
        best_support: &best_support,
        has_attested: &has_attested,
    };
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
    let describer = Describer {
        entry: &entry,
        knowledge,
        forms: &forms,
        best_support: &best_support,
        has_attested: &has_attested,
    };
    describer.add_form_features(&mut by_column, evidence);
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
