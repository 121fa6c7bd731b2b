//! Which groups of rules are slots of the paradigm, and which are derivation, clitics or chance.
//!
//! The weights were fitted to the benchmark's accuracy, the same for all languages.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::census::{BySize, Census, LemmaSet, Paradigms, Sighting, WordEnding};
use super::keyed::rounded;

use super::merging::Group;
use super::rules::{is_mark, letters};

const BASE: f32 = 15.6;
const PRODUCTIVITY: f32 = 2.2;
/// For that of the leading groups: where even they are lexical, the rest is suspect.
const USUAL_PRODUCTIVITY: f32 = 11.2;
const CLUMPING: f32 = -6.7;
/// For being less native than the leading groups, by up to `MAX_FOREIGNNESS`.
const FOREIGNNESS: f32 = -7.3;
const MAX_FOREIGNNESS: f32 = 0.7;
const CLITIC: f32 = -5.2;
/// Divided by the root of the number of lemmas.
const SCARCITY: f32 = -11.0;
/// For each better supported group.
const PLACE: f32 = -0.088;

/// Over the ten sure slots beyond this many, the bar falls by `LENIENCE`.
const LARGE_PARADIGM: usize = 18;
const LENIENCE: f32 = 4.0;
/// The lower bar fills a table up to this size.
const MAX_LENIENT_SIZE: usize = 50;

/// Groups beyond this many are not considered, unless the user asks for more slots.
pub(super) const MAX_GROUPS: usize = 150;
/// The groups whose forms measure how well the text shows a lemma.
const CORE_GROUPS: usize = 20;
/// The groups with which each is compared for clumping.
const CLUMP_GROUPS: usize = 60;
/// The groups that set the standard for the rest.
const LEADING_GROUPS: usize = 10;
/// A suffix that follows `CLITIC_HOSTS` of the first `HOST_GROUPS` groups is a clitic.
const HOST_GROUPS: usize = 12;
const CLITIC_HOSTS: u32 = 9;
/// The share of the lemmas that a slot's rules must fit.
const MIN_FIT: f32 = 0.1;

/// The signs of inflection in one group.
struct Signs {
    lemmas: f32,
    /// The logarithm of its lemmas over those expected, were it open to all in proportion to their tokens.
    productivity: f32,
    /// The logarithm of its greatest overlap with another group over chance. The forms of a
    /// derived word come together.
    clumping: f32,
    /// The logarithm of the share of words ending like its own that are forms of known lemmas.
    /// Derived words end like another part of speech.
    nativeness: f32,
    is_clitic: bool,
}

/// The places of the groups that could be slots, each with its score, the best first.
pub(super) fn ranked(scores: &[f32]) -> Vec<(usize, f32)> {
    let mut ranked: Vec<_> =
        scores.iter().copied().enumerate().filter(|(_, score)| score.is_finite()).collect();
    ranked.sort_by(|x, y| y.1.total_cmp(&x.1));
    ranked
}

/// Whether a paradigm whose slots have the scores `better` goes on to one with `score`. A large
/// paradigm has rare forms that no text shows well, so it lowers the bar.
pub(super) fn has_room(better: &[f32], score: f32) -> bool {
    let sure = better.iter().filter(|&&score| score > 0.0).count();
    let bar = -LENIENCE * (sure.saturating_sub(LARGE_PARADIGM) as f32 / 10.0).min(1.0);
    better.is_empty() || score > 0.0 || (score > bar && better.len() < MAX_LENIENT_SIZE)
}

/// For each group, above 0 if it looks like inflection, and minus infinity if it fits too few lemmas.
pub(super) fn scores(
    groups: &[Group],
    census: &Census,
    paradigms: &Paradigms,
    word_endings: &HashMap<WordEnding, u64>,
) -> Vec<f32> {
    let signs = signs(groups, census, paradigms, word_endings);
    let leading = &signs[..signs.len().min(LEADING_GROUPS)];
    let mean = |sign: fn(&Signs) -> f32| leading.iter().map(sign).sum::<f32>() / leading.len() as f32;
    let (usual_productivity, usual_nativeness) =
        (mean(|signs| signs.productivity), mean(|signs| signs.nativeness));
    let score = |(place, (signs, group)): (usize, (&Signs, &Group))| {
        if !fits_enough(group, census, paradigms) {
            return f32::NEG_INFINITY;
        }
        BASE + PRODUCTIVITY * signs.productivity
            + USUAL_PRODUCTIVITY * usual_productivity
            + CLUMPING * signs.clumping
            + FOREIGNNESS * (usual_nativeness - signs.nativeness).clamp(0.0, MAX_FOREIGNNESS)
            + CLITIC * f32::from(signs.is_clitic)
            + SCARCITY / signs.lemmas.sqrt()
            + PLACE * place as f32
    };
    signs.iter().zip(groups).enumerate().map(score).collect()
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
    /// Each lemma's class by the tokens of its core forms.
    sizes: Vec<f32>,
    all: BySize,
    /// Lemmas by their rounded number of tokens.
    by_tokens: BTreeMap<u64, f32>,
}

