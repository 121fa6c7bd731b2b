//! The join of the rules with themselves, on their likeness.

use foldhash::{HashMap, HashSet};

use super::likeness::{Profile, Strength};
use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::facts::{Attested, Context, Link, Phonology};
use crate::analogy::rule_index::RuleIndex;
use crate::facts::Facts;
use crate::operators::keyed::{follow, replace};
use crate::operators::{Changes, Route, Step};

/// The pairs of rules that are alike, unless they fit the same lemmas and many of those show both.
///
/// A verse changes a few rules, and only those are compared with the rest again. Each worker sees all
/// the rules, and compares its share of the pairs.
pub fn links<'scope>(
    attested: Facts<'scope, Attested>,
    contexts: Facts<'scope, Context>,
    phonology: Facts<'scope, Phonology>,
    parameters: &Parameters,
) -> Facts<'scope, Link> {
    let scope = attested.scope();
    let mut step = Step::new("Links", scope);
    let form_changes = step.input(attested, Route::Everywhere);
    let context_changes = step.input(contexts, Route::Everywhere);
    let phonology_changes = step.input(phonology, Route::Everywhere);
    let (mut index, mut phonology) = (RuleIndex::default(), Phonology::default());
    let mut counts = Counts::new(parameters.context_features);
    let mut pairs = Pairs {
        parameters: parameters.clone(),
        worker: scope.index(),
        workers: scope.peers(),
        ..Pairs::default()
    };
    step.run(move |output| {
        let forms = index.update(&form_changes.take());
        let mut touched = counts.update(context_changes.drain());
        touched.extend(forms.into_iter().map(|(form, _)| form.rule));
        let respell = follow(&mut phonology, phonology_changes.take_removals_first());
        pairs.retain(|rule| !respell && index.rules.contains_key(rule), output);
        pairs.update(&index, &counts, &touched, &phonology, output);
    })
}

/// The contexts summed by feature, for each rule and for all.
struct Counts {
    by_rule: HashMap<EditTree, Vec<isize>>,
    all: Vec<isize>,
}

impl Counts {
    fn new(features: usize) -> Self {
        Self { by_rule: HashMap::default(), all: vec![0; features] }
    }

    /// Returns the rules that changed.
    fn update(&mut self, changes: impl Iterator<Item = (Context, isize)>) -> HashSet<EditTree> {
        let (mut touched, mut changes) = (HashSet::default(), changes.peekable());
        let features = self.all.len();
        while let Some(rule) = changes.peek().map(|(context, _)| context.rule.clone()) {
            let counts = self.by_rule.entry(rule.clone()).or_insert_with(|| vec![0; features]);
            while let Some((context, diff)) = changes.next_if(|(context, _)| context.rule == rule) {
                let feature = usize::from(context.feature) % features;
                counts[feature] += diff;
                self.all[feature] += diff;
            }
            if counts.iter().all(|&count| count == 0) {
                self.by_rule.remove(&rule);
            }
            touched.insert(rule);
        }
        touched
    }
}

/// What is known of each pair of rules. A rule keeps its number while it is kept, and has the same
/// on each worker, since numbers are given out in the order of ranks.
#[derive(Default)]
struct Pairs {
    parameters: Parameters,
    worker: usize,
    workers: usize,
    numbers: HashMap<EditTree, usize>,
    rules: Vec<Option<(EditTree, Profile)>>,
    /// Row `a` has a pair for each number before `a`.
    pairs: Vec<Vec<Pair>>,
}

#[derive(Clone, Copy, Default)]
struct Pair {
    spelling: f32,
    strength: Option<Strength>,
}

impl Pairs {
    /// The numbers whose pairs with this one are this worker's.
    fn partners(&self, number: usize) -> impl Iterator<Item = usize> + use<> {
        let first = (self.worker + self.workers - number % self.workers) % self.workers;
        (first..self.rules.len()).step_by(self.workers)
    }

    /// Takes out the other rules, and their links.
    fn retain(&mut self, keep: impl Fn(&EditTree) -> bool, output: &mut Changes<Link>) {
        for (rule, number) in self.numbers.extract_if(|rule, _| !keep(rule)) {
            self.rules[number] = None;
            for (other, entry) in self.rules.iter().enumerate() {
                let Some((other_rule, _)) = entry else { continue };
                let strength = self.pairs[number.max(other)][number.min(other)].strength.take();
                output.extend(strength.map(|strength| (Link::new(&rule, other_rule, strength), -1)));
            }
        }
    }

    /// Gives the rule a number, and compares its spelling with the others'.
    fn insert(&mut self, rule: &EditTree, phonology: &Phonology) -> usize {
        let number = self.rules.iter().position(Option::is_none).unwrap_or(self.rules.len());
        if number == self.rules.len() {
            self.rules.push(None);
            self.pairs.push(vec![Pair::default(); number]);
        }
        let profile = Profile::new(rule, phonology);
        for other in self.partners(number) {
            let Some((_, other_profile)) = &self.rules[other] else { continue };
            let spelling =
                self.parameters.pair.dot(&profile.compare_spellings(other_profile, &self.parameters));
            self.pairs[number.max(other)][number.min(other)] = Pair { spelling, strength: None };
        }
        self.rules[number] = Some((rule.clone(), profile));
        self.numbers.insert(rule.clone(), number);
        number
    }

    fn update(
        &mut self,
        index: &RuleIndex,
        counts: &Counts,
        touched: &HashSet<EditTree>,
        phonology: &Phonology,
        output: &mut Changes<Link>,
    ) {
        let mut background = Profile::default();
        background.set_contexts(&counts.all);
        let (mut changed, mut rules) = (Vec::new(), Vec::new());
        for (rank, (tree, rule)) in index.ranked().into_iter().enumerate() {
            let known = self.numbers.get(tree).copied();
            let number = known.unwrap_or_else(|| self.insert(tree, phonology));
            let Some((_, profile)) = &mut self.rules[number] else { continue };
            let is_touched = known.is_none() || touched.contains(tree);
            if is_touched {
                profile.set_contexts(counts.by_rule.get(tree).map_or(&[], Vec::as_slice));
            }
            let is_rare = rank >= self.parameters.common_rules;
            changed.extend((profile.set_figures(rule, is_rare, &background) || is_touched).then_some(number));
            rules.resize(self.rules.len(), None);
            rules[number] = Some(rule);
        }
        for number in changed {
            // Taking it out of `rules` spares the later ones this pair.
            let (Some((tree, profile)), Some(rule)) = (&self.rules[number], rules[number].take()) else {
                continue;
            };
            for other in self.partners(number) {
                let (Some((other_tree, other_profile)), Some(other_rule)) =
                    (&self.rules[other], rules[other])
                else {
                    continue;
                };
                let pair = &mut self.pairs[number.max(other)][number.min(other)];
                let strength = Profile::strength(
                    [(profile, rule), (other_profile, other_rule)],
                    pair.spelling,
                    &self.parameters,
                );
                let before = std::mem::replace(&mut pair.strength, strength);
                if before != strength {
                    let link = |strength| Link::new(tree, other_tree, strength);
                    replace(before.map(link), strength.map(link), output);
                }
            }
        }
    }
}
