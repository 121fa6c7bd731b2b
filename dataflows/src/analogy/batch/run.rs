use std::sync::Arc;

use super::{Comparison, Corpus, Generator, Lexicon};
use crate::analogy::cells::{Choice, add_cells, replacements, second_stems};
use crate::analogy::facts::Plan;
use crate::analogy::{Options, slots};
use crate::facts::{Cell, Word};
use crate::operators::sort_by;

/// What the method works out. Each list is sorted, and words are folded.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The discovered lemmas, each with its round.
    pub discovered: Vec<(Word, u32)>,
    /// The slots.
    pub plans: Vec<Plan>,
    /// The cells.
    pub cells: Vec<Cell>,
}

/// Runs the method once. The arguments are those of [`wire`](crate::analogy::wire).
pub fn complete(corpus: &Corpus, lemmas: &[&str], rounds: Option<u32>, options: &Options) -> Outcome {
    let parameters = &options.parameters;
    let lexicon = Lexicon::of(corpus, lemmas, rounds.unwrap_or(parameters.rounds as u32), parameters);
    let comparison = Comparison::of(corpus, &lexicon, parameters);
    let generator = Generator::of(&lexicon, &comparison, parameters);
    let (plans, cells) = tables(corpus, &comparison, &generator, options);
    Outcome { discovered: lexicon.discovered, plans, cells }
}

/// The slots and their cells.
pub(in crate::analogy) fn tables(
    corpus: &Corpus,
    comparison: &Comparison,
    generator: &Generator,
    options: &Options,
) -> (Vec<Plan>, Vec<Cell>) {
    let parameters = &options.parameters;
    let groups = comparison.groups(options);
    let ratings = slots::rate(&groups, parameters);
    let groups: Vec<_> = groups.iter().map(|(group, _)| Arc::clone(group)).collect();
    let (plans, mut cells) = (slots::choose_slots(&groups, &ratings, options), Vec::new());
    for plan in &plans {
        for (entry, choices) in generator.choices(&plan.group, parameters) {
            if let Some(choice) = Choice::best(choices, &parameters.form) {
                add_cells(&mut cells, entry, &choice, plan, &[]);
            }
        }
    }
    cells.sort_unstable();
    let rows = cells.chunk_by(|a, b| a.lemma == b.lemma);
    let mut stems: Vec<_> = rows
        .filter_map(|row| second_stems(row, &corpus.vocabulary, &comparison.phonology))
        .flatten()
        .collect();
    sort_by(&mut stems, Ord::cmp);
    // A lemma has one cell in a slot, so the order stays.
    for (guess, found) in replacements(&stems, parameters.second_stem_lemmas) {
        if let Ok(place) = cells.binary_search(&guess) {
            cells[place] = found;
        }
    }
    (plans, cells)
}
