//! The cells: a guess for each given lemma in each slot, made again when one of its cues changes.

use std::collections::BTreeMap;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use super::alternations::{Alternation, Alternations};
use super::cues::{Cue, Evidence, Phonology};
use super::forms::Form;
use super::grammar::{Grammar, Plan};
use super::guess::{Known, Profile, guess};
use super::heads::Entry;
use super::keyed::{follow, update_sorted};
use super::periphrasis::Phrase;
use crate::EditTree;
use crate::facts::{Cell, Facts, Word};
use crate::operators::{Changes, Route, Step};

/// Confidence moves in steps of this many percent, so that few verses move it.
const CONFIDENCE_STEP: f32 = 5.0;

pub(super) fn cells<'scope>(
    entries: Facts<'scope, Entry>,
    forms: Facts<'scope, Form>,
    grammar: &Grammar<'scope>,
    alternations: Alternations<'scope>,
    phrases: Facts<'scope, Phrase>,
    phonology: Facts<'scope, Phonology>,
) -> Facts<'scope, Cell> {
    let mut step = Step::new("Cells", entries.scope());
    let entries = step.input(entries, Route::ByHash(|entry| entry.head.hashed()));
    let forms = step.input(forms, Route::ByHash(|form| form.lemma.hashed()));
    let plans = step.input(grammar.plans.clone(), Route::Everywhere);
    let evidence = step.input(grammar.evidence.clone(), Route::Everywhere);
    let phrases = step.input(phrases, Route::Everywhere);
    let phonology = step.input(phonology, Route::Everywhere);
    let second_stems =
        step.input(alternations.lemmas, Route::ByHash(|alternation| alternation.lemma.hashed()));
    let changing_slots = step.input(alternations.slots, Route::Everywhere);
    let mut table = Table::default();
    step.run(move |output| {
        let mut stale = Stale::default();
        table.update_columns(plans.take_removals_first(), phrases.take(), &mut stale);
        table.update_profiles(evidence.take_removals_first(), &mut stale);
        table.update_rows(
            entries.take(),
            forms.take_removals_first(),
            phonology.take_removals_first(),
            &mut stale,
        );
        table.update_stems(second_stems.take_removals_first(), changing_slots.take(), &mut stale);
        table.refresh(&stale, output);
    })
}

#[derive(Default)]
struct Table {
    phonology: Phonology,
    profiles: HashMap<EditTree, Profile>,
    columns: BTreeMap<Word, Column>,
    /// By head. Discovered lemmas have rows too, without entries, since they may yet be given.
    rows: HashMap<Word, Row>,
    given: HashSet<Word>,
    second_stems: HashMap<Word, Alternation>,
}

#[derive(Default)]
struct Column {
    plan: Option<Plan>,
    /// The slots of several words that are built on this one.
    phrases: Vec<Phrase>,
    /// Whether lemmas with a second stem use it here.
    changes_stem: bool,
    /// By head.
    cells: HashMap<Word, Vec<Cell>>,
}

#[derive(Default)]
struct Row {
    entries: Vec<Entry>,
    known: Known,
}

/// What may have changed.
#[derive(Default)]
struct Stale {
    rows: HashSet<Word>,
    columns: HashSet<Word>,
    cues: HashMap<EditTree, Vec<Cue>>,
}

impl Table {
    fn update_columns(&mut self, plans: Changes<Plan>, phrases: Changes<Phrase>, stale: &mut Stale) {
        for (plan, diff) in plans {
            stale.columns.insert(plan.id.clone());
            let column = self.columns.entry(plan.id.clone()).or_default();
            column.plan = (diff > 0).then_some(plan);
        }
        for (phrase, diff) in phrases {
            stale.columns.insert(phrase.slot.clone());
            update_sorted(&mut self.columns.entry(phrase.slot.clone()).or_default().phrases, phrase, diff);
        }
    }

    fn update_profiles(&mut self, changes: Changes<Evidence>, stale: &mut Stale) {
        for (evidence, diff) in changes {
            stale.cues.entry(evidence.rule.clone()).or_default().push(evidence.cue.clone());
            self.profiles.entry(evidence.rule.clone()).or_default().update(evidence, diff);
        }
        for (rule, cues) in &mut stale.cues {
            cues.sort_unstable();
            cues.dedup();
            if self.profiles.get(rule).is_some_and(Profile::is_empty) {
                self.profiles.remove(rule);
            }
        }
    }

