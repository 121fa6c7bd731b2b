//! What all lemmas share when their tables are filled.

use std::sync::Arc;

use foldhash::HashMap;

use super::facts::{Evidence, Rhymes};
use super::harmony::Harmony;
use super::letters::Letters;
use super::matches::Matches;
use super::patterns::Patterns;
use super::spelling::Spelling;
use crate::facts::Word;

pub(super) struct Knowledge<'a> {
    pub patterns: &'a Patterns,
    pub harmony: &'a Harmony,
    /// By ending.
    pub rhymes: &'a HashMap<Word, Arc<Rhymes>>,
    pub spelling: &'a Spelling,
    pub matches: &'a Matches,
}

impl Knowledge<'_> {
    /// The lemma's words in the unsupervised slots that match a column, each with how well it matches.
    pub fn unsupervised_forms<'e>(
        &self,
        evidence: &'e Evidence,
        column: usize,
    ) -> impl Iterator<Item = (&'e Letters, f32)> {
        self.matches.slots[column].iter().filter_map(|(slot, percent)| {
            let place = evidence.unsupervised.binary_search_by(|cell| cell.0.cmp(slot)).ok()?;
            Some((&evidence.unsupervised[place].1, f32::from(*percent) / 100.0))
        })
    }
}
