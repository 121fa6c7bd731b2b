//! From the attested forms to the groups of rules and their features.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Corpus, Lexicon};
use crate::analogy::facts::{Group, Link, Phonology};
use crate::analogy::phonology::letter_pairs;
use crate::analogy::rule_index::{RuleIndex, word_ending};
use crate::analogy::slots::{self, LinkIndex, Odds, Profile, Survey};
use crate::analogy::{Options, Parameters, SlotWeights};
use crate::operators::Multiset;

/// The kept rules, ready to be compared. No weight has a part in this.
pub(in crate::analogy) struct Comparison {
    pub phonology: Phonology,
    pub index: RuleIndex,
    /// By rank.
    pub profiles: Vec<Profile>,
    words_by_ending: HashMap<u64, u64>,
}

impl Comparison {
    pub fn of(corpus: &Corpus, lexicon: &Lexicon, parameters: &Parameters) -> Self {
        let (mut adjacent, mut endings) = (Multiset::default(), Multiset::default());
        for word in &corpus.vocabulary {
            adjacent.extend(letter_pairs(word).map(|pair| (pair, 1)));
            endings.update(word_ending(word), 1);
        }
        let phonology = Phonology::of(&adjacent, &lexicon.sample);
        let mut index = RuleIndex::default();
        index.update(&lexicon.attested.iter().map(|attested| (attested.clone(), 1)).collect::<Vec<_>>());

        let (ranked, contexts) = (index.ranked(), contexts(corpus, lexicon, &index, parameters));
        let mut background = Profile::default();
        let sum = |feature| contexts.iter().map(|counts| counts[feature]).sum();
        background.set_contexts(&(0..parameters.context_features).map(sum).collect::<Vec<_>>());
        let profiles = ranked.iter().zip(&contexts).enumerate().map(|(rank, ((tree, rule), counts))| {
            let mut profile = Profile::new(tree, &phonology);
            profile.set_contexts(counts);
            profile.set_figures(rule, rank >= parameters.common_rules, &background);
            profile
        });
        let profiles = profiles.collect();
        let words_by_ending =
            endings.iter().map(|(&ending, words)| (ending, slots::rounded_words(words))).collect();
        Self { phonology, index, profiles, words_by_ending }
    }

    pub fn links(&self, parameters: &Parameters) -> LinkIndex {
        let rules: Vec<_> = self.index.ranked().into_iter().zip(&self.profiles).collect();
        let mut links = LinkIndex::default();
        for (rank, &((tree, rule), profile)) in rules.iter().enumerate() {
            for &((other_tree, other_rule), other) in &rules[..rank] {
                let spelling = parameters.pair.dot(&profile.compare_spellings(other, parameters));
                let strength =
                    Profile::strength([(profile, rule), (other, other_rule)], spelling, parameters);
                links.update(strength.map(|strength| (Link::new(tree, other_tree, strength), 1)));
            }
        }
        links
    }

    /// The groups that could be slots, with their features.
    pub fn groups(&self, options: &Options) -> Vec<(Arc<Group>, SlotWeights)> {
        let parameters = &options.parameters;
        let groups = slots::merge(&Odds::of(&self.index, &self.links(parameters), parameters), options);
        Survey::of(&self.index, &groups, &self.words_by_ending, parameters).features(&self.index, parameters)
    }
}

/// The counts by rank, then by feature.
fn contexts(
    corpus: &Corpus,
    lexicon: &Lexicon,
    index: &RuleIndex,
    parameters: &Parameters,
) -> Vec<Vec<isize>> {
    let ranks: HashMap<_, _> = index.ranked().into_iter().map(|(tree, _)| tree).zip(0_usize..).collect();
    let mut owners = vec![None; corpus.words.len()];
    for attested in &lexicon.attested {
        let (number, _) = corpus.entries[&attested.form.word];
        owners[number] = Some((ranks[&attested.form.rule], slots::form_weight(attested.tokens)));
    }
    let sides: Vec<_> = corpus.words.iter().map(|word| slots::neighbour_features(word, parameters)).collect();
    let mut counts = vec![vec![0; parameters.context_features]; ranks.len()];
    for &[left, word, right] in corpus.tokens.array_windows() {
        if let Some((rank, weight)) = owners[word as usize] {
            let features = [sides[left as usize][0], sides[right as usize][1]];
            features.as_flattened().iter().for_each(|&feature| counts[rank][usize::from(feature)] += weight);
        }
    }
    counts
}
