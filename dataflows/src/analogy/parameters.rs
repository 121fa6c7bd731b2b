//! Every threshold and weight of the method.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::weights::{FormWeights, PairWeights, SlotWeights, Terms};

const SHARE: RangeInclusive<f64> = 0.0..=1.0;
const FACTOR: RangeInclusive<f64> = 0.0..=1000.0;
const SCORE: RangeInclusive<f64> = -1000.0..=1000.0;
const COUNT: RangeInclusive<f64> = 1.0..=1e6;
const LENGTH: RangeInclusive<f64> = 1.0..=20.0;
/// Rules are compared in pairs.
const RULES: RangeInclusive<f64> = 1.0..=5000.0;

macro_rules! parameters {
    ($($(#[$help:meta])* $field:ident: $kind:ty = $default:expr, $range:expr;)*) => {
        /// Every threshold and weight of the default method. None belongs to one language.
        ///
        /// [`Self::set`] reaches each by its name, and a weight by a name such as `pair.context`. Only
        /// values that differ from the defaults are serialised.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(into = "BTreeMap<String, f64>", try_from = "BTreeMap<String, f64>")]
        #[non_exhaustive]
        pub struct Parameters {
            $($(#[$help])* pub $field: $kind,)*
            /// Whether two rules fill one slot.
            pub pair: PairWeights,
            /// Whether a group of rules is a slot.
            pub slot: SlotWeights,
            /// Which form fills a cell.
            pub form: FormWeights,
        }

        impl Default for Parameters {
            fn default() -> Self {
                Self {
                    $($field: $default,)*
                    pair: PairWeights::FITTED,
                    slot: SlotWeights::FITTED,
                    form: FormWeights::FITTED,
                }
            }
        }

        impl Parameters {
            fn fields(&mut self) -> Vec<Field<'_>> {
                let mut fields = vec![$(Field::new(stringify!($field), &mut self.$field, $range),)*];
                fields.extend(weights("pair", &mut self.pair));
                fields.extend(weights("slot", &mut self.slot));
                fields.extend(weights("form", &mut self.form));
                fields
            }
        }
    };
}

parameters! {
    /// The most given lemmas to learn from.
    sample_size: usize = 500, COUNT;
    /// The most of those that are compared with the whole vocabulary, for seed rules.
    searched_lemmas: usize = 120, COUNT;
    /// The most letters that a rule may take from the start of a lemma.
    max_lost_prefix: usize = 3, 0.0..=20.0;
    /// A stem of this many letters is full evidence for a rule. Shorter ones match by chance.
    full_stem: usize = 4, LENGTH;
    /// The evidence that a seed needs, in lemmas with a full stem.
    min_seed_support: f32 = 1.5, FACTOR;
    /// While the best rule has less evidence than this, one such lemma is enough.
    scant_support: f32 = 12.0, FACTOR;
    /// The most seeds.
    max_seeds: usize = 200, RULES;
    /// The share of the best rule's support that a seed needs.
    min_seed_share: f32 = 0.05, SHARE;
    /// The same for a prefix, in a language with few prefixes.
    min_prefix_share: f32 = 0.15, SHARE;
    /// A language has few prefixes if they are under this share of its best rules' affixes.
    prefixing_share: f32 = 0.25, SHARE;

    /// The rounds of discovery, unless the caller gives their number.
    rounds: usize = 1, 0.0..=64.0;
    /// The most lemmas that the first round discovers. More add little, and make each verse dearer.
    max_lemmas: usize = 1000, COUNT;
    /// Each later round may discover this share of the round before. Rounds end when that is no lemma.
    round_decay: f32 = 0.5, SHARE;
    /// The forms that a lemma needs to be discovered.
    min_forms: usize = 3, LENGTH;
    /// While fewer given lemmas than this have so many forms, two are enough.
    scant_lemmas: usize = 8, 0.0..=1e6;
    /// The share of the given lemmas' median score that it needs.
    min_lemma_score: f32 = 0.8, FACTOR;
    /// It must end like a given lemma, in the longest ending that leaves at most this share of them alone.
    lone_ending_share: f32 = 0.105, SHARE;
    /// How much stronger a known lemma's claim to a word is.
    known_advantage: f32 = 2.0, FACTOR;
    /// The share of its score that a lemma must keep against its rivals.
    min_kept_share: f32 = 0.7, SHARE;

    /// The shortest stem by which to look for forms that no seed makes.
    min_stem: usize = 3, 2.0..=20.0;
    /// The lemmas that a rule needs.
    min_rule_lemmas: usize = 2, COUNT;
    /// The most rules to keep, and sort into slots.
    max_rules: usize = 800, RULES;

    /// Neighbouring words are hashed to this many features, so that no list of frequent words is needed.
    context_features: usize = 512, 1.0..=16384.0;
    /// Picks that hash, and the one that draws the sample.
    hash_seed: usize = 0, 0.0..=255.0;
    /// What a change of vowel counts in an affix, in edits.
    vowel_edit: f32 = 0.3, SHARE;
    /// Two rules are linked if their spelling, contexts and frequencies give these log-odds.
    min_link: f32 = -2.0, SCORE;
    /// The same for two rules of which neither is among the common ones.
    min_rare_link: f32 = -0.5, SCORE;
    /// The log-odds of two rules that are not linked.
    unlinked: f32 = -4.0, SCORE;
    /// Groups merge while their mean log-odds are above this.
    min_merge: f32 = 0.0, SCORE;
    /// Pairs of well supported rules are tried earlier by this much, for each unit of logarithm.
    head_start: f32 = 0.5, SCORE;
    /// The share of the smaller group's lemmas that may also be in the larger.
    max_overlap: f32 = 0.35, SHARE;
    /// The log-odds that suffice for groups whose lemmas clearly differ. A small text has little else.
    min_weak_merge: f32 = -2.0, SCORE;
    /// For their lemmas to differ clearly, chance must give two groups this many in common.
    clear_chance: f32 = 2.0, FACTOR;
    /// The share of those that they may really have in common.
    clear_overlap: f32 = 0.15, SHARE;
    /// This many of the best supported rules are common. Only they are linked or merged on weak odds.
    common_rules: usize = 200, RULES;
    /// The log-odds at which a rule of another slot may serve in this one too.
    min_loan: f32 = -3.0, SCORE;
    /// The most such rules for one slot.
    max_loans: usize = 10, 0.0..=1000.0;
    /// Two groups are one slot if each borrows the other's first rule with these log-odds.
    min_twin: f32 = -1.0, SCORE;

    /// The most groups to consider, unless the user asks for more slots.
    max_groups: usize = 150, RULES;
    /// The groups that set the standard for the rest.
    leading_groups: usize = 10, COUNT;
    /// The groups with which each is compared for clumping.
    clump_groups: usize = 60, COUNT;
    /// A suffix is a clitic if it follows this many of the twelve best supported groups.
    clitic_hosts: usize = 9, COUNT;
    /// The share of the lemmas that a slot's rules must fit.
    min_fit: f32 = 0.1, SHARE;
    /// The bar: the rating above which a group is surely a slot. It is fitted with the weights.
    min_rating: f32 = -1.4, SCORE;
    /// Few paradigms are very small, so the bar is lower until a table has this many slots.
    small_paradigm: f32 = 12.0, FACTOR;
    /// How much lower.
    small_lenience: f32 = 0.5, SCORE;
    /// A large paradigm has rare forms that no text shows well. Past this many sure slots, the bar falls.
    large_paradigm: f32 = 17.0, FACTOR;
    /// How far it falls, over the next ten.
    lenience: f32 = 1.2, SCORE;
    /// The fallen bar fills a table up to this many slots.
    max_lenient_slots: f32 = 56.0, FACTOR;

    /// The longest ending by which lemmas are compared.
    longest_ending: usize = 5, LENGTH;
    /// How many lemmas the verdict of a shorter ending counts for against a longer one's.
    backoff: f32 = 2.0, 0.01..=1000.0;
    /// How many lemmas' worth of doubt there is about any other cue.
    cue_doubt: f32 = 3.0, 0.01..=1000.0;
    /// The forms by this many of the best supported rules serve as principal parts.
    principal_rules: usize = 48, RULES;
    /// A lemma's forms repeat each other's evidence: together they count as at most this many.
    max_form_cues: f32 = 5.0, FACTOR;

    /// The given lemmas that must show one change of vowel for it to make second stems.
    second_stem_lemmas: usize = 2, COUNT;

    /// The lemmas with which an auxiliary must occur.
    auxiliary_lemmas: usize = 3, COUNT;
    /// The share of its tokens that must stand beside forms of one slot.
    auxiliary_share: f32 = 0.03, SHARE;
    /// How many times chance that must be.
    auxiliary_lift: f32 = 5.0, FACTOR;
}

impl Parameters {
    /// Each parameter's name and value, in the order of the steps.
    pub fn values(&self) -> Vec<(String, f64)> {
        self.clone().fields().into_iter().map(|field| (field.name, field.value.get())).collect()
    }

    /// Changes one parameter. A name may have `-` for `_`. The error says what would be right.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), String> {
        let wanted = name.replace('-', "_");
        let field = self.fields().into_iter().find(|field| field.name == wanted);
        let field = field.ok_or_else(|| format!("the default method has no parameter {name:?}"))?;
        field.check(value)?;
        field.value.set(value);
        Ok(())
    }

    /// Says which parameter is out of range, if any is.
    pub fn validate(&self) -> Result<(), String> {
        self.clone().fields().iter().try_for_each(|field| field.check(field.value.get()))
    }
}

impl From<Parameters> for BTreeMap<String, f64> {
    fn from(parameters: Parameters) -> Self {
        let values = parameters.values().into_iter().zip(Parameters::default().values());
        values.filter(|(own, default)| own != default).map(|(own, _)| own).collect()
    }
}

impl TryFrom<BTreeMap<String, f64>> for Parameters {
    type Error = String;

    fn try_from(values: BTreeMap<String, f64>) -> Result<Self, String> {
        let mut parameters = Self::default();
        values.into_iter().try_for_each(|(name, value)| parameters.set(&name, value))?;
        Ok(parameters)
    }
}

struct Field<'a> {
    name: String,
    value: &'a mut dyn Number,
    range: RangeInclusive<f64>,
}

impl<'a> Field<'a> {
    fn new(name: &str, value: &'a mut dyn Number, range: RangeInclusive<f64>) -> Self {
        Self { name: name.to_owned(), value, range }
    }

    fn check(&self, value: f64) -> Result<(), String> {
        let Self { name, range, .. } = self;
        let is_whole = self.value.is_whole();
        if range.contains(&value) && (!is_whole || value.fract() == 0.0) {
            return Ok(());
        }
        let kind = if is_whole { "whole number" } else { "number" };
        Err(format!("{name} is {value}; give a {kind} from {} to {}", range.start(), range.end()))
    }
}

fn weights<'a, W: Terms>(sum: &str, weights: &'a mut W) -> Vec<Field<'a>> {
    let named = W::NAMES.iter().zip(weights.values_mut());
    named.map(|(name, weight)| Field::new(&format!("{sum}.{name}"), weight, SCORE)).collect()
}

