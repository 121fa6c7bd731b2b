//! The rules that lemmas show most often. They start the search for more lemmas.

use std::cmp::Reverse;

use super::{has_prefix, is_mark, standing};
use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::facts::{Form, Seed};
use crate::facts::{Facts, KeptTree};
use crate::letters::letters;
use crate::operators::keyed::by_count;
use crate::operators::summarize;
use crate::rounding::rounded;

/// The weight of the best rule.
pub(in crate::analogy) const TOP_WEIGHT: u32 = 16;
/// The best rules that tell whether the language has prefixes.
const VOTERS: usize = 30;

/// The best supported rules among the `forms`.
pub fn seeds<'scope>(forms: Facts<'scope, Form>, parameters: &Parameters) -> Facts<'scope, Seed> {
    let [first, second, third] = [(); 3].map(|()| parameters.clone());
    let evidence = forms.explode(move |form| Some((form.rule.clone(), seed_evidence(&form, &first))));
    let supports = by_count("SeedSupports", evidence, move |rule, sum| seed_support(rule, sum, &second));
    summarize("Seeds", supports, move |supports| choose_seeds(supports, &third))
}

/// What a form counts for its rule: the square of the stem's length, up to a full stem.
pub(in crate::analogy) fn seed_evidence(form: &Form, parameters: &Parameters) -> isize {
    let old = form.rule.rewrite().from;
    let lost = old.head.chars().chain(old.tail.chars()).filter(|&c| !is_mark(c)).count();
    letters(&form.lemma).saturating_sub(lost).min(parameters.full_stem).pow(2) as isize
}

/// The rule with its rounded evidence, if that may be enough for a seed.
pub(in crate::analogy) fn seed_support(
    rule: &EditTree,
    evidence: isize,
    parameters: &Parameters,
) -> Option<KeptTree> {
    let least = parameters.min_seed_support.min(1.0) * parameters.full_stem.pow(2) as f32;
    (evidence > 0 && evidence as f32 >= least)
        .then(|| KeptTree { tree: rule.clone(), support: rounded(evidence as u64, 4) as isize })
}

pub(in crate::analogy) fn choose_seeds(supports: &[KeptTree], parameters: &Parameters) -> Vec<Seed> {
    let top = supports.iter().map(|rule| rule.support).max().unwrap_or(1) as f32;
    let share = |rule: &KeptTree| rule.support as f32 / top;
    let lemma = parameters.full_stem.pow(2) as f32;
    let least =
        if top < parameters.scant_support * lemma { 0.0 } else { parameters.min_seed_support * lemma };
    let is_enough =
        |rule: &&KeptTree| rule.support as f32 >= least && share(rule) >= parameters.min_seed_share;
    let mut rules: Vec<_> = supports.iter().filter(is_enough).collect();
    rules.sort_by_cached_key(|rule| (Reverse(standing(&rule.tree, rule.support as u64)), &rule.tree));
    let (mut prefixes, mut suffixes) = (0.0, 0.0);
    for rule in rules.iter().take(VOTERS) {
        let (rewrite, vote) = (rule.tree.rewrite(), share(rule).powi(2));
        prefixes += if has_prefix(&rewrite) { vote } else { 0.0 };
        suffixes += if rewrite.from.tail.is_empty() && rewrite.to.tail.is_empty() { 0.0 } else { vote };
    }
    let is_prefixing = prefixes > parameters.prefixing_share * (prefixes + suffixes);
    let seeds = rules.into_iter().filter_map(|rule| {
        let weight = (share(rule).sqrt() * TOP_WEIGHT as f32).round() as u32;
        (is_prefixing || share(rule) >= parameters.min_prefix_share || !has_prefix(&rule.tree.rewrite()))
            .then(|| Seed { rule: rule.tree.clone(), weight })
    });
    seeds.take(parameters.max_seeds).collect()
}
