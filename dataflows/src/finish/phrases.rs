//! Counting forms of several words.

use std::collections::BTreeSet;

use foldhash::HashMap;

use crate::facts::{Facts, Line, Word};
use crate::operators::{Multiset, Route, Step};

/// Each of the `phrases`, as many times as its words stand in a row in the text.
pub(super) fn occurrences<'scope>(
    phrases: Facts<'scope, Word>,
    lines: Facts<'scope, Line>,
) -> Facts<'scope, Word> {
    let mut step = Step::new("Phrases", lines.scope());
    let phrase_changes = step.input(phrases, Route::Everywhere);
    let line_changes = step.input(lines, Route::Local);
    let mut wanted = Multiset::<Word>::default();
    let mut lengths = BTreeSet::new();
    let mut concordance = Concordance::default();
    step.run(move |output| {
        // Changed lines meet the old phrases, then changed phrases meet the new lines.
        for (line, diff) in line_changes.drain() {
            for &length in &lengths {
                let found = runs(&line, length).filter(|&run| wanted.count(run) > 0);
                output.extend(found.map(|run| (run.into(), diff)));
            }
            concordance.waiting.update(line, diff);
        }
        for (phrase, diff) in phrase_changes.take() {
            let was_wanted = wanted.count(&phrase) > 0;
            wanted.update(phrase.clone(), diff);
            if was_wanted != (wanted.count(&phrase) > 0) {
                lengths.insert(phrase.split(' ').count());
                let count = concordance.count(&phrase);
                output.extend((count != 0).then(|| (phrase, count * diff.signum())));
            }
        }
    })
}

/// Each stretch of `length` tokens.
fn runs(line: &Line, length: usize) -> impl Iterator<Item = &str> {
    let spaces = || line.0.match_indices(' ').map(|(place, _)| place);
    let starts = [0].into_iter().chain(spaces().map(|space| space + 1));
    starts.zip(spaces().chain([line.0.len()]).skip(length - 1)).map(|(start, end)| &line.0[start..end])
}

/// The lines that have each word. They are indexed only when asked for, which many languages never do.
#[derive(Default)]
struct Concordance {
    waiting: Multiset<Line>,
    numbers: HashMap<Line, u32>,
    /// By number, each with its copies. The number of one with none is free.
    lines: Vec<(Line, isize)>,
    free: Vec<u32>,
    /// Sorted.
    lines_with: HashMap<Word, Vec<u32>>,
}

impl Concordance {
    fn count(&mut self, phrase: &str) -> isize {
        for (line, diff) in std::mem::take(&mut self.waiting).iter() {
            self.update(line, diff);
        }
        let postings = phrase.split(' ').map(|word| self.lines_with.get(word).map_or(&[][..], Vec::as_slice));
        let rarest = postings.min_by_key(|numbers| numbers.len()).unwrap_or_default();
        let length = phrase.split(' ').count();
        let likely = rarest
            .iter()
            .map(|&number| &self.lines[number as usize])
            .filter(|(line, _)| line.0.contains(phrase));
        likely
            .map(|(line, copies)| copies * runs(line, length).filter(|&run| run == phrase).count() as isize)
            .sum()
    }

    fn update(&mut self, line: &Line, diff: isize) {
        let number = self.numbers.get(line).copied().unwrap_or_else(|| self.enter(line));
        self.lines[number as usize].1 += diff;
        if self.lines[number as usize].1 == 0 {
            self.numbers.remove(line);
            self.free.push(number);
            for word in line.tokens() {
                let Some(numbers) = self.lines_with.get_mut(word) else { continue };
                if let Ok(place) = numbers.binary_search(&number) {
                    numbers.remove(place);
                }
                if numbers.is_empty() {
                    self.lines_with.remove(word);
                }
            }
        }
    }

    fn enter(&mut self, line: &Line) -> u32 {
        let number = self.free.pop().unwrap_or(self.lines.len() as u32);
        match self.lines.get_mut(number as usize) {
            Some(vacant) => *vacant = (line.clone(), 0),
            None => self.lines.push((line.clone(), 0)),
        }
        self.numbers.insert(line.clone(), number);
        for word in line.tokens() {
            let numbers = self.lines_with.entry(word.into()).or_default();
            if let Err(place) = numbers.binary_search(&number) {
                numbers.insert(place, number);
            }
        }
        number
    }
}
