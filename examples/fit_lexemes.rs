//! Fits the weights by which `lexemes` links words, and prints them for `dataflows/src/lexemes/weights.rs`.
//!
//! Usage: `fit_lexemes TEXT GOLD [TEXT GOLD]...`, with tokenised texts, and gold that has a word a
//! line and a blank line between lexemes.

use std::collections::{BTreeSet, HashMap};
use std::error::Error;
use std::fs;

use morphflow_dataflows::facts::Word;
use morphflow_dataflows::lexemes::{FEATURES, Sample, Side, samples};
use morphflow_dataflows::text::is_word;

const SIZE: usize = FEATURES.len();
/// A word that the gold lacks may still be a form that its paradigm leaves out, so it counts less.
/// For suffixes, and for prefixes.
const OUTSIDER_WEIGHTS: [f64; 2] = [0.6, 0.05];
/// What each language weighs, whatever the size of its gold.
const LANGUAGE_WEIGHT: f64 = 100.0;
const RIDGE: f64 = 0.1;
const NEWTON_STEPS: usize = 10;

struct Lesson {
    sample: Sample,
    is_link: bool,
    weight: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let (pairs @ [_, ..], []) = paths.as_chunks::<2>() else {
        return Err("give a text and its gold, for each language".into());
    };
    let mut all = Vec::new();
    for [text, gold] in pairs {
        all.extend(lessons(
            &fs::read_to_string(text)?.to_lowercase(),
            &fs::read_to_string(gold)?.to_lowercase(),
        ));
    }
    for side in [Side::Suffix, Side::Prefix] {
        println!("{:.2?},", fit(&all.iter().filter(|lesson| lesson.sample.side == side).collect::<Vec<_>>()));
    }
    Ok(())
}

/// The possible links that have a word of the gold.
fn lessons(text: &str, gold: &str) -> Vec<Lesson> {
    let words: BTreeSet<&str> = text.split_whitespace().filter(|token| is_word(token)).collect();
    let mut lexemes = HashMap::<&str, BTreeSet<usize>>::new();
    for (number, lexeme) in gold.split("\n\n").enumerate() {
        lexeme.split_whitespace().for_each(|word| _ = lexemes.entry(word).or_default().insert(number));
    }
    let share = LANGUAGE_WEIGHT / gold.split_whitespace().count() as f64;
    let lesson = |sample: Sample| {
        let (is_link, weight) = match sample.words.each_ref().map(|word| lexemes.get(word.as_str())) {
            [Some(a), Some(b)] => (!a.is_disjoint(b), share),
            [None, None] => return None,
            _ => (false, share * OUTSIDER_WEIGHTS[sample.side as usize]),
        };
        Some(Lesson { sample, is_link, weight })
    };
    samples(&words.into_iter().map(Word::from).collect::<Vec<_>>()).into_iter().filter_map(lesson).collect()
}

/// Logistic regression by Newton's method.
fn fit(lessons: &[&Lesson]) -> [f64; SIZE] {
    let mut weights = [0.0; SIZE];
    for _ in 0..NEWTON_STEPS {
        // The Hessian, with the gradient as its last column.
        let mut system: [[f64; SIZE + 1]; SIZE] = std::array::from_fn(|row| {
            std::array::from_fn(|column| {
                if column == SIZE { -RIDGE * weights[row] } else { RIDGE * f64::from(row == column) }
            })
        });
        for Lesson { sample: Sample { features, .. }, is_link, weight } in lessons {
            let odds: f64 = features.iter().zip(weights).map(|(value, weight)| value * weight).sum();
            let likelihood = 1.0 / (1.0 + (-odds).exp());
            for (row, value) in system.iter_mut().zip(features) {
                let curvature = weight * likelihood * (1.0 - likelihood) * value;
                row.iter_mut().zip(features).for_each(|(sum, other)| *sum += curvature * other);
                row[SIZE] += weight * (f64::from(*is_link) - likelihood) * value;
            }
        }
        for pivot in 0..SIZE {
            let unit = system[pivot].map(|value| value / system[pivot][pivot]);
            system = system.map(|row| std::array::from_fn(|column| row[column] - row[pivot] * unit[column]));
            system[pivot] = unit;
        }
        weights = std::array::from_fn(|row| weights[row] + system[row][SIZE]);
    }
    weights
}
