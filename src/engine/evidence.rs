//! Why the tables are as they are, and what would settle their doubts.

use std::collections::HashMap;
use std::ops::Range;

use morphflow_dataflows::classes::split_label;
use morphflow_dataflows::facts;
use serde::Serialize;

use super::questions::worth_asking;
use super::{Candidate, Correction, Engine, Tree};
use crate::{Cell, Error, Example};

/// What stands behind one cell.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evidence {
    /// The cell.
    pub cell: Cell,
    /// Its rule with its support, if the rule is a kept tree.
    pub tree: Option<Tree>,
    /// Other lemmas whose form by the same rule is in the text, given lemmas first.
    pub examples: Vec<Candidate>,
    /// The lemma on whose pattern the form was made, with its own form in this slot.
    pub model: Option<Candidate>,
    /// The first verses that have the form.
    pub verses: Vec<Occurrence>,
}

/// A verse in which a form occurs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Occurrence {
    /// The verse's id.
    pub id: String,
    /// Its text.
    pub text: String,
    /// The bytes of `text` that spell the form.
    pub ranges: Vec<Range<usize>>,
}

/// A cell to ask a speaker about.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Question {
    /// The cell, with the present guess.
    pub cell: Cell,
    /// How many other cells would follow the answer.
    pub settles: usize,
}

impl Engine {
    /// The evidence for a cell, with at most `limit` examples and verses. `None` if it is empty.
    pub fn evidence(&self, lemma: &str, slot: &str, limit: usize) -> Result<Option<Evidence>, Error> {
        if !self.has_lemma(lemma) {
            return Err(Error::UnknownLemma(lemma.to_owned()));
        }
        let slot = self.slot_id(slot).ok_or_else(|| Error::UnknownSlot(slot.to_owned()))?;
        Ok(self.tables().cell(lemma, slot).map(|cell| {
            let folded = self.settings.orthography.fold(lemma);
            let others = self.pairs_by(&cell.rule).into_iter().filter(|pair| pair.lemma != folded);
            Evidence {
                cell: cell.clone(),
                tree: self.mirror.trees.get(split_label(&cell.rule).1).cloned(),
                examples: others.take(limit).collect(),
                model: cell.like.as_deref().and_then(|like| self.model_form(like, cell)),
                verses: if cell.count > 0 { self.occurrences(&cell.form, limit) } else { Vec::new() },
            }
        }))
    }

    /// The words of the text that kept trees make of a given or discovered lemma.
    pub fn forms_of(&self, lemma: &str) -> Vec<Candidate> {
        let lemma = self.settings.orthography.fold(lemma);
        self.pairs_where(|pair| pair.lemma.text == lemma)
    }

    /// The lemmas, given ones first, of which this rule makes a word of the text.
    pub fn pairs_by(&self, rule: &str) -> Vec<Candidate> {
        self.pairs_where(|pair| pair.tree.label() == split_label(rule).1)
    }

    fn pairs_where(&self, wanted: impl Fn(&facts::Pair) -> bool) -> Vec<Candidate> {
        let pairs = self.mirror.pairs.iter().map(|(pair, _)| pair).filter(|pair| wanted(pair));
        let mut pairs: Vec<(u32, Candidate)> =
            pairs.map(|pair| (pair.lemma.round, Candidate::of(pair))).collect();
        pairs.sort();
        pairs.into_iter().map(|(_, pair)| pair).collect()
    }

    fn model_form(&self, like: &str, cell: &Cell) -> Option<Candidate> {
        let is_model = |example: &&Example| {
            example.slot == cell.slot && self.settings.orthography.fold(&example.lemma) == like
        };
        if let Some(Example { lemma, forms, .. }) =
            self.examples().find(is_model).filter(|_| self.tables().cell(like, &cell.slot).is_none())
        {
            return Some(Candidate::between(lemma, forms.first()?));
        }
        let rules = &self.tables().slot(&cell.slot)?.rules;
        let in_table = self.tables().cell(like, &cell.slot);
        let in_table = in_table.map(|model| Candidate {
            lemma: like.to_owned(),
            word: model.form.clone(),
            rule: model.rule.clone(),
        });
        in_table.or_else(|| {
            let in_slot = self
                .forms_of(like)
                .into_iter()
                .filter(|pair| rules.iter().chain([&cell.rule]).any(|rule| split_label(rule).1 == pair.rule));
            in_slot.min_by_key(|pair| pair.rule != split_label(&cell.rule).1)
        })
    }

    /// Up to `limit` unattested cells, first the one whose answer would settle the most doubt.
    pub fn questions(&self, limit: usize) -> Vec<Question> {
        let cells: Vec<&Cell> = self.tables().cells().collect();
        let mut rejections = HashMap::new();
        for correction in self.corrections() {
            if let Correction::NotForm { slot, .. } = correction
                && let Some(slot) = self.slot_id(slot)
            {
                *rejections.entry(slot).or_default() += 1;
            }
        }
        let best = worth_asking(&cells, &rejections, limit).into_iter();
        best.map(|(index, settles)| Question { cell: cells[index].clone(), settles }).collect()
    }
}
