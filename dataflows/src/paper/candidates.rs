use std::rc::Rc;

use differential_dataflow::{Data, Hashable};
use foldhash::HashMap;

use super::Options;
use crate::edit_tree::Chars;
use crate::facts::{Facts, Lemma, Pair, Word};
use crate::operators::{Changes, Route, Step};
use crate::{EditTree, Sources};

/// How many characters of a window the index is keyed by.
const KEY_LENGTH: usize = 3;
/// Beyond this many changed windows, asking their index is quicker than trying their sketches.
const MAX_SKETCHES: usize = 64;

/// A bit for each pair of adjacent letters. A word has all the bits of any stretch of it.
type Sketch = u64;

fn sketch(letters: &[char]) -> Sketch {
    letters.windows(2).fold(0, |bits, pair| bits | 1 << (key(pair).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 58))
}

/// Each lemma with each word that contains enough of it in one piece, and the tree between them.
pub fn candidates<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Lemma>,
    options: &Options,
) -> Facts<'scope, Pair> {
    matches(sources, lemmas, options, |found, output| {
        let tree = EditTree::between_chars(found.lemma_letters, found.word_letters);
        output.push((Pair { tree, lemma: found.lemma.clone(), word: found.word.clone() }, found.diff));
    })
}

/// A lemma and a word that contains enough of it, as they come or go.
pub(crate) struct Match<'a> {
    pub lemma: &'a Lemma,
    pub word: &'a Word,
    pub diff: isize,
    lemma_letters: &'a [char],
    word_letters: &'a [char],
}

/// What `report` makes of the lemmas and words of [`candidates`].
pub(crate) fn matches<'scope, O: Data>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Lemma>,
    options: &Options,
    report: impl Fn(Match, &mut Changes<O>) + 'static,
) -> Facts<'scope, O> {
    let mut step = Step::new("Candidates", lemmas.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::ByHash(|word| word.hashed()));
    let lemma_changes = step.input(lemmas, Route::Everywhere);
    let options = options.clone();
    let mut words = HashMap::<Word, Sketch>::default();
    let mut index = WindowIndex::default();
    step.run(move |output| {
        let report = &mut |found: Match| report(found, output);
        // Changed lemmas meet the old words, then changed words meet the new lemmas.
        let (mut changed, mut wanted) = (WindowIndex::default(), Vec::new());
        for (lemma, diff) in lemma_changes.take_removals_first() {
            let entry = Rc::new(Entry::new(lemma, diff, &options));
            changed.insert(&entry);
            wanted.extend(entry.letters.windows(entry.window).map(sketch));
            if diff > 0 { index.insert(&entry) } else { index.remove(&entry) }
        }
        let may_match =
            |has: Sketch| wanted.len() > MAX_SKETCHES || wanted.iter().any(|wanted| wanted & !has == 0);
        if !wanted.is_empty() {
            for (word, _) in words.iter().filter(|&(_, &has)| may_match(has)) {
                changed.pair_with(word, &word.chars().collect::<Chars>(), 1, report);
            }
        }
        for (word, diff) in word_changes.take() {
            let letters: Chars = word.chars().collect();
            index.pair_with(&word, &letters, diff, report);
            if diff > 0 {
                words.insert(word, sketch(&letters))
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

    fn pair_with(&self, word: &Word, letters: &[char], diff: isize, report: &mut dyn FnMut(Match)) {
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
        for entry in matches {
            let (lemma, diff) = (&entry.lemma, diff * entry.diff);
            report(Match { lemma, word, diff, lemma_letters: &entry.letters, word_letters: letters });
        }
    }
}
