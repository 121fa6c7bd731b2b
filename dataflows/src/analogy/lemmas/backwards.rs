//! The seed rules run backwards over the vocabulary.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, quality};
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
    lemmas: Lemmas,
}

/// The last letter, then the one before.
type Ending = [Option<char>; 2];

#[derive(Default)]
struct Lemmas {
    worker: u64,
    workers: u64,
    min_forms: usize,
    /// Most have one seed, too few to be discovered. They go by a 64-bit hash, to save holding their text.
    lone: HashMap<[u8; 8], u16>,
    others: HashMap<Word, SmallVec<[u16; 4]>>,
    /// Not if one seed is enough to be discovered.
    may_be_lone: bool,
    hasher: quality::RandomState,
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
        let lemmas = Lemmas {
            worker: worker as u64,
            workers: workers as u64,
            min_forms,
            may_be_lone: min_forms > 1,
            ..Lemmas::default()
        };
        Self { lemmas, ..Self::default() }
    }

    /// The seeds that a lemma needs to be discovered, which a short text lowers. 0 changes nothing.
    pub fn set_min_forms(&mut self, forms: usize) {
        if forms > 0 {
            self.lemmas.min_forms = forms;
        }
    }

    /// Takes net changes, and the `words` after them. Returns the lemmas that have other seeds now, if
    /// they are followed, or have or had enough seeds to be discovered.
    pub fn update(
        &mut self,
        seed_changes: Changes<Seed>,
        words: &BTreeSet<Word>,
        word_changes: &[(Word, isize)],
        is_followed: impl Fn(&str) -> bool,
    ) -> HashSet<Word> {
        let (mut touched, mut gone, mut new) = (HashSet::default(), Vec::new(), Vec::new());
        let mut touch = |lemma: &str, has_enough: bool| {
            if (has_enough || is_followed(lemma)) && !touched.contains(lemma) {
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
        // Changed words meet the old seeds, then changed seeds meet the new words.
        let old = reversals(&self.seeds, (0..self.seeds.len()).take_while(|_| !word_changes.is_empty()));
        self.lemmas.run(&old, word_changes.iter().map(|(word, diff)| (word, *diff)), &mut touch);
        let leaving = reversals(&self.seeds, gone.iter().copied());
        self.lemmas.run(&leaving, words.iter().map(|word| (word, -1)), &mut touch);
        gone.into_iter().for_each(|number| self.seeds[number] = None);
        let new: Vec<usize> = new.into_iter().map(|seed| self.enter(seed)).collect();
        let arriving = reversals(&self.seeds, new.into_iter());
        self.lemmas.run(&arriving, words.iter().map(|word| (word, 1)), &mut touch);
        touched
    }

    fn enter(&mut self, seed: Seed) -> usize {
        let number = self.seeds.iter().position(Option::is_none).unwrap_or(self.seeds.len());
        self.seeds.resize(self.seeds.len().max(number + 1), None);
        self.seeds[number] = Some(seed);
        number
    }

    pub fn seed(&self, number: u16) -> &Seed {
        self.seeds[usize::from(number)]
            .as_ref()
            .expect("a seed leaves its lemmas before it gives up its number")
    }

    /// Their numbers.
    pub fn seeds_of(&self, lemma: &str) -> Option<&[u16]> {
        let Lemmas { lone, others, .. } = &self.lemmas;
        let lone = || lone.get(&self.lemmas.key(lemma)).map(std::slice::from_ref);
        others.get(lemma).map(SmallVec::as_slice).or_else(lone)
    }

    /// Whether the lemma would meet the standard if no two of its seeds made the same word.
    pub fn may_meet(&self, lemma: &str, standard: &Standard) -> bool {
        self.lemmas.others.get(lemma).is_some_and(|numbers| self.admits(lemma, numbers, standard))
    }

    /// The lemmas that [`Self::may_meet`] the standard.
    pub fn plausible(&self, standard: &Standard) -> impl Iterator<Item = &Word> {
        let others = self.lemmas.others.iter();
        others.filter(|(lemma, numbers)| self.admits(lemma, numbers, standard)).map(|(lemma, _)| lemma)
    }

    fn admits(&self, lemma: &str, numbers: &[u16], standard: &Standard) -> bool {
        let score = || numbers.iter().map(|&number| self.seed(number).weight).sum();
        numbers.len() >= standard.min_forms && standard.admits(lemma, numbers.len(), score())
    }
}

fn reversals(seeds: &[Option<Seed>], numbers: impl Iterator<Item = usize>) -> Vec<Reversal<'_>> {
    numbers.filter_map(|number| Some(Reversal::of(number as u16, seeds[number].as_ref()?))).collect()
}

impl Lemmas {
    fn is_mine(&self, lemma: &str) -> bool {
        self.workers == 1 || hash_of_start(lemma) % self.workers == self.worker
    }

    fn key(&self, lemma: &str) -> [u8; 8] {
        self.hasher.hash_one(lemma).to_le_bytes()
    }

    /// `touch` hears of each lemma, and whether it has or had enough seeds to be discovered.
    fn run<'a>(
        &mut self,
        reversals: &[Reversal],
        words: impl Iterator<Item = (&'a Word, isize)>,
        touch: &mut dyn FnMut(&str, bool),
    ) {
        let (mut fitting, mut lemma) = (HashMap::<Ending, Vec<&Reversal>>::default(), String::new());
        for (word, diff) in words.take_while(|_| !reversals.is_empty()) {
            let may_fit =
                |ending: &Ending| reversals.iter().filter(|reversal| reversal.may_fit(ending)).collect();
            let fitting = fitting.entry(ending_of(word)).or_insert_with_key(may_fit);
            let foreign_length = if fitting.is_empty() || self.is_mine(word) { 0 } else { letters(word) };
            for reversal in fitting.iter().filter(|reversal| foreign_length < reversal.keeps_start) {
                if inflect_into(&reversal.rewrite, word, &mut lemma) && self.is_mine(&lemma) {
                    let seeds = if diff > 0 {
                        self.add(&lemma, reversal.number)
                    } else {
                        self.remove(&lemma, reversal.number)
                    };
                    touch(&lemma, seeds >= self.min_forms);
                }
            }
        }
    }

    /// Returns the number of the lemma's seeds, with this one.
    fn add(&mut self, lemma: &str, number: u16) -> usize {
        if let Some(numbers) = self.others.get_mut(lemma) {
            numbers.push(number);
            return numbers.len();
        }
        let first = self.lone.remove(&self.key(lemma));
        if first.is_none() && self.may_be_lone {
            self.lone.insert(self.key(lemma), number);
        } else {
            self.others.insert(lemma.into(), first.into_iter().chain([number]).collect());
        }
        1 + usize::from(first.is_some())
    }

    /// Returns the number of the lemma's seeds, with this one.
    fn remove(&mut self, lemma: &str, number: u16) -> usize {
        let Some(numbers) = self.others.get_mut(lemma) else {
            self.lone.remove(&self.key(lemma));
            return 1;
        };
        let seeds = numbers.len();
        numbers.retain(|other| *other != number);
        if numbers.is_empty() {
            self.others.remove(lemma);
        }
        seeds
    }
}
