//! Lemmas that the seed rules, run backwards over the vocabulary, suggest.

use std::sync::Arc;

use foldhash::HashMap;

use super::backwards::Index;
use crate::analogy::Parameters;
use crate::analogy::facts::{Proposal, Seed, Standard};
use crate::analogy::rules::inflect;
use crate::facts::{Facts, Word};
use crate::letters::hash_of_start;
use crate::operators::keyed::{follow, replace};
use crate::operators::{Multiset, Route, Step};
use crate::{EditTree, Sources};

/// A lemma's forms. They outlast the weights of their seeds, which change far more often.
struct Outline {
    forms: Arc<[(Word, EditTree)]>,
    /// For each form, the number of its seed, and whether the form before it has another word.
    seeds: Vec<(u16, bool)>,
}

/// The `known` lemmas that have any form, and the other lemmas that meet the standard.
pub fn proposals<'scope>(
    sources: &Sources<'scope>,
    known: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
    standard: Facts<'scope, Standard>,
    parameters: &Parameters,
) -> Facts<'scope, Proposal> {
    let scope = known.scope();
    let mut index = Index::new(scope.index(), scope.peers(), parameters.min_forms);
    let mut step = Step::new("Proposals", scope);
    let words = sources.sorted_words().input_of(&mut step);
    let seed_changes = step.input(seeds, Route::Everywhere);
    let standard_changes = step.input(standard, Route::Everywhere);
    let known_changes = step.input(known, Route::ByHash(|lemma| hash_of_start(lemma)));
    let rejections = step.input(sources.rejected_lemmas.clone(), Route::ByHash(|lemma| hash_of_start(lemma)));
    let (mut known, mut rejected) = (Multiset::<Word>::default(), Multiset::<Word>::default());
    let mut standard = Standard::default();
    let mut answers = HashMap::<Word, (Proposal, Outline)>::default();
    step.run(move |output| {
        let seed_changes = seed_changes.take_removals_first();
        let is_new_standard = follow(&mut standard, standard_changes.take_removals_first());
        let reconsider_all = is_new_standard || !seed_changes.is_empty();
        let is_followed = |lemma: &str| known.count(lemma) > 0 || answers.contains_key(lemma);
        index.set_min_forms(standard.min_forms);
        let mut touched =
            words.read(|words, word_changes| index.update(seed_changes, words, word_changes, is_followed));
        for (set, changes) in [(&mut known, known_changes.take()), (&mut rejected, rejections.take())] {
            touched.extend(changes.iter().map(|(lemma, _)| lemma.clone()));
            set.extend(changes);
        }
        let mut reweighed = Vec::new();
        if reconsider_all {
            touched.extend(index.plausible(&standard).filter(|&lemma| !answers.contains_key(lemma)).cloned());
            reweighed.extend(answers.keys().filter(|&lemma| !touched.contains(lemma)).cloned());
        }
        let stale = touched.into_iter().map(|lemma| (lemma, true));
        for (lemma, has_other_seeds) in stale.chain(reweighed.into_iter().map(|lemma| (lemma, false))) {
            let (before, outline) = answers.remove(&lemma).unzip();
            let is_known = known.count(&lemma) > 0;
            let outline = outline.filter(|_| !has_other_seeds).or_else(|| {
                let is_open = is_known || (rejected.count(&lemma) == 0 && index.may_meet(&lemma, &standard));
                is_open.then(|| Outline::of(&lemma, &index))?
            });
            let answer = outline
                .and_then(|outline| Some((outline.weigh(&lemma, is_known, &index, &standard)?, outline)));
            replace(before, answer.as_ref().map(|(proposal, _)| proposal.clone()), output);
            answers.extend(answer.map(|answer| (lemma, answer)));
        }
    })
}

impl Outline {
    /// `None` if no seed leads back to the lemma.
    fn of(lemma: &str, index: &Index) -> Option<Self> {
        let form = |&number: &u16| {
            let rule = &index.seed(number).rule;
            Some((inflect(rule, lemma)?, rule.clone(), number))
        };
        let mut forms: Vec<_> = index.seeds_of(lemma)?.iter().filter_map(form).collect();
        forms.sort_unstable();
        let same_words = forms.chunk_by(|a, b| a.0 == b.0);
        let seeds =
            same_words.flat_map(|same| (0..).zip(same).map(|(place, form)| (form.2, place == 0))).collect();
        Some(Self { forms: forms.into_iter().map(|(word, rule, _)| (word, rule)).collect(), seeds })
    }

    fn weigh(&self, lemma: &Word, is_known: bool, index: &Index, standard: &Standard) -> Option<Proposal> {
        let weight = |same: &[(u16, bool)]| same.iter().map(|&(number, _)| index.seed(number).weight).max();
        let weights: Vec<u32> =
            self.seeds.chunk_by(|_, &(_, is_other)| !is_other).filter_map(weight).collect();
        let score = weights.iter().sum();
        let is_plausible = standard.admits(lemma, weights.len(), score);
        let forms = Arc::clone(&self.forms);
        (is_known || is_plausible).then(|| Proposal {
            lemma: lemma.clone(),
            is_known,
            is_plausible,
            score,
            weights,
            forms,
        })
    }
}
