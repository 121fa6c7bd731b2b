use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::facts::Word;

/// The true tables. A cell may have several forms, and any of them is right.
#[derive(Debug, Serialize, Deserialize)]
pub struct Gold {
    /// Each slot's name and number of lemmas.
    pub(crate) slots: Vec<(Word, usize)>,
    /// The slots in which a lemma has a form.
    slots_of: HashMap<(Word, Word), Vec<usize>>,
    pub(super) merges_identical: bool,
}

impl Gold {
    /// From `[lemma, form, slot]` entries. Identical slots count once, on both sides.
    pub fn new<'a>(entries: impl IntoIterator<Item = [&'a str; 3]>) -> Self {
        Self::build(&mut entries.into_iter(), true)
    }

    /// The same, but identical slots stay apart on both sides, as the lemma baselines need.
    pub fn unmerged<'a>(entries: impl IntoIterator<Item = [&'a str; 3]>) -> Self {
        Self::build(&mut entries.into_iter(), false)
    }

    fn build(entries: &mut dyn Iterator<Item = [&str; 3]>, merges_identical: bool) -> Self {
        let mut columns = BTreeMap::<&str, BTreeSet<(Word, Word)>>::new();
        for [lemma, form, slot] in entries {
            columns.entry(slot).or_default().insert((composed(lemma), composed(form)));
        }
        let mut gold = Self { slots: Vec::new(), slots_of: HashMap::default(), merges_identical };
        let mut seen = HashSet::default();
        for (&name, column) in columns.iter().filter(|&(_, column)| !merges_identical || seen.insert(column))
        {
            for cell in column {
                gold.slots_of.entry(cell.clone()).or_default().push(gold.slots.len());
            }
            let lemmas: HashSet<&Word> = column.iter().map(|(lemma, _)| lemma).collect();
            gold.slots.push((name.into(), lemmas.len()));
        }
        gold
    }

    /// The number of slots that count.
    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    /// The slots in which a lemma has a form, both [`composed`].
    pub(crate) fn slots_of(&self, cell: &(Word, Word)) -> &[usize] {
        self.slots_of.get(cell).map_or(&[], Vec::as_slice)
    }
}

/// The text with its accents composed, so that the way a file stores them changes no score.
pub(crate) fn composed(text: &str) -> Word {
    if is_nfc(text) { text.into() } else { text.nfc().collect() }
}
