//! Filling each lemma's table.

use std::collections::BTreeSet;
use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::HashMap;

use crate::EditTree;
use crate::examples::candidates::candidates;
use crate::examples::knowledge::Knowledge;
use crate::examples::letters::letters;
use crate::examples::spelling::Spelling;
use crate::examples::{Evidence, Harmony, Matches, Parameters, Patterns, Rhymes, Sequence};
use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::{Answers, follow, update_sorted};
use crate::operators::{Route, Step};

/// What all lemmas share when their tables are filled: each is the output of the step of that name.
#[allow(missing_docs, reason = "the steps say what they give")]
pub struct Shared<'scope> {
    pub patterns: Facts<'scope, Arc<Patterns>>,
    pub harmony: Facts<'scope, Harmony>,
    pub spelling: Facts<'scope, (Sequence, u32)>,
    pub rhymes: Facts<'scope, Arc<Rhymes>>,
    pub matches: Facts<'scope, Matches>,
}

struct Row {
    evidence: Arc<Evidence>,
    /// The words that were weighed, with spaces around each: only their letters' counts matter.
    weighed: String,
}

/// Each lemma's likeliest form in each named slot, with the chance that it is right. It is none of the
/// `rejected`: see [`Sources::rejected_forms`](crate::Sources::rejected_forms).
pub fn cells<'scope>(
    evidence: Facts<'scope, Arc<Evidence>>,
    rejected: Facts<'scope, (Word, (Word, Word))>,
    shared: Shared<'scope>,
    parameters: &Parameters,
) -> Facts<'scope, Cell> {
    let mut step = Step::new("NamedCells", evidence.scope());
    let evidence_changes = step.input(evidence, Route::ByHash(|evidence| evidence.headword.lemma.hashed()));
    let rejections = step.input(rejected, Route::ByHash(|(lemma, _)| lemma.hashed()));
    let pattern_changes = step.input(shared.patterns, Route::Everywhere);
    let harmony_changes = step.input(shared.harmony, Route::Everywhere);
    let spelling_changes = step.input(shared.spelling, Route::Everywhere);
    let rhyme_changes = step.input(shared.rhymes, Route::Everywhere);
    let match_changes = step.input(shared.matches, Route::Everywhere);
    let (mut patterns, mut harmony, mut matches) =
        (Arc::<Patterns>::default(), Harmony::default(), Matches::default());
    let (mut spelling, mut rhymes) = (Spelling::default(), HashMap::default());
    let (mut rows, mut answers) = (HashMap::<Word, Row>::default(), Answers::default());
    let (mut rejected, parameters) = (HashMap::<Word, Vec<(Word, Word)>>::default(), parameters.clone());
    step.run(move |output| {
        let touches_all = follow(&mut patterns, pattern_changes.take_removals_first())
            | follow(&mut harmony, harmony_changes.take_removals_first())
            | follow(&mut matches, match_changes.take_removals_first());
        let (mut sequences, mut endings) = (BTreeSet::new(), BTreeSet::new());
        for ((sequence, count), diff) in spelling_changes.take_removals_first() {
            let _ = if diff > 0 { spelling.0.insert(sequence, count) } else { spelling.0.remove(&sequence) };
            sequences.extend((!touches_all).then(|| sequence.text()));
        }
        for (own, diff) in rhyme_changes.take_removals_first() {
            let ending = own.ending.clone();
            endings.insert(letters(&ending));
            drop(if diff > 0 { rhymes.insert(ending, own) } else { rhymes.remove(&ending) });
        }
        let is_touched = |row: &Row| {
            let head = &row.evidence.headword.entry.head;
            touches_all
                || (0..head.len()).any(|start| endings.contains(&head[start..]))
                || sequences.iter().any(|sequence| row.weighed.contains(sequence))
        };
        let mut touched = BTreeSet::new();
        if touches_all || !endings.is_empty() || !sequences.is_empty() {
            touched.extend(rows.iter().filter(|(_, row)| is_touched(row)).map(|(lemma, _)| lemma.clone()));
        }
        for (evidence, diff) in evidence_changes.take_removals_first() {
            let lemma = evidence.headword.lemma.clone();
            touched.insert(lemma.clone());
            drop(if diff > 0 {
                rows.insert(lemma, Row { evidence, weighed: String::new() })
            } else {
                rows.remove(&lemma)
            });
        }
        for ((lemma, cell), diff) in rejections.take() {
            touched.insert(lemma.clone());
            update_sorted(rejected.entry(lemma).or_default(), cell, diff);
        }
        let knowledge = Knowledge {
            patterns: &patterns,
            harmony: &harmony,
            rhymes: &rhymes,
            spelling: &spelling,
            matches: &matches,
        };
        for lemma in touched {
            let rejected = rejected.get(&lemma).map_or(&[][..], Vec::as_slice);
            let cells = rows.get_mut(&lemma).map(|row| row.fill(&knowledge, rejected, &parameters));
            answers.replace(&lemma, cells.unwrap_or_default(), output);
        }
    })
}

impl Row {
    fn fill(
        &mut self,
        knowledge: &Knowledge<'_>,
        rejected: &[(Word, Word)],
        parameters: &Parameters,
    ) -> Vec<Cell> {
        let (lemma, patterns) = (&self.evidence.headword.lemma, knowledge.patterns);
        let mut candidates = candidates(&self.evidence, knowledge, parameters);
        candidates.add_beliefs(patterns, &parameters.first_ranker);
        self.weighed = candidates.weighed();
        let cell = |slot: &Word, form: &Word| {
            Cell::new(lemma.clone(), slot.clone(), form.clone(), EditTree::between(lemma, form).label())
        };
        let given = patterns.examples_of(lemma);
        let choices = candidates.choose(knowledge, &parameters.final_ranker, rejected).into_iter();
        let open = choices.filter(|choice| {
            given.binary_search_by(|own| own.slot.cmp(&patterns.slots[choice.slot])).is_err()
        });
        let made = open.map(|choice| Cell {
            // Only a person is certain.
            confidence: Some((choice.chance * 100.0).round().min(99.0) as u8),
            like: Some(patterns.tables[choice.table].lemma.clone()),
            ..cell(&patterns.slots[choice.slot], &choice.form)
        });
        let given = given.iter().filter_map(|example| {
            Some(Cell {
                confidence: Some(100),
                confirmed: true,
                ..cell(&example.slot, example.forms.first()?)
            })
        });
        made.chain(given).collect()
    }
}
