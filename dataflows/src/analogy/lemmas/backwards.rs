//! The seed rules run backwards over the vocabulary.

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use crate::analogy::facts::{Seed, Standard};
use crate::analogy::rules::{has_prefix, inflect_into};
use crate::edit_tree::{COPY, Rewrite};
use crate::facts::Word;
use crate::letters::{START, hash_of_start, letters};
use crate::operators::Changes;

/// For this worker's share of all conceivable lemmas, the seeds that turn them into words.
#[derive(Default)]
pub(super) struct Index {
    /// A seed's place here is its number.
    seeds: Vec<Option<Seed>>,
    /// By their last two letters, so that a seed need meet only the words that it may fit.
    words: HashMap<Ending, HashSet<Word>>,
    lemmas: Lemmas,
}

/// The last letter, then the one before.
type Ending = [Option<char>; 2];

#[derive(Default)]
struct Lemmas {
    worker: u64,
    workers: u64,
    min_forms: usize,
    /// Nearly all have too few seeds to be discovered. They are kept apart, and small.
    poor: HashMap<Word, SmallVec<[u16; 4]>>,
    rich: HashMap<Word, Vec<u16>>,
}

/// A seed, ready to be run backwards.
struct Reversal<'a> {
    number: u16,
    rewrite: Rewrite<'a>,
    /// What a word must end in. `None` is any letter.
    ending: Ending,
    /// The lemma of a word with this many letters starts as the word does.
    keeps_start: usize,
}

impl<'a> Reversal<'a> {
    fn of(number: u16, seed: &'a Seed) -> Self {
        let rewrite = seed.rule.rewrite().inverse();
        let keeps_start = if has_prefix(&rewrite) { usize::MAX } else { START + letters(rewrite.from.tail) };
        let ending = ending_of(rewrite.from.tail).map(|letter| letter.filter(|&letter| letter != COPY));
        Self { number, rewrite, ending, keeps_start }
    }

    fn may_fit(&self, ending: &Ending) -> bool {
        self.ending.iter().zip(ending).all(|(wanted, found)| wanted.is_none() || wanted == found)
    }
}

fn ending_of(text: &str) -> Ending {
    let mut letters = text.chars();
    [letters.next_back(), letters.next_back()]
}

impl Index {
    pub fn new(worker: usize, workers: usize, min_forms: usize) -> Self {
        let lemmas =
            Lemmas { worker: worker as u64, workers: workers as u64, min_forms, ..Lemmas::default() };
        Self { lemmas, ..Self::default() }
    }

    /// Keeps track of the lemmas with so few seeds, while a short text calls for it. 0 changes nothing.
    pub fn set_min_forms(&mut self, forms: usize) {
        let Lemmas { min_forms, poor, rich, .. } = &mut self.lemmas;
        if forms > 0 && std::mem::replace(min_forms, forms) != forms {
            poor.extend(
                rich.extract_if(|_, seeds| seeds.len() < forms).map(|(lemma, seeds)| (lemma, seeds.into())),
            );
            rich.extend(
                poor.extract_if(|_, seeds| seeds.len() >= forms)
                    .map(|(lemma, seeds)| (lemma, seeds.to_vec())),
            );
        }
    }

    /// Takes net changes. Returns the lemmas that have other seeds now, if they are known or have
    /// or had enough seeds to be discovered.
    pub fn update(
        &mut self,
        seed_changes: Changes<Seed>,
        word_changes: Changes<Word>,
        is_known: impl Fn(&str) -> bool,
    ) -> HashSet<Word> {
        let (mut touched, mut gone, mut new) = (HashSet::default(), Vec::new(), Vec::new());
        let mut touch = |lemma: &str, is_rich: bool| {
            if (is_rich || is_known(lemma)) && !touched.contains(lemma) {
                touched.insert(lemma.into());
            }
        };
        for (seed, diff) in seed_changes {
            let number =
                self.seeds.iter().position(|old| old.as_ref().is_some_and(|old| old.rule == seed.rule));
            match number {
                Some(number) if diff < 0 => gone.push(number),
                Some(number) => {
                    gone.retain(|&other| other != number);
                    self.seeds[number] = Some(seed);
                }
                None => new.push(seed),
            }
        }
        self.meet_vocabulary(&gone, -1, &mut touch);
        gone.into_iter().for_each(|number| self.seeds[number] = None);
        self.meet_words(word_changes, &mut touch);
        let new: Vec<usize> = new.into_iter().map(|seed| self.enter(seed)).collect();
        self.meet_vocabulary(&new, 1, &mut touch);
        touched
    }

    fn enter(&mut self, seed: Seed) -> usize {
        let number = self.seeds.iter().position(Option::is_none).unwrap_or(self.seeds.len());
        self.seeds.resize(self.seeds.len().max(number + 1), None);
        self.seeds[number] = Some(seed);
        number
    }

