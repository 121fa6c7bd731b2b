//! How likely two rules are to fill the same slot.
//!
//! The weights are log-odds, after a logistic regression on the benchmark's pairs of rules.

use foldhash::{HashMap, HashSet};

use super::census::Census;
use super::contexts::{FEATURES, Shift};
use super::cosines::{BACKGROUND, Centring, Cosines, SEATS};
use super::spelling::{Resemblance, Spelling};
use super::vowels::Vowels;
use crate::EditTree;
use crate::operators::Changes;

const PRIOR: f32 = -3.4;
/// For the cosine of their contexts.
const CONTEXT: f32 = 8.0;
/// For the logarithm of the number of pairs of rules that differ in the same way.
const PARALLEL: f32 = 0.8;
/// For the distance between the logarithms of their frequencies.
const FREQUENCY: f32 = -1.1;
/// For the logarithm of the lesser support.
const SUPPORT: f32 = 0.2;
/// For the logarithm of their overlap over chance, down to `LEAST_OVERLAP`.
const OVERLAP: f32 = -0.3;
const LEAST_OVERLAP: f32 = -2.5;
/// The score of two rules that cannot share a slot.
const HOPELESS: f32 = -4.0;
/// Parallel pairs are counted among this many rules.
const PARALLEL_RULES: usize = 300;
/// The size of the table of [`Likeness::hopes`].
const HOPES: usize = 1 << 12;

/// Two ranks, the greater first, with their score.
pub(super) type Link = (usize, usize, f32);

/// The comparisons between the rules of a census. They are dear to work out and seldom change, so
/// a rule keeps its *seat* in them while its rank changes.
#[derive(Default)]
pub(super) struct Likeness {
    contexts: HashMap<EditTree, Vec<isize>>,
    background: Vec<isize>,
    shifted: HashSet<EditTree>,
    seats: HashMap<EditTree, usize>,
    /// By rank.
    seat_of: Vec<usize>,
    /// By seat.
    members: Vec<Member>,
    cosines: Cosines,
    /// Row `a` has a resemblance for each seat before `a`.
    resemblances: Vec<Vec<Resemblance>>,
    /// What a difference between two rules adds to their score.
    parallels: HashMap<u32, f32>,
    /// The most that it can add, by its low bits: quicker than a look-up.
    hopes: Vec<f32>,
}

/// What is known of a seat's rule.
#[derive(Clone, Copy, Default)]
struct Member {
    /// `None` for an empty seat.
    rank: Option<u16>,
    frequency: f32,
    /// The logarithm of its support.
    support: f32,
    centring: Centring,
}

impl Likeness {
    pub fn shift(&mut self, shifts: Changes<Shift<EditTree>>) {
        self.background.resize(FEATURES, 0);
        for (Shift { of: rule, counts }, copies) in shifts {
            let sums = self.contexts.entry(rule.clone()).or_insert_with(|| vec![0; FEATURES]);
            for (feature, count) in counts {
                sums[usize::from(feature)] += count * copies;
                self.background[usize::from(feature)] += count * copies;
            }
            if sums.iter().all(|&sum| sum == 0) {
                self.contexts.remove(&rule);
            }
            self.shifted.insert(rule);
        }
    }

    /// Drops all resemblances, as when the vowels change.
    pub fn forget(&mut self) {
        self.seats.clear();
    }

    /// Brings the comparisons up to date. `is_new` says whether the census or the vowels changed.
    pub fn refresh(&mut self, census: &Census, is_new: bool, vowels: &Vowels) {
        if is_new {
            let newcomers = self.reseat(census);
            self.compare_spellings(census, &newcomers, vowels);
            self.count_parallels(census);
            self.shifted.extend(newcomers.into_iter().map(|rank| census.rules[rank].rule.clone()));
        }
        self.cosines.set(BACKGROUND, &self.background);
        for rule in std::mem::take(&mut self.shifted) {
            if let Some(&seat) = self.seats.get(&rule) {
                self.cosines.set(seat, self.contexts.get(&rule).map_or(&[], Vec::as_slice));
            }
        }
        self.members = vec![Member::default(); SEATS];
        for ((rank, count), &seat) in (0..).zip(&census.rules).zip(&self.seat_of) {
            let (support, centring) = ((count.support as f32).ln(), self.cosines.centring(seat));
            self.members[seat] = Member { rank: Some(rank), frequency: count.frequency, support, centring };
        }
    }

    /// Returns the ranks of the rules that had no seat.
    fn reseat(&mut self, census: &Census) -> Vec<usize> {
        let staying: Vec<_> = census.rules.iter().map(|count| self.seats.get(&count.rule).copied()).collect();
        let mut is_taken = [false; SEATS];
        staying.iter().flatten().chain([&BACKGROUND]).for_each(|&seat| is_taken[seat] = true);
        self.seats.retain(|_, seat| is_taken[*seat]);
        let mut free = (0..SEATS).filter(|&seat| !is_taken[seat]);
        self.seat_of = staying.iter().filter_map(|seat| seat.or_else(|| free.next())).collect();
        let newcomers: Vec<usize> = (0..staying.len()).filter(|&rank| staying[rank].is_none()).collect();
        self.seats
            .extend(newcomers.iter().map(|&rank| (census.rules[rank].rule.clone(), self.seat_of[rank])));
        newcomers
    }

