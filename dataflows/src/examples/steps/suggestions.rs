//! The slots that the text shows and the examples lack.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;

use crate::examples::{Evidence, Suggestion};
use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::Answers;
use crate::operators::{Multiset, Route, Step};

/// So many of a slot's forms must occur and be in no named slot, and so many are shown.
const FORMS: usize = 3;

#[derive(Default)]
struct Row {
    evidence: Option<Arc<Evidence>>,
    named: Multiset<Word>,
    /// Its unsupervised slots whose forms occur.
    counted: Vec<Word>,
}

/// Each unsupervised slot most of whose forms in the text are in no named cell of their lemmas.
pub fn suggestions<'scope>(
    evidence: Facts<'scope, Arc<Evidence>>,
    cells: Facts<'scope, Cell>,
) -> Facts<'scope, Suggestion> {
    let mut step = Step::new("Suggestions", evidence.scope());
    let evidence_changes = step.input(evidence, Route::First);
    let cell_changes = step.input(cells, Route::First);
    let mut rows = HashMap::<Word, Row>::default();
    // By slot and lemma, the form that occurs, unless a named cell has it.
    let mut slots = HashMap::<Word, BTreeMap<Word, Option<Word>>>::default();
    let mut answers = Answers::default();
    step.run(move |output| {
        let (mut lemmas, mut touched) = (BTreeSet::new(), BTreeSet::new());
        for (evidence, diff) in evidence_changes.take_removals_first() {
            let lemma = evidence.headword.lemma.clone();
            rows.entry(lemma.clone()).or_default().evidence = (diff > 0).then_some(evidence);
            lemmas.insert(lemma);
        }
        for (cell, diff) in cell_changes.drain() {
            let words = cell.form.split(' ').map(|word| (word.into(), diff));
            rows.entry(cell.lemma.clone()).or_default().named.extend(words);
            lemmas.insert(cell.lemma);
        }
        for lemma in lemmas {
            let Some(mut row) = rows.remove(&lemma) else { continue };
            for slot in row.counted.drain(..) {
                slots.entry(slot.clone()).or_default().remove(&lemma);
                touched.insert(slot);
            }
            let Some(evidence) = &row.evidence else { continue };
            for (slot, word) in
                evidence.unsupervised.iter().filter(|cell| cell.1 != evidence.headword.entry.head)
            {
                let word: Word = word.iter().copied().collect();
                if evidence.headword.words.binary_search(&word).is_ok() {
                    slots
                        .entry(slot.clone())
                        .or_default()
                        .insert(lemma.clone(), (row.named.count(&word) == 0).then_some(word));
                    row.counted.push(slot.clone());
                    touched.insert(slot.clone());
                }
            }
            rows.insert(lemma, row);
        }
        for slot in touched {
            let forms = slots.remove(&slot).unwrap_or_default();
            let unnamed = || forms.iter().filter_map(|(lemma, form)| Some((lemma.clone(), form.clone()?)));
            let is_new = unnamed().count() >= FORMS.max(forms.len() / 2 + 1);
            let suggestion =
                is_new.then(|| Suggestion { slot: slot.clone(), forms: unnamed().take(FORMS).collect() });
            answers.replace(&slot, suggestion.into_iter().collect(), output);
            slots.extend((!forms.is_empty()).then_some((slot, forms)));
        }
    })
}
