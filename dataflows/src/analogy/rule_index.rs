//! The attested forms arranged by rule, with each rule's lemmas as a set that is quick to intersect.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::facts::{Attested, Form};
use super::number_set::NumberSet;
use super::rules::rank;
use crate::EditTree;
use crate::facts::Word;
use crate::letters::{ending, endings, packed};
use crate::operators::keyed::add_sorted;
use crate::operators::{Changes, Multiset};
use crate::rounding::root;

/// A form that was seen once is much rarer than its root suggests, by this many sixteenths.
const ROOT_DISCOUNT: u64 = 11;
/// A rule that needs a longer ending is taken to fit few lemmas.
const LONGEST_ENDING: usize = 6;

/// The numbers that it gives to lemmas depend on history, so only counts may be read from them.
#[derive(Default)]
pub(super) struct RuleIndex {
    numbers: HashMap<Word, usize>,
    /// By number. One without forms is a free place.
    pub lemmas: Vec<Exemplar>,
    free: Vec<usize>,
    /// All lemmas.
    pub by_size: BySize,
    /// The endings of all lemmas, the empty one included.
    pub lemma_endings: Multiset<Word>,
    pub rules: HashMap<EditTree, Rule>,
    ranking: BTreeSet<(Reverse<u64>, EditTree)>,
}

#[derive(Default)]
pub(super) struct Exemplar {
    pub lemma: Word,
    pub forms: usize,
    pub size_class: u8,
}

/// What is known of one rule.
#[derive(Default)]
pub(super) struct Rule {
    /// By their numbers.
    pub lemmas: NumberSet,
    pub forms: Vec<Instance>,
    /// Its forms, counted by [`word_ending`]. Sorted.
    pub endings: Changes<u64>,
    pub by_size: BySize,
    roots: u64,
    lemma_sizes: u64,
}

/// One lemma's form by a rule.
pub(super) struct Instance {
    pub lemma: usize,
    pub tokens: u32,
}

/// A word's last three letters.
pub(super) fn word_ending(word: &str) -> u64 {
    packed(ending(word, 3).chars())
}

fn counted_endings(lemma: &str, diff: isize) -> impl Iterator<Item = (Word, isize)> {
    endings(lemma, LONGEST_ENDING).chain([""]).map(move |ending| (ending.into(), diff))
}

impl RuleIndex {
    /// Takes sorted net changes. Returns the forms that came or went, without those that only have
    /// new counts.
    pub fn update(&mut self, changes: &[(Attested, isize)]) -> Changes<Form> {
        let rules: HashSet<_> = changes.iter().map(|(attested, _)| &attested.form.rule).collect();
        let entry =
            |index: &Self, tree: &EditTree| Some((rank(index.rules.get(tree)?.support()), tree.clone()));
        for entry in rules.iter().filter_map(|tree| entry(self, tree)).collect::<Vec<_>>() {
            self.ranking.remove(&entry);
        }
        changes.iter().filter(|(_, diff)| *diff < 0).for_each(|(attested, _)| self.remove(attested));
        changes.iter().filter(|(_, diff)| *diff > 0).for_each(|(attested, _)| self.add(attested));
        self.ranking.extend(rules.iter().filter_map(|tree| entry(self, tree)).collect::<Vec<_>>());
        let alone = changes.chunk_by(|a, b| a.0.form == b.0.form).filter(|same| same.len() == 1);
        alone.map(|same| (same[0].0.form.clone(), same[0].1)).collect()
    }

    fn add(&mut self, &Attested { ref form, tokens, lemma_size }: &Attested) {
        let size_class = BySize::class(lemma_size);
        let number = *self.numbers.entry(form.lemma.clone()).or_insert_with(|| {
            let number = self.free.pop().unwrap_or(self.lemmas.len());
            self.lemmas.resize_with(self.lemmas.len().max(number + 1), Exemplar::default);
            self.lemmas[number] = Exemplar { lemma: form.lemma.clone(), forms: 0, size_class };
            self.by_size.add(size_class, 1.0);
            self.lemma_endings.extend(counted_endings(&form.lemma, 1));
            number
        });
        self.lemmas[number].forms += 1;
        let rule = self.rules.entry(form.rule.clone()).or_default();
        rule.lemmas.flip(number);
        rule.forms.push(Instance { lemma: number, tokens });
        add_sorted(&mut rule.endings, word_ending(&form.word), 1);
        rule.by_size.add(size_class, 1.0);
        rule.roots += root(tokens) - ROOT_DISCOUNT;
        rule.lemma_sizes += u64::from(lemma_size);
    }

    fn remove(&mut self, &Attested { ref form, tokens, lemma_size }: &Attested) {
        let (Some(&number), Some(rule)) = (self.numbers.get(&form.lemma), self.rules.get_mut(&form.rule))
        else {
            return;
        };
        let size_class = BySize::class(lemma_size);
        rule.lemmas.flip(number);
        if let Some(place) = rule.forms.iter().position(|instance| instance.lemma == number) {
            rule.forms.swap_remove(place);
        }
        add_sorted(&mut rule.endings, word_ending(&form.word), -1);
        rule.by_size.add(size_class, -1.0);
        rule.roots -= root(tokens) - ROOT_DISCOUNT;
        rule.lemma_sizes -= u64::from(lemma_size);
        if rule.forms.is_empty() {
            self.rules.remove(&form.rule);
        }
        self.lemmas[number].forms -= 1;
        if self.lemmas[number].forms == 0 {
            self.numbers.remove(&form.lemma);
            self.free.push(number);
            self.by_size.add(size_class, -1.0);
            self.lemma_endings.extend(counted_endings(&form.lemma, -1));
        }
    }

    pub fn number(&self, lemma: &str) -> Option<usize> {
        self.numbers.get(lemma).copied()
    }

    /// The best supported first. A rule's place here is its *rank*.
    pub fn ranked(&self) -> Vec<(&EditTree, &Rule)> {
        self.ranking.iter().map(|(_, tree)| (tree, &self.rules[tree])).collect()
    }
}

impl Rule {
    /// The number of its lemmas.
    pub fn support(&self) -> usize {
        self.forms.len()
    }

    /// The logarithm of its share of its lemmas' tokens.
    pub fn frequency(&self) -> f32 {
        (self.roots as f32 / self.lemma_sizes as f32).ln()
    }
}

/// Lemmas counted by how well the text shows them. Well shown lemmas share rules for no other reason.
#[derive(Clone, Copy, Default)]
pub(super) struct BySize([f32; 16]);

impl BySize {
    /// On a logarithmic scale.
    pub fn class(lemma_size: u32) -> u8 {
        (((lemma_size as f32 / 16.0 + 0.5).ln() * 2.5) as u8).min(15)
    }

    pub fn add(&mut self, class: u8, lemmas: f32) {
        self.0[usize::from(class % 16)] += lemmas;
    }

    /// The chance of drawing any one lemma of each class.
    pub fn inverted(&self) -> Self {
        Self(self.0.map(|lemmas| lemmas.max(1.0).recip()))
    }

    /// The lemmas that two sets would share by chance, if drawn from those that `all` inverts.
    #[inline]
    pub fn chance_overlap(&self, other: &Self, all: &Self) -> f32 {
        let mut lanes = [0.0; 4];
        for class in 0..self.0.len() {
            lanes[class % 4] += self.0[class] * other.0[class] * all.0[class];
        }
        lanes[0] + lanes[1] + lanes[2] + lanes[3]
    }
}