    fn meet_vocabulary(&mut self, numbers: &[usize], diff: isize, touch: &mut dyn FnMut(&str, bool)) {
        let reversals = reversals(&self.seeds, numbers.iter().copied());
        for (ending, words) in self.words.iter().take_while(|_| !reversals.is_empty()) {
            self.lemmas.run(&reversals, ending, words.iter(), diff, touch);
        }
    }

    fn meet_words(&mut self, changes: Changes<Word>, touch: &mut dyn FnMut(&str, bool)) {
        let reversals = reversals(&self.seeds, (0..self.seeds.len()).take_while(|_| !changes.is_empty()));
        for (word, diff) in changes {
            let ending = ending_of(&word);
            self.lemmas.run(&reversals, &ending, [&word].into_iter(), diff, touch);
            let words = self.words.entry(ending).or_default();
            if diff > 0 {
                words.insert(word);
            } else if words.remove(&word) && words.is_empty() {
                self.words.remove(&ending);
            }
        }
    }

    pub fn seed(&self, number: u16) -> &Seed {
        self.seeds[usize::from(number)]
            .as_ref()
            .expect("a seed leaves its lemmas before it gives up its number")
    }

    /// Their numbers.
    pub fn seeds_of(&self, lemma: &str) -> Option<&[u16]> {
        self.lemmas.rich.get(lemma).map(Vec::as_slice).or_else(|| Some(self.lemmas.poor.get(lemma)?))
    }

    /// Whether the lemma would meet the standard if no two of its seeds made the same word.
    pub fn may_meet(&self, lemma: &str, standard: &Standard) -> bool {
        self.lemmas.rich.get(lemma).is_some_and(|numbers| self.admits(lemma, numbers, standard))
    }

    /// The lemmas that [`Self::may_meet`] the standard.
    pub fn plausible(&self, standard: &Standard) -> impl Iterator<Item = &Word> {
        self.lemmas
            .rich
            .iter()
            .filter(|(lemma, numbers)| self.admits(lemma, numbers, standard))
            .map(|(lemma, _)| lemma)
    }

    fn admits(&self, lemma: &str, numbers: &[u16], standard: &Standard) -> bool {
        standard.admits(lemma, numbers.len(), numbers.iter().map(|&number| self.seed(number).weight).sum())
    }
}

fn reversals(seeds: &[Option<Seed>], numbers: impl Iterator<Item = usize>) -> Vec<Reversal<'_>> {
    numbers.filter_map(|number| Some(Reversal::of(number as u16, seeds[number].as_ref()?))).collect()
}

impl Lemmas {
    fn is_mine(&self, lemma: &str) -> bool {
        self.workers == 1 || hash_of_start(lemma) % self.workers == self.worker
    }

    /// The `words` all have this `ending`. `touch` hears of each lemma, and whether it is or was rich.
    fn run<'a>(
        &mut self,
        reversals: &[Reversal],
        ending: &Ending,
        words: impl Iterator<Item = &'a Word>,
        diff: isize,
        touch: &mut dyn FnMut(&str, bool),
    ) {
        let fitting: Vec<_> = reversals.iter().filter(|reversal| reversal.may_fit(ending)).collect();
        let mut lemma = String::new();
        for word in words.take_while(|_| !fitting.is_empty()) {
            let foreign_length = if self.is_mine(word) { 0 } else { letters(word) };
            for reversal in fitting.iter().filter(|reversal| foreign_length < reversal.keeps_start) {
                if inflect_into(&reversal.rewrite, word, &mut lemma) && self.is_mine(&lemma) {
                    let is_rich = if diff > 0 {
                        self.add(&lemma, reversal.number)
                    } else {
                        self.remove(&lemma, reversal.number)
                    };
                    touch(&lemma, is_rich);
                }
            }
        }
    }

    /// Says whether the lemma is rich now.
    fn add(&mut self, lemma: &str, number: u16) -> bool {
        if let Some(numbers) = self.rich.get_mut(lemma) {
            numbers.push(number);
            return true;
        }
        let numbers = self.poor.entry(lemma.into()).or_default();
        numbers.push(number);
        let is_rich = numbers.len() >= self.min_forms;
        if is_rich {
            self.rich.extend(self.poor.remove_entry(lemma).map(|(lemma, numbers)| (lemma, numbers.to_vec())));
        }
        is_rich
    }

    /// Says whether the lemma was rich.
    fn remove(&mut self, lemma: &str, number: u16) -> bool {
        if let Some(numbers) = self.rich.get_mut(lemma) {
            numbers.retain(|&other| other != number);
            if numbers.len() < self.min_forms {
                self.poor.extend(
                    self.rich
                        .remove_entry(lemma)
                        .map(|(lemma, numbers)| (lemma, numbers.into_iter().collect())),
                );
            }
            return true;
        }
        if let Some(numbers) = self.poor.get_mut(lemma) {
            numbers.retain(|other| *other != number);
            if numbers.is_empty() {
                self.poor.remove(lemma);
            }
        }
        false
    }
}
