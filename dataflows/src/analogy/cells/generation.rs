//! The cells: a guess for each given lemma in each slot, made again when one of its cues changes.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use differential_dataflow::Hashable;

use foldhash::{HashMap, HashSet};

use super::guess::{Choice, Known, Offers};
use super::profiles::Profiles;
use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::facts::{Cue, Entry, Evidence, Form, Phonology, Phrase, Plan};
use crate::facts::{Cell, Facts, Word};
use crate::operators::keyed::{follow, update_sorted};
use crate::operators::{Changes, Route, Step, consolidate, removals_first};

/// Confidence moves in steps of this many percent, so that few verses move it.
const CONFIDENCE_STEP: f32 = 5.0;
/// That a phrase is a slot of the paradigm, and not just a common turn of speech.
const PHRASE_CERTAINTY: f32 = 0.5;

/// What the cells are made from. Make one with the steps of the same names.
#[derive(Clone)]
#[non_exhaustive]
pub struct Grammar<'scope> {
    /// The slots.
    pub plans: Facts<'scope, Plan>,
    /// The slots of two words that are built on them.
    pub phrases: Facts<'scope, Phrase>,
    /// The cues for their rules.
    pub evidence: Facts<'scope, Evidence>,
    /// The vowels and the marker of lemmas.
    pub phonology: Facts<'scope, Phonology>,
}

/// The join of the `entries` with the slots: for each pair, the lemma's form by a rule of the slot if
/// there is one among the `forms`, and else the likeliest that the rules make.
pub fn cells<'scope>(
    entries: Facts<'scope, Entry>,
    forms: Facts<'scope, Form>,
    grammar: Grammar<'scope>,
    parameters: &Parameters,
) -> Facts<'scope, Cell> {
    let mut step = Step::new("Cells", entries.scope());
    let entries = step.input(entries, Route::ByHash(|entry| entry.head.hashed()));
    let forms = step.input(forms, Route::ByHash(|form| form.lemma.hashed()));
    let plans = step.input(grammar.plans, Route::Everywhere);
    let evidence = step.input(grammar.evidence, Route::Everywhere);
    let phrases = step.input(grammar.phrases, Route::Everywhere);
    let phonology = step.input(grammar.phonology, Route::Everywhere);
    let mut table = Table { parameters: parameters.clone(), ..Table::default() };
    step.run(move |output| {
        let mut touched = Touched::default();
        table.update_columns(plans.take_removals_first(), phrases.take(), &mut touched);
        table.update_profiles(evidence.take_unsorted(), &mut touched);
        table.update_rows(
            entries.take(),
            forms.take_removals_first(),
            phonology.take_removals_first(),
            &mut touched,
        );
        table.refresh(&touched, output);
    })
}

#[derive(Default)]
struct Table {
    phonology: Phonology,
    parameters: Parameters,
    profiles: Profiles,
    columns: BTreeMap<Word, Column>,
    /// By head. Discovered lemmas have rows too, without entries, since they may yet be given.
    rows: HashMap<Word, Row>,
    given: HashSet<Word>,
}

#[derive(Default)]
struct Column {
    plan: Option<Plan>,
    /// The slots of several words that are built on this one.
    phrases: Vec<Phrase>,
    /// By head.
    cells: HashMap<Word, Vec<Cell>>,
}

#[derive(Default)]
struct Row {
    entries: Vec<Entry>,
    known: Known,
}

/// The keys of the changes at one time.
#[derive(Default)]
struct Touched {
    rows: HashSet<Word>,
    columns: HashSet<Word>,
    cues: HashMap<EditTree, HashSet<Cue>>,
}

impl Table {
    fn update_columns(&mut self, plans: Changes<Plan>, phrases: Changes<Phrase>, touched: &mut Touched) {
        for (plan, diff) in plans {
            touched.columns.insert(plan.id.clone());
            let column = self.columns.entry(plan.id.clone()).or_default();
            column.plan = (diff > 0).then_some(plan);
        }
        for (phrase, diff) in phrases {
            touched.columns.insert(phrase.slot.clone());
            update_sorted(&mut self.columns.entry(phrase.slot.clone()).or_default().phrases, phrase, diff);
        }
    }

