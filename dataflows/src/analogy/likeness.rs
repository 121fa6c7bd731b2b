//! How likely two rules are to fill the same slot.
//!
//! The weights are log-odds, after a logistic regression on the benchmark's pairs of rules.

use std::cell::RefCell;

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
/// The size of a table of the most that a difference can add, by its low bits.
const HOPES: usize = 1 << 14;
/// Covers the rounding in a score that is estimated in single precision.
const MARGIN: f32 = 0.01;
/// So many new rules take long enough to compare to repay a second thread.
const MANY_NEWCOMERS: usize = 50;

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
    /// Like `resemblances`: the most that a pair can score, apart from contexts and frequencies.
    ceilings: Vec<Vec<f32>>,
    /// By seats, for the pairs that were scored since the census changed. `None` if they overlap too much.
    terms: RefCell<HashMap<u32, Option<Terms>>>,
}

/// The parts of a pair's score that are dear to work out, and change only with the census.
#[derive(Clone, Copy)]
struct Terms {
    parallel: f32,
    overlap: f32,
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

    /// Brings the comparisons up to date. `is_new` says whether the census or the vowels changed,
    /// and `is_helped` whether a second thread may be used.
    pub fn refresh(&mut self, census: &Census, is_new: bool, vowels: &Vowels, is_helped: bool) {
        let newcomers = if is_new { self.reseat(census) } else { Vec::new() };
        self.shifted.extend(newcomers.iter().map(|&rank| census.rules[rank].rule.clone()));
        let Self { contexts, background, shifted, seats, seat_of, cosines, resemblances, .. } = self;
        both(
            is_helped && newcomers.len() >= MANY_NEWCOMERS,
            || compare_spellings(resemblances, seat_of, census, &newcomers, vowels),
            || {
                cosines.set(BACKGROUND, background);
                for rule in std::mem::take(shifted) {
                    if let Some(&seat) = seats.get(&rule) {
                        cosines.set(seat, contexts.get(&rule).map_or(&[], Vec::as_slice));
                    }
                }
            },
        );
        if is_new {
            self.terms.get_mut().clear();
            self.count_parallels(census);
        }
        self.members = vec![Member::default(); self.resemblances.len()];
        for ((rank, count), &seat) in (0..).zip(&census.rules).zip(&self.seat_of) {
            let (support, centring) = (count.log_support, self.cosines.centring(seat));
            self.members[seat] = Member { rank: Some(rank), frequency: count.frequency, support, centring };
        }
        if is_new {
            self.raise_ceilings();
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
        counts.values_mut().for_each(|count| *count = PARALLEL * count.ln());
        self.parallels = counts;
    }

    fn raise_ceilings(&mut self) {
        // Quicker than looking each difference up.
        let mut hopes = vec![0.0_f32; HOPES];
        for (&difference, &gain) in &self.parallels {
            let hope = &mut hopes[difference as usize % HOPES];
            *hope = hope.max(gain);
        }
        let supports: Vec<f32> = self
            .members
            .iter()
            .map(|member| member.rank.map_or(f32::NEG_INFINITY, |_| member.support))
            .collect();
        self.ceilings.resize(self.resemblances.len(), Vec::new());
        for ((ceilings, resemblances), &own) in
            self.ceilings.iter_mut().zip(&self.resemblances).zip(&supports)
        {
            ceilings.clear();
            ceilings.extend(resemblances.iter().zip(&supports).map(|(resemblance, &other)| {
                let cues = resemblance.score + hopes[resemblance.difference as usize % HOPES];
                PRIOR
                    + OVERLAP * LEAST_OVERLAP
                    + MARGIN
                    + cues
                    + SUPPORT * if own < other { own } else { other }
            }));
        }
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
        self.parts(census, rank, other).map_or(HOPELESS, |(score, _)| score.max(HOPELESS))
    }

    /// The pairs that score above `least` of their greater rank, which must not fall with the rank.
    pub fn links(&mut self, census: &Census, least: impl Fn(usize) -> f32) -> Vec<Link> {
        let column = |value: &dyn Fn(&Member) -> f32| self.members.iter().map(value).collect::<Vec<f32>>();
        let along = column(&|member| member.centring.along_background as f32);
        let scale = column(&|member| member.centring.inverse_length as f32);
        let frequency = column(&|member| member.frequency);
        let needed = column(&|member| member.rank.map_or(0.0, |rank| least(rank.into())));
        let (mut links, mut is_hopeful) = (Vec::new(), Vec::new());
        for (rank, &seat) in self.seat_of.iter().enumerate() {
            // Nearly all pairs fail however the dearer cues turn out. This loop has no branch, so it is vectorised.
            let (products, ceilings) = (&self.cosines.products(seat)[..seat], &self.ceilings[seat][..seat]);
            let [alongs, scales, frequencies, needs] =
                [&along, &scale, &frequency, &needed].map(|column| &column[..seat]);
            let (along, scale, frequency, needed) =
                (along[seat], CONTEXT * scale[seat], frequency[seat], needed[seat]);
            is_hopeful.clear();
            is_hopeful.extend((0..seat).map(|other| {
                let context = (products[other] as f32 - along * alongs[other]) * (scale * scales[other]);
                let most = ceilings[other] + context + FREQUENCY * (frequency - frequencies[other]).abs();
                u8::from((most > needed) & (most > needs[other]))
            }));
            for other_seat in memchr::memchr_iter(1, &is_hopeful) {
                let Some(other) = self.members[other_seat].rank.map(usize::from) else { continue };
                let (a, b) = (rank.max(other), rank.min(other));
                let (score, lasting) =
                    self.parts(census, a, b).unwrap_or((f32::NEG_INFINITY, f32::NEG_INFINITY));
                self.ceilings[seat][other_seat] = lasting + MARGIN;
                links.extend((score > least(a)).then_some((a, b, score)));
            }
        }
        links
    }

    /// The score of rules that can share a slot, and its part apart from contexts and frequencies.
    fn parts(&self, census: &Census, rank: usize, other: usize) -> Option<(f32, f32)> {
        let (a, b) = self.seats_of(rank, other);
        let (x, y, resemblance) = (&self.members[a], &self.members[b], &self.resemblances[a][b]);
        let Terms { parallel, overlap } =
            (*self.terms.borrow_mut().entry((a * SEATS + b) as u32).or_insert_with(|| {
                let overlap = OVERLAP * census.complementary(rank, other)?.ln().max(LEAST_OVERLAP);
                Some(Terms {
                    parallel: self.parallels.get(&resemblance.difference).copied().unwrap_or(0.0),
                    overlap,
                })
            }))?;
        let (spelling, support) = (PRIOR + resemblance.score, SUPPORT * x.support.min(y.support));
        let context = CONTEXT * x.centring.cosine(y.centring, self.cosines.products(a)[b]);
        let frequency = FREQUENCY * (x.frequency - y.frequency).abs();
        Some((
            spelling + context + frequency + support + parallel + overlap,
            spelling + support + parallel + overlap,
        ))
    }
}

/// Fills in the resemblances of the `newcomers`, which are ranks, to all rules.
fn compare_spellings(
    resemblances: &mut Vec<Vec<Resemblance>>,
    seat_of: &[usize],
    census: &Census,
    newcomers: &[usize],
    vowels: &Vowels,
) {
    let Some(last_seat) = newcomers.iter().map(|&rank| seat_of[rank]).max() else { return };
    while resemblances.len() <= last_seat {
        resemblances.push(vec![Resemblance::default(); resemblances.len()]);
    }
    let spellings: Vec<Spelling> =
        census.rules.iter().map(|count| Spelling::of(&count.rule, vowels)).collect();
    let mut is_done = vec![false; spellings.len()];
    for &rank in newcomers {
        is_done[rank] = true;
        for other in (0..spellings.len()).filter(|&other| !is_done[other]) {
            let (a, b) = (seat_of[rank], seat_of[other]);
            resemblances[a.max(b)][a.min(b)] = spellings[rank].resemblance(&spellings[other]);
        }
    }
}

/// Does two jobs, at once if asked.
fn both(at_once: bool, first: impl FnOnce() + Send, second: impl FnOnce()) {
    if at_once {
        std::thread::scope(|scope| {
            scope.spawn(first);
            second();
        });
    } else {
        first();
        second();
    }
}
