//! The dataflow's outputs, summed so that they can be read.

use std::collections::{BTreeMap, BTreeSet};

use morphflow_dataflows::classes::split_label;
use morphflow_dataflows::facts::{self, FULL_WEIGHT, Pair, Word};
use morphflow_dataflows::lexemes::Member;
use morphflow_dataflows::operators::Multiset;
use morphflow_dataflows::tagger::NeighbourCounts;
use morphflow_dataflows::{EditTree, Updates};

use super::{Candidate, Change, Discovery, Revision, Suggestion, Tree};
use crate::{Cell, Score, Slot, Source, Tables};

#[derive(Default)]
pub(super) struct Mirror {
    pub tables: Tables,
    pub cells: usize,
    /// The cells whose form occurs in the text.
    pub found: usize,
    pub score: Option<Score>,
    pub trees: BTreeMap<Word, Tree>,
    pub discovered: BTreeMap<Word, Discovery>,
    pub candidates: BTreeMap<(Word, Word), Candidate>,
    pub pairs: Multiset<Pair>,
    pub neighbours: NeighbourCounts,
    pub examples: Multiset<facts::Cell>,
    pub suggestions: BTreeMap<Word, Suggestion>,
    pub lexemes: BTreeSet<Member>,
    /// They have rows, and are not among the given lemmas.
    pub found_lemmas: BTreeSet<String>,
    originals: Originals,
}

/// What each changed thing was at the last revision. One revision may change a thing many times.
#[derive(Default)]
struct Originals {
    /// By lemma and slot, the earliest first. They come in sorted runs, so a map would be slower.
    cells: Vec<((Word, Word), Option<Cell>)>,
    slots: BTreeMap<String, Option<Slot>>,
    trees: BTreeMap<Word, Option<Tree>>,
    discovered: BTreeMap<Word, Option<Discovery>>,
    candidates: BTreeMap<(Word, Word), Option<Candidate>>,
}

impl Mirror {
    pub fn apply(&mut self, updates: Updates) {
        updates.cells.chunk_by(|a, b| a.0.lemma == b.0.lemma).for_each(|row| self.update_row(row));
        for (lemma, diff) in updates.found_lemmas {
            if diff > 0 {
                self.found_lemmas.insert(lemma.to_string())
            } else {
                self.found_lemmas.remove(&*lemma)
            };
            self.set_row(&lemma, diff > 0);
        }
        for (member, diff) in updates.lexemes {
            if diff > 0 {
                self.lexemes.insert(member)
            } else {
                self.lexemes.remove(&member)
            };
        }
        let slots = updates
            .columns
            .into_iter()
            .map(|(column, diff)| (column.slot.id.to_string(), Slot::of(column), diff));
        update(&mut self.tables.slots, &mut self.originals.slots, slots);
        let trees = updates.trees.into_iter().map(|(kept, diff)| {
            (
                kept.tree.label(),
                Tree { rule: kept.tree.to_string(), support: lemmas_worth(kept.support) },
                diff,
            )
        });
        update(&mut self.trees, &mut self.originals.trees, trees);
        let discovered = updates.discovered.into_iter().map(|(lemma, diff)| {
            let discovery = Discovery {
                lemma: lemma.text.to_string(),
                round: lemma.round,
                weight: lemmas_worth(lemma.weight),
            };
            (lemma.text, discovery, diff)
        });
        update(&mut self.discovered, &mut self.originals.discovered, discovered);
        let candidates = updates.candidates.into_iter().map(|(pair, diff)| {
            let candidate = Candidate::of(&pair);
            ((pair.lemma.text, pair.word), candidate, diff)
        });
        update(&mut self.candidates, &mut self.originals.candidates, candidates);
        for (score, diff) in updates.scores {
            self.score = (diff > 0).then_some(score);
        }
        let suggestions = updates.suggestions.into_iter().map(|(found, diff)| {
            let forms = found.forms.iter().map(|(lemma, word)| Candidate::between(lemma, word)).collect();
            (found.slot.clone(), Suggestion { slot: found.slot.into(), forms }, diff)
        });
        update(&mut self.suggestions, &mut BTreeMap::new(), suggestions);
        self.pairs.extend(updates.pairs);
        self.neighbours.add(updates.neighbours.into_iter().map(|(tally, _)| tally));
        self.examples.extend(updates.examples);
    }

