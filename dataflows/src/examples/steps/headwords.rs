//! The words of the text that bear on each lemma.

use std::collections::BTreeSet;
use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::HashMap;

use crate::examples::lexicon::{Lexicon, cuts};
use crate::examples::lookups::headword;
use crate::examples::{Headword, Parameters, Patterns};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{follow, replace, update_set};
use crate::operators::{Route, Step};

/// The lemmas that have asked about each word or beginning.
#[derive(Default)]
struct Askers(HashMap<Word, Vec<Word>>);

impl Askers {
    fn update(&mut self, lemma: &Word, questions: impl Iterator<Item = Word>, is_asking: bool) {
        for question in questions {
            let askers = self.0.entry(question.clone()).or_default();
            if is_asking {
                askers.push(lemma.clone());
            } else {
                askers.retain(|other| other != lemma);
                if askers.is_empty() {
                    self.0.remove(&question);
                }
            }
        }
    }

    fn of(&self, question: &str) -> impl Iterator<Item = Word> {
        self.0.get(question).into_iter().flatten().cloned()
    }
}

/// The starts and ends of a lemma's words, of which it matters whether they are words themselves.
fn parts(lemma: &str) -> impl Iterator<Item = Word> {
    lemma.split(' ').flat_map(cuts).flat_map(|(start, end)| [start.into(), end.into()])
}

/// Each lemma, with the words that start as the examples suggest that its forms may.
pub fn headwords<'scope>(
    lemmas: Facts<'scope, Word>,
    vocabulary: Facts<'scope, Word>,
    patterns: Facts<'scope, Arc<Patterns>>,
    parameters: &Parameters,
) -> Facts<'scope, Arc<Headword>> {
    let mut step = Step::new("Headwords", lemmas.scope());
    let lemma_changes = step.input(lemmas, Route::ByHash(|lemma| lemma.hashed()));
    let word_changes = step.input(vocabulary, Route::Everywhere);
    let pattern_changes = step.input(patterns, Route::Everywhere);
    let (mut lemmas, mut lexicon, mut patterns) =
        (BTreeSet::new(), Lexicon::default(), Arc::<Patterns>::default());
    let (mut by_beginning, mut by_part) = (Askers::default(), Askers::default());
    let mut answers = HashMap::<Word, (Arc<Headword>, Vec<Word>)>::default();
    let parameters = parameters.clone();
    step.run(move |output| {
        let (word_changes, lemma_changes) = (word_changes.take(), lemma_changes.take());
        let mut touched = BTreeSet::new();
        if follow(&mut patterns, pattern_changes.take_removals_first()) {
            touched.clone_from(&lemmas);
            by_beginning = Askers::default();
        } else {
            for (word, _) in &word_changes {
                touched
                    .extend(cuts(word).flat_map(|(start, _)| by_beginning.of(start)).chain(by_part.of(word)));
            }
        }
        for (lemma, diff) in &lemma_changes {
            by_part.update(lemma, parts(lemma), *diff > 0);
            touched.insert(lemma.clone());
        }
        update_set(&mut lexicon.0, word_changes);
        update_set(&mut lemmas, lemma_changes);
        for lemma in touched {
            let (before, asked) = answers.remove(&lemma).unzip();
            let (after, asks) =
                lemmas.contains(&lemma).then(|| headword(&lemma, &patterns, &lexicon, &parameters)).unzip();
            by_beginning.update(&lemma, asked.into_iter().flatten(), false);
            by_beginning.update(&lemma, asks.iter().flatten().cloned(), true);
            let after = after.map(Arc::new);
            answers.extend(after.clone().zip(asks).map(|answer| (lemma, answer)));
            replace(before, after, output);
        }
    })
}
