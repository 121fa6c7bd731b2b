//! The features by which groups of rules are rated.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use super::clitics::clitics;
use crate::EditTree;
use crate::analogy::facts::Group;
use crate::analogy::number_set::NumberSet;
use crate::analogy::rule_index::{BySize, Rule, RuleIndex};
use crate::analogy::rules::{is_mark, rank};
use crate::analogy::{Parameters, SlotWeights};
use crate::operators::Multiset;
use crate::rounding::rounded;

/// Being more foreign than this says no more.
const MAX_FOREIGNNESS: f32 = 0.7;

type Rules<'a> = Vec<(&'a EditTree, &'a Rule)>;

/// All that does not depend on how often the forms occur, which is what most verses change.
#[derive(Default)]
pub(in crate::analogy) struct Survey {
    /// The best supported first.
    groups: Vec<Surveyed>,
    /// The forms, counted by their `word_ending`.
    pub(super) form_endings: Multiset<u64>,
}

struct Surveyed {
    group: Arc<Group>,
    lemmas: f32,
    fits_enough: bool,
    /// But for those of productivity.
    features: SlotWeights,
}

impl Survey {
    /// `words` counts the vocabulary by `word_ending`.
    pub fn of(
        index: &RuleIndex,
        groups: &[Arc<Group>],
        words: &HashMap<u64, u64>,
        parameters: &Parameters,
    ) -> Self {
        let mut groups: Vec<_> = groups.iter().map(|group| (group, known_rules(group, index))).collect();
        groups.retain(|(_, rules)| !rules.is_empty());
        groups.sort_by_cached_key(|(_, rules)| {
            let support: usize = rules.iter().map(|(_, rule)| rule.support()).sum();
            (Reverse(rounded(support as u64, 4)), rank(rules[0].1.support()), rules[0].0)
        });
        let (groups, rules): (Vec<_>, Vec<_>) = groups.into_iter().unzip();

        let mut form_endings = Multiset::default();
        form_endings.extend(index.rules.values().flat_map(|rule| rule.endings.iter().copied()));
        let coverage = ending_coverage(&rules, &form_endings, words);
        let usual_coverage = usual(&coverage, parameters);
        let spreads: Vec<_> = rules.iter().map(|rules| Spread::of(rules, index)).collect();
        let (clitics, all) = (clitics(&rules, parameters), index.by_size.inverted());
        let surveyed = |place: usize| {
            let others =
                spreads.iter().enumerate().take(parameters.clump_groups).filter(|&(other, _)| other != place);
            let clumping = others.fold(1.0, |most, (_, other)| spreads[place].lift(other, &all, most));
            let features = SlotWeights {
                base: 1.0,
                clumping: clumping.ln(),
                foreignness: (usual_coverage - coverage[place]).clamp(0.0, MAX_FOREIGNNESS),
                clitic: f32::from(clitics[place]),
                scarcity: spreads[place].size.sqrt().recip() - spreads[0].size.sqrt().recip(),
                place: (place as f32).ln_1p(),
                rules: (rules[place].len() as f32).ln(),
                ..SlotWeights::default()
            };
            let fits_enough = fit(&rules[place], index) >= parameters.min_fit;
            Surveyed { group: Arc::clone(groups[place]), lemmas: spreads[place].size, fits_enough, features }
        };
        Self { groups: (0..groups.len()).map(surveyed).collect(), form_endings }
    }

    /// The groups that fit enough lemmas, with all their features.
    pub fn features(&self, index: &RuleIndex, parameters: &Parameters) -> Vec<(Arc<Group>, SlotWeights)> {
        let productivity = productivity(&self.groups, index);
        let usual_productivity = usual(&productivity, parameters);
        let fitting = self.groups.iter().zip(productivity).filter(|(one, _)| one.fits_enough);
        let complete = |(one, productivity): (&Surveyed, f32)| {
            (Arc::clone(&one.group), SlotWeights { productivity, usual_productivity, ..one.features })
        };
        fitting.map(complete).collect()
    }
}

fn known_rules<'a>(group: &Group, index: &'a RuleIndex) -> Rules<'a> {
    group.rules.iter().filter_map(|tree| index.rules.get_key_value(tree)).collect()
}

/// The mean of the leading groups.
fn usual(values: &[f32], parameters: &Parameters) -> f32 {
    let leading = &values[..values.len().min(parameters.leading_groups)];
    leading.iter().sum::<f32>() / leading.len() as f32
}

