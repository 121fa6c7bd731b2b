use std::sync::Arc;

use super::{Comparison, Corpus, Generator, Lexicon};
use crate::analogy::cells::{Choice, add_cells};
use crate::analogy::facts::{Group, Plan};
use crate::analogy::{Options, SlotWeights, slots};
use crate::facts::{Cell, Word};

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
    let (plans, cells) = tables(&comparison.groups(options), &generator, options);
    Outcome { discovered: lexicon.discovered, plans, cells }
}

/// The slots among the groups, and their cells.
pub(in crate::analogy) fn tables(
    groups: &[(Arc<Group>, SlotWeights)],
    generator: &Generator,
    options: &Options,
) -> (Vec<Plan>, Vec<Cell>) {
    let parameters = &options.parameters;
    let ratings = slots::rate(groups, parameters);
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
    (plans, cells)
}
