//! Second stems: *volver* has *vuelve* in the text, where analogy makes *volve*.

use std::collections::BTreeSet;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use crate::analogy::Parameters;
use crate::analogy::facts::Phonology;
use crate::facts::{Cell, Facts, Word, fact};
use crate::letters::ending;
use crate::operators::keyed::{Answers, follow, update_sorted};
use crate::operators::{Multiset, Route, Step, summarize};
use crate::{EditTree, Sources};

fact! {
    /// Words of the text that are a lemma's guesses with another vowel in the stem.
    pub(in crate::analogy) struct SecondStem {
        /// The lemma's last stem vowel, and what takes its place.
        change: (char, Word),
        lemma: Word,
        /// Each guess with its word.
        words: Vec<(Cell, Word)>,
    }
}

/// A lemma, cut around the last vowel of its stem.
struct Stem<'a> {
    before: &'a str,
    vowel: char,
    after: &'a str,
    marker: &'a str,
}

impl<'a> Stem<'a> {
    /// `None` unless the vowel is inside the stem.
    fn of(lemma: &'a str, phonology: &Phonology) -> Option<Self> {
        let (marker, vowel) = (ending(lemma, phonology.marker_length), phonology.last_vowel(lemma)?);
        let (before, after) = lemma[..lemma.len() - marker.len()].rsplit_once(vowel)?;
        (!before.is_empty() && !after.is_empty()).then_some(Self { before, vowel, after, marker })
    }

    /// Whether one of the sorted words may have this stem, with any vowel.
    fn is_in(&self, words: &[(Word, isize)]) -> bool {
        let later = &words[words.partition_point(|(word, _)| word.as_str() < self.before)..];
        later
            .iter()
            .map_while(|(word, _)| word.strip_prefix(self.before))
            .any(|rest| rest.contains(self.after))
    }
}

/// The `cells`, with each guess replaced that the text shows with the lemma's second stem.
///
/// Such words must fill just the slots that lack the regular form, and several lemmas must show the
/// same change. Any other word that is nearly a guess is more often another word.
pub fn with_second_stems<'scope>(
    sources: &Sources<'scope>,
    cells: Facts<'scope, Cell>,
    phonology: Facts<'scope, Phonology>,
    parameters: &Parameters,
) -> Facts<'scope, Cell> {
    let mut step = Step::new("SecondStems", cells.scope());
    let cell_changes = step.input(cells.clone(), Route::ByHash(|cell| cell.lemma.hashed()));
    let words = sources.sorted_words().input_of(&mut step);
    let phonology_changes = step.input(phonology, Route::Everywhere);
    let mut rows = HashMap::<Word, Vec<Cell>>::default();
    let (mut phonology, mut answers) = (Phonology::default(), Answers::default());
    let least = parameters.second_stem_lemmas;
    let stems = step.run(move |output| {
        let mut touched = HashSet::default();
        for row in cell_changes.take().chunk_by(|a, b| a.0.lemma == b.0.lemma) {
            let (lemma, mut forms) = (&row[0].0.lemma, Multiset::default());
            forms.extend(row.iter().map(|(cell, diff)| (&cell.form, *diff)));
            // Most changes are to confidences, and give no lemma a second stem.
            touched.extend((!forms.is_empty() || answers.has(lemma)).then(|| lemma.clone()));
            let cells = rows.entry(lemma.clone()).or_default();
            row.iter().for_each(|(cell, diff)| update_sorted(cells, cell.clone(), *diff));
        }
        let is_all = follow(&mut phonology, phonology_changes.take_removals_first());
        words.read(|words, word_changes| {
            let is_stale = |lemma: &str| {
                is_all || Stem::of(lemma, &phonology).is_some_and(|stem| stem.is_in(word_changes))
            };
            if is_all || !word_changes.is_empty() {
                touched.extend(rows.keys().filter(|lemma| is_stale(lemma)).cloned());
            }
            for lemma in touched {
                let stems = second_stems(&rows[&lemma], words, &phonology);
                answers.replace(&lemma, stems.unwrap_or_default(), output);
                if rows[&lemma].is_empty() {
                    rows.remove(&lemma);
                }
            }
        });
    });
    let replacements = summarize("Replacements", stems, move |stems| replacements(stems, least));
    cells.concat(replacements.explode(|(guess, found)| [(guess, -1_isize), (found, 1)]))
}

/// The second stems that one lemma's cells allow.
pub(in crate::analogy) fn second_stems(
    row: &[Cell],
    words: &BTreeSet<Word>,
    phonology: &Phonology,
) -> Option<Vec<SecondStem>> {
    let lemma = &row.first()?.lemma;
    let Stem { before, vowel, after, marker } = Stem::of(lemma, phonology)?;
    let stem = &lemma[..lemma.len() - marker.len()];
    let regular = row.iter().filter_map(|cell| Some((cell, cell.form.strip_prefix(stem)?)));
    let (found, guessed): (Vec<_>, Vec<_>) = regular.partition(|(cell, _)| words.contains(&cell.form));
    if found.len() < 2 {
        return None;
    }
    let is_start = |start: &Word| {
        words.range(start.clone()..).next().is_some_and(|word| word.starts_with(start.as_str()))
    };
    let joined = |parts: &[&str]| Word::from(parts.concat());
    let firsts = phonology.vowels.iter().filter(|first| is_start(&joined(&[before, &first.to_string()])));
    let seconds = || phonology.vowels.iter().map(Some).chain([None]);
    let others = firsts.flat_map(|first| {
        seconds().map(move |second| [first].into_iter().chain(second).copied().collect::<Word>())
    });
    let second_stem = |other: Word| {
        let changed = Some(joined(&[before, &other, after])).filter(is_start)?;
        let word = |suffix: &str| words.get(&joined(&[&changed, suffix]));
        // A stem with the same endings as the lemma's own, or with more of them, is another lemma's.
        if word(marker).is_some() || found.iter().any(|(_, suffix)| word(suffix).is_some()) {
            return None;
        }
        let words: Vec<_> = guessed
            .iter()
            .filter_map(|&(cell, suffix)| Some((cell.clone(), word(suffix)?.clone())))
            .collect();
        (2..=found.len()).contains(&words.len()).then(|| SecondStem {
            change: (vowel, other),
            lemma: lemma.clone(),
            words,
        })
    };
    Some(others.filter_map(second_stem).collect())
}

/// Each guess with the cell that replaces it, by the changes that `least` lemmas show. `stems` are sorted.
pub(in crate::analogy) fn replacements(stems: &[SecondStem], least: usize) -> Vec<(Cell, Cell)> {
    let mut replaced = HashSet::default();
    let shared = stems.chunk_by(|a, b| a.change == b.change).filter(|same| same.len() >= least);
    let words = shared.flatten().flat_map(|stem| &stem.words).filter(|(guess, _)| replaced.insert(guess));
    let replacement = |(guess, word): &(Cell, Word)| {
        let rule = EditTree::between(&guess.lemma, word).label();
        (guess.clone(), Cell { form: word.clone(), rule, like: None, ..guess.clone() })
    };
    words.map(replacement).collect()
}
