//! The signs of inflection in groups of rules.

use foldhash::HashMap;

use super::census::{BySize, Census, LemmaSet};
use super::digests::rounded;
use super::merging::Group;
use super::nativeness::Nativeness;
use super::paradigms::{Paradigms, Sighting};
use super::rules::{is_mark, letters};

/// The groups whose forms measure how well the text shows a lemma.
const CORE_GROUPS: usize = 20;
/// The groups with which each is compared for clumping.
const CLUMP_GROUPS: usize = 60;
/// A suffix that follows `CLITIC_HOSTS` of the first `HOST_GROUPS` groups is a clitic.
const HOST_GROUPS: usize = 12;
const CLITIC_HOSTS: u32 = 9;
/// The share of the lemmas that a slot's rules must fit.
const MIN_FIT: f32 = 0.1;

/// The signs of one group.
#[derive(Default)]
pub(super) struct Signs {
    pub lemmas: f32,
    /// The logarithm of its lemmas over those expected, were it open to all in proportion to their tokens.
    pub productivity: f32,
    /// The logarithm of its greatest overlap with another group over chance. The forms of a
    /// derived word come together.
    pub clumping: f32,
    /// See [`Nativeness`].
    pub nativeness: f32,
    pub is_clitic: bool,
    /// Whether its rules fit enough of the lemmas.
    pub fits: bool,
}

/// The groups' signs. Most verses only add tokens, which leaves all but [`Self::reweigh`] as it is.
#[derive(Default)]
pub(super) struct Survey {
    pub signs: Vec<Signs>,
    spreads: Vec<Spread>,
}

/// Which exemplars show a group.
struct Spread {
    lemmas: Vec<usize>,
    /// The places of the groups that it may clump with, and the lemmas that they share.
    overlaps: Vec<(usize, f32)>,
}

impl Survey {
    /// Without the signs that [`Self::reweigh`] and [`Self::compare_endings`] fill in.
    pub fn of(groups: &[Group], census: &Census, paradigms: &Paradigms) -> Self {
        let lemmas = |group| sightings(group, census, paradigms).map(|sighting| sighting.lemma);
        let sets: Vec<_> = groups.iter().map(|group| LemmaSet::of(lemmas(group), paradigms)).collect();
        let spread = |(place, set): (usize, &LemmaSet)| {
            let others = sets.iter().enumerate().take(CLUMP_GROUPS).filter(|&(other, _)| other != place);
            let overlaps = others.map(|(place, other)| (place, set.shared_with(other) as f32));
            let overlaps = overlaps.filter(|&(_, shared)| shared > 0.0).collect();
            Spread { lemmas: set.members().collect(), overlaps }
        };
        let spreads: Vec<_> = sets.iter().enumerate().map(spread).collect();
        let signs =
            groups.iter().zip(&spreads).zip(clitics(groups, census)).map(|((group, spread), is_clitic)| {
                let fits = fits_enough(group, census, paradigms);
                Signs { lemmas: spread.lemmas.len() as f32, is_clitic, fits, ..Signs::default() }
            });
        Self { signs: signs.collect(), spreads }
    }

    /// Works out the signs that depend on numbers of tokens.
    pub fn reweigh(&mut self, groups: &[Group], census: &Census, paradigms: &Paradigms) {
        let exposure = Exposure::of(groups, census, paradigms);
        let by_size =
            |spread: &Spread| BySize::of(spread.lemmas.iter().map(|&lemma| exposure.classes[lemma]));
        let by_size: Vec<BySize> = self.spreads.iter().map(by_size).collect();
        let mut expected = HashMap::<u64, f32>::default();
        for (place, (signs, spread)) in self.signs.iter_mut().zip(&self.spreads).enumerate() {
            let tokens = exposure.tokens[place];
            let expected = *expected.entry(tokens).or_insert_with(|| exposure.expected_lemmas(tokens));
            signs.productivity = (signs.lemmas / expected).min(1.1).ln();
            let lifts = spread.overlaps.iter().map(|&(other, shared)| {
                (shared + 3.0) / (by_size[place].chance_overlap(&by_size[other], &exposure.all) + 3.0)
            });
            signs.clumping = lifts.fold(1.0_f32, |most, lift| if lift > most { lift } else { most }).ln();
        }
    }

    /// Works out the nativeness.
    pub fn compare_endings(
        &mut self,
        groups: &[Group],
        census: &Census,
        paradigms: &Paradigms,
        nativeness: &Nativeness,
    ) {
        for (signs, group) in self.signs.iter_mut().zip(groups) {
            signs.nativeness =
                nativeness.mean(sightings(group, census, paradigms).map(|sighting| sighting.ending));
        }
    }
}

