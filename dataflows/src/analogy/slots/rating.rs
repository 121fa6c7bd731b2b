//! How much each group of rules looks like inflection, and not like derivation, a clitic or chance.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use super::clitics::clitics;
use crate::analogy::facts::{Attested, Group, Rating, in_units};
use crate::analogy::rule_index::{BySize, LemmaSet, Rule, RuleIndex, word_ending};
use crate::analogy::rules::{is_mark, rank};
use crate::analogy::{Parameters, SlotWeights};
use crate::facts::Facts;
use crate::operators::keyed::by_count;
use crate::operators::{Latest, Route, Step, Summary};
use crate::rounding::rounded;
use crate::{EditTree, Sources};

/// Being more foreign than this says no more.
const MAX_FOREIGNNESS: f32 = 0.7;

type Rules<'a> = Vec<(&'a EditTree, &'a Rule)>;

/// A rating for each group whose rules fit enough of the lemmas.
pub fn ratings<'scope>(
    sources: &Sources<'scope>,
    attested: Facts<'scope, Attested>,
    groups: Facts<'scope, Arc<Group>>,
    parameters: &Parameters,
) -> Facts<'scope, Rating> {
    let endings = sources.vocabulary.clone().map(|word| word_ending(&word));
    let endings = by_count("WordEndings", endings, |&ending, words| Some((ending, rounded_words(words))));
    let mut step = Step::new("Ratings", attested.scope());
    let form_changes = step.input(attested, Route::First);
    let ending_changes = step.input(endings, Route::First);
    // Without their loans, which change far more often.
    let groups = groups.map(|group| Arc::new(Group::new(group.rules.clone())));
    let mut groups = Summary::new(&mut step, groups, Route::First);
    let (mut index, mut words) = (RuleIndex::default(), HashMap::default());
    let (parameters, mut latest) = (parameters.clone(), Latest::default());
    step.run(move |output| {
        let (forms, endings) = (form_changes.take(), ending_changes.take_removals_first());
        let is_read = |((ending, _), _): &((u64, u64), isize)| index.form_endings.count(ending) > 0;
        let has_changed = groups.update() || !forms.is_empty() || endings.iter().any(is_read);
        index.update(&forms);
        for ((ending, count), diff) in endings {
            if diff > 0 {
                words.insert(ending, count)
            } else {
                words.remove(&ending)
            };
        }
        if has_changed {
            latest.replace(rate(&group_features(&index, &groups, &words, &parameters), &parameters), output);
        }
    })
}

/// The number of words with some ending, as the ratings read it.
pub(in crate::analogy) fn rounded_words(words: isize) -> u64 {
    rounded(words as u64, 3)
}

pub(in crate::analogy) fn rate(
    features: &[(Arc<Group>, SlotWeights)],
    parameters: &Parameters,
) -> Vec<Rating> {
    let rating = |(group, features): &(Arc<Group>, _)| Rating {
        score: in_units(parameters.slot.dot(features)),
        rule: group.rules[0].clone(),
    };
    features.iter().map(rating).collect()
}

/// The features of the groups that fit enough lemmas. `words` counts the vocabulary by [`word_ending`].
pub(in crate::analogy) fn group_features(
    index: &RuleIndex,
    groups: &[Arc<Group>],
    words: &HashMap<u64, u64>,
    parameters: &Parameters,
) -> Vec<(Arc<Group>, SlotWeights)> {
    let known = |group: &'_ Arc<Group>| -> Rules {
        group.rules.iter().filter_map(|tree| index.rules.get_key_value(tree)).collect()
    };
    let mut groups: Vec<_> = groups.iter().map(|group| (group, known(group))).collect();
    groups.retain(|(_, rules)| !rules.is_empty());
    groups.sort_by_cached_key(|(_, rules)| {
        let support: usize = rules.iter().map(|(_, rule)| rule.support()).sum();
        (Reverse(rounded(support as u64, 4)), rank(rules[0].1.support()), rules[0].0)
    });
    let (groups, rules): (Vec<_>, Vec<_>) = groups.into_iter().unzip();

    let spreads: Vec<_> = rules.iter().map(|rules| Spread::of(rules, index)).collect();
    let productivity = productivity(&rules, &spreads, index);
    let coverage = ending_coverage(&rules, index, words);
    let usual = |values: &[f32]| {
        let leading = &values[..values.len().min(parameters.leading_groups)];
        leading.iter().sum::<f32>() / leading.len() as f32
    };
    let (usual_productivity, usual_coverage) = (usual(&productivity), usual(&coverage));
    let (clitics, all) = (clitics(&rules, parameters), index.by_size.inverted());
    let features = |place: usize| {
        let others =
            spreads.iter().enumerate().take(parameters.clump_groups).filter(|&(other, _)| other != place);
        let clumping = others.fold(1.0, |most, (_, other)| spreads[place].lift(other, &all, most));
        SlotWeights {
            base: 1.0,
            productivity: productivity[place],
            usual_productivity,
            clumping: clumping.ln(),
            foreignness: (usual_coverage - coverage[place]).clamp(0.0, MAX_FOREIGNNESS),
            clitic: f32::from(clitics[place]),
            scarcity: spreads[place].size.sqrt().recip() - spreads[0].size.sqrt().recip(),
            place: (place as f32).ln_1p(),
            rules: (rules[place].len() as f32).ln(),
        }
    };
    let fitting = (0..groups.len()).filter(|&place| fit(&rules[place], index) >= parameters.min_fit);
    fitting.map(|place| (Arc::clone(groups[place]), features(place))).collect()
}

/// Which exemplars show a group.
struct Spread {
    lemmas: LemmaSet,
    size: f32,
    by_size: BySize,
}

impl Spread {
    fn of(rules: &Rules, index: &RuleIndex) -> Self {
        let mut spread = Self { lemmas: LemmaSet::default(), size: 0.0, by_size: BySize::default() };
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
fn productivity(groups: &[Rules], spreads: &[Spread], index: &RuleIndex) -> Vec<f32> {
    let mut of_lemmas = vec![0; index.lemmas.len()];
    let mut count = |rules: &Rules| {
        let forms = rules.iter().flat_map(|(_, rule)| &rule.forms);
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
    let productivity = |(spread, tokens): (&Spread, u64)| {
        let share = tokens as f32 / total;
        let expected: f32 =
            sizes.iter().map(|(tokens, lemmas)| lemmas * (1.0 - (-share * tokens).exp())).sum();
        (spread.size / expected).min(1.1).ln()
    };
    spreads.iter().zip(of_groups).map(productivity).collect()
}

/// For each group, the mean logarithm of the share of the words that end like its forms that are
/// forms of exemplars.
fn ending_coverage(groups: &[Rules], index: &RuleIndex, words: &HashMap<u64, u64>) -> Vec<f32> {
    // In 256ths, so that sums are exact.
    let share = |(&ending, forms): (&u64, isize)| {
        (ending, ((forms as f32 / *words.get(&ending).unwrap_or(&1) as f32).min(1.0).ln() * 256.0) as i64)
    };
    let shares: HashMap<u64, i64> = index.form_endings.iter().map(share).collect();
    let mean = |rules: &Rules| {
        let forms = rules.iter().flat_map(|(_, rule)| &rule.forms);
        let (sum, count) = forms.fold((0, 0), |(sum, count), form| (sum + shares[&form.ending], count + 1));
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
