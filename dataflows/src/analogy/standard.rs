//! What the given lemmas lead us to expect of a lemma.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use differential_dataflow::Hashable;

use super::digests::rounded;
use super::rules::{ending, inflect, letters};
use super::seeds::Seed;
use crate::Sources;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::{distinct, look_up, per_key, update_sorted};
use crate::operators::{Latest, Multiset, Route, Step};

/// The forms that a lemma needs unless it was given.
pub(super) const MIN_FORMS: usize = 3;
/// The share of the given lemmas' median score that it needs.
const MIN_SCORE: f64 = 0.8;
/// Lemmas are told by their longest ending in which at most this share of the given ones is alone.
const LONELY_SHARE: f64 = 0.105;

fact! {
    /// What a lemma needs to be discovered.
    #[derive(Default)]
    pub(super) struct Standard {
        /// `None` while no given lemma has two forms.
        min_score: Option<u32>,
        min_letters: usize,
        ending_length: usize,
        endings: BTreeSet<Word>,
    }
}

impl Standard {
    pub fn admits(&self, lemma: &str, forms: usize, score: u32) -> bool {
        forms >= MIN_FORMS
            && self.min_score.is_some_and(|least| score >= least)
            && letters(lemma) >= self.min_letters
            && self.endings.contains(ending(lemma, self.ending_length))
    }
}

/// The standard that a sample of the given lemmas sets.
pub(super) fn standard<'scope>(
    sources: &Sources<'scope>,
    sample: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
) -> Facts<'scope, Standard> {
    let forms = look_up(
        seeded_forms(sample.clone(), seeds),
        sources.vocabulary.clone().map(|word| (word, ())),
        |word, (lemma, weight), ()| (lemma.clone(), (word.clone(), Reverse(*weight))),
    );
    let scores = per_key("GivenScores", distinct(forms), |_, forms| {
        let weights: Vec<u32> = forms.chunk_by(|a, b| a.0 == b.0).map(|same| same[0].1.0).collect();
        (weights.len() >= 2).then(|| weights.iter().sum::<u32>())
    });

    let mut step = Step::new("Standard", scores.scope());
    let score_changes = step.input(scores, Route::First);
    let lemma_changes = step.input(sample, Route::First);
    let (mut scores, mut lemmas) = (Multiset::<u32>::default(), Vec::<Word>::new());
    let mut latest = Latest::default();
    step.run(move |output| {
        scores.extend(score_changes.take());
        lemma_changes.take().into_iter().for_each(|(lemma, diff)| update_sorted(&mut lemmas, lemma, diff));
        let mut scores: Vec<u32> =
            scores.iter().flat_map(|(&score, copies)| std::iter::repeat_n(score, copies as usize)).collect();
        scores.sort_unstable();
        let median = scores.get(scores.len() / 2);
        let ending_length = (1..=5).take_while(|&length| is_telling(&lemmas, length)).count();
        let standard = Standard {
            min_score: median.map(|&score| rounded((f64::from(score) * MIN_SCORE) as u64, 4) as u32),
            min_letters: lemmas.iter().map(|lemma| letters(lemma)).min().unwrap_or(0).max(3),
            ending_length,
            endings: lemmas.iter().map(|lemma| ending(lemma, ending_length).into()).collect(),
        };
        latest.replace(median.map(|_| standard), output);
    })
}

/// What each seed makes of each lemma, with the lemma and the seed's weight.
fn seeded_forms<'scope>(
    lemmas: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
) -> Facts<'scope, (Word, (Word, u32))> {
    let mut step = Step::new("SeededForms", lemmas.scope());
    let lemma_changes = step.input(lemmas, Route::ByHash(|lemma| lemma.hashed()));
    let seed_changes = step.input(seeds, Route::Everywhere);
    let (mut lemmas, mut seeds) = (Multiset::<Word>::default(), Multiset::<Seed>::default());
    step.run(move |output| {
        let form = |lemma: &Word, seed: &Seed, diff| {
            Some(((inflect(&seed.rule, lemma)?, (lemma.clone(), seed.weight)), diff))
        };
        for (seed, diff) in seed_changes.take() {
            output.extend(lemmas.iter().filter_map(|(lemma, _)| form(lemma, &seed, diff)));
            seeds.update(seed, diff);
        }
        for (lemma, diff) in lemma_changes.take() {
            output.extend(seeds.iter().filter_map(|(seed, _)| form(&lemma, seed, diff)));
            lemmas.update(lemma, diff);
        }
    })
}

/// Whether a further lemma would very likely share its last `length` letters with one of these.
fn is_telling(lemmas: &[Word], length: usize) -> bool {
    let mut counts = Multiset::default();
    counts.extend(lemmas.iter().map(|lemma| (ending(lemma, length), 1)));
    counts.iter().filter(|&(_, count)| count == 1).count() as f64 <= LONELY_SHARE * lemmas.len() as f64
}
