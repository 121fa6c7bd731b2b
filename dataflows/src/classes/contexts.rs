//! The words that stand next to each word, and next to the words that end or start as it does.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::facts::{Neighbours, Word};
use crate::letters::{ending, start};
use crate::operators::Changes;
use crate::operators::keyed::add_sorted;
use crate::text::is_word;

/// Neighbours are hashed into half of these for each side. The frequent ones, which tell, dominate theirs.
const BUCKETS: usize = 256;
const LANES: usize = 16;
/// A count of one, in fixed point.
const ONE: f32 = 256.0;
/// With this many neighbours, a profile counts half.
const HALF_TRUSTED: f32 = 60.0;
/// How much the start of a word counts, against each of its three endings.
const START_WEIGHT: f32 = 0.5;

pub(super) type Profile = [f32; BUCKETS];
type Counts = [i32; BUCKETS];

/// The last letters of a word, or with `true` its first.
type Affix = (Word, bool);

fn affixes(word: &str) -> [Affix; 4] {
    let ending = |letters: usize| (ending(word, letters).into(), false);
    [ending(2), ending(3), ending(4), (start(word, 2).into(), true)]
}

#[derive(Default)]
pub(super) struct Contexts {
    of_word: HashMap<Word, Changes<u8>>,
    of_affix: HashMap<Affix, Box<Counts>>,
    /// How many words have each bucket.
    overall: Vec<i32>,
}

impl Contexts {
    /// Says whether any word has gained or lost a bucket.
    pub fn update(&mut self, changes: impl Iterator<Item = (Neighbours, isize)>) -> bool {
        self.overall.resize(BUCKETS, 0);
        let bucket =
            |neighbour: &str| (FixedState::default().hash_one(neighbour) % (BUCKETS as u64 / 2)) as u8;
        let buckets =
            |counts: &Changes<u8>| -> Vec<u8> { counts.iter().map(|&(bucket, _)| bucket).collect() };
        let mut earlier = HashMap::<Word, Vec<u8>>::default();
        for (Neighbours { left, right }, diff) in changes {
            let sides = [(bucket(&left), right.clone()), (bucket(&right) + (BUCKETS / 2) as u8, left)];
            for (bucket, word) in sides.into_iter().filter(|(_, word)| is_word(word)) {
                let counts = self.of_word.entry(word.clone()).or_default();
                earlier.entry(word).or_insert_with(|| buckets(counts));
                add_sorted(counts, bucket, diff);
            }
        }
        let mut has_changed = false;
        for (word, before) in earlier {
            let after = buckets(&self.of_word[&word]);
            if after.is_empty() {
                self.of_word.remove(&word);
            }
            if before != after {
                self.count(&word, &after, 1);
                self.count(&word, &before, -1);
                has_changed = true;
            }
        }
        has_changed
    }

    fn count(&mut self, word: &str, buckets: &[u8], sign: i32) {
        buckets.iter().for_each(|&bucket| self.overall[usize::from(bucket)] += sign);
        // A frequent word has most buckets, and should not drown the others that end like it.
        let weight = sign * (ONE / (buckets.len().max(1) as f32).sqrt()) as i32;
        for affix in affixes(word).into_iter().filter(|_| !buckets.is_empty()) {
            let counts = self.of_affix.entry(affix.clone()).or_insert_with(|| Box::new([0; BUCKETS]));
            buckets.iter().for_each(|&bucket| counts[usize::from(bucket)] += weight);
            if sign < 0 && **counts == [0; BUCKETS] {
                self.of_affix.remove(&affix);
            }
        }
    }

    pub fn has(&self, word: &str) -> bool {
        self.of_word.contains_key(word)
    }

    /// For each set of words, how its neighbours depart from the usual ones, as a unit vector.
    pub fn profiles(&self, lexemes: &[&[Word]]) -> Vec<Profile> {
        let total = (self.overall.iter().sum::<i32>() as usize + BUCKETS) as f32;
        let usual: Profile =
            std::array::from_fn(|at| (self.overall.get(at).unwrap_or(&0) + 1) as f32 / total);
        let scales = usual.map(|share| share.sqrt().recip());
        let departure = |mut counts: Profile| -> Profile {
            let total = dot(&counts, &[1.0; BUCKETS]);
            for at in 0..BUCKETS {
                counts[at] = (counts[at] - total * usual[at]) * scales[at];
            }
            with_length(counts, total / (total + HALF_TRUSTED))
        };
        let mut known = HashMap::<Affix, Box<Profile>>::default();
        let profile = |words: &&[Word]| {
            let mut own = [0.0; BUCKETS];
            let buckets = words.iter().filter_map(|word| self.of_word.get(word)).flatten();
            buckets.for_each(|&(bucket, _)| own[usize::from(bucket)] += 1.0);
            let mut profile = departure(own);
            for affix in words.iter().flat_map(|word| affixes(word)) {
                let weight = if affix.1 { START_WEIGHT } else { 1.0 } / words.len() as f32;
                let of_affix = known.entry(affix).or_insert_with_key(|affix| {
                    let (mut counts, whole) =
                        ([0.0; BUCKETS], self.of_affix.get(affix).map_or(&[0; BUCKETS], |counts| counts));
                    for at in 0..BUCKETS {
                        counts[at] = whole[at] as f32 / ONE;
                    }
                    Box::new(departure(counts))
                });
                add(&mut profile, of_affix, weight);
            }
            unit(profile)
        };
        lexemes.iter().map(profile).collect()
    }
}

pub(super) fn add(sum: &mut Profile, profile: &Profile, weight: f32) {
    for at in 0..BUCKETS {
        sum[at] += weight * profile[at];
    }
}

/// Summed in lanes, which the compiler may do side by side without changing the result.
pub(super) fn dot(a: &Profile, b: &Profile) -> f32 {
    let mut lanes = [0.0; LANES];
    for start in (0..BUCKETS / LANES).map(|chunk| chunk * LANES) {
        for lane in 0..LANES {
            lanes[lane] += a[start + lane] * b[start + lane];
        }
    }
    lanes.iter().sum()
}

pub(super) fn unit(profile: Profile) -> Profile {
    with_length(profile, 1.0)
}

fn with_length(mut profile: Profile, length: f32) -> Profile {
    let scale = length / dot(&profile, &profile).sqrt().max(f32::EPSILON);
    for value in &mut profile {
        *value *= scale;
    }
    profile
}
