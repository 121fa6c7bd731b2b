//! Which of the proposed lemmas are real: those that their own words prefer to all rivals.

use std::cmp::Reverse;

use super::keyed::{least, per_key};
use super::proposals::Proposal;
use super::standard::MIN_FORMS;
use crate::facts::{Facts, Word};

/// The most lemmas to discover. More add little, and make each verse dearer.
pub(super) const MAX_LEMMAS: usize = 1000;
/// How much stronger the claim of a given lemma is.
const GIVEN_ADVANTAGE: u32 = 2;
/// The share of its score that a lemma must keep against its rivals.
const MIN_KEPT: f64 = 0.7;

/// The best attested lemmas that are not ghosts of better ones, given lemmas among them.
pub(super) fn best_lemmas(proposals: Facts<'_, Proposal>) -> Facts<'_, Word> {
    let claims = proposals.flat_map(|proposal| {
        let Proposal { lemma, score, is_plausible, is_given, .. } = &proposal;
        let strength = score * if *is_given { GIVEN_ADVANTAGE } else { 1 };
        let claim = |(word, weight): (&Word, u32)| {
            (
                word.clone(),
                (Reverse(strength * weight), lemma.clone(), is_plausible.then_some(*score), weight),
            )
        };
        proposal.words().map(claim).collect::<Vec<_>>()
    });
    let won = per_key("Claims", claims, |word, claims| {
        let (_, lemma, score, weight) = &claims[0];
        Some((lemma.clone(), ((*score)?, *weight, word.clone())))
    });
    let survivors = per_key("Survivors", won, |lemma, words| {
        let (score, kept) = (words[0].0, words.iter().map(|(_, weight, _)| weight).sum::<u32>());
        (words.len() >= MIN_FORMS && f64::from(kept) >= MIN_KEPT * f64::from(score))
            .then(|| (Reverse(score), lemma.clone()))
    });
    least("BestLemmas", survivors, MAX_LEMMAS).map(|(_, lemma)| lemma)
}