trait Number {
    fn get(&self) -> f64;
    fn set(&mut self, value: f64);
    fn is_whole(&self) -> bool;
}

impl Number for usize {
    fn get(&self) -> f64 {
        *self as f64
    }

    fn set(&mut self, value: f64) {
        *self = value as usize;
    }

    fn is_whole(&self) -> bool {
        true
    }
}

impl Number for f32 {
    fn get(&self) -> f64 {
        // Through its decimal digits, so that 0.1 does not show as 0.10000000149.
        self.to_string().parse().unwrap_or(f64::NAN)
    }

    fn set(&mut self, value: f64) {
        *self = value as f32;
    }

    fn is_whole(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_changed_parameters_are_kept_and_they_come_back() {
        let mut parameters = Parameters::default();
        assert_eq!(parameters.validate(), Ok(()));
        parameters.set("max-seeds", 7.0).unwrap();
        parameters.set("pair.context", 0.1).unwrap();
        let changed = BTreeMap::from(parameters.clone());
        assert_eq!(changed, [("max_seeds".to_owned(), 7.0), ("pair.context".to_owned(), 0.1)].into());
        assert_eq!(Parameters::try_from(changed), Ok(parameters));
    }

    #[test]
    fn a_wrong_value_is_refused_with_its_range() {
        let mut parameters = Parameters::default();
        let message = "max_seeds is 1.5; give a whole number from 1 to 5000";
        assert_eq!(parameters.set("max_seeds", 1.5), Err(message.to_owned()));
        assert!(parameters.set("min_fit", f64::NAN).is_err());
        parameters.max_rules = 0;
        assert!(parameters.validate().unwrap_err().starts_with("max_rules is 0"));
    }
}