impl Exposure {
    fn of(groups: &[Vec<&Sighting>], exemplars: usize) -> Self {
        let (mut tokens, mut roots) = (vec![0; exemplars], vec![8; exemplars]);
        for (place, group) in groups.iter().enumerate() {
            for sighting in group {
                tokens[sighting.lemma] += sighting.tokens;
                roots[sighting.lemma] += if place < CORE_GROUPS { sighting.root } else { 0 };
            }
        }
        let sizes: Vec<f32> = roots.iter().map(|&roots| (roots as f32 / 16.0).ln() * 2.5).collect();
        let (mut all, mut by_tokens) = (BySize::default(), BTreeMap::new());
        for (&size, &tokens) in sizes.iter().zip(&tokens).filter(|&(_, &tokens)| tokens > 0) {
            all.add(size);
            *by_tokens.entry(rounded(tokens, 3)).or_default() += 1.0;
        }
        Self { sizes, all: all.inverted(), by_tokens }
    }

    /// How many lemmas would show a form that has this many tokens in all.
    fn expected_lemmas(&self, tokens: u64) -> f32 {
        let share = tokens as f32
            / self.by_tokens.iter().map(|(&tokens, lemmas)| tokens as f32 * lemmas).sum::<f32>();
        self.by_tokens.iter().map(|(&tokens, lemmas)| lemmas * -(-share * tokens as f32).exp_m1()).sum()
    }
}

fn signs(
    groups: &[Group],
    census: &Census,
    paradigms: &Paradigms,
    word_endings: &HashMap<WordEnding, u64>,
) -> Vec<Signs> {
    let seen = |group: &Group| {
        group.iter().flat_map(|&rank| paradigms.sightings(&census.rules[rank].rule)).collect()
    };
    let sightings: Vec<Vec<&Sighting>> = groups.iter().map(seen).collect();
    let exposure = Exposure::of(&sightings, paradigms.lemmas.len());
    let spread = |sightings: &Vec<&Sighting>| {
        let (mut set, mut by_size, mut lemmas) = (LemmaSet::default(), BySize::default(), 0);
        for sighting in sightings {
            if !set.contains(sighting.lemma) {
                set.insert(sighting.lemma);
                by_size.add(exposure.sizes[sighting.lemma]);
                lemmas += 1;
            }
        }
        (set, by_size, lemmas)
    };
    let spreads: Vec<_> = sightings.iter().map(spread).collect();
    let native = |(ending, forms): (&WordEnding, isize)| {
        let words = word_endings.get(ending).copied().unwrap_or(1);
        (*ending, ((forms as f32 / words as f32).min(1.0).ln() * 256.0) as i64)
    };
    let native: HashMap<WordEnding, i64> = paradigms.form_endings.iter().map(native).collect();
    let clitics = clitics(groups, census);

    let signs = |(place, (set, by_size, lemmas)): (usize, &(LemmaSet, BySize, usize))| {
        let others = spreads.iter().enumerate().take(CLUMP_GROUPS).filter(|&(other, _)| other != place);
        let lifts = others.map(|(_, other)| {
            (set.shared_with(&other.0) as f32 + 3.0) / (by_size.chance_overlap(&other.1, &exposure.all) + 3.0)
        });
        let seen = &sightings[place];
        let expected = exposure.expected_lemmas(seen.iter().map(|sighting| sighting.tokens).sum());
        Signs {
            lemmas: *lemmas as f32,
            productivity: (*lemmas as f32 / expected).min(1.1).ln(),
            clumping: lifts.fold(1.0, f32::max).ln(),
            nativeness: seen.iter().map(|sighting| native[&sighting.ending]).sum::<i64>() as f32
                / 256.0
                / seen.len() as f32,
            is_clitic: clitics[place],
        }
    };
    spreads.iter().enumerate().map(signs).collect()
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
