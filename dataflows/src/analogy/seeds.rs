//! The rules that the given lemmas show most often. They start the search for more lemmas.

use std::cmp::Reverse;

use super::digests::rounded;
use super::rules::{has_prefix, is_mark, letters, readings, standing};
use crate::EditTree;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::by_count;
use crate::operators::{Latest, Multiset, Route, Step};

/// A stem of this many letters is full evidence. Shorter ones match by chance.
const TELLING_STEM: usize = 4;
/// The evidence of one lemma with a telling stem.
const ONE_LEMMA: u64 = (TELLING_STEM * TELLING_STEM) as u64;
const MIN_SUPPORT: u64 = ONE_LEMMA * 3 / 2;
const MAX_SEEDS: usize = 200;
/// The share of the best rule's support that a seed needs.
const MIN_SHARE: f64 = 0.05;
/// The same for a prefix, in a language with fewer prefixes than `PREFIXING`.
const MIN_PREFIX_SHARE: f64 = 0.15;
const PREFIXING: f64 = 0.25;
/// The weight of the best rule.
pub(super) const TOP_WEIGHT: u32 = 16;

fact! {
    /// A rule that vouches for lemmas.
    pub(super) struct Seed {
        pub rule: EditTree,
        /// Grows as the root of its support, up to [`TOP_WEIGHT`].
        pub weight: u32,
    }
}

/// The best supported readings of the candidates, each a lemma and a word.
pub(super) fn seeds(candidates: Facts<'_, (Word, Word)>) -> Facts<'_, Seed> {
    let evidence = candidates.explode(|(lemma, word)| {
        readings(&lemma, &word).into_iter().map(move |rule| {
            let old = rule.rewrite().from;
            let lost = old.head.chars().chain(old.tail.chars()).filter(|&c| !is_mark(c)).count();
            (rule, (letters(&lemma) - lost).min(TELLING_STEM).pow(2) as isize)
        })
    });
    let supports = by_count("Supports", evidence, |rule, support| {
        (support as u64 >= MIN_SUPPORT).then(|| (rule.clone(), rounded(support as u64, 4)))
    });

    let mut step = Step::new("Seeds", supports.scope());
    let changes = step.input(supports, Route::First);
    let mut supports = Multiset::default();
    let mut latest = Latest::default();
    step.run(move |output| {
        let changes = changes.take();
        if !changes.is_empty() {
            supports.extend(changes);
            latest.replace(choose(supports.iter().map(|(fact, _)| fact).collect()), output);
        }
    })
}

fn choose(mut rules: Vec<&(EditTree, u64)>) -> Vec<Seed> {
    let top = rules.iter().map(|(_, support)| *support).max().unwrap_or(1) as f64;
    rules.retain(|(_, support)| *support as f64 >= MIN_SHARE * top);
    rules.sort_unstable_by_key(|(rule, support)| (Reverse(standing(rule, *support)), rule));
    let (mut prefixes, mut suffixes) = (0.0, 0.0);
    for (rule, support) in rules.iter().take(30) {
        let (rule, vote) = (rule.rewrite(), (*support as f64).powi(2));
        prefixes += if has_prefix(&rule) { vote } else { 0.0 };
        suffixes += if rule.from.tail.is_empty() && rule.to.tail.is_empty() { 0.0 } else { vote };
    }
    let is_prefixing = prefixes > PREFIXING * (prefixes + suffixes);
    let seeds = rules.into_iter().filter_map(|(rule, support)| {
        let share = *support as f64 / top;
        let weight = (share.sqrt() * f64::from(TOP_WEIGHT)).round() as u32;
        (is_prefixing || share >= MIN_PREFIX_SHARE || !has_prefix(&rule.rewrite()))
            .then(|| Seed { rule: rule.clone(), weight })
    });
    seeds.take(MAX_SEEDS).collect()
}
