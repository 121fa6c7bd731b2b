//! A few verses that stand for a corpus, so that looking it over costs next to nothing.

use morphflow_dataflows::text::{Orthography, is_word};

const SAMPLED_VERSES: usize = 200;
const SAMPLED_CHARS: usize = 1000;

/// The starts of verses that are spread over the corpus, a line each.
pub(super) fn sample(verses: &[&str]) -> String {
    let chosen = verses.iter().step_by(verses.len() / SAMPLED_VERSES + 1);
    chosen.flat_map(|verse| verse.chars().take(SAMPLED_CHARS).chain(['\n'])).collect()
}

/// The words of the [`sample`], as often as they occur.
pub(super) fn sampled_words(verses: &[&str], orthography: &Orthography) -> Vec<String> {
    let tokens = orthography.tokenize(&sample(verses));
    tokens.split(' ').filter(|token| is_word(token)).map(str::to_owned).collect()
}