    fn update_rows(
        &mut self,
        entries: Changes<Entry>,
        forms: Changes<Form>,
        phonology: Changes<Phonology>,
        stale: &mut Stale,
    ) {
        let mut touched = HashSet::<Word>::default();
        if follow(&mut self.phonology, phonology) {
            touched.extend(self.given.iter().cloned());
        }
        for (entry, diff) in entries {
            touched.insert(entry.head.clone());
            update_sorted(&mut self.rows.entry(entry.head.clone()).or_default().entries, entry, diff);
        }
        for (Form { lemma, rule, word }, diff) in forms {
            update_sorted(&mut self.rows.entry(lemma.clone()).or_default().known.forms, (rule, word), diff);
            touched.insert(lemma);
        }
        for head in touched {
            let Some(row) = self.rows.get_mut(&head) else { continue };
            row.known.vowel = self.phonology.last_vowel(&head);
            if !row.entries.is_empty() {
                self.given.insert(head.clone());
                stale.rows.insert(head);
                continue;
            }
            if row.known.forms.is_empty() {
                self.rows.remove(&head);
            }
            if self.given.remove(&head) {
                stale.rows.insert(head);
            }
        }
    }

    fn update_stems(&mut self, lemmas: Changes<Alternation>, slots: Changes<Word>, stale: &mut Stale) {
        for (alternation, diff) in lemmas {
            let lemma = alternation.lemma.clone();
            if diff > 0 {
                self.second_stems.insert(lemma.clone(), alternation)
            } else {
                self.second_stems.remove(&lemma)
            };
            stale.rows.insert(lemma);
        }
        for (slot, diff) in slots {
            self.columns.entry(slot.clone()).or_default().changes_stem = diff > 0;
            stale.columns.insert(slot);
        }
    }

    fn refresh(&mut self, stale: &Stale, output: &mut Changes<Cell>) {
        let Self { profiles, columns, rows, given, second_stems, .. } = self;
        let mut others = None;
        for (id, column) in columns.iter_mut() {
            let mut refresh = |column: &mut Column, head: &Word, row: Option<&Row>| {
                let cells = row.and_then(|row| column.cells_of(head, row, second_stems.get(head), profiles));
                column.replace(head, cells.unwrap_or_default(), output);
            };
            stale.rows.iter().for_each(|head| refresh(column, head, rows.get(head)));
            let rules = column.plan.iter().flat_map(|plan| plan.rules.iter().chain(&plan.loans));
            let cues: Vec<&Cue> = rules.filter_map(|rule| stale.cues.get(rule)).flatten().collect();
            let is_stale = stale.columns.contains(id);
            if !is_stale && cues.is_empty() {
                continue;
            }
            let others = others.get_or_insert_with(|| {
                given.difference(&stale.rows).map(|head| (head, &rows[head])).collect::<Vec<_>>()
            });
            for &(head, row) in others.iter() {
                if is_stale || cues.iter().any(|cue| row.known.has(head, cue)) {
                    refresh(column, head, Some(row));
                }
            }
        }
        columns
            .retain(|_, column| column.plan.is_some() || !column.phrases.is_empty() || column.changes_stem);
    }
}

impl Column {
    fn replace(&mut self, head: &Word, cells: Vec<Cell>, output: &mut Changes<Cell>) {
        if self.cells.get(head).map_or(&[][..], Vec::as_slice) != cells {
            output.extend(self.cells.remove(head).into_iter().flatten().map(|cell| (cell, -1)));
            output.extend(cells.iter().map(|cell| (cell.clone(), 1)));
            self.cells.extend((!cells.is_empty()).then(|| (head.clone(), cells)));
        }
    }

    fn cells_of(
        &self,
        head: &str,
        row: &Row,
        second_stem: Option<&Alternation>,
        profiles: &HashMap<EditTree, Profile>,
    ) -> Option<Vec<Cell>> {
        let plan = self.plan.as_ref()?;
        let mut guess = guess(head, &row.known, plan, profiles)?;
        let mut label = guess.rule.label();
        if let Some(changed) =
            second_stem.and_then(|stem| guess.with_second_stem(stem, plan, self.changes_stem))
        {
            label = EditTree::between(head, &changed.form).label();
            guess = changed;
        }
        let percent = guess.certainty * f32::from(plan.confidence);
        let mut cells = Vec::with_capacity(row.entries.len() * (1 + self.phrases.len()));
        for entry in &row.entries {
            let mut add = |slot: Word, form: &str, rule: Word, percent: f32| {
                let confidence = ((percent / CONFIDENCE_STEP).round().max(1.0) * CONFIDENCE_STEP) as u8;
                let cell = Cell::new(entry.with(head), slot, entry.with(form), rule);
                cells.push(Cell { confidence: Some(confidence), like: guess.like.cloned(), ..cell });
            };
            add(plan.id.clone(), &guess.form, label.clone(), percent);
            for phrase in &self.phrases {
                add(phrase.id(), &phrase.with(&guess.form), phrase.with(&label), percent * Phrase::CERTAINTY);
            }
        }
        Some(cells)
    }
}
