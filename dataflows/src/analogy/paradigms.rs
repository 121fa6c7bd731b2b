//! The exemplary paradigms, by rule.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::HashMap;

use super::digests::rounded;
use super::forms::{Form, MIN_LEMMAS};
use super::nativeness::{WordEnding, word_ending};
use super::rules::endings;
use crate::EditTree;
use crate::facts::{Word, fact};
use crate::operators::{Changes, Multiset};

/// The longest ending by which lemmas are compared.
pub(super) const LONGEST_ENDING: usize = 6;

fact! {
    /// A form with its rounded number of tokens.
    pub(super) struct Attested {
        pub form: Form,
        pub count: u64,
    }
}

/// One exemplar's form by some rule.
pub(super) struct Sighting {
    pub lemma: usize,
    pub tokens: u64,
    /// The root of `tokens`, in sixteenths.
    pub root: u64,
    pub ending: WordEnding,
}

/// The forms of the exemplars.
#[derive(Default)]
pub(super) struct Paradigms {
    /// Each lemma's number, and how many forms it has.
    numbers: HashMap<Word, (usize, usize)>,
    pub lemmas: Vec<Word>,
    free: Vec<usize>,
    sightings: HashMap<EditTree, Vec<Sighting>>,
    /// The rules with enough lemmas. Their supports are rounded, so that near equals do not keep
    /// changing places and renaming their slot.
    ranking: BTreeSet<(Reverse<u64>, EditTree)>,
    /// The endings of the lemmas, the empty one included.
    pub lemma_endings: Multiset<Word>,
}

impl Paradigms {
    /// Takes sorted changes. Returns the forms that went and then those that came, without those
    /// that only have a new count.
    pub fn update(&mut self, changes: Changes<Attested>) -> Changes<Form> {
        let (mut lost, mut gained) = (Vec::new(), Vec::new());
        for same in changes.chunk_by(|a, b| a.0.form == b.0.form) {
            match same {
                [(attested, ..0)] => lost.push(attested),
                [(attested, _)] => gained.push(attested),
                _ => {
                    same.iter().filter(|(_, diff)| *diff > 0).for_each(|(attested, _)| self.recount(attested))
                }
            }
        }
        let moved = [(lost, -1), (gained, 1)]
            .into_iter()
            .flat_map(|(all, diff)| all.into_iter().map(move |one| (one, diff)));
        moved
            .map(|(attested, diff)| {
                self.add_or_remove(attested, diff);
                (attested.form.clone(), diff)
            })
            .collect()
    }

    fn recount(&mut self, Attested { form, count }: &Attested) {
        let (number, _) = self.numbers[&form.lemma];
        let sightings = self.sightings.get_mut(&form.rule).into_iter().flatten();
        for sighting in sightings.filter(|sighting| sighting.lemma == number) {
            (sighting.tokens, sighting.root) = (*count, root(*count));
        }
    }

    fn add_or_remove(
        &mut self,
        Attested { form: Form { lemma, rule, word }, count }: &Attested,
        diff: isize,
    ) {
        let number = self.count_form(lemma, diff);
        let sightings = self.sightings.entry(rule.clone()).or_default();
        let support = |lemmas: usize| (lemmas >= MIN_LEMMAS).then(|| Reverse(rounded(lemmas as u64, 3)));
        let before = support(sightings.len());
        if diff > 0 {
            sightings.push(Sighting {
                lemma: number,
                tokens: *count,
                root: root(*count),
                ending: word_ending(word),
            });
        } else {
            sightings.retain(|sighting| sighting.lemma != number);
        }
        let after = support(sightings.len());
        if sightings.is_empty() {
            self.sightings.remove(rule);
        }
        if before != after {
            if let Some(support) = before {
                self.ranking.remove(&(support, rule.clone()));
            }
            self.ranking.extend(after.map(|support| (support, rule.clone())));
        }
    }

    /// Returns the lemma's number.
    fn count_form(&mut self, lemma: &Word, diff: isize) -> usize {
        let (number, forms) = self.numbers.get(lemma).copied().unwrap_or_else(|| {
            let number = self.free.pop().unwrap_or(self.lemmas.len());
            self.lemmas.resize(self.lemmas.len().max(number + 1), Word::default());
            self.lemmas[number] = lemma.clone();
            (number, 0)
        });
        let now = forms.saturating_add_signed(diff);
        if forms == 0 || now == 0 {
            self.lemma_endings
                .extend(endings(lemma, LONGEST_ENDING).chain([""]).map(|end| (end.into(), diff)));
        }
        if now == 0 {
            self.numbers.remove(lemma);
            self.free.push(number);
        } else {
            self.numbers.insert(lemma.clone(), (number, now));
        }
        number
    }

    pub fn sightings(&self, rule: &EditTree) -> &[Sighting] {
        self.sightings.get(rule).map_or(&[], Vec::as_slice)
    }

    /// The best supported first.
    pub fn rules(&self) -> impl Iterator<Item = &EditTree> {
        self.ranking.iter().map(|(_, rule)| rule)
    }
}

fn root(tokens: u64) -> u64 {
    (tokens << 8).isqrt()
}
