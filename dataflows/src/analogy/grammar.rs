//! What the exemplary paradigms teach: the slots, and the cues for each of their rules.

use foldhash::{HashMap, HashSet};

use super::Options;
use super::census::{Attested, Census, Paradigms, WordEnding, word_ending};
use super::contexts::Shift;
use super::cues::{Evidence, Phonology, Tally};
use super::inflection::{self, MAX_GROUPS};
use super::keyed::{counts, follow, rounded};
use super::likeness::{Likeness, Link};
use super::merging::{self, Group, Spares};
use crate::EditTree;
use crate::facts::{Facts, Word, fact};
use crate::operators::{Changes, Latest, Route, Step};

fact! {
    /// How a slot is filled.
    pub(super) struct Plan {
        /// The label of the first rule.
        pub id: Word,
        /// The best supported first.
        pub rules: Vec<EditTree>,
        /// Rules of other slots that serve some classes of lemmas in this one too.
        pub loans: Vec<EditTree>,
        /// For lemmas that no other rule fits, the first to be tried first.
        pub spares: Vec<EditTree>,
        /// How sure it is that this is a slot, in percent.
        pub confidence: u8,
    }

    enum Lesson {
        Plan(Plan),
        Evidence(Evidence),
    }
}

impl Plan {
    /// Whether each slot fills its gaps with the other's leading rule, so that they have the same forms.
    fn repeats(&self, other: &Self) -> bool {
        let borrows =
            |a: &Self, b: &Self| a.loans.contains(&b.rules[0]) || a.spares.first() == b.rules.first();
        borrows(self, other) && borrows(other, self)
    }
}

pub(super) struct Grammar<'scope> {
    pub plans: Facts<'scope, Plan>,
    pub evidence: Facts<'scope, Evidence>,
}

/// Learns from the forms of at most `MAX_EXEMPLARS` lemmas and the contexts of their rules.
pub(super) fn grammar<'scope>(
    exemplars: Facts<'scope, Attested>,
    contexts: Facts<'scope, Shift<EditTree>>,
    vocabulary: Facts<'scope, Word>,
    phonology: Facts<'scope, Phonology>,
    options: &Options,
) -> Grammar<'scope> {
    let word_endings = counts(vocabulary.map(|word| word_ending(&word)))
        .map(|(ending, words)| (ending, rounded(words as u64, 3)));
    let mut step = Step::new("Grammar", exemplars.scope());
    let form_changes = step.input(exemplars, Route::First);
    let shifts = step.input(contexts, Route::First);
    let ending_changes = step.input(word_endings, Route::First);
    let phonology_changes = step.input(phonology, Route::First);
    let mut learner = Learner { options: options.clone(), ..Learner::default() };
    let lessons = step.run(move |output| {
        let news = News {
            forms: form_changes.take_removals_first(),
            shifts: shifts.take_unsorted(),
            endings: ending_changes.take_removals_first(),
            phonology: phonology_changes.take_removals_first(),
        };
        learner.learn(news, output);
    });
    let plans =
        lessons.clone().flat_map(|lesson| if let Lesson::Plan(plan) = lesson { Some(plan) } else { None });
    let evidence =
        lessons.flat_map(|lesson| if let Lesson::Evidence(fact) = lesson { Some(fact) } else { None });
    Grammar { plans, evidence }
}

struct News {
    forms: Changes<Attested>,
    shifts: Changes<Shift<EditTree>>,
    endings: Changes<(WordEnding, u64)>,
    phonology: Changes<Phonology>,
}

/// Each field after `word_endings` is a function of those before it, redone when they change.
#[derive(Default)]
struct Learner {
    options: Options,
    phonology: Phonology,
    paradigms: Paradigms,
    word_endings: HashMap<WordEnding, u64>,
    census: Census,
    likeness: Likeness,
    links: Vec<Link>,
    groups: Vec<Group>,
    scores: Vec<f32>,
    plans: Latest<Lesson>,
    used: Vec<usize>,
    tally: Tally,
}