    fn update_profiles(&mut self, mut changes: Changes<Evidence>, touched: &mut Touched) {
        // A first load has nothing to cancel and no cell to revisit, and it is large.
        if changes.iter().any(|&(_, diff)| diff < 0) {
            consolidate(&mut changes);
            removals_first(&mut changes);
        }
        let has_old_columns = touched.columns.len() < self.columns.len();
        for (evidence, diff) in changes {
            if has_old_columns {
                touched.cues.entry(evidence.rule.clone()).or_default().insert(evidence.cue.clone());
            }
            self.profiles.update(evidence, diff);
        }
    }

    fn update_rows(
        &mut self,
        entries: Changes<Entry>,
        forms: Changes<Form>,
        phonology: Changes<Phonology>,
        touched: &mut Touched,
    ) {
        let mut heads = HashSet::<Word>::default();
        if follow(&mut self.phonology, phonology) {
            heads.extend(self.given.iter().cloned());
        }
        for (entry, diff) in entries {
            heads.insert(entry.head.clone());
            update_sorted(&mut self.rows.entry(entry.head.clone()).or_default().entries, entry, diff);
        }
        for (Form { lemma, rule, word }, diff) in forms {
            self.rows.entry(lemma.clone()).or_default().known.update(rule, word, diff);
            heads.insert(lemma);
        }
        for head in heads {
            let Some(row) = self.rows.get_mut(&head) else { continue };
            row.known.vowel = self.phonology.last_vowel(&head);
            if !row.entries.is_empty() {
                self.given.insert(head.clone());
                touched.rows.insert(head);
                continue;
            }
            if row.known.has_no_form() {
                self.rows.remove(&head);
            }
            if self.given.remove(&head) {
                touched.rows.insert(head);
            }
        }
    }

    fn refresh(&mut self, touched: &Touched, output: &mut Changes<Cell>) {
        let Self { phonology, parameters, profiles, columns, rows, given } = self;
        let others = LazyCell::new(|| {
            given.difference(&touched.rows).map(|head| (head, &rows[head])).collect::<Vec<_>>()
        });
        // For each cue, the places among the others of the rows that have it.
        let mut bearers = HashMap::<&Cue, Vec<usize>>::default();
        let mut new = Vec::new();
        for (id, Column { plan, phrases, cells }) in columns.iter_mut() {
            let offers = LazyCell::new(|| {
                plan.as_ref().map(|plan| (plan, Offers::of(&plan.group, profiles, phonology, parameters)))
            });
            let mut refresh = |head: &Word, row: Option<&Row>| {
                new.clear();
                if let Some((row, (plan, offers))) = row.zip(offers.as_ref())
                    && let Some(choice) = Choice::best(offers.choices(head, &row.known), &parameters.form)
                {
                    row.entries.iter().for_each(|entry| add_cells(&mut new, entry, &choice, plan, phrases));
                }
                replace_cells(cells, head, &new, output);
            };
            touched.rows.iter().for_each(|head| refresh(head, rows.get(head)));
            if touched.columns.contains(id) {
                others.iter().for_each(|&(head, row)| refresh(head, Some(row)));
                continue;
            }
            let rules = plan.iter().flat_map(|plan| {
                plan.group.rules.iter().chain(plan.group.loans.iter().map(|(rule, _)| rule))
            });
            let mut is_done = Vec::new();
            for cue in rules.filter_map(|rule| touched.cues.get(rule)).flatten() {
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
        columns.retain(|_, column| column.plan.is_some() || !column.phrases.is_empty());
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

/// The entry's cell with the chosen form, alone and in each phrase.
pub(in crate::analogy) fn add_cells(
    cells: &mut Vec<Cell>,
    entry: &Entry,
    choice: &Choice,
    plan: &Plan,
    phrases: &[Phrase],
) {
    let (percent, label) = (choice.certainty * f32::from(plan.confidence), choice.rule.label());
    let mut add = |slot: Word, form: &Word, rule: Word, percent: f32| {
        let confidence = ((percent / CONFIDENCE_STEP).round().max(1.0) * CONFIDENCE_STEP) as u8;
        let cell = Cell::new(entry.with(&entry.head), slot, entry.with(form), rule);
        cells.push(Cell { confidence: Some(confidence), like: choice.like.cloned(), ..cell });
    };
    for phrase in phrases {
        add(phrase.id(), &phrase.with(&choice.form), phrase.with(&label), percent * PHRASE_CERTAINTY);
    }
    add(plan.id.clone(), &choice.form, label, percent);
}
