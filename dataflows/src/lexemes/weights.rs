//! How likely two words with one stem are to be forms of one lexeme.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::affixes::{Key, Side, alternating};
use super::alternations::{Counts, prefixing};
use super::facts::{CERTAIN, Support};
use crate::facts::Word;
use crate::operators::{Changes, Multiset};

/// What a link is judged by.
pub const FEATURES: [&str; 8] = [
    "bias",
    "log stems with both affixes",
    "log stems with the commoner affix",
    "log stems with the rarer affix",
    "letters in the longer prefix",
    "log letters in the stem",
    "one affix is empty",
    "prefixing",
];

type Features = [f64; FEATURES.len()];

/// For suffixes and for prefixes: logistic regressions, as `examples/fit_lexemes.rs` prints them.
const WEIGHTS: [Features; 2] = [
    [-2.84, 1.22, -0.23, -0.03, 0.00, 0.13, -0.92, 0.00],
    [2.69, 0.99, -1.19, 0.90, -0.64, -1.43, 3.16, 3.19],
];

/// What is known of one side's affixes.
pub(super) struct Evidence {
    pub side: Side,
    stems: HashMap<Key, u32>,
    pub prefixing: i32,
}

impl Evidence {
    pub fn new(side: Side) -> Self {
        Self { side, stems: HashMap::default(), prefixing: 0 }
    }

    /// Takes changes in which removals come first.
    pub fn update(&mut self, changes: &Changes<Support>) {
        for (support, diff) in changes {
            let key = Key::of_both(&support.affix, support.other.as_deref());
            if *diff > 0 {
                self.stems.insert(key, support.stems)
            } else {
                self.stems.remove(&key)
            };
        }
    }

    pub fn stems(&self, affix: &str, other: Option<&str>) -> Option<u32> {
        self.stems.get(&Key::of_both(affix, other)).copied()
    }

    /// Each two words of a stem whose affixes alternate on other stems too.
    pub fn samples(&self, stem: &str, words: &BTreeSet<Word>) -> Vec<Sample> {
        let affixes = self.side.affixes_of(stem, words);
        // An affix with too few stems alternates with none.
        let counted =
            affixes.into_iter().filter_map(|affix| Some((affix, (Key::of(affix), self.stems(affix, None)?))));
        let (affixes, counts): (Vec<_>, Vec<_>) = counted.unzip();
        let of_prefix = |value: f64| if self.side == Side::Prefix { value } else { 0.0 };
        let sample = |(first, second): (usize, usize)| {
            let (pair, (key, a), (other, b)) =
                ([affixes[first], affixes[second]], counts[first], counts[second]);
            let both = *self.stems.get(&key.with(other))?;
            let features = [
                1.0,
                f64::from(both).ln(),
                f64::from(a.max(b)).ln(),
                f64::from(a.min(b)).ln(),
                // A long suffix says nothing against a link, since a language may string many together.
                of_prefix(pair[0].chars().count().max(pair[1].chars().count()) as f64),
                (stem.chars().count() as f64).ln(),
                f64::from(pair[0].is_empty()),
                of_prefix(f64::from(self.prefixing) / 4.0),
            ];
            let word = |affix| self.side.orient(&Word::from_iter([stem, affix]));
            let words = [word(pair[0]), word(pair[1])];
            Some(Sample { side: self.side, words, features })
        };
        alternating(&affixes).filter_map(sample).collect()
    }
}

/// A possible link.
pub struct Sample {
    /// Where the words differ.
    pub side: Side,
    /// The words.
    pub words: [Word; 2],
    /// The values of [`FEATURES`].
    pub features: Features,
}

impl Sample {
    pub(super) fn weight(&self) -> u16 {
        let odds: f64 =
            self.features.iter().zip(WEIGHTS[self.side as usize]).map(|(value, weight)| value * weight).sum();
        (CERTAIN as f64 / (1.0 + (-odds).exp())) as u16
    }
}

/// All possible links among some different words, in one go.
pub fn samples(words: &[Word]) -> Vec<Sample> {
    let mut levels = Multiset::default();
    let sides = Side::BOTH.map(|side| {
        let (mut counts, mut evidence, mut supports) = (Counts::new(side), Evidence::new(side), Vec::new());
        counts.update(words.iter().map(|word| (word.clone(), 1)).collect(), &mut supports);
        evidence.update(&supports);
        let alternations = supports.iter().filter(|(support, _)| support.other.is_some());
        levels.extend(alternations.map(|(support, _)| ((side, support.stems), 1)));
        (counts.words, evidence)
    });
    let mut samples = Vec::new();
    for (words, mut evidence) in sides {
        evidence.prefixing = prefixing(&levels);
        let stems: BTreeSet<&str> =
            words.iter().flat_map(|word| evidence.side.cuts(word)).map(|(stem, _)| stem).collect();
        samples.extend(stems.into_iter().flat_map(|stem| evidence.samples(stem, &words)));
    }
    samples
}
