//! What one cell of an example table says.

use std::collections::HashMap;

use crate::Example;
use crate::formats::decode::Document;
use crate::formats::error::{FileError, excerpt, one_line};

/// What people write for "there is no such form". The last is Paralex's.
const DASHES: [&str; 9] = ["-", "--", "---", "‐", "–", "—", "―", "−", "#DEF#"];
/// What stands between two forms of one cell.
const ALTERNATIVES: [char; 5] = ['/', ',', ';', '~', '\n'];
const MAX_CHARS: usize = 200;

/// The cells read so far, in the order in which they first came.
pub(super) struct Cells<'a> {
    document: &'a Document,
    cells: Vec<Example>,
    places: HashMap<(String, String), usize>,
}

impl<'a> Cells<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, cells: Vec::new(), places: HashMap::new() }
    }

    pub fn error(&self, line: usize, problem: impl Into<String>) -> FileError {
        self.document.place(line).malformed(problem)
    }

    pub fn has(&self, lemma: &str, slot: &str) -> bool {
        self.places.contains_key(&(one_line(lemma), one_line(slot)))
    }

    /// Adds forms to a cell. An empty `text` says nothing.
    pub fn add(&mut self, line: usize, lemma: &str, slot: &str, text: &str) -> Result<(), FileError> {
        let mut forms: Vec<String> = text.split(ALTERNATIVES).map(one_line).collect();
        forms.retain(|form| !form.is_empty());
        let [lemma, slot] = [lemma, slot].map(one_line);
        if forms.is_empty() {
            return Ok(());
        }
        if lemma.is_empty() || slot.is_empty() {
            let missing = if lemma.is_empty() { "lemma" } else { "name for its slot" };
            return Err(self.error(line, format!("the form {} has no {missing}; give it one", excerpt(text))));
        }
        if let Some(long) = forms.iter().chain([&lemma, &slot]).find(|text| text.chars().count() > MAX_CHARS)
        {
            return Err(self
                .error(line, format!("{} is too long; give at most {MAX_CHARS} characters", excerpt(long))));
        }
        forms.retain(|form| !DASHES.contains(&form.as_str()));
        let place = *self.places.entry((lemma.clone(), slot.clone())).or_insert(self.cells.len());
        if place == self.cells.len() {
            self.cells.push(Example::new(&lemma, &slot, Vec::<String>::new()));
        } else if self.cells[place].forms.is_empty() != forms.is_empty() {
            let cell = format!("{} in {}", excerpt(&lemma), excerpt(&slot));
            return Err(self.error(line, format!("{cell} has both a form and a dash; remove one of them")));
        }
        for form in forms {
            if !self.cells[place].forms.contains(&form) {
                self.cells[place].forms.push(form);
            }
        }
        Ok(())
    }

    pub fn into_examples(self) -> Vec<Example> {
        self.cells
    }
}

/// The share of the pairs in which the second looks like a form of the first: it has half of its
/// letters in a row.
pub(super) fn resemblance<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> f64 {
    const SAMPLE: usize = 500;
    let resembles = |(lemma, form): &(&str, &str)| {
        let (lemma, form): (Vec<char>, _) =
            (lemma.to_lowercase().chars().take(MAX_CHARS).collect(), form.to_lowercase());
        lemma.windows(lemma.len().div_ceil(2).clamp(2, 4)).any(|run| form.contains(&String::from_iter(run)))
    };
    let pairs: Vec<_> =
        pairs.filter(|(_, form)| !form.is_empty() && !DASHES.contains(form)).take(SAMPLE).collect();
    pairs.iter().copied().filter(resembles).count() as f64 / pairs.len().max(1) as f64
}
