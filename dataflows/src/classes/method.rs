use std::collections::BTreeSet;

use super::citations::lemmas_of;
use super::facts::{Classified, Placed};
use super::lists::classes_of;
use super::scores::placed;
use crate::facts::{Facts, Word};
use crate::lexemes::Member;
use crate::operators::{Latest, Multiset, Route, Step};
use crate::{Sources, corpus};

/// The class of a lemma to which its dictionary gives none.
const UNSTATED: &str = "other";

/// Each lemma in each of its classes: those that are `stated`, if any are, and else those that the
/// text shows. With `finds_lemmas`, the text's largest lexemes get lemmas too.
pub(crate) fn classify<'scope>(
    sources: &Sources<'scope>,
    members: Facts<'scope, Member>,
    stated: Facts<'scope, (Word, Word)>,
    finds_lemmas: bool,
) -> Facts<'scope, Classified> {
    let placed = placed(members, corpus::neighbours(sources.lines.clone()), sources.lemmas.clone());
    let mut step = Step::new("Classes", placed.scope());
    let placed_changes =
        step.input(placed.filter(move |placed| placed.is_given || finds_lemmas), Route::First);
    let stated_changes = step.input(stated, Route::First);
    let rejected_changes = step.input(sources.rejected_lemmas.clone(), Route::First);
    let (mut placed, mut stated, mut rejected) =
        (Multiset::default(), Multiset::default(), Multiset::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        placed.extend(placed_changes.drain());
        stated.extend(stated_changes.drain());
        rejected.extend(rejected_changes.drain());
        let mut all: Vec<&Placed> = placed.iter().map(|(placed, _)| placed).collect();
        all.sort_unstable();
        let (given, found): (Vec<&Placed>, Vec<&Placed>) = all.iter().partition(|placed| placed.is_given);
        let classes = match as_stated(&given, &stated) {
            Some(classes) => classes,
            None if finds_lemmas => with_found(&given, &found, &rejected),
            None => classes_of(&given),
        };
        latest.replace(BTreeSet::from_iter(classes), output);
    })
}

/// `None` if no lemma has a stated class.
fn as_stated(given: &[&Placed], stated: &Multiset<(Word, Word)>) -> Option<Vec<Classified>> {
    let lemmas: BTreeSet<&Word> = given.iter().map(|placed| &placed.lexeme).collect();
    let stated: Vec<&(Word, Word)> =
        stated.iter().map(|(pair, _)| pair).filter(|(lemma, _)| lemmas.contains(lemma)).collect();
    let classed: BTreeSet<&Word> = stated.iter().map(|(lemma, _)| lemma).collect();
    let others = lemmas.difference(&classed).map(|&lemma| (lemma.clone(), UNSTATED.into()));
    let all = stated.iter().copied().cloned().chain(others).map(|(lemma, class)| Classified { lemma, class });
    (!stated.is_empty()).then(|| all.collect())
}

/// The lemmas that the text shows, and the given ones in the classes that their scores point to.
fn with_found(given: &[&Placed], found: &[&Placed], rejected: &Multiset<Word>) -> Vec<Classified> {
    let mut classes = lemmas_of(found);
    let has_two = classes.iter().any(|classified| !classified.class.is_empty());
    classes.retain(|Classified { lemma, .. }| {
        rejected.count(lemma) == 0 && given.binary_search_by_key(&lemma, |placed| &placed.lexeme).is_err()
    });
    let class =
        |placed: &Placed| if has_two { super::facts::FOUND[usize::from(placed.score <= 0)] } else { "" };
    classes.extend(
        given.iter().map(|placed| Classified { lemma: placed.lexeme.clone(), class: class(placed).into() }),
    );
    classes
}
