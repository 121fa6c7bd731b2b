use super::parameters::Parameters;
use super::steps;
use crate::facts::Slot;
use crate::operators::keyed::distinct;
use crate::{Analysis, Sources};

/// Puts the examples' slots and the cells that follow from them in place of an unsupervised
/// method's, for as long as there are examples. Without any, it does next to no work.
///
/// A [`Dataflow`](crate::Dataflow) does this after every method.
pub fn wire<'scope>(
    sources: &Sources<'scope>,
    mut analysis: Analysis<'scope>,
    parameters: &Parameters,
) -> Analysis<'scope> {
    let names = distinct(sources.example_cells.clone().map(|example| example.slot));
    let has_examples = distinct(names.clone().map(|_| ()));
    let vocabulary = steps::when(sources.vocabulary.clone(), has_examples.clone(), true);
    let lemmas = steps::when(sources.lemmas.clone(), has_examples.clone(), true);
    let unsupervised = steps::when(analysis.cells.clone(), has_examples.clone(), true);

    let sample = steps::word_sample(vocabulary.clone(), parameters);
    let vowels = steps::vowels(sample.clone());
    let patterns = steps::patterns(sources.example_cells.clone(), vowels.clone());
    let harmony = steps::harmony(sample, patterns.clone(), parameters);
    let spelling = steps::spelling(vocabulary.clone(), vowels);
    let headwords = steps::headwords(lemmas, vocabulary.clone(), patterns.clone(), parameters);
    let rhymes = steps::rhymes(headwords.clone(), vocabulary, parameters);
    let evidence = steps::evidence(headwords, unsupervised);
    let matches = steps::matches(evidence.clone(), patterns.clone(), harmony.clone(), parameters);
    let shared = steps::Shared { patterns, harmony, spelling, rhymes, matches };
    let cells = steps::cells(evidence.clone(), sources.rejected_forms.clone(), shared, parameters);

    analysis.suggestions = Some(steps::suggestions(evidence, cells.clone()));
    analysis.cells = steps::when(analysis.cells, has_examples.clone(), false).concat(cells);
    let slots = names.map(|id| Slot { id, rules: Vec::new() });
    analysis.slots = steps::when(analysis.slots, has_examples, false).concat(slots);
    analysis
}
