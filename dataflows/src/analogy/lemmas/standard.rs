//! What the given lemmas lead us to expect of a lemma.

use std::cmp::Reverse;

use differential_dataflow::Hashable;

use crate::Sources;
use crate::analogy::Parameters;
use crate::analogy::facts::{Seed, Standard};
use crate::analogy::rules::inflect;
use crate::facts::{Facts, Word};
use crate::letters::{ending, letters};
use crate::operators::keyed::per_key;
use crate::operators::{Multiset, Route, Step, summarize_both};
use crate::rounding::rounded;

/// Shorter strings are the stem of something by chance.
const MIN_LETTERS: usize = 3;
const LONGEST_CLASS_ENDING: usize = 5;
/// One word alone shows no paradigm.
const FEWEST_FORMS: usize = 2;

/// A given lemma, after its score and its number of words.
type Scored = (u32, usize, Word);

/// A word that a seed makes of a lemma, with the seed's weight and rule.
type Weighed = (Word, Reverse<u32>, crate::EditTree);

impl Standard {
    /// Whether a lemma with so many forms and this score may be discovered. The default admits none.
    pub fn admits(&self, lemma: &str, forms: usize, score: u32) -> bool {
        forms >= self.min_forms
            && score >= self.min_score
            && letters(lemma) >= self.min_letters
            && self.endings.contains(ending(lemma, self.ending_length))
    }
}

/// The standard that a sample of the given lemmas sets. There is none until one has two forms.
pub fn standard<'scope>(
    sources: &Sources<'scope>,
    sample: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
    parameters: &Parameters,
) -> Facts<'scope, Standard> {
    let forms =
        sources.sorted_words().look_up(seeded_forms(sample.clone(), seeds), |word, (lemma, seed), copies| {
            (copies > 0).then(|| (lemma.clone(), (word.clone(), Reverse(seed.weight), seed.rule.clone())))
        });
    let scores = per_key("GivenScores", forms, |lemma, forms: &[Weighed]| {
        let weights: Vec<u32> = forms.chunk_by(|a, b| a.0 == b.0).map(|same| same[0].1.0).collect();
        score_of(lemma, &weights)
    });
    let parameters = parameters.clone();
    summarize_both("Standard", (scores, sample), move |scores, sample| {
        vec![standard_of(scores, sample, &parameters)]
    })
}

/// A given lemma's score by the weights of its words, if it has enough of them to set a standard.
pub(in crate::analogy) fn score_of(lemma: &Word, weights: &[u32]) -> Option<Scored> {
    (weights.len() >= FEWEST_FORMS).then(|| (weights.iter().sum(), weights.len(), lemma.clone()))
}

/// `scores` are sorted, and not empty.
pub(in crate::analogy) fn standard_of(
    scores: &[Scored],
    sample: &[Word],
    parameters: &Parameters,
) -> Standard {
    let median = scores[scores.len() / 2].0;
    let well_shown = scores.iter().filter(|(_, forms, _)| *forms >= parameters.min_forms).count();
    let is_scant = well_shown < parameters.scant_lemmas;
    let ending_length = class_ending_length(sample, parameters);
    Standard {
        min_forms: if is_scant { parameters.min_forms.min(FEWEST_FORMS) } else { parameters.min_forms },
        min_score: rounded((median as f32 * parameters.min_lemma_score) as u64, 4) as u32,
        min_letters: sample.iter().map(|lemma| letters(lemma)).min().unwrap_or(0).max(MIN_LETTERS),
        endings: sample.iter().map(|lemma| ending(lemma, ending_length).into()).collect(),
        ending_length,
    }
}

/// The longest ending that a further lemma would very likely share with one of these.
fn class_ending_length(lemmas: &[Word], parameters: &Parameters) -> usize {
    let is_shared = |&length: &usize| {
        let mut counts = Multiset::default();
        counts.extend(lemmas.iter().map(|lemma| (ending(lemma, length), 1)));
        let alone = counts.iter().filter(|&(_, count)| count == 1).count();
        alone as f32 <= parameters.lone_ending_share * lemmas.len() as f32
    };
    (1..=LONGEST_CLASS_ENDING).take_while(is_shared).count()
}

/// What each seed makes of each lemma, with the lemma and the seed.
fn seeded_forms<'scope>(
    lemmas: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
) -> Facts<'scope, (Word, (Word, Seed))> {
    let mut step = Step::new("SeededForms", lemmas.scope());
    let lemma_changes = step.input(lemmas, Route::ByHash(|lemma| lemma.hashed()));
    let seed_changes = step.input(seeds, Route::Everywhere);
    let (mut lemmas, mut seeds) = (Multiset::<Word>::default(), Multiset::<Seed>::default());
    step.run(move |output| {
        let form = |lemma: &Word, seed: &Seed, diff| {
            Some(((inflect(&seed.rule, lemma)?, (lemma.clone(), seed.clone())), diff))
        };
        for (seed, diff) in seed_changes.take() {
            output.extend(lemmas.iter().filter_map(|(lemma, _)| form(lemma, &seed, diff)));
            seeds.update(seed, diff);
        }
        for (lemma, diff) in lemma_changes.take() {
            output.extend(seeds.iter().filter_map(|(seed, _)| form(&lemma, seed, diff)));
            lemmas.update(lemma, diff);
        }
    })
}
