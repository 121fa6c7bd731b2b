//! Counting forms of several words.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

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
            concordance.update(line, diff);
        }
        let mut changes = phrase_changes.take();
        wanted.extend(changes.iter().cloned());
        changes.retain(|(phrase, diff)| (wanted.count(phrase) > 0) != (wanted.count(phrase) > *diff));
        if changes.iter().any(|(phrase, _)| concordance.lines_for(phrase).is_none()) {
            concordance.index(
                wanted.iter().map(|(phrase, _)| phrase).chain(changes.iter().map(|(phrase, _)| phrase)),
            );
        }
        for (phrase, diff) in changes {
            lengths.insert(phrase.split(' ').count());
            let count = concordance.count(&phrase);
            output.extend((count != 0).then(|| (phrase, count * diff.signum())));
        }
    })
}

/// Each stretch of `length` tokens.
fn runs(line: &Line, length: usize) -> impl Iterator<Item = &str> {
    let spaces = || line.0.match_indices(' ').map(|(place, _)| place);
    let starts = [0].into_iter().chain(spaces().map(|space| space + 1));
    starts.zip(spaces().chain([line.0.len()]).skip(length - 1)).map(|(start, end)| &line.0[start..end])
}

/// The lines, and those with each word of a phrase. A new phrase mostly shares a word with an old one,
/// so the text is seldom read again.
#[derive(Default)]
struct Concordance {
    lines: Multiset<Line>,
    lines_with: HashMap<Word, HashSet<Line>>,
}

impl Concordance {
    fn update(&mut self, line: Line, diff: isize) {
        if !self.lines_with.is_empty() {
            let is_present = self.lines.count(&line) + diff != 0;
            file(&mut self.lines_with, &line, is_present);
        }
        self.lines.update(line, diff);
    }

    /// Makes the words of these phrases the indexed ones.
    fn index<'a>(&mut self, phrases: impl Iterator<Item = &'a Word>) {
        self.lines_with = phrases
            .flat_map(|phrase| phrase.split(' '))
            .map(|word| (word.into(), HashSet::default()))
            .collect();
        self.lines.iter().for_each(|(line, _)| file(&mut self.lines_with, line, true));
    }

    /// The lines with the rarest of the phrase's indexed words.
    fn lines_for(&self, phrase: &str) -> Option<&HashSet<Line>> {
        phrase.split(' ').filter_map(|word| self.lines_with.get(word)).min_by_key(|lines| lines.len())
    }

    fn count(&self, phrase: &str) -> isize {
        let length = phrase.split(' ').count();
        let likely = self.lines_for(phrase).into_iter().flatten().filter(|line| line.0.contains(phrase));
        likely
            .map(|line| {
                self.lines.count(line) * runs(line, length).filter(|&run| run == phrase).count() as isize
            })
            .sum()
    }
}

fn file(lines_with: &mut HashMap<Word, HashSet<Line>>, line: &Line, is_present: bool) {
    for word in line.tokens() {
        let Some(lines) = lines_with.get_mut(word) else { continue };
        if is_present {
            lines.insert(line.clone())
        } else {
            lines.remove(line)
        };
    }
}
