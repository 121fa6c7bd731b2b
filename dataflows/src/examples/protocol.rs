//! How example tables are drawn from true ones for a measurement.

use super::facts::fingerprint;
use super::letters::{letters, shared_end, shared_start};

/// The seeds of the draws that are scored.
pub const SEEDS: [u64; 3] = [0, 1, 2];

/// So many of the shuffled lemmas are never scored, so that figures for up to as many examples compare.
pub const HELD_BACK: usize = 10;

/// The lemmas in an order that depends only on them and the seed. The first are the examples.
pub fn shuffled<L: AsRef<str> + Ord>(mut lemmas: Vec<L>, seed: u64) -> Vec<L> {
    lemmas.sort_unstable();
    // By place, not by spelling, so that folding the lemmas seldom changes the draw.
    let mut places: Vec<(u64, L)> = lemmas
        .into_iter()
        .zip(0..)
        .map(|(lemma, place): (L, u64)| (fingerprint(&format!("{seed} {place}")), lemma))
        .collect();
    places.sort_unstable();
    places.into_iter().map(|(_, lemma)| lemma).collect()
}

/// The simplest baseline: the lemma with the affix rule of the example that shares its longest
/// ending. `examples` are lemmas with their forms in one slot.
pub fn by_nearest_example(lemma: &str, examples: &[(&str, &str)]) -> Option<String> {
    let lemma = letters(lemma);
    let &(model, form) =
        examples.iter().rev().max_by_key(|(model, _)| shared_end(&lemma, &letters(model)))?;
    let (model, form) = (letters(model), letters(form));
    let places = (0..=model.len()).flat_map(|i| (0..=form.len()).map(move |j| (i, j)));
    let (length, i, j) =
        places.rev().map(|(i, j)| (shared_start(&model[i..], &form[j..]), i, j)).max_by_key(|run| run.0)?;
    let stem = lemma.strip_prefix(&model[..i]).unwrap_or(&lemma);
    let stem = &stem[..stem.len().saturating_sub(model.len() - i - length)];
    Some(form[..j].iter().chain(stem).chain(&form[j + length..]).collect())
}
