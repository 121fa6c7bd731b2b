//! Lemmas that the seed rules, run backwards over the vocabulary, suggest.

use std::cmp::Reverse;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::keyed::{Answers, follow};
use super::rules::{inflect, inflect_into};
use super::seeds::Seed;
use super::standard::{MIN_FORMS, Standard};
use crate::edit_tree::Rewrite;
use crate::facts::{Facts, Word, fact};
use crate::operators::{Multiset, Route, Step};
use crate::{EditTree, Sources};

fact! {
    /// A possible lemma with the words that seed rules make of it.
    pub(super) struct Proposal {
        pub lemma: Word,
        pub is_given: bool,
        /// Whether it has the forms and the ending to be discovered.
        pub is_plausible: bool,
        /// The summed weights of its words.
        pub score: u32,
        /// Sorted. Of several rules for one word, the weightiest comes first.
        pub forms: Vec<(Word, Reverse<u32>, EditTree)>,
    }
}

impl Proposal {
    /// Each word once, with its weight.
    pub fn words(&self) -> impl Iterator<Item = (&Word, u32)> {
        self.forms.chunk_by(|a, b| a.0 == b.0).map(|same| (&same[0].0, same[0].1.0))
    }
}

/// The given lemmas that have any form, and the other lemmas that meet the standard.
pub(super) fn proposals<'scope>(
    sources: &Sources<'scope>,
    given: Facts<'scope, Word>,
    seeds: Facts<'scope, Seed>,
    standard: Facts<'scope, Standard>,
) -> Facts<'scope, Proposal> {
    let scope = given.scope();
    let mut index = Index { worker: scope.index() as u64, workers: scope.peers() as u64, ..Index::default() };
    let mut step = Step::new("Proposals", scope);
    let word_changes = step.input(sources.vocabulary.clone(), Route::Everywhere);
    let seed_changes = step.input(seeds, Route::Everywhere);
    let standard_changes = step.input(standard, Route::Everywhere);
    let given_changes = step.input(given, Route::Everywhere);
    let rejections = step.input(sources.rejected_lemmas.clone(), Route::Everywhere);
    let (mut given, mut rejected) = (Multiset::<Word>::default(), Multiset::<Word>::default());
    let mut standard = Standard::default();
    let mut answers = Answers::<Word, Proposal>::default();
    step.run(move |output| {
        let seed_changes = seed_changes.take_removals_first();
        let is_new_standard = follow(&mut standard, standard_changes.take_removals_first());
        let reconsider_all = is_new_standard || !seed_changes.is_empty();
        let (mut touched, reweighed) = index.update(seed_changes, word_changes.take());
        for (set, changes) in [(&mut given, given_changes.take()), (&mut rejected, rejections.take())] {
            touched.extend(changes.iter().map(|(lemma, _)| lemma.clone()));
            set.extend(changes);
        }
        if reconsider_all {
            let is_reweighed =
                |lemma: &Word| index.seeds_of(lemma).iter().any(|seed| reweighed.contains(seed));
            let still_passes = |last: &Proposal| {
                last.is_plausible && standard.admits(&last.lemma, last.words().count(), last.score)
            };
            let is_stale =
                |lemma: &&Word| is_reweighed(lemma) || !answers.last(lemma).is_some_and(still_passes);
            let known = given.iter().map(|(lemma, _)| lemma).chain(answers.keys());
            touched.extend(known.chain(index.plausible(&standard)).filter(is_stale).cloned());
        }
        for lemma in touched {
            let is_given = given.count(&lemma) > 0;
            let proposal =
                (is_given || rejected.count(&lemma) == 0).then(|| index.propose(&lemma, is_given, &standard));
            answers.replace(&lemma, proposal.flatten().into_iter().collect(), output);
        }
    })
}

/// For this worker's share of all conceivable lemmas, the seeds that turn them into words.
#[derive(Default)]
struct Index {
    worker: u64,
    workers: u64,
    words: HashSet<Word>,
    /// A seed's place here is its number.
    seeds: Vec<Option<Seed>>,
    lemmas: HashMap<Word, SmallVec<[u16; 8]>>,
}

