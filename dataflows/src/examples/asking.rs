//! Which lemma's table would teach most.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

/// What it is worth to a lemma that some example shares its last letter, its last two, and so on.
const WORTH: [f64; 5] = [1.0, 1.0, 0.7, 0.4, 0.2];

/// The endings of a lemma, each with its worth. Lemmas of several words share an ending of their own.
fn endings(lemma: &str) -> impl Iterator<Item = (&str, f64)> {
    let endings = lemma.char_indices().rev().map(|(place, _)| &lemma[place..]);
    endings.zip(WORTH).chain(lemma.contains(' ').then_some(("", WORTH[0])))
}

/// The places of up to `limit` of the `lemmas`, in the order in which to ask for their tables.
///
/// Each lemma comes with its doubt: the share of its cells that are expected to be wrong. The next
/// to ask for is the one that shares most endings with doubtful lemmas that no example so far has.
pub fn worth_asking(lemmas: &[(&str, f64)], examples: &[&str], limit: usize) -> Vec<usize> {
    let mut doubts = HashMap::<&str, f64>::default();
    for &(lemma, doubt) in lemmas {
        endings(lemma).for_each(|(ending, _)| *doubts.entry(ending).or_default() += doubt);
    }
    let mut known: HashSet<&str> =
        examples.iter().flat_map(|lemma| endings(lemma)).map(|(ending, _)| ending).collect();
    let mut open: Vec<usize> =
        (0..lemmas.len()).filter(|&place| !examples.contains(&lemmas[place].0)).collect();
    let mut chosen = Vec::new();
    while chosen.len() < limit {
        let gain = |&place: &usize| {
            let (lemma, doubt) = lemmas[place];
            let new = endings(lemma).filter(|(ending, _)| !known.contains(ending));
            let gain: f64 = new.map(|(ending, worth)| worth * (doubts[ending] - doubt)).sum();
            ((gain * 1e6).round() as u64, (doubt * 1e6) as u64, Reverse(place))
        };
        let Some(best) = open.iter().copied().max_by_key(gain) else { break };
        open.retain(|&place| place != best);
        known.extend(endings(lemmas[best].0).map(|(ending, _)| ending));
        chosen.push(best);
    }
    chosen
}
