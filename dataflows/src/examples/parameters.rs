//! Every threshold and weight of the method.

use super::ranker::Ranker;

macro_rules! parameters {
    ($($(#[doc = $doc:literal])* $name:ident: $kind:ty = $default:expr,)*) => {
        /// The thresholds and weights with which tables follow examples. They are the same for all languages.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct Parameters {
            $($(#[doc = $doc])* pub $name: $kind,)*
        }

        impl Default for Parameters {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }
    };
}

parameters! {
    /// How many of the most similar examples a lemma tries for each slot.
    nearest_examples: usize = 5,
    /// The longest ending of a lemma for which words that rhyme are sought.
    longest_rhyme: usize = 6,
    /// The most words that are taken to stand for an ending.
    rhyme_sample: usize = 100,
    /// The share of those words that another ending must have,
    least_counterparts: f32 = 0.025,
    /// and the most other endings that are kept.
    most_counterparts: usize = 120,
    /// The number of words from which vowels and harmony are learnt.
    word_sample: usize = 3000,
    /// How many words of one ending weigh as much as all that a shorter ending shows.
    rhyme_smoothing: f32 = 10.0,
    /// The same, for a second estimate that trusts few words more.
    close_rhyme_smoothing: f32 = 2.0,
    /// The support that a form has from its own occurrence.
    attested_support: f32 = 2.5,
    /// What the logarithm of the share of rhyming words is worth beside that.
    rhyme_support: f32 = 0.8,
    /// Taken from the number of rhyming words that have a counterpart, as one may have it by chance.
    rhyme_discount: f32 = 0.8,
    /// The share of rhyming words that the unsupervised method's vote is worth.
    unsupervised_support: f32 = 0.03,
    /// The share of rhyming words at which support begins to count.
    least_support: f32 = 0.01,
    /// The support of a form that an example gives for the lemma itself.
    known_support: f32 = 8.0,
    /// How many of a lemma's best drafts are repaired.
    repaired_drafts: usize = 2,
    /// How many repairs of a draft are tried on all its cells.
    repairs: usize = 3,
    /// How many more are tried because several of their forms occur.
    attested_repairs: usize = 2,
    /// How many of the best supported words a repair may lead to.
    repair_targets: usize = 150,
    /// The most letters that a repair removes or inserts.
    longest_repair: usize = 3,
    /// The least support that a repair must bring to a form.
    least_gain: f32 = 0.7,
    /// The least that a repair brings if it makes an absent form into one that occurs.
    attested_gain: f32 = 1.0,
    /// The support that each letter of a repair costs.
    repair_cost: f32 = 0.7,
    /// How much the support that a repair loses counts against what it gains.
    loss_weight: f32 = 0.3,
    /// Two vowels clash if one follows the other at less than this share of chance,
    clash_share: f32 = 0.2,
    /// and the other follows the one at less than this share.
    reverse_clash_share: f32 = 0.35,
    /// Added to the count of each pair of vowels, so that rare ones do not clash by chance.
    clash_smoothing: f32 = 3.0,
    /// A vowel triggers harmony if it clashes with this share of all vowels in words.
    least_clashes: f32 = 0.02,
    /// A language has harmony if triggers start this share of all pairs of vowels.
    harmonic_share: f32 = 0.3,
    /// A suffix's vowel gives way where it has less than this share of its best chance.
    disharmony: f32 = 0.3,
    /// How many unsupervised slots may offer their forms to one named slot.
    matched_slots: usize = 2,
    /// The weights of the features in a first ranking of a lemma's table.
    first_ranker: Ranker = Ranker::fitted(include_str!("weights/first.tsv")),
    /// The weights in the final ranking, which knows what the first made of the other cells.
    final_ranker: Ranker = Ranker::fitted(include_str!("weights/final.tsv")),
}
