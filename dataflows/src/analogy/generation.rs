//! The cells: a guess for each given lemma in each slot, made again when one of its cues changes.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use super::alternations::{Alternation, Alternations};
use super::cues::{Cue, Evidence, Phonology};
use super::forms::Form;
use super::grammar::Grammar;
use super::guess::{Guess, Known, Offers, Profile};
use super::heads::Entry;
use super::periphrasis::Phrase;
use super::plans::Plan;
use crate::EditTree;
use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::{follow, update_sorted};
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
            self.rows.entry(lemma.clone()).or_default().known.update(rule, word, diff);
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
            if row.known.has_no_form() {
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
        let others = LazyCell::new(|| {
            given.difference(&stale.rows).map(|head| (head, &rows[head])).collect::<Vec<_>>()
        });
        // For each cue, the places among the others of the rows that have it.
        let mut bearers = HashMap::<&Cue, Vec<usize>>::default();
        let mut new = Vec::new();
        for (id, Column { plan, phrases, changes_stem, cells }) in columns.iter_mut() {
            let offers = LazyCell::new(|| plan.as_ref().map(|plan| Offers::of(plan, profiles)));
            let mut refresh = |head: &Word, row: Option<&Row>| {
                new.clear();
                if let Some((row, offers)) = row.zip(offers.as_ref())
                    && let Some(guess) = offers.guess(head, &row.known)
                {
                    let changed = second_stems
                        .get(head)
                        .and_then(|stem| guess.with_second_stem(stem, offers.plan, *changes_stem));
                    add_cells(&mut new, head, row, changed.as_ref().unwrap_or(&guess), offers.plan, phrases);
                }
                replace_cells(cells, head, &new, output);
            };
            stale.rows.iter().for_each(|head| refresh(head, rows.get(head)));
            if stale.columns.contains(id) {
                others.iter().for_each(|&(head, row)| refresh(head, Some(row)));
                continue;
            }
            let rules = plan.iter().flat_map(|plan| plan.rules.iter().chain(&plan.loans));
            let mut is_done = Vec::new();
            for cue in rules.filter_map(|rule| stale.cues.get(rule)).flatten() {
                let has_it = |&place: &usize| others[place].1.known.has(others[place].0, cue);
                is_done.resize(others.len(), false);
                for &place in
                    bearers.entry(cue).or_insert_with(|| (0..others.len()).filter(has_it).collect()).iter()
                {
                    if !std::mem::replace(&mut is_done[place], true) {
                        refresh(others[place].0, Some(others[place].1));
                    }
                }
            }
        }
        columns
            .retain(|_, column| column.plan.is_some() || !column.phrases.is_empty() || column.changes_stem);
    }
}

fn replace_cells(
    column: &mut HashMap<Word, Vec<Cell>>,
    head: &Word,
    new: &[Cell],
    output: &mut Changes<Cell>,
) {
    match column.get_mut(head) {
        Some(cells) if cells == new => return,
        Some(cells) => {
            output.extend(cells.drain(..).map(|cell| (cell, -1)));
            cells.extend_from_slice(new);
        }
        None => drop(column.insert(head.clone(), new.to_vec())),
    }
    if new.is_empty() {
        column.remove(head);
    }
    output.extend(new.iter().map(|cell| (cell.clone(), 1)));
}

/// The guess for each entry with this head, alone and in each phrase.
fn add_cells(cells: &mut Vec<Cell>, head: &Word, row: &Row, guess: &Guess, plan: &Plan, phrases: &[Phrase]) {
    let percent = guess.certainty * f32::from(plan.confidence);
    for entry in &row.entries {
        let mut add = |slot: Word, form: &Word, rule: Word, percent: f32| {
            let confidence = ((percent / CONFIDENCE_STEP).round().max(1.0) * CONFIDENCE_STEP) as u8;
            let cell = Cell::new(entry.with(head), slot, entry.with(form), rule);
            cells.push(Cell { confidence: Some(confidence), like: guess.like.cloned(), ..cell });
        };
        add(plan.id.clone(), &guess.form, guess.label.clone(), percent);
        for phrase in phrases {
            add(
                phrase.id(),
                &phrase.with(&guess.form),
                phrase.with(&guess.label),
                percent * Phrase::CERTAINTY,
            );
        }
    }
}