fn sightings<'a>(
    group: &'a Group,
    census: &'a Census,
    paradigms: &'a Paradigms,
) -> impl Iterator<Item = &'a Sighting> {
    group.iter().flat_map(|&rank| paradigms.sightings(&census.rules[rank].rule))
}

fn fits_enough(group: &Group, census: &Census, paradigms: &Paradigms) -> bool {
    let needed =
        |&rank: &usize| census.rules[rank].rule.rewrite().from.tail.rsplit(is_mark).next().unwrap_or("");
    let mut endings: Vec<&str> = group.iter().map(needed).collect();
    endings.sort_unstable();
    endings.dedup();
    let widest =
        endings.iter().filter(|end| !endings.iter().any(|other| other != *end && end.ends_with(other)));
    let fitting: isize = widest.map(|&end| paradigms.lemma_endings.count(end)).sum();
    fitting as f32 >= MIN_FIT * paradigms.lemma_endings.count("") as f32
}

/// How well the text shows each exemplar. Sums over exemplars are of integers, or in sorted order.
struct Exposure {
    /// Each group's tokens.
    tokens: Vec<u64>,
    /// Each lemma's class by the tokens of its core forms.
    classes: Vec<u8>,
    all: BySize,
    /// Rounded numbers of tokens, each with its number of lemmas.
    by_tokens: Vec<(f32, f32)>,
    total: f32,
}

impl Exposure {
    fn of(groups: &[Group], census: &Census, paradigms: &Paradigms) -> Self {
        let (mut own, mut roots) = (vec![0; paradigms.lemmas.len()], vec![8; paradigms.lemmas.len()]);
        let mut tokens = vec![0; groups.len()];
        for (place, (group, tokens)) in groups.iter().zip(&mut tokens).enumerate() {
            sightings(group, census, paradigms).for_each(|sighting| {
                *tokens += sighting.tokens;
                own[sighting.lemma] += sighting.tokens;
                roots[sighting.lemma] += if place < CORE_GROUPS { sighting.root } else { 0 };
            });
        }
        let classes: Vec<u8> =
            roots.iter().map(|&roots| BySize::class((roots as f32 / 16.0).ln() * 2.5)).collect();
        let all = BySize::of(classes.iter().zip(&own).filter(|&(_, &own)| own > 0).map(|(&class, _)| class));
        let mut own: Vec<u64> = own.into_iter().filter(|&own| own > 0).map(|own| rounded(own, 3)).collect();
        own.sort_unstable();
        let by_tokens: Vec<_> =
            own.chunk_by(u64::eq).map(|same| (same[0] as f32, same.len() as f32)).collect();
        let total = by_tokens.iter().map(|(tokens, lemmas)| tokens * lemmas).sum();
        Self { tokens, classes, all: all.inverted(), by_tokens, total }
    }

    /// How many lemmas would show a form that has this many tokens in all.
    fn expected_lemmas(&self, tokens: u64) -> f32 {
        let share = tokens as f32 / self.total;
        self.by_tokens.iter().map(|(tokens, lemmas)| lemmas * -(-share * tokens).exp_m1()).sum()
    }
}

/// For each group, whether it is a leading group with a suffix that nearly all of those take.
fn clitics(groups: &[Group], census: &Census) -> Vec<bool> {
    let hosts: Vec<_> = (0..)
        .zip(groups)
        .take(HOST_GROUPS)
        .flat_map(|(place, group)| {
            group.iter().take(3).map(move |&rank| (place, rank, census.rules[rank].rule.rewrite()))
        })
        .collect();
    // A suffix is known by its length and all but its last letter, which may vary with the host.
    let stacks = |group: &Group| {
        let rule = census.rules[group[0]].rule.rewrite();
        let stacked = hosts.iter().filter_map(|(place, rank, host)| {
            let suffix = match host.from.tail.strip_suffix(rule.from.tail) {
                Some(kept) => rule.to.tail.strip_prefix(host.to.tail.strip_prefix(kept)?),
                None => rule
                    .to
                    .tail
                    .strip_prefix(rule.from.tail.strip_suffix(host.from.tail)?)?
                    .strip_prefix(host.to.tail),
            }?;
            let (last, _) = suffix.char_indices().next_back()?;
            let key = (letters(suffix), if last == 0 { suffix } else { &suffix[..last] });
            (census.overlap(*rank, group[0]) > 0.0).then_some((key, *place))
        });
        stacked.collect::<Vec<((usize, &str), u32)>>()
    };
    let stacks: Vec<_> = groups.iter().map(stacks).collect();
    let mut hosts_of = HashMap::<(usize, &str), u32>::default();
    stacks.iter().flatten().for_each(|&(suffix, place)| *hosts_of.entry(suffix).or_default() |= 1 << place);
    stacks
        .iter()
        .map(|stacks| stacks.iter().any(|(suffix, _)| hosts_of[suffix].count_ones() >= CLITIC_HOSTS))
        .collect()
}
