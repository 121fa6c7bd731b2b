//! Vowel harmony, learnt from the vocabulary.

use std::collections::{BTreeMap, BTreeSet};

use super::letters::{Letters, Vowels};
use super::parameters::Parameters;
use super::patterns::Patterns;
use crate::facts::fact;

/// Stands for the edge of a word, and for no harmonic vowel so far.
pub(super) const EDGE: char = ' ';

fact! {
    /// Two vowels with only consonants between them.
    #[derive(Copy)]
    pub(super) struct VowelPair(pub char, pub char);

    /// A vowel that is not the first of its word, with what may decide it.
    #[derive(Copy)]
    pub(super) struct Setting {
        pub left: char,
        pub right: char,
        /// The last harmonic vowel before it.
        pub trigger: char,
        pub vowel: char,
    }

    /// The vowels that decide which may follow, in order. A language without harmony has none.
    #[derive(Default)]
    pub(super) struct Triggers(pub Vec<char>);

    /// Which vowel takes another's place in a suffix.
    #[derive(Default)]
    pub struct Harmony {
        pub(super) triggers: Triggers,
        /// Sorted. They cover the settings that the examples show.
        replacements: Vec<(Setting, char)>,
    }
}

pub(super) fn vowel_pairs(word: &[char], vowels: &Vowels) -> impl Iterator<Item = VowelPair> {
    let mut last = None;
    word.iter()
        .filter(|&&letter| vowels.has(letter))
        .filter_map(move |&vowel| Some(VowelPair(last.replace(vowel)?, vowel)))
}

fn counted<T: Ord>(items: impl Iterator<Item = T>) -> BTreeMap<T, isize> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

impl Triggers {
    /// Two vowels clash if either seldom follows the other. Harmony needs many vowels that clash.
    pub fn new(pairs: &BTreeMap<VowelPair, isize>, parameters: &Parameters) -> Self {
        let (mut firsts, mut seconds) = (BTreeMap::<char, f32>::new(), BTreeMap::<char, f32>::new());
        for (&VowelPair(first, second), &count) in pairs {
            *firsts.entry(first).or_default() += count as f32;
            *seconds.entry(second).or_default() += count as f32;
        }
        let total: f32 = firsts.values().sum();
        let is_below = |first: char, second: char, share: f32| {
            let expected = firsts.get(&first).unwrap_or(&0.0) * seconds.get(&second).unwrap_or(&0.0) / total;
            let observed = pairs.get(&VowelPair(first, second)).copied().unwrap_or(0) as f32;
            observed + parameters.clash_smoothing < share * expected
        };
        let clashes = |vowel: char, reverse_share: f32| {
            let others = seconds.iter().filter(|&(&other, _)| {
                other != vowel
                    && is_below(vowel, other, parameters.clash_share)
                    && is_below(other, vowel, reverse_share)
            });
            others.map(|(_, count)| count).sum::<f32>() > parameters.least_clashes * total
        };
        let mutual = firsts.iter().filter(|&(&vowel, _)| clashes(vowel, parameters.reverse_clash_share));
        let has_harmony = mutual.map(|(_, count)| count).sum::<f32>() >= parameters.harmonic_share * total;
        // A vowel that may follow any other, as in an invariable suffix, still decides what follows it.
        Self(firsts.keys().copied().filter(|&vowel| has_harmony && clashes(vowel, f32::MAX)).collect())
    }

    /// The last trigger in `letters`.
    pub fn last(&self, letters: &[char]) -> char {
        letters.iter().rev().copied().find(|letter| self.0.contains(letter)).unwrap_or(EDGE)
    }

    pub fn settings(&self, word: &[char], vowels: &Vowels) -> Vec<Setting> {
        let places = (0..word.len()).filter(|&place| !self.0.is_empty() && vowels.has(word[place]));
        places.skip(1).map(|place| Setting::at(word, place, self.last(&word[..place]), vowels)).collect()
    }
}

impl Setting {
    fn at(word: &[char], place: usize, trigger: char, vowels: &Vowels) -> Self {
        // Neighbouring vowels change too, so they all count alike.
        let letter =
            |place: usize| word.get(place).map_or(EDGE, |&own| if vowels.has(own) { '*' } else { own });
        Self { left: letter(place.wrapping_sub(1)), right: letter(place + 1), trigger, vowel: word[place] }
    }
}

