//! What the exemplary paradigms teach: the slots, and the cues for each of their rules.

use super::Options;
use super::census::Census;
use super::contexts::Shift;
use super::cues::{Evidence, Phonology};
use super::digests::rounded;
use super::forms::Form;
use super::inflection::{self, MAX_GROUPS};
use super::likeness::{Likeness, Link};
use super::merging::{self, Group};
use super::nativeness::{Nativeness, WordEnding, word_ending};
use super::paradigms::{Attested, Paradigms};
use super::plans::{Draft, Findings, Plan, drafts};
use super::signs::Survey;
use super::spares::Spares;
use super::tally::Tally;
use crate::EditTree;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::{by_count, follow};
use crate::operators::{Changes, Latest, Route, Step};

fact! {
    enum Lesson {
        Plan(Plan),
        Evidence(Evidence),
    }
}

pub(super) struct Grammar<'scope> {
    pub plans: Facts<'scope, Plan>,
    pub evidence: Facts<'scope, Evidence>,
}

/// Learns from the forms of a bounded number of lemmas and the contexts of their rules.
pub(super) fn grammar<'scope>(
    exemplars: Facts<'scope, Attested>,
    contexts: Facts<'scope, Shift<EditTree>>,
    vocabulary: Facts<'scope, Word>,
    phonology: Facts<'scope, Phonology>,
    options: &Options,
) -> Grammar<'scope> {
    let word_endings =
        by_count("WordEndings", vocabulary.map(|word| word_ending(&word)), |&ending, words| {
            Some((ending, rounded(words as u64, 3)))
        });
    let has_peers = exemplars.scope().peers() > 1;
    let mut step = Step::new("Grammar", exemplars.scope());
    let form_changes = step.input(exemplars, Route::First);
    let shifts = step.input(contexts, Route::First);
    let ending_changes = step.input(word_endings, Route::First);
    let phonology_changes = step.input(phonology, Route::First);
    let mut learner = Learner { options: options.clone(), has_peers, ..Learner::default() };
    let lessons = step.run(move |output| {
        let news = News {
            forms: form_changes.take(),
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

/// Each field after `nativeness` is a function of those before it, redone when they change.
///
/// Nearly every verse moves some contexts, and most add tokens to some forms. Few bring a new form
/// or regroup the rules, so what depends only on the forms and the groups is kept apart.
#[derive(Default)]
struct Learner {
    options: Options,
    /// Other workers wait while this one learns, which leaves it their cores.
    has_peers: bool,
    phonology: Phonology,
    paradigms: Paradigms,
    nativeness: Nativeness,
    census: Census,
    spares: Spares,
    likeness: Likeness,
    links: Vec<Link>,
    groups: Vec<Group>,
    survey: Survey,
    drafts: Vec<Draft>,
    plans: Latest<Lesson>,
    tally: Tally,
}

impl Learner {
    fn learn(&mut self, news: News, output: &mut Changes<Lesson>) {
        let vowels = self.phonology.vowels.clone();
        let is_new_phonology = follow(&mut self.phonology, news.phonology);
        if vowels != self.phonology.vowels {
            self.likeness.forget();
        }
        let has_new_tokens = !news.forms.is_empty();
        let forms = self.paradigms.update(news.forms);
        let has_new_endings = self.nativeness.update(news.endings, &forms);
        let is_new_census = is_new_phonology || !forms.is_empty();
        let is_new_likeness = is_new_census || has_new_tokens || !news.shifts.is_empty();
        if !is_new_likeness && !has_new_endings {
            return;
        }
        if is_new_census {
            self.census = Census::of(&self.paradigms);
            self.spares = Spares::of(&self.census);
        } else if has_new_tokens {
            self.census.reweigh(&self.paradigms);
        }
        let is_regrouped = is_new_likeness && self.regroup(news.shifts, is_new_census);
        let Self { paradigms, census, groups, survey, .. } = self;
        let is_new_survey = is_new_census || is_regrouped;
        if is_new_survey {
            *survey = Survey::of(groups, census, paradigms);
        }
        if is_new_survey || has_new_tokens {
            survey.reweigh(groups, census, paradigms);
        }
        if is_new_survey || has_new_endings {
            survey.compare_endings(groups, census, paradigms, &self.nativeness);
        }
        let findings =
            Findings { census, likeness: &self.likeness, links: &self.links, spares: &self.spares };
        let drafts = drafts(groups, &inflection::scores(&survey.signs), &findings, &self.options);
        if is_new_census || drafts != self.drafts {
            self.drafts = drafts;
            self.teach(&forms, is_new_phonology, output);
        }
    }

    /// Says whether the groups changed.
    fn regroup(&mut self, shifts: Changes<Shift<EditTree>>, is_new_census: bool) -> bool {
        self.likeness.shift(shifts);
        self.likeness.refresh(&self.census, is_new_census, &self.phonology.vowels, self.has_peers);
        self.links = merging::links(&self.census, &mut self.likeness);
        let mut groups = merging::merge(&self.census, &self.likeness, &self.links);
        groups.truncate(MAX_GROUPS.max(self.options.slots.unwrap_or(0).saturating_mul(2)));
        std::mem::replace(&mut self.groups, groups) != self.groups
    }

    fn teach(&mut self, forms: &Changes<Form>, is_new_phonology: bool, output: &mut Changes<Lesson>) {
        let Self { paradigms, census, phonology, drafts, tally, .. } = self;
        self.plans.replace(drafts.iter().map(|draft| Lesson::Plan(draft.plan(census))), output);
        let mut used: Vec<usize> = drafts.iter().flat_map(Draft::rivals).collect();
        used.sort_unstable();
        used.dedup();
        let mut evidence = Vec::new();
        tally.keep_only(if is_new_phonology { &[] } else { &used }, census, &mut evidence);
        tally.count_spellings(&used, forms, (paradigms, census, phonology), &mut evidence);
        tally.count_forms(&used, census, &mut evidence);
        output.extend(evidence.into_iter().map(|(fact, diff)| (Lesson::Evidence(fact), diff)));
    }
}