    /// Takes changes to one lemma's cells, of which there is at least one.
    fn update_row(&mut self, changes: &[(facts::Cell, isize)]) {
        let row = self.tables.rows.entry(changes[0].0.lemma.to_string()).or_default();
        for &(ref cell, diff) in changes {
            self.cells = self.cells.wrapping_add_signed(diff);
            self.found = self.found.wrapping_add_signed(if cell.count > 0 { diff } else { 0 });
            let old = if diff > 0 {
                row.insert(cell.slot.as_str().to_owned(), Cell::of(cell))
            } else {
                row.remove(cell.slot.as_str())
            };
            self.originals.cells.push(((cell.lemma.clone(), cell.slot.clone()), old));
        }
    }

    /// Gives a lemma a row, though it may have no form, or takes the emptied row away.
    pub fn set_row(&mut self, lemma: &str, is_present: bool) {
        if is_present {
            self.tables.rows.entry(lemma.to_owned()).or_default();
        } else if !self.found_lemmas.contains(lemma) && self.tables.paradigm(lemma).next().is_none() {
            // A found lemma that is now given keeps its cells, and so does a given one that is now found.
            self.tables.rows.remove(lemma);
        }
    }

    /// The net changes since the last call, without their figures.
    pub fn take_changes(&mut self) -> Revision {
        let Originals { mut cells, slots, trees, discovered, candidates } =
            std::mem::take(&mut self.originals);
        cells.sort_by(|a, b| a.0.cmp(&b.0));
        cells.dedup_by(|later, earlier| later.0 == earlier.0);
        Revision {
            cells: changes(cells, |(lemma, slot)| self.tables.cell(lemma, slot)),
            slots: changes(slots, |id| self.tables.slot(id)),
            trees: changes(trees, |rule| self.trees.get(rule)),
            discovered: changes(discovered, |lemma| self.discovered.get(lemma)),
            candidates: changes(candidates, |key| self.candidates.get(key)),
            ..Revision::default()
        }
    }
}

/// Applies changes in which each removal comes before what replaces it.
fn update<K: Ord + Clone, V>(
    present: &mut BTreeMap<K, V>,
    originals: &mut BTreeMap<K, Option<V>>,
    changes: impl Iterator<Item = (K, V, isize)>,
) {
    for (key, value, diff) in changes {
        let old = if diff > 0 { present.insert(key.clone(), value) } else { present.remove(&key) };
        originals.entry(key).or_insert(old);
    }
}

fn changes<'a, K, V: Clone + PartialEq + 'a>(
    originals: impl IntoIterator<Item = (K, Option<V>)>,
    present: impl Fn(&K) -> Option<&'a V>,
) -> Vec<Change<V>> {
    let all = originals.into_iter().map(|(key, before)| Change { before, after: present(&key).cloned() });
    all.filter(|change| change.before != change.after).collect()
}

fn lemmas_worth(weight: isize) -> f64 {
    weight as f64 / FULL_WEIGHT as f64
}

impl Cell {
    fn of(cell: &facts::Cell) -> Self {
        Self {
            lemma: cell.lemma.as_str().to_owned(),
            form: cell.form.as_str().to_owned(),
            slot: cell.slot.as_str().to_owned(),
            source: match (cell.confirmed, cell.count) {
                (true, _) => Source::Confirmed,
                (false, 0) => Source::Generated,
                (false, _) => Source::Found,
            },
            count: cell.count,
            confidence: cell.confidence.map(|percent| f64::from(percent) / 100.0),
            rule: cell.rule.as_str().to_owned(),
            like: cell.like.as_deref().map(str::to_owned),
        }
    }
}

impl Slot {
    fn of(column: facts::Column) -> Self {
        Self {
            id: column.slot.id.to_string(),
            name: column.name.map(String::from),
            rules: column.slot.rules.iter().map(Word::to_string).collect(),
            hidden: column.hidden,
            class: split_label(&column.slot.id).0.map(String::from),
            place: column.place,
            merged: column.merged.iter().map(Word::to_string).collect(),
        }
    }
}

impl Candidate {
    pub(super) fn between(lemma: &str, word: &str) -> Self {
        Self {
            lemma: lemma.to_owned(),
            word: word.to_owned(),
            rule: EditTree::between(lemma, word).to_string(),
        }
    }

    pub(super) fn of(pair: &Pair) -> Self {
        Self { lemma: pair.lemma.text.to_string(), word: pair.word.to_string(), rule: pair.tree.to_string() }
    }
}
