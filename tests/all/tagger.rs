//! The anchor HMM on text from a model that is known.

use std::collections::BTreeSet;

use morphflow_dataflows::tagger::{NeighbourCounts, NeighbourTally, Tagger};
use rand::{Rng, SeedableRng};

const STATES: usize = 5;

/// Verses of states and words. Each state has words of its own, and shares some with the next.
fn text() -> Vec<Vec<(usize, String)>> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(3);
    let mut verse = |_| {
        let mut state = random.random_range(0..STATES);
        let token = |_| {
            state = (state + [1, 1, 1, 1, 1, 1, 1, 2, 3, 4][random.random_range(0..10)]) % STATES;
            match random.random_range(0..10) {
                0..8 => (state, format!("own{state}-{}", random.random_range(0..6))),
                coin => (state, format!("shared{}", (state + coin % 2) % STATES)),
            }
        };
        (0..12).map(token).collect()
    };
    (0..3000).map(&mut verse).collect()
}

fn fit(verses: &[Vec<&str>], states: usize) -> Tagger {
    let mut counts = NeighbourCounts::default();
    counts.add([NeighbourTally::of(verses.iter().map(|verse| (verse.iter().copied(), 1)))]);
    Tagger::fit(&counts, states)
}

#[test]
fn recovers_the_states_of_a_known_model() {
    let text = text();
    let verses: Vec<Vec<&str>> =
        text.iter().map(|verse| verse.iter().map(|(_, word)| word.as_str()).collect()).collect();
    let tagger = fit(&verses, STATES);
    let mut confusion = [[0; STATES]; STATES];
    for (truth, words) in text.iter().zip(&verses) {
        truth
            .iter()
            .zip(tagger.tag(words))
            .for_each(|((state, _), tag)| confusion[*state][usize::from(tag)] += 1);
    }
    let tags = confusion.map(|row| (0..STATES).max_by_key(|&tag| row[tag]).unwrap());
    assert_eq!(tags.iter().collect::<BTreeSet<_>>().len(), STATES, "{confusion:?}");
    // Guessing the shared words without their context would get 90%.
    let right: usize = (0..STATES).map(|state| confusion[state][tags[state]]).sum();
    assert!(right as f64 > 0.93 * (12 * text.len()) as f64, "{confusion:?}");
}

#[test]
fn fits_fewer_words_than_states_and_tags_unknown_ones() {
    for verses in [vec![], vec![vec!["a"]], vec![vec!["a", "b", "a"]]] {
        assert_eq!(fit(&verses, 8).tag(&["a", "unknown", "b"]).len(), 3);
    }
}
