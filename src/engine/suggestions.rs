//! What would improve tables that follow examples: another table, or another slot.

use morphflow_dataflows::examples::worth_asking;
use serde::Serialize;

use super::{Candidate, Engine};

/// A slot that the text shows and the example tables lack. To take it up, give an example in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// The id that the slot would have without examples: its leading rule.
    pub slot: String,
    /// A few of its forms that occur in the text.
    pub forms: Vec<Candidate>,
}

impl Engine {
    /// While there are examples, the slots that the text shows and they lack, sorted by id.
    pub fn suggestions(&self) -> impl Iterator<Item = &Suggestion> {
        self.mirror.suggestions.values()
    }

    /// Up to `limit` lemmas whose tables would teach most as examples, the best first.
    pub fn tables_to_ask_for(&self, limit: usize) -> Vec<&str> {
        let (tables, orthography) = (self.tables(), &self.settings.orthography);
        let slots = tables.slots().count().max(1) as f64;
        let doubt = |lemma: &str| match self.examples.is_empty() {
            true => 1.0,
            false => 1.0 - tables.paradigm(lemma).filter_map(|cell| cell.confidence).sum::<f64>() / slots,
        };
        let mut given: Vec<&str> = self.examples.keys().map(|(lemma, _)| lemma.as_str()).collect();
        given.dedup();
        let given: Vec<String> = given.into_iter().map(|lemma| orthography.fold(lemma)).collect();
        let lemmas: Vec<(&str, String)> =
            tables.lemmas().map(|lemma| (lemma, orthography.fold(lemma))).collect();
        let doubts: Vec<(&str, f64)> =
            lemmas.iter().map(|(lemma, folded)| (folded.as_str(), doubt(lemma))).collect();
        let given: Vec<&str> = given.iter().map(String::as_str).collect();
        worth_asking(&doubts, &given, limit).into_iter().map(|place| lemmas[place].0).collect()
    }
}