impl Harmony {
    /// The replacements for the vowels of the examples, from a sample of the vocabulary.
    pub(super) fn of<'a>(
        sample: impl Iterator<Item = &'a Letters> + Clone,
        patterns: &Patterns,
        parameters: &Parameters,
    ) -> Self {
        let vowels = &patterns.vowels;
        let triggers =
            Triggers::new(&counted(sample.clone().flat_map(|word| vowel_pairs(word, vowels))), parameters);
        if triggers.0.is_empty() {
            return Self::default();
        }
        let counts = counted(sample.flat_map(|word| triggers.settings(word, vowels)));
        let model = Model::new(&counts, vowels);
        let mut wanted = BTreeSet::new();
        for word in patterns.words() {
            let places = (0..word.len()).filter(|&place| triggers.0.contains(&word[place]));
            wanted.extend(places.map(|place| Setting::at(word, place, EDGE, vowels)));
        }
        let all_triggers = || triggers.0.iter().copied().chain([EDGE]);
        let mut replacements = Vec::new();
        for setting in wanted {
            let chance = |trigger: char, vowel: char| model.chance(Setting { trigger, vowel, ..setting });
            let at_best = all_triggers().map(|trigger| chance(trigger, setting.vowel)).fold(0.0, f32::max);
            for trigger in all_triggers() {
                if chance(trigger, setting.vowel) < parameters.disharmony * at_best {
                    let fit = |&vowel: &char| chance(trigger, vowel) * model.likeness(setting.vowel, vowel);
                    let others = triggers.0.iter().copied().filter(|&vowel| vowel != setting.vowel);
                    let best = others.max_by(|a, b| fit(a).total_cmp(&fit(b)));
                    replacements.extend(best.map(|vowel| (Setting { trigger, ..setting }, vowel)));
                }
            }
        }
        replacements.sort_unstable();
        Self { triggers, replacements }
    }

    /// Adds a suffix, which an example shows from `start` in `model`, to a stem.
    pub(super) fn append(&self, stem: &mut Vec<char>, model: &[char], start: usize, vowels: &Vowels) {
        let (trigger, usual) = (self.triggers.last(stem), self.triggers.last(&model[..start]));
        let length = stem.len();
        stem.extend_from_slice(&model[start..]);
        self.adapt(&mut stem[length..], model, start, [trigger, usual], vowels);
    }

    /// Harmonises a copy of `model` from `start` on, which follows one trigger where the model
    /// followed another. Returns the two triggers after it.
    pub(super) fn adapt(
        &self,
        copy: &mut [char],
        model: &[char],
        start: usize,
        [mut trigger, mut usual]: [char; 2],
        vowels: &Vowels,
    ) -> [char; 2] {
        for (place, letter) in (start..).zip(copy) {
            if trigger == usual {
                break;
            }
            if self.triggers.0.contains(letter) {
                let setting = Setting::at(model, place, trigger, vowels);
                if let Ok(found) = self.replacements.binary_search_by_key(&setting, |&(setting, _)| setting) {
                    *letter = self.replacements[found].1;
                }
                (trigger, usual) = (*letter, model[place]);
            }
        }
        [trigger, usual]
    }
}

/// How likely each vowel is in a setting.
struct Model<'a> {
    counts: &'a BTreeMap<Setting, isize>,
    by_context: BTreeMap<(char, char, char), f32>,
    by_trigger: BTreeMap<char, f32>,
    after_trigger: BTreeMap<(char, char), f32>,
    likenesses: BTreeMap<(char, char), f32>,
}

impl<'a> Model<'a> {
    fn new(counts: &'a BTreeMap<Setting, isize>, vowels: &Vowels) -> Self {
        let [mut by_context, mut neighbours] = [BTreeMap::new(), BTreeMap::new()];
        let (mut by_trigger, mut after_trigger) = (BTreeMap::new(), BTreeMap::new());
        for (&Setting { left, right, trigger, vowel }, &count) in counts {
            *by_context.entry((left, right, trigger)).or_default() += count as f32;
            *neighbours.entry((left, right, vowel)).or_default() += count as f32;
            *by_trigger.entry(trigger).or_default() += count as f32;
            *after_trigger.entry((trigger, vowel)).or_default() += count as f32;
        }
        // Vowels that alternate in suffixes have the same neighbours.
        let mut products = BTreeMap::<(char, char), f32>::new();
        let neighbours: Vec<_> = neighbours.into_iter().collect();
        for context in neighbours.chunk_by(|(a, _), (b, _)| (a.0, a.1) == (b.0, b.1)) {
            for (&((.., a), x), &((.., b), y)) in
                context.iter().flat_map(|a| context.iter().map(move |b| (a, b)))
            {
                *products.entry((a, b)).or_default() += x * y;
            }
        }
        let norm = |vowel: char| products.get(&(vowel, vowel)).map_or(1.0, |square| square.sqrt());
        let cosines = products.iter().filter(|((a, b), _)| vowels.has(*a) && vowels.has(*b));
        let likenesses = cosines.map(|(&(a, b), product)| ((a, b), product / norm(a) / norm(b))).collect();
        Self { counts, by_context, by_trigger, after_trigger, likenesses }
    }

    fn chance(&self, setting: Setting) -> f32 {
        const SMOOTHING: f32 = 10.0;
        let Setting { left, right, trigger, vowel } = setting;
        let anywhere = self.after_trigger.get(&(trigger, vowel)).unwrap_or(&0.0)
            / (self.by_trigger.get(&trigger).unwrap_or(&0.0) + SMOOTHING);
        (self.counts.get(&setting).copied().unwrap_or(0) as f32 + SMOOTHING * anywhere)
            / (self.by_context.get(&(left, right, trigger)).unwrap_or(&0.0) + SMOOTHING)
    }

    fn likeness(&self, a: char, b: char) -> f32 {
        self.likenesses.get(&(a, b)).map_or(0.0, |cosine| cosine.powi(3))
    }
}
