//! A task's text and true tables, and the draws of examples from them.

use std::collections::BTreeMap;

use morphflow_dataflows::examples::Example;
use morphflow_dataflows::examples::batch::Text;
use morphflow_dataflows::examples::protocol::{HELD_BACK, shuffled};
use morphflow_dataflows::facts::Word;

/// By slot, the right forms.
pub type Table = BTreeMap<Word, Vec<Word>>;

pub struct Task {
    /// `<Language>.<POS>`.
    pub name: String,
    pub text: Text,
    /// By lemma.
    pub gold: BTreeMap<Word, Table>,
}

impl Task {
    /// `gold` is folded, as `[lemma, form, slot]`.
    pub fn new(name: String, text: Text, entries: Vec<[Word; 3]>) -> Self {
        let mut gold = BTreeMap::<Word, Table>::new();
        for [lemma, form, slot] in entries {
            gold.entry(lemma).or_default().entry(slot).or_default().push(form);
        }
        Self { name, text, gold }
    }

    pub fn language(&self) -> &str {
        self.name.split('.').next().unwrap_or_default()
    }

    /// So many example tables, and the lemmas to score.
    pub fn draw(&self, tables: usize, seed: u64) -> (Vec<Example>, Vec<&Word>) {
        let mut lemmas = shuffled(self.gold.keys().collect(), seed);
        let examples = self.tables(&lemmas[..tables.min(lemmas.len())]);
        (examples, lemmas.split_off(HELD_BACK.min(lemmas.len())))
    }

    pub fn tables(&self, lemmas: &[&Word]) -> Vec<Example> {
        let cells = |&lemma: &&Word| {
            let cells = self.gold[lemma].iter();
            cells
                .map(|(slot, forms)| Example::new(lemma.clone(), slot.clone(), forms.clone()))
                .collect::<Vec<_>>()
        };
        lemmas.iter().flat_map(cells).collect()
    }
}
