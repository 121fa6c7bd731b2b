//! How much each group of rules looks like inflection, and not like derivation, a clitic or chance.

use std::sync::Arc;

use foldhash::HashMap;

use super::survey::Survey;
use crate::Sources;
use crate::analogy::facts::{Attested, Group, Rating, in_units};
use crate::analogy::rule_index::{BySize, RuleIndex, word_ending};
use crate::analogy::{Parameters, SlotWeights};
use crate::facts::Facts;
use crate::operators::keyed::by_count;
use crate::operators::{Latest, Route, Step, Summary};
use crate::rounding::rounded;

/// A rating for each group whose rules fit enough of the lemmas.
pub fn ratings<'scope>(
    sources: &Sources<'scope>,
    attested: Facts<'scope, Attested>,
    groups: Facts<'scope, Arc<Group>>,
    parameters: &Parameters,
) -> Facts<'scope, Rating> {
    let endings = sources.vocabulary.clone().map(|word| word_ending(&word));
    let endings = by_count("WordEndings", endings, |&ending, words| Some((ending, rounded_words(words))));
    let mut step = Step::new("Ratings", attested.scope());
    let form_changes = step.input(attested, Route::First);
    let ending_changes = step.input(endings, Route::First);
    // Without their loans, which change far more often.
    let groups = groups.map(|group| Arc::new(Group::new(group.rules.clone())));
    let mut groups = Summary::new(&mut step, groups, Route::First);
    let (mut index, mut words) = (RuleIndex::default(), HashMap::default());
    let (parameters, mut survey, mut latest) = (parameters.clone(), Survey::default(), Latest::default());
    step.run(move |output| {
        let (forms, endings) = (form_changes.take(), ending_changes.take_removals_first());
        let is_stale = groups.update()
            || !are_only_new_counts(&forms)
            || endings.iter().any(|((ending, _), _)| survey.form_endings.count(ending) > 0);
        index.update(&forms);
        for ((ending, count), diff) in endings {
            if diff > 0 {
                words.insert(ending, count)
            } else {
                words.remove(&ending)
            };
        }
        if is_stale {
            survey = Survey::of(&index, &groups, &words, &parameters);
        }
        if is_stale || !forms.is_empty() {
            latest.replace(rate(&survey.features(&index, &parameters), &parameters), output);
        }
    })
}

/// Whether each change is one of a pair that leaves a form, and its lemma's class of size, as they were.
fn are_only_new_counts(sorted: &[(Attested, isize)]) -> bool {
    let class = |attested: &Attested| BySize::class(attested.lemma_size);
    let mut by_form = sorted.chunk_by(|a, b| a.0.form == b.0.form);
    by_form.all(|same| matches!(same, [(old, _), (new, _)] if class(old) == class(new)))
}

/// The number of words with some ending, as the ratings read it.
pub(in crate::analogy) fn rounded_words(words: isize) -> u64 {
    rounded(words as u64, 3)
}

pub(in crate::analogy) fn rate(
    features: &[(Arc<Group>, SlotWeights)],
    parameters: &Parameters,
) -> Vec<Rating> {
    let rating = |(group, features): &(Arc<Group>, _)| Rating {
        score: in_units(parameters.slot.dot(features)),
        rule: group.rules[0].clone(),
    };
    features.iter().map(rating).collect()
}
