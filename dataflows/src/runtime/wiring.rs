//! What surrounds every method: the shared steps before it and after it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use differential_dataflow::ExchangeData;
use timely::dataflow::operators::OkErr;

use super::indexes::Indexes;
use super::lexicon::{self, Outcome};
use super::{Analysis, Input, Setup, Sources, Updates};
use crate::facts::{Facts, Judgement, Word};
use crate::operators::keyed::distinct;
use crate::operators::{Changes, Inbox, Route, Step};
use crate::{corpus, examples, finish, scoring, text};

pub(super) type Method = dyn for<'scope> Fn(&Sources<'scope>) -> Analysis<'scope> + Send + Sync;

/// Builds the whole dataflow. Its changes land in `updates` on the first worker; the returned
/// collection is empty, and completes when they have.
pub(super) fn wire<'scope>(
    inputs: Facts<'scope, Input>,
    setup: &Setup,
    method: &Method,
    updates: Rc<RefCell<Updates>>,
) -> Facts<'scope, ()> {
    // Each reader of a collection gets a copy, so the many verses are kept from most of them.
    let (verses, others) = apart(inputs);
    macro_rules! select {
        ($variant:ident) => {
            others.clone().flat_map(|input| match input {
                Input::$variant(fact) => Some(fact),
                _ => None,
            })
        };
    }
    let (given, judgements) = (select!(Lemma), select!(Judgement));
    let ranked = others.clone().flat_map(|input| match input {
        Input::Example(example, rank) => Some((example, rank)),
        _ => None,
    });
    let example_cells = ranked.clone().map(|(example, _)| example);
    let rejected = judgements.clone().flat_map(|judgement| match judgement {
        Judgement::NotLemma { lemma } => Some(lemma),
        _ => None,
    });
    let orthography = setup.orthography.clone();
    let rejected_forms = judgements.clone().flat_map(move |judgement| match judgement {
        Judgement::NotForm { lemma, slot, form } => {
            Some((orthography.fold(&lemma).into(), (slot, orthography.fold(&form).into())))
        }
        _ => None,
    });
    let vouched = judgements.clone().flat_map(|judgement| match judgement {
        Judgement::Name { slot, .. } | Judgement::Form { slot, .. } | Judgement::Move { to: slot, .. } => {
            Some(slot)
        }
        _ => None,
    });
    let folded = |lemmas: Facts<'scope, Word>| {
        let orthography = setup.orthography.clone();
        distinct(lemmas.flat_map(move |lemma| {
            Some(Word::from(orthography.fold(&lemma))).filter(|lemma| !lemma.is_empty())
        }))
    };

    let lines = corpus::lines(verses, setup.orthography.clone());
    let lemmas = folded(given.clone().concat(example_cells.clone().map(|example| example.lemma)));
    let matched = text::matched(lines, lemmas.clone(), setup.orthography.pretokenized);
    let sources = Sources {
        lines: matched.lines.clone(),
        vocabulary: matched.vocabulary.clone(),
        word_counts: matched.word_counts.clone(),
        lemmas: matched.lemmas.clone(),
        example_cells: examples::steps::with_corrections(
            example_cells.clone(),
            judgements.clone(),
            given.clone(),
            &setup.orthography,
        ),
        rejected_lemmas: folded(rejected),
        rejected_forms: distinct(rejected_forms),
        vouched_slots: distinct(vouched),
        tagger: select!(Tagger),
        transducer: select!(Transducer),
        shows_candidates: setup.candidates,
        indexes: Indexes::default(),
    };
    let stated = || {
        let orthography = setup.orthography.clone();
        matched.rekey(others.clone().flat_map(move |input| match input {
            Input::WordClass(lemma, class) => Some((orthography.fold(&lemma).into(), class)),
            _ => None,
        }))
    };
    let Outcome { mut analysis, members, found_lemmas } = lexicon::analyse(&sources, stated, setup, method);
    analysis.cells = matched.restore(analysis.cells, &sources);
    // Named tables keep the marks that their examples have, whether or not the text has them.
    let sources = Sources { lemmas, ..sources };
    let analysis = examples::wire(&sources, analysis, &setup.examples);
    let judgements = judgements.clone().concat(examples::steps::headings(ranked, judgements));
    let tables = finish::tables(
        analysis.cells,
        analysis.slots,
        found_lemmas.clone().into_iter().fold(given, Facts::concat),
        example_cells,
        judgements.clone(),
        &sources,
        &setup.orthography,
    );
    let lexemes = members.filter(|_| setup.lexemes).map(|members| {
        lexicon::lexemes(members, tables.cells.clone(), judgements, &sources, &setup.orthography)
    });
    let scores = scoring::scores(tables.cells.clone(), select!(Gold));

    let mut step = Step::new("Updates", others.scope());
    let cells = Tap::new(&mut step, Some(tables.cells));
    let columns = Tap::new(&mut step, Some(tables.columns));
    let scores = Tap::new(&mut step, Some(scores));
    let candidates = Tap::new(&mut step, analysis.candidates.filter(|_| setup.candidates));
    let trees = Tap::new(&mut step, analysis.trees);
    let pairs = Tap::new(&mut step, analysis.pairs);
    let discovered = Tap::new(&mut step, analysis.discovered);
    let neighbours = Tap::new(&mut step, analysis.neighbours);
    let examples = Tap::new(&mut step, analysis.examples);
    let suggestions = Tap::new(&mut step, analysis.suggestions);
    let lexemes = Tap::new(&mut step, lexemes);
    let found_lemmas = Tap::new(&mut step, found_lemmas);
    step.run(move |_| {
        *updates.borrow_mut() = Updates {
            cells: cells.take(),
            columns: columns.take(),
            scores: scores.take(),
            candidates: candidates.take(),
            trees: trees.take(),
            pairs: pairs.take(),
            discovered: discovered.take(),
            neighbours: neighbours.0.as_ref().map(Inbox::take_unsorted).unwrap_or_default(),
            examples: examples.take(),
            suggestions: suggestions.take(),
            lexemes: lexemes.take(),
            found_lemmas: found_lemmas.take(),
        };
    })
}

/// The verses, and all other inputs.
fn apart(inputs: Facts<'_, Input>) -> (Facts<'_, Arc<str>>, Facts<'_, Input>) {
    let (verses, others) = inputs.inner.ok_err(|(input, time, diff)| match input {
        Input::Verse(text) => Ok((text, time, diff)),
        other => Err((other, time, diff)),
    });
    (Facts::new(verses), Facts::new(others))
}

/// A collection that the method may or may not show.
struct Tap<D>(Option<Inbox<D>>);

impl<D: ExchangeData> Tap<D> {
    fn new<'scope>(step: &mut Step<'scope>, facts: Option<Facts<'scope, D>>) -> Self {
        Self(facts.map(|facts| step.input(facts, Route::First)))
    }

    fn take(&self) -> Changes<D> {
        self.0.as_ref().map(Inbox::take_removals_first).unwrap_or_default()
    }
}