    fn compare_spellings(&mut self, census: &Census, newcomers: &[usize], vowels: &Vowels) {
        let Some(last_seat) = newcomers.iter().map(|&rank| self.seat_of[rank]).max() else { return };
        while self.resemblances.len() <= last_seat {
            self.resemblances.push(vec![Resemblance::default(); self.resemblances.len()]);
        }
        let spellings: Vec<Spelling> = census.rules.iter().map(|count| Spelling::of(&count.rule)).collect();
        let mut is_done = vec![false; spellings.len()];
        for &rank in newcomers {
            is_done[rank] = true;
            for other in (0..spellings.len()).filter(|&other| !is_done[other]) {
                let (a, b) = self.seats_of(rank, other);
                self.resemblances[a][b] = spellings[rank].resemblance(&spellings[other], vowels);
            }
        }
    }

    fn count_parallels(&mut self, census: &Census) {
        let mut counts = HashMap::<u32, f32>::default();
        for rank in 0..census.rules.len().min(PARALLEL_RULES) {
            for other in 0..rank {
                let (a, b) = self.seats_of(rank, other);
                let Resemblance { difference, rhymes, .. } = self.resemblances[a][b];
                if rhymes && difference != 0 && census.complementary(rank, other).is_some() {
                    *counts.entry(difference).or_default() += 1.0;
                }
            }
        }
        counts.retain(|_, count| *count > 1.0);
        self.hopes = vec![0.0; HOPES];
        for (&difference, count) in &mut counts {
            *count = PARALLEL * count.ln();
            let hope = &mut self.hopes[difference as usize % HOPES];
            *hope = hope.max(*count);
        }
        self.parallels = counts;
    }

    /// The seats of two ranks, the greater first.
    fn seats_of(&self, rank: usize, other: usize) -> (usize, usize) {
        let (a, b) = (self.seat_of[rank], self.seat_of[other]);
        (a.max(b), a.min(b))
    }

    /// The cosine of two rules' contexts.
    pub fn cosine(&self, rank: usize, other: usize) -> f32 {
        let (a, b) = self.seats_of(rank, other);
        self.members[a].centring.cosine(self.members[b].centring, self.cosines.products(a)[b])
    }

    /// The log-odds that two different rules share a slot.
    pub fn score(&self, census: &Census, rank: usize, other: usize) -> f32 {
        let (a, b) = self.seats_of(rank, other);
        let resemblance = &self.resemblances[a][b];
        let quick = quick_score(&self.members[a], &self.members[b], self.cosines.products(a)[b], resemblance);
        self.score_above(HOPELESS, quick, resemblance, census, (rank, other)).unwrap_or(HOPELESS)
    }

    /// The pairs that score above `least` of their greater rank, which must not fall with the rank.
    pub fn links(&self, census: &Census, least: impl Fn(usize) -> f32) -> Vec<Link> {
        let mut links = Vec::new();
        for (rank, &seat) in self.seat_of.iter().enumerate() {
            let (member, needed) = (&self.members[seat], least(rank) - OVERLAP * LEAST_OVERLAP);
            let row = self.resemblances[seat].iter().zip(self.cosines.products(seat)).zip(&self.members);
            for ((resemblance, &product), other) in row {
                // Nearly all pairs fail however the dearer cues turn out. The margin covers rounding.
                let quick = quick_score(member, other, product, resemblance);
                if quick + self.hopes[resemblance.difference as usize % HOPES] + 0.01 > needed
                    && let Some(other) = other.rank.map(usize::from)
                {
                    let (a, b) = (rank.max(other), rank.min(other));
                    links.extend(
                        self.score_above(least(a), quick, resemblance, census, (a, b))
                            .map(|score| (a, b, score)),
                    );
                }
            }
        }
        links
    }

    fn score_above(
        &self,
        least: f32,
        quick: f32,
        resemblance: &Resemblance,
        census: &Census,
        (a, b): (usize, usize),
    ) -> Option<f32> {
        let score = quick + self.parallels.get(&resemblance.difference).copied().unwrap_or(0.0);
        if score + OVERLAP * LEAST_OVERLAP <= least {
            return None;
        }
        Some(score + OVERLAP * census.complementary(a, b)?.ln().max(LEAST_OVERLAP))
            .filter(|&score| score > least)
    }
}

/// The score without the parallels and the overlap. The same from either side.
fn quick_score(a: &Member, b: &Member, product: f64, resemblance: &Resemblance) -> f32 {
    PRIOR
        + resemblance.score
        + CONTEXT * a.centring.cosine(b.centring, product)
        + FREQUENCY * (a.frequency - b.frequency).abs()
        + SUPPORT * if a.support < b.support { a.support } else { b.support }
}