/// Which exemplars show a group.
struct Spread {
    lemmas: NumberSet,
    size: f32,
    by_size: BySize,
}

impl Spread {
    fn of(rules: &Rules, index: &RuleIndex) -> Self {
        let mut spread = Self { lemmas: NumberSet::default(), size: 0.0, by_size: BySize::default() };
        rules.iter().for_each(|(_, rule)| spread.lemmas.add_all(&rule.lemmas));
        for lemma in spread.lemmas.members() {
            spread.size += 1.0;
            spread.by_size.add(index.lemmas[lemma].size_class, 1.0);
        }
        spread
    }

    /// The lemmas that they share over those that chance would give, with three more of each, or
    /// `least` if that is more.
    fn lift(&self, other: &Self, all: &BySize, least: f32) -> f32 {
        let chance = self.by_size.chance_overlap(&other.by_size, all) + 3.0;
        let could_be_more = (self.size.min(other.size) + 3.0) / chance > least;
        if could_be_more {
            least.max((self.lemmas.shared_with(&other.lemmas) as f32 + 3.0) / chance)
        } else {
            least
        }
    }
}

/// For each group, the logarithm of its lemmas over those that would show it if its tokens were
/// dealt out to all lemmas in proportion to theirs.
fn productivity(groups: &[Surveyed], index: &RuleIndex) -> Vec<f32> {
    let mut of_lemmas = vec![0; index.lemmas.len()];
    let mut count = |one: &Surveyed| {
        let forms = known_rules(&one.group, index).into_iter().flat_map(|(_, rule)| &rule.forms);
        forms.fold(0, |sum, form| {
            of_lemmas[form.lemma] += u64::from(form.tokens);
            sum + u64::from(form.tokens)
        })
    };
    let of_groups: Vec<u64> = groups.iter().map(&mut count).collect();
    // Sums over lemmas must be in an order that their numbers do not decide.
    let mut sizes: Vec<u64> =
        of_lemmas.into_iter().filter(|&own| own > 0).map(|own| rounded(own, 3)).collect();
    sizes.sort_unstable();
    let sizes: Vec<_> = sizes.chunk_by(u64::eq).map(|same| (same[0] as f32, same.len() as f32)).collect();
    let total: f32 = sizes.iter().map(|(tokens, lemmas)| tokens * lemmas).sum();
    let productivity = |(one, tokens): (&Surveyed, u64)| {
        let share = tokens as f32 / total;
        let expected: f32 =
            sizes.iter().map(|(tokens, lemmas)| lemmas * (1.0 - (-share * tokens).exp())).sum();
        (one.lemmas / expected).min(1.1).ln()
    };
    groups.iter().zip(of_groups).map(productivity).collect()
}

/// For each group, the mean logarithm of the share of the words that end like its forms that are
/// forms of exemplars.
fn ending_coverage(groups: &[Rules], form_endings: &Multiset<u64>, words: &HashMap<u64, u64>) -> Vec<f32> {
    // In 256ths, so that sums are exact.
    let share = |(&ending, forms): (&u64, isize)| {
        (ending, ((forms as f32 / *words.get(&ending).unwrap_or(&1) as f32).min(1.0).ln() * 256.0) as i64)
    };
    let shares: HashMap<u64, i64> = form_endings.iter().map(share).collect();
    let mean = |rules: &Rules| {
        let endings = rules.iter().flat_map(|(_, rule)| &rule.endings);
        let add = |(sum, count), &(ending, forms): &(u64, isize)| {
            (sum + shares[&ending] * forms as i64, count + forms)
        };
        let (sum, count) = endings.fold((0, 0), add);
        sum as f32 / 256.0 / count as f32
    };
    groups.iter().map(mean).collect()
}

/// The share of the exemplars that end as some rule needs.
fn fit(rules: &Rules, index: &RuleIndex) -> f32 {
    let mut endings: Vec<&str> =
        rules.iter().map(|(rule, _)| rule.rewrite().from.tail.rsplit(is_mark).next().unwrap_or("")).collect();
    endings.sort_unstable();
    endings.dedup();
    let widest =
        endings.iter().filter(|end| !endings.iter().any(|other| other != *end && end.ends_with(other)));
    widest.map(|&ending| index.lemma_endings.count(ending)).sum::<isize>() as f32
        / index.lemma_endings.count("") as f32
}
