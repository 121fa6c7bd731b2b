//! The optional steps around a method: lexemes, and word classes.

use super::wiring::Method;
use super::{Analysis, Setup, Sources};
use crate::classes::{by_class, classify};
use crate::facts::{Cell, Facts, Judgement, Word};
use crate::lexemes::{Member, group, steered};
use crate::operators::keyed::{distinct, look_up_all};
use crate::text::Orthography;

pub(super) struct Outcome<'scope> {
    pub analysis: Analysis<'scope>,
    pub members: Option<Facts<'scope, Member>>,
    /// The lemmas that have tables though nobody gave them.
    pub found_lemmas: Option<Facts<'scope, Word>>,
}

/// Runs the method, once for each class if the setup has classes. `stated` gives lemmas with theirs.
pub(super) fn analyse<'scope>(
    sources: &Sources<'scope>,
    stated: impl FnOnce() -> Facts<'scope, (Word, Word)>,
    setup: &Setup,
    method: &Method,
) -> Outcome<'scope> {
    let has_classes = setup.word_classes || setup.find_lemmas;
    let members =
        (has_classes || setup.lexemes).then(|| group(sources.vocabulary.clone(), sources.lemmas.clone()));
    let Some(grouped) = members.clone().filter(|_| has_classes) else {
        return Outcome { analysis: method(sources), members, found_lemmas: None };
    };
    let classified = classify(sources, grouped, stated(), setup.find_lemmas);
    let found_lemmas = setup.find_lemmas.then(|| {
        let all = distinct(classified.clone().map(|classified| classified.lemma)).map(|lemma| (lemma, ()));
        look_up_all(all, sources.lemmas.clone().map(|lemma| (lemma, ())), |lemma, (), given| {
            given.is_none().then(|| lemma.clone())
        })
    });
    Outcome { analysis: by_class(sources, classified, method), members, found_lemmas }
}

/// The lexemes of the text's words, with the forms that people have given, confirmed or rejected.
pub(super) fn lexemes<'scope>(
    members: Facts<'scope, Member>,
    cells: Facts<'scope, Cell>,
    judgements: Facts<'scope, Judgement>,
    sources: &Sources<'scope>,
    orthography: &Orthography,
) -> Facts<'scope, Member> {
    let confirmed = cells.flat_map(|cell| cell.confirmed.then_some((cell.form, (cell.lemma, true))));
    let shown = sources
        .example_cells
        .clone()
        .flat_map(|example| example.forms.into_iter().map(move |form| (form, (example.lemma.clone(), true))));
    let rejected = judgements.flat_map(|judgement| match judgement {
        Judgement::NotForm { lemma, form, .. } => Some((form, (lemma, false))),
        _ => None,
    });
    let orthography = orthography.clone();
    let fold = move |word: &Word| Word::from(orthography.fold(word));
    let verdicts = confirmed
        .concat(shown)
        .concat(rejected)
        .map(move |(word, (lemma, is_form))| (fold(&word), (fold(&lemma), is_form)));
    steered(members, verdicts, sources.vocabulary.clone())
}
