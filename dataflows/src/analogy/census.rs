//! The exemplary paradigms, counted by rule.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::discovery::MAX_LEMMAS;
use super::forms::{Form, MIN_LEMMAS};
use super::keyed::rounded;
use super::method::SAMPLE;
use super::rules::{ending, endings};
use crate::EditTree;
use crate::facts::{Word, fact};
use crate::operators::{Changes, Multiset};

/// The most paradigms to learn from.
pub(super) const MAX_EXEMPLARS: usize = SAMPLE + MAX_LEMMAS;
/// The most rules to sort into slots.
pub(super) const MAX_RULES: usize = 800;
/// The longest ending by which lemmas are compared.
pub(super) const LONGEST_ENDING: usize = 6;

fact! {
    /// A form with its rounded number of tokens.
    pub(super) struct Attested {
        pub form: Form,
        pub count: u64,
    }
}

/// A set of exemplars. Their numbers depend on history, so only counts may be read from it.
#[derive(Clone, Copy, Default)]
pub(super) struct LemmaSet([u64; MAX_EXEMPLARS.div_ceil(64)]);

impl LemmaSet {
    pub fn insert(&mut self, lemma: usize) {
        self.0[lemma / 64] |= 1 << (lemma % 64);
    }

    pub fn contains(&self, lemma: usize) -> bool {
        self.0[lemma / 64] >> (lemma % 64) & 1 == 1
    }

    pub fn shared_with(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }
}

/// Lemmas counted by how well the text shows them. Well shown lemmas share rules for no other reason.
#[derive(Clone, Copy, Default)]
pub(super) struct BySize([f32; 16]);

impl BySize {
    /// Counts a lemma in the class `size`, which is on a logarithmic scale.
    pub fn add(&mut self, size: f32) {
        self.0[(size as usize).min(15)] += 1.0;
    }

    /// The chance of drawing any one lemma of each class.
    pub fn inverted(&self) -> Self {
        Self(self.0.map(|lemmas| lemmas.max(1.0).recip()))
    }

    /// The lemmas that two sets would share by chance, if drawn from those that `all` inverts.
    pub fn chance_overlap(&self, other: &Self, all: &Self) -> f32 {
        let term = |k: usize| self.0[k] * other.0[k] * all.0[k];
        let lanes: [f32; 4] = std::array::from_fn(|k| term(k) + term(k + 4) + term(k + 8) + term(k + 12));
        lanes.iter().sum()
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

/// The last three letters of a word, packed.
pub(super) type WordEnding = u64;

pub(super) fn word_ending(word: &str) -> WordEnding {
    ending(word, 3).chars().fold(0, |packed, letter| packed << 21 | u64::from(letter))
}

/// The forms of the exemplars.
#[derive(Default)]
pub(super) struct Paradigms {
    /// Each lemma's number, and how many forms it has.
    numbers: HashMap<Word, (usize, usize)>,
    pub lemmas: Vec<Word>,
    free: Vec<usize>,
    sightings: HashMap<EditTree, Vec<Sighting>>,
    /// The endings of the lemmas, the empty one included.
    pub lemma_endings: Multiset<Word>,
    pub form_endings: Multiset<WordEnding>,
}

impl Paradigms {
    /// Removals must come first.
    pub fn update(&mut self, changes: Changes<Attested>) {
        for (Attested { form: Form { lemma, rule, word }, count }, diff) in changes {
            let (number, ending) = (self.count_form(&lemma, diff), word_ending(&word));
            self.form_endings.update(ending, diff);
            let sightings = self.sightings.entry(rule.clone()).or_default();
            if diff > 0 {
                sightings.push(Sighting { lemma: number, tokens: count, root: (count << 8).isqrt(), ending });
            } else {
                sightings.retain(|sighting| sighting.lemma != number);
                if sightings.is_empty() {
                    self.sightings.remove(&rule);
                }
            }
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
}

/// What is known of one rule.
pub(super) struct RuleCount {
    pub rule: EditTree,
    pub lemmas: LemmaSet,
    /// The number of `lemmas`.
    pub support: u32,
    pub by_size: BySize,
    /// The logarithm of its share of its lemmas' tokens.
    pub frequency: f32,
}

/// The best supported rules, in that order. A rule's place here is its *rank*.
#[derive(Default)]
pub(super) struct Census {
    pub rules: Vec<RuleCount>,
    all: BySize,
}

impl Census {
    pub fn of(paradigms: &Paradigms) -> Self {
        let mut ranked: Vec<_> =
            paradigms.sightings.iter().filter(|(_, seen)| seen.len() >= MIN_LEMMAS).collect();
        // Rounded, so that near equals do not keep changing places and renaming their slot.
        ranked.sort_unstable_by_key(|(rule, seen)| (Reverse(rounded(seen.len() as u64, 3)), *rule));
        ranked.truncate(MAX_RULES);
        let (mut forms, mut roots) = (vec![0_u32; paradigms.lemmas.len()], vec![0; paradigms.lemmas.len()]);
        for sighting in ranked.iter().flat_map(|(_, seen)| *seen) {
            forms[sighting.lemma] += 1;
            roots[sighting.lemma] += sighting.root;
        }
        let sizes: Vec<f32> = forms.iter().map(|&forms| (forms.max(1) as f32).log2() * 1.5).collect();
        let mut all = BySize::default();
        sizes.iter().zip(&forms).filter(|&(_, &forms)| forms > 0).for_each(|(&size, _)| all.add(size));

        let count = |(rule, seen): (&EditTree, &Vec<Sighting>)| {
            let (mut lemmas, mut by_size, mut own, mut total) =
                (LemmaSet::default(), BySize::default(), 0, 0);
            for sighting in seen {
                lemmas.insert(sighting.lemma);
                by_size.add(sizes[sighting.lemma]);
                // A form that was seen once is much rarer than that suggests.
                own += sighting.root - 11;
                total += roots[sighting.lemma];
            }
            let frequency = (own as f32 / total as f32).ln();
            RuleCount { rule: rule.clone(), lemmas, support: seen.len() as u32, by_size, frequency }
        };
        Self { rules: ranked.into_iter().map(count).collect(), all: all.inverted() }
    }

    /// The number of lemmas that show both rules.
    pub fn overlap(&self, a: usize, b: usize) -> f32 {
        self.rules[a].lemmas.shared_with(&self.rules[b].lemmas) as f32
    }

    /// The same, were the rules independent.
    pub fn chance_overlap(&self, a: usize, b: usize) -> f32 {
        self.rules[a].by_size.chance_overlap(&self.rules[b].by_size, &self.all)
    }

    /// The overlap as a share of the chance overlap, if it is small enough for one slot.
    pub fn complementary(&self, a: usize, b: usize) -> Option<f32> {
        let (seen, chance) = (self.overlap(a, b), self.chance_overlap(a, b));
        (seen <= 0.5 * chance + 0.5).then(|| (seen + 0.5) / (chance + 0.5))
    }

    pub fn support(&self, ranks: &[usize]) -> u32 {
        ranks.iter().map(|&rank| self.rules[rank].support).sum()
    }
}
