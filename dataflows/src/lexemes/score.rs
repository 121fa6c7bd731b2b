//! Best-match F1, the measure of SIGMORPHON 2021 task 2.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use pathfinding::prelude::{Matrix, connected_components, kuhn_munkres};
use serde::Serialize;

/// One word of overlap, against the purity that only breaks ties.
const WORD: i64 = 1 << 40;
const PURITY: i64 = 1 << 20;

/// How well predicted lexemes match the true ones, in percent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LexemeScore {
    /// The F1 of the words under the best one-to-one matching. Words outside the gold are ignored.
    pub f1: f64,
    /// The mean share of a matched lexeme's words that are right, with words outside the gold counted.
    pub strict_precision: f64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lexeme {
    Gold(usize),
    Predicted(usize),
}

/// Scores a grouping of words against the true one.
pub fn score(gold: &[BTreeSet<String>], predicted: &[BTreeSet<String>]) -> LexemeScore {
    let mut owners = HashMap::<&str, Vec<usize>>::default();
    for (owner, words) in gold.iter().enumerate() {
        words.iter().for_each(|word| owners.entry(word).or_default().push(owner));
    }
    let mut entries: usize = gold.iter().map(BTreeSet::len).sum();
    let mut overlaps = BTreeMap::<Lexeme, BTreeMap<Lexeme, i64>>::new();
    for (guess, words) in predicted.iter().enumerate() {
        for owners in words.iter().filter_map(|word| owners.get(&**word)) {
            entries += 1;
            for pair in owners.iter().map(|&owner| [Lexeme::Gold(owner), Lexeme::Predicted(guess)]) {
                *overlaps.entry(pair[0]).or_default().entry(pair[1]).or_default() += 1;
                *overlaps.entry(pair[1]).or_default().entry(pair[0]).or_default() += 1;
            }
        }
    }
    // Lexemes that share no word never compete, which keeps the matrices small.
    let all: Vec<Lexeme> = overlaps.keys().copied().collect();
    let mut matches = Vec::new();
    for component in connected_components(&all, |lexeme| overlaps[lexeme].keys().copied().collect::<Vec<_>>())
    {
        let sorted = BTreeSet::from_iter(component).into_iter();
        let mut sides: [Vec<Lexeme>; 2] = sorted.partition(|lexeme| matches!(lexeme, Lexeme::Gold(_))).into();
        sides.sort_by_key(Vec::len);
        let overlap = |row: usize, column: usize| {
            let (a, b) = (sides[0][row], sides[1][column]);
            let (Lexeme::Predicted(guess) | Lexeme::Gold(guess)) = a.max(b);
            (overlaps[&a].get(&b).copied().unwrap_or(0), predicted[guess].len() as i64)
        };
        let weights = Matrix::from_fn(sides[0].len(), sides[1].len(), |(row, column)| {
            let (shared, size) = overlap(row, column);
            shared * WORD + shared * PURITY / size
        });
        let pairs =
            kuhn_munkres(&weights).1.into_iter().enumerate().map(|(row, column)| overlap(row, column));
        matches.extend(pairs.filter(|&(shared, _)| shared > 0));
    }
    matches.sort_unstable();
    let right: i64 = matches.iter().map(|(shared, _)| shared).sum();
    let purity: f64 = matches.iter().fold(0.0, |sum, &(shared, size)| sum + shared as f64 / size as f64);
    LexemeScore {
        f1: 200.0 * right as f64 / entries.max(1) as f64,
        strict_precision: 100.0 * purity / matches.len().max(1) as f64,
    }
}