impl Index {
    /// Returns the lemmas that lost a seed or whose words changed, and the seeds that are new or
    /// have a new weight.
    fn update(
        &mut self,
        seed_changes: Vec<(Seed, isize)>,
        word_changes: Vec<(Word, isize)>,
    ) -> (HashSet<Word>, Vec<u16>) {
        let mut touched = HashSet::default();
        let (gained, lost): (Vec<_>, Vec<_>) = seed_changes.into_iter().partition(|&(_, diff)| diff > 0);
        let is_among =
            |rule: &EditTree, seeds: &[(Seed, isize)]| seeds.iter().any(|(seed, _)| seed.rule == *rule);
        let numbers = |seeds: &[Option<Seed>], wanted: &dyn Fn(&EditTree) -> bool| -> Vec<u16> {
            let numbered = (0..).zip(seeds);
            numbered
                .filter(|(_, seed)| seed.as_ref().is_some_and(|seed| wanted(&seed.rule)))
                .map(|(n, _)| n)
                .collect()
        };
        let words = std::mem::take(&mut self.words);
        let gone = numbers(&self.seeds, &|rule| is_among(rule, &lost) && !is_among(rule, &gained));
        self.run_backwards(&gone, words.iter().map(|word| (word, -1)), Some(&mut touched));
        gone.iter().for_each(|&number| self.seeds[usize::from(number)] = None);

        let staying = numbers(&self.seeds, &|_| true);
        self.run_backwards(
            &staying,
            word_changes.iter().map(|(word, diff)| (word, *diff)),
            Some(&mut touched),
        );
        let mut words = words;
        for (word, diff) in word_changes {
            if diff > 0 {
                words.insert(word)
            } else {
                words.remove(&word)
            };
        }

        for (seed, _) in &gained {
            let same =
                self.seeds.iter().position(|old| old.as_ref().is_some_and(|old| old.rule == seed.rule));
            match same.or_else(|| self.seeds.iter().position(Option::is_none)) {
                Some(place) => self.seeds[place] = Some(seed.clone()),
                None => self.seeds.push(Some(seed.clone())),
            }
        }
        let new = numbers(&self.seeds, &|rule| is_among(rule, &gained) && !is_among(rule, &lost));
        self.run_backwards(&new, words.iter().map(|word| (word, 1)), None);
        self.words = words;
        (touched, numbers(&self.seeds, &|rule| is_among(rule, &gained)))
    }

    fn run_backwards<'a>(
        &mut self,
        numbers: &[u16],
        words: impl Iterator<Item = (&'a Word, isize)>,
        mut touched: Option<&mut HashSet<Word>>,
    ) {
        if numbers.is_empty() {
            return;
        }
        let mut by_last_letter = HashMap::<Option<char>, Vec<(Rewrite, u16)>>::default();
        for (seed, number) in numbers.iter().filter_map(|&n| Some((self.seeds[usize::from(n)].as_ref()?, n)))
        {
            let backwards = seed.rule.rewrite().inverse();
            by_last_letter.entry(backwards.last_letter()).or_default().push((backwards, number));
        }
        let any_ending = by_last_letter.remove(&None).unwrap_or_default();
        let mut text = String::new();
        for (word, diff) in words {
            let this_ending = by_last_letter.get(&word.chars().next_back()).into_iter().flatten();
            for (backwards, number) in this_ending.chain(&any_ending) {
                if !inflect_into(backwards, word, &mut text)
                    || (self.workers > 1 && text.hashed() % self.workers != self.worker)
                {
                    continue;
                }
                let lemma = Word::from(text.as_str());
                if let Some(touched) = &mut touched {
                    touched.insert(lemma.clone());
                }
                if diff > 0 {
                    self.lemmas.entry(lemma).or_default().push(*number);
                } else if let Some(seeds) = self.lemmas.get_mut(&lemma) {
                    seeds.retain(|other| other != number);
                    if seeds.is_empty() {
                        self.lemmas.remove(&lemma);
                    }
                }
            }
        }
    }

    fn seeds_of(&self, lemma: &str) -> &[u16] {
        self.lemmas.get(lemma).map_or(&[], |numbers| numbers)
    }

    fn numbered<'a>(&'a self, numbers: &'a [u16]) -> impl Iterator<Item = &'a Seed> {
        numbers.iter().filter_map(|&number| self.seeds[usize::from(number)].as_ref())
    }

    /// Whether the lemma would meet the standard if no two of its seeds made the same word.
    fn may_meet(&self, lemma: &str, numbers: &[u16], standard: &Standard) -> bool {
        numbers.len() >= MIN_FORMS
            && standard.admits(lemma, numbers.len(), self.numbered(numbers).map(|seed| seed.weight).sum())
    }

    fn plausible(&self, standard: &Standard) -> Vec<&Word> {
        let passing = self.lemmas.iter().filter(|(lemma, numbers)| self.may_meet(lemma, numbers, standard));
        passing.map(|(lemma, _)| lemma).collect()
    }

    fn propose(&self, lemma: &Word, is_given: bool, standard: &Standard) -> Option<Proposal> {
        let numbers =
            self.lemmas.get(lemma).filter(|numbers| is_given || self.may_meet(lemma, numbers, standard))?;
        let form = |seed: &Seed| Some((inflect(&seed.rule, lemma)?, Reverse(seed.weight), seed.rule.clone()));
        let mut forms: Vec<_> = self.numbered(numbers).filter_map(form).collect();
        forms.sort_unstable();
        let mut proposal = Proposal { lemma: lemma.clone(), is_given, is_plausible: false, score: 0, forms };
        proposal.score = proposal.words().map(|(_, weight)| weight).sum();
        proposal.is_plausible = standard.admits(lemma, proposal.words().count(), proposal.score);
        (is_given || proposal.is_plausible).then_some(proposal)
    }
}
