use std::rc::Rc;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use super::Options;
use crate::edit_tree::Chars;
use crate::facts::{Facts, Lemma, Pair, Word};
use crate::operators::{Changes, Route, Step};
use crate::{EditTree, Sources};

/// How many characters of a window the index is keyed by.
const KEY_LENGTH: usize = 3;

/// Each lemma with each word that contains enough of it in one piece, and the tree between them.
pub fn candidates<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Lemma>,
    options: &Options,
) -> Facts<'scope, Pair> {
    let mut step = Step::new("Candidates", lemmas.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::ByHash(|word| word.hashed()));
    let lemma_changes = step.input(lemmas, Route::Everywhere);
    let options = options.clone();
    let mut words = HashSet::<Word>::default();
    let mut index = WindowIndex::default();
    step.run(move |output| {
        // Changed lemmas meet the old words, then changed words meet the new lemmas.
        let mut changed = WindowIndex::default();
        for (lemma, diff) in lemma_changes.take_removals_first() {
            let entry = Rc::new(Entry::new(lemma, diff, &options));
            changed.insert(&entry);
            if diff > 0 { index.insert(&entry) } else { index.remove(&entry) }
        }
        if !changed.is_empty() {
            words.iter().for_each(|word| changed.pair_with(word, 1, output));
        }
        for (word, diff) in word_changes.take() {
            index.pair_with(&word, diff, output);
            if diff > 0 {
                words.insert(word)
            } else {
                words.remove(&word)
            };
        }
    })
}

struct Entry {
    lemma: Lemma,
    diff: isize,
    letters: Vec<char>,
    window: usize,
}

impl Entry {
    fn new(lemma: Lemma, diff: isize, options: &Options) -> Self {
        let letters: Vec<char> = lemma.text.chars().collect();
        Self { window: options.shared_length(letters.len()), lemma, diff, letters }
    }

    /// The key of each window, and where the window starts.
    fn keys(&self) -> impl Iterator<Item = (u64, usize)> {
        self.letters.windows(self.window).map(|window| key(&window[..window.len().min(KEY_LENGTH)])).zip(0..)
    }
}

fn key(letters: &[char]) -> u64 {
    letters.iter().fold(1, |key, &letter| key << 21 | u64::from(letter))
}

/// Lemmas by the start of each stretch that would make a word their candidate.
#[derive(Default)]
struct WindowIndex {
    windows: HashMap<u64, Vec<(Rc<Entry>, usize)>>,
    /// How many lemmas have keys of each length, from 1.
    key_lengths: [usize; KEY_LENGTH],
}

impl WindowIndex {
    fn is_empty(&self) -> bool {
        self.windows.is_empty()
    }

    fn insert(&mut self, entry: &Rc<Entry>) {
        self.key_lengths[entry.window.min(KEY_LENGTH) - 1] += 1;
        for (key, start) in entry.keys() {
            self.windows.entry(key).or_default().push((Rc::clone(entry), start));
        }
    }

    fn remove(&mut self, entry: &Entry) {
        self.key_lengths[entry.window.min(KEY_LENGTH) - 1] -= 1;
        for (key, _) in entry.keys() {
            if let Some(others) = self.windows.get_mut(&key) {
                others.retain(|(other, _)| other.lemma != entry.lemma);
                if others.is_empty() {
                    self.windows.remove(&key);
                }
            }
        }
    }

    fn pair_with(&self, word: &Word, diff: isize, output: &mut Changes<Pair>) {
        let letters: Chars = word.chars().collect();
        let mut matches: Vec<&Rc<Entry>> = Vec::new();
        for length in (1..=KEY_LENGTH).filter(|length| self.key_lengths[length - 1] > 0) {
            for (position, start_of_window) in letters.windows(length).enumerate() {
                for (entry, start) in self.windows.get(&key(start_of_window)).into_iter().flatten() {
                    if letters[position..].starts_with(&entry.letters[*start..][..entry.window]) {
                        matches.push(entry);
                    }
                }
            }
        }
        matches.sort_unstable_by_key(|entry| Rc::as_ptr(entry));
        matches.dedup_by_key(|entry| Rc::as_ptr(entry));
        output.extend(matches.into_iter().map(|entry| {
            let tree = EditTree::between_chars(&entry.letters, &letters);
            (Pair { tree, lemma: entry.lemma.clone(), word: word.clone() }, diff * entry.diff)
        }));
    }
}