impl Learner {
    fn learn(&mut self, news: News, output: &mut Changes<Lesson>) {
        let vowels = self.phonology.vowels.clone();
        let is_new_phonology = follow(&mut self.phonology, news.phonology);
        let is_new_census = is_new_phonology || !news.forms.is_empty();
        let is_new_likeness = is_new_census || !news.shifts.is_empty();
        let is_of_forms =
            |((ending, _), _): &((WordEnding, u64), isize)| self.paradigms.form_endings.count(ending) > 0;
        let mut is_new_scores = is_new_census || news.endings.iter().any(is_of_forms);

        for ((ending, words), diff) in news.endings {
            if diff > 0 {
                self.word_endings.insert(ending, words)
            } else {
                self.word_endings.remove(&ending)
            };
        }
        if !is_new_likeness && !is_new_scores {
            return;
        }
        let stale = rules_with_other_lemmas(&news.forms);
        if vowels != self.phonology.vowels {
            self.likeness.forget();
        }
        if is_new_census {
            self.paradigms.update(news.forms);
            self.census = Census::of(&self.paradigms);
        }
        if is_new_likeness {
            self.likeness.shift(news.shifts);
            self.likeness.refresh(&self.census, is_new_census, &self.phonology.vowels);
            self.links = merging::links(&self.census, &self.likeness);
            let mut groups = merging::merge(&self.census, &self.likeness, &self.links);
            groups.truncate(MAX_GROUPS.max(self.options.slots.unwrap_or(0).saturating_mul(2)));
            is_new_scores |= groups != self.groups;
            self.groups = groups;
        }
        if is_new_scores {
            self.scores = inflection::scores(&self.groups, &self.census, &self.paradigms, &self.word_endings);
        }

        let (plans, used) = self.plans();
        self.plans.replace(plans.into_iter().map(Lesson::Plan), output);
        if is_new_census || used != self.used {
            let mut evidence = Vec::new();
            let is_stale = |rule: &EditTree| is_new_phonology || stale.contains(rule);
            self.tally.update(
                &used,
                (&self.paradigms, &self.census, &self.phonology),
                is_stale,
                &mut evidence,
            );
            output.extend(evidence.into_iter().map(|(fact, diff)| (Lesson::Evidence(fact), diff)));
            self.used = used;
        }
    }

    /// The plans in order, and the ranks of their rules and loans.
    fn plans(&self) -> (Vec<Plan>, Vec<usize>) {
        let Self { census, likeness, options, .. } = self;
        let spares = Spares::of(census);
        let lenders = merging::lenders(census, &self.links);
        let rules = |ranks: &[usize]| ranks.iter().map(|&rank| census.rules[rank].rule.clone()).collect();
        let (mut plans, mut scores, mut used) = (Vec::<Plan>::new(), Vec::new(), Vec::new());
        // With periphrasis, forms of several words make up the rest of a given size.
        let must_fill = options.slots.is_some() && !options.periphrasis;
        for (place, score) in inflection::ranked(&self.scores) {
            if Some(plans.len()) == options.slots || !(must_fill || inflection::has_room(&scores, score)) {
                break;
            }
            let group = &self.groups[place];
            let loans = merging::loans(group, census, likeness, &lenders);
            let all = [&group[..], &loans].concat();
            let plan = Plan {
                id: census.rules[group[0]].rule.label(),
                rules: rules(group),
                loans: rules(&loans),
                spares: rules(&spares.for_slot(&all, census, likeness)),
                confidence: confidence(score),
            };
            if !plans.iter().any(|better| plan.repeats(better)) {
                plans.push(plan);
                scores.push(score);
                used.extend(all);
            }
        }
        plans.sort_unstable();
        used.sort_unstable();
        used.dedup();
        (plans, used)
    }
}

/// In few grades, since a new one rewrites a whole column.
fn confidence(score: f32) -> u8 {
    match score {
        8.0.. => 95,
        4.0.. => 80,
        0.0.. => 55,
        _ => 35,
    }
}

/// The rules that gained or lost a lemma, not just tokens.
fn rules_with_other_lemmas(changes: &Changes<Attested>) -> HashSet<EditTree> {
    let mut net = HashMap::<(&EditTree, &Word), isize>::default();
    for (Attested { form, .. }, diff) in changes {
        *net.entry((&form.rule, &form.lemma)).or_default() += diff;
    }
    net.into_iter().filter(|&(_, diff)| diff != 0).map(|((rule, _), _)| rule.clone()).collect()
}
