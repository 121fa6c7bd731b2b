//! A task's text and true tables, and the draws of examples from them.

use std::collections::BTreeMap;

use morphflow_dataflows::analogy::batch::{Corpus, complete};
use morphflow_dataflows::examples::batch::Text;
use morphflow_dataflows::examples::protocol::{HELD_BACK, shuffled};
use morphflow_dataflows::examples::{Example, Parameters};
use morphflow_dataflows::facts::Word;
use morphflow_dataflows::text::Orthography;

use crate::task_files::{TaskFiles, language};

/// By slot, the right forms.
pub type Table = BTreeMap<Word, Vec<Word>>;

pub struct Task {
    /// `Language.POS-split`.
    pub name: String,
    pub text: Text,
    /// By lemma.
    pub gold: BTreeMap<Word, Table>,
    /// By lemma, how many of its forms the text has.
    pub shown: BTreeMap<Word, usize>,
}

impl Task {
    /// Runs the unsupervised method, whose tables are among the evidence.
    pub fn of(files: &TaskFiles) -> Self {
        let orthography = Orthography::default();
        let fold = |text: &str| Word::from(orthography.fold(text));
        let mut gold = BTreeMap::<Word, Table>::new();
        for [lemma, form, slot] in files.true_cells() {
            gold.entry(fold(lemma)).or_default().entry(slot.into()).or_default().push(fold(form));
        }
        let lemmas: Vec<Word> = files.lemmas.iter().map(|lemma| fold(lemma)).collect();
        let corpus = Corpus::new(files.text.lines(), &orthography);
        let given: Vec<&str> = lemmas.iter().map(Word::as_str).collect();
        let cells = complete(&corpus, &given, None, &Default::default()).cells.into_iter();
        let cells: Vec<[Word; 3]> = cells.map(|cell| [cell.lemma, cell.form, cell.slot]).collect();
        let words = corpus.vocabulary();
        let shown = |table: &Table| table.values().flatten().filter(|&form| words.contains(form)).count();
        let shown = gold.iter().map(|(lemma, table)| (lemma.clone(), shown(table))).collect();
        let text = Text::new(words.clone(), &lemmas, &cells, Parameters::default());
        Self { name: files.name(), text, gold, shown }
    }

    pub fn language(&self) -> &str {
        language(&self.name)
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
