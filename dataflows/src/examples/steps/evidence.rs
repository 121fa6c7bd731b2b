//! Bringing in the unsupervised method's tables.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::HashMap;

use crate::examples::matches::Agreements;
use crate::examples::{Evidence, Harmony, Headword, Matches, Parameters, Patterns};
use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::{follow, replace};
use crate::operators::{Latest, Route, Step};

#[derive(Default)]
struct Row {
    headword: Option<Arc<Headword>>,
    /// By slot.
    forms: BTreeMap<Word, Word>,
    answer: Option<Arc<Evidence>>,
}

/// Each headword with its forms in an unsupervised method's `cells`.
pub fn evidence<'scope>(
    headwords: Facts<'scope, Arc<Headword>>,
    cells: Facts<'scope, Cell>,
) -> Facts<'scope, Arc<Evidence>> {
    let mut step = Step::new("Evidence", headwords.scope());
    let headword_changes = step.input(headwords, Route::ByHash(|headword| headword.lemma.hashed()));
    let cell_changes = step.input(cells, Route::ByHash(|cell| cell.lemma.hashed()));
    let mut rows = HashMap::<Word, Row>::default();
    step.run(move |output| {
        let mut touched = BTreeSet::new();
        for (headword, diff) in headword_changes.take_removals_first() {
            touched.insert(headword.lemma.clone());
            rows.entry(headword.lemma.clone()).or_default().headword =
                (diff > 0).then(|| Arc::clone(&headword));
        }
        for (Cell { lemma, slot, form, .. }, diff) in cell_changes.take_removals_first() {
            let forms = &mut rows.entry(lemma.clone()).or_default().forms;
            drop(if diff > 0 { forms.insert(slot, form) } else { forms.remove(&slot) });
            touched.insert(lemma);
        }
        for lemma in touched {
            let Some(row) = rows.get_mut(&lemma) else { continue };
            let answer = row
                .headword
                .as_ref()
                .map(|headword| Arc::new(Evidence::new(Headword::clone(headword), row.forms.iter())));
            replace(std::mem::replace(&mut row.answer, answer.clone()), answer, output);
            if row.headword.is_none() && row.forms.is_empty() {
                rows.remove(&lemma);
            }
        }
    })
}

/// One fact, while there are examples: how often each named slot's forms occur, and the
/// unsupervised slots that agree with it.
pub fn matches<'scope>(
    evidence: Facts<'scope, Arc<Evidence>>,
    patterns: Facts<'scope, Arc<Patterns>>,
    harmony: Facts<'scope, Harmony>,
    parameters: &Parameters,
) -> Facts<'scope, Matches> {
    let mut step = Step::new("Matches", evidence.scope());
    let evidence_changes = step.input(evidence, Route::First);
    let pattern_changes = step.input(patterns, Route::First);
    let harmony_changes = step.input(harmony, Route::First);
    let (mut patterns, mut harmony) = (Arc::<Patterns>::default(), Harmony::default());
    let (mut agreements, mut latest) = (Agreements::default(), Latest::default());
    let (mut lemmas, parameters) = (HashMap::<Word, Arc<Evidence>>::default(), parameters.clone());
    step.run(move |output| {
        let starts_afresh = follow(&mut patterns, pattern_changes.take_removals_first())
            | follow(&mut harmony, harmony_changes.take_removals_first());
        for (evidence, diff) in evidence_changes.take_removals_first() {
            if !starts_afresh {
                agreements.update(&evidence, diff, &patterns, &harmony);
            }
            let lemma = evidence.headword.lemma.clone();
            drop(if diff > 0 { lemmas.insert(lemma, evidence) } else { lemmas.remove(&lemma) });
        }
        if starts_afresh {
            agreements = Agreements::default();
            lemmas.values().for_each(|evidence| agreements.update(evidence, 1, &patterns, &harmony));
        }
        latest.replace(
            (!patterns.columns.is_empty()).then(|| agreements.matches(&patterns, &parameters)),
            output,
        );
    })
}
