//! The exemplars: a sample of the given lemmas, and the best survivors of each round.

use crate::Sources;
use crate::analogy::Parameters;
use crate::analogy::facts::Survivor;
use crate::facts::{Facts, Word};
use crate::operators::keyed::least;
use crate::operators::summarize_both;
use crate::rounding::fingerprint;

/// At most [`Parameters::sample_size`] of the lemmas, drawn by a hash.
pub fn sample<'scope>(lemmas: Facts<'scope, Word>, parameters: &Parameters) -> Facts<'scope, Word> {
    let seed = parameters.hash_seed;
    least("Sample", lemmas.map(move |lemma| (draw(&lemma, seed), lemma)), parameters.sample_size)
        .map(without_rank)
}

/// At most [`Parameters::searched_lemmas`] of the `sample`. Those that are words of the text go first,
/// since they are the likeliest to have other forms there.
pub fn searched<'scope>(
    sources: &Sources<'scope>,
    sample: Facts<'scope, Word>,
    parameters: &Parameters,
) -> Facts<'scope, Word> {
    let seed = parameters.hash_seed;
    let ranked = sources.sorted_words().look_up(sample.map(|lemma| (lemma, ())), move |lemma, (), copies| {
        Some((search_rank(lemma, copies > 0, seed), lemma.clone()))
    });
    least("Searched", ranked, parameters.searched_lemmas).map(without_rank)
}

fn without_rank((_, lemma): (u32, Word)) -> Word {
    lemma
}

pub(in crate::analogy) fn search_rank(lemma: &str, is_in_text: bool, seed: usize) -> u32 {
    u32::from(!is_in_text) << 31 | draw(lemma, seed) >> 1
}

pub(in crate::analogy) fn draw(lemma: &str, seed: usize) -> u32 {
    fingerprint(&[seed as u8], &[lemma])
}

/// The most lemmas that a round may add. Rounds count from 1.
pub(in crate::analogy) fn round_size(round: u32, parameters: &Parameters) -> usize {
    (1..round).fold(parameters.max_lemmas, |size, _| (size as f32 * parameters.round_decay) as usize)
}

/// The survivors with the best scores, but for the best lemmas of `earlier` rounds.
pub fn best_lemmas<'scope>(
    survivors: Facts<'scope, Survivor>,
    earlier: Facts<'scope, Word>,
    round: u32,
    parameters: &Parameters,
) -> Facts<'scope, Word> {
    let size = round_size(round, parameters);
    summarize_both("BestLemmas", (survivors, earlier), move |survivors, earlier| {
        choose_lemmas(survivors, earlier, size)
    })
}

/// Both lists are sorted.
pub(in crate::analogy) fn choose_lemmas(survivors: &[Survivor], earlier: &[Word], size: usize) -> Vec<Word> {
    let best = survivors.iter().rev().map(|survivor| &survivor.lemma);
    best.filter(|lemma| earlier.binary_search(lemma).is_err()).take(size).cloned().collect()
}
