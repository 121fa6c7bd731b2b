//! One lemma's form in one slot: found in the text, or made like those of similar lemmas.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::alternations::Alternation;
use super::census::LONGEST_ENDING;
use super::cues::{Cue, Evidence};
use super::grammar::Plan;
use super::rules::{endings, inflect, is_plain};
use crate::EditTree;
use crate::facts::Word;

/// How many lemmas the verdict of a shorter ending counts for against a longer one's.
const BACKOFF: f32 = 2.0;
/// How many lemmas' worth of doubt there is about any other cue.
const DOUBT: f32 = 3.0;
/// A lemma's forms repeat each other's evidence: together they count as at most this many.
const MAX_FORM_CUES: f32 = 3.0;
/// Lemmas that the text never shows lean further to the large classes.
const LARGE_CLASS: f32 = 0.3;
/// The log-odds in favour of a borrowed rule whose form is in the text.
const ATTESTED_LOAN: f32 = 1.0;
/// How sure a form is whose rule or stem is borrowed, or is only a spare.
const LOAN_CERTAINTY: f32 = 0.7;
const SPARE_CERTAINTY: f32 = 0.2;

/// What is known of a given lemma.
#[derive(Default)]
pub(super) struct Known {
    pub vowel: Option<char>,
    /// Its forms in the text, sorted by rule.
    pub forms: Vec<(EditTree, Word)>,
}

pub(super) struct Guess<'a> {
    pub form: Word,
    pub rule: &'a EditTree,
    /// That the form is right, if the slot is.
    pub certainty: f32,
    pub like: Option<&'a Word>,
}

/// The exemplars that show one rule, counted by cue.
#[derive(Default)]
pub(super) struct Profile {
    endings: HashMap<Word, (f32, Word)>,
    vowels: HashMap<char, f32>,
    forms: HashMap<EditTree, f32>,
}

impl Guess<'_> {
    /// The form with the lemma's second stem, if the text has it, or if such lemmas usually
    /// change their stem in this slot and the text does not show otherwise.
    pub fn with_second_stem(&self, stem: &Alternation, plan: &Plan, is_usual: bool) -> Option<Self> {
        if let Some(form) = stem.changed.get(&plan.id) {
            return Some(Self { form: form.clone(), rule: self.rule, certainty: 1.0, like: None });
        }
        // Any other rule changes the stem itself.
        let applies = is_usual && is_plain(self.rule) && !stem.unchanged.contains(&plan.id);
        let form = inflect(self.rule, &stem.alternant).filter(|_| applies)?;
        Some(Self { form, rule: self.rule, certainty: self.certainty * LOAN_CERTAINTY, like: None })
    }
}

impl Known {
    pub fn form(&self, rule: &EditTree) -> Option<&Word> {
        self.forms.binary_search_by(|(other, _)| other.cmp(rule)).ok().map(|place| &self.forms[place].1)
    }

    pub fn has(&self, lemma: &str, cue: &Cue) -> bool {
        match cue {
            Cue::Ending(ending) => lemma.ends_with(ending.as_str()),
            Cue::Vowel(vowel) => self.vowel == Some(*vowel),
            Cue::Form(rule) => self.form(rule).is_some(),
        }
    }
}

impl Profile {
    /// Removals must come first.
    pub fn update(&mut self, Evidence { cue, lemmas, witness, .. }: Evidence, diff: isize) {
        let lemmas = lemmas as f32;
        match (cue, diff > 0) {
            (Cue::Ending(ending), true) => drop(self.endings.insert(ending, (lemmas, witness))),
            (Cue::Ending(ending), false) => drop(self.endings.remove(&ending)),
            (Cue::Vowel(vowel), true) => drop(self.vowels.insert(vowel, lemmas)),
            (Cue::Vowel(vowel), false) => drop(self.vowels.remove(&vowel)),
            (Cue::Form(rule), true) => drop(self.forms.insert(rule, lemmas)),
            (Cue::Form(rule), false) => drop(self.forms.remove(&rule)),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.endings.is_empty() && self.vowels.is_empty() && self.forms.is_empty()
    }
}

/// A rule that fits the lemma.
struct Rival<'a> {
    rule: &'a EditTree,
    form: Word,
    is_loan: bool,
    profile: &'a Profile,
    lemmas: f32,
    /// The exemplar with the longest shared ending.
    like: &'a Word,
    /// The chance of the rule by the lemma's ending.
    chance: f32,
    log_odds: f32,
}

pub(super) fn guess<'a>(
    lemma: &str,
    known: &Known,
    plan: &'a Plan,
    profiles: &'a HashMap<EditTree, Profile>,
) -> Option<Guess<'a>> {
    if let Some((rule, form)) = plan.rules.iter().find_map(|rule| Some((rule, known.form(rule)?))) {
        return Some(Guess { form: form.clone(), rule, certainty: 1.0, like: None });
    }
    let offers =
        plan.rules.iter().map(|rule| (rule, false)).chain(plan.loans.iter().map(|rule| (rule, true)));
    let mut rivals: SmallVec<[Rival; 8]> = offers
        .filter_map(|(rule, is_loan)| {
            let (form, profile) = (inflect(rule, lemma)?, profiles.get(rule)?);
            let (lemmas, like) = profile.endings.get("")?;
            let bonus = if known.form(rule).is_some() { ATTESTED_LOAN } else { 0.0 };
            let log_odds = LARGE_CLASS * lemmas.ln() + bonus;
            Some(Rival { rule, form, is_loan, profile, lemmas: *lemmas, like, chance: *lemmas, log_odds })
        })
        .collect();
    if rivals.is_empty() {
        let (rule, form) = plan.spares.iter().find_map(|rule| Some((rule, inflect(rule, lemma)?)))?;
        return Some(Guess { form, rule, certainty: SPARE_CERTAINTY, like: None });
    }
    let familiarity = weigh_endings(lemma, &mut rivals);
    if rivals.len() > 1 {
        weigh_cue(&mut rivals, 1.0, |profile| profile.vowels.get(&known.vowel?));
        let others = known.forms.iter().map(|(rule, _)| rule).filter(|rule| !plan.loans.contains(rule));
        let is_telling =
            |rule: &&EditTree| rivals.iter().any(|rival| rival.profile.forms.contains_key(*rule));
        let others: SmallVec<[&EditTree; 16]> = others.filter(is_telling).collect();
        let weight = (MAX_FORM_CUES / others.len() as f32).min(1.0);
        others.into_iter().for_each(|rule| weigh_cue(&mut rivals, weight, |profile| profile.forms.get(rule)));
    }
    let best = rivals.iter().rev().max_by(|a, b| a.log_odds.total_cmp(&b.log_odds))?;
    let odds = |rival: &Rival| (rival.log_odds - best.log_odds).exp();
    let agreeing: f32 = rivals.iter().filter(|rival| rival.form == best.form).map(odds).sum();
    let certainty = agreeing / rivals.iter().map(odds).sum::<f32>()
        * familiarity
        * if best.is_loan { LOAN_CERTAINTY } else { 1.0 };
    let like = Some(best.like).filter(|&like| like != lemma);
    Some(Guess { form: best.form.clone(), rule: best.rule, certainty, like })
}

/// Lets ever longer endings overrule shorter ones. Returns how well the exemplars cover the
/// lemma's ending, from a half to 1.
fn weigh_endings(lemma: &str, rivals: &mut [Rival]) -> f32 {
    let total: f32 = rivals.iter().map(|rival| rival.lemmas).sum();
    let even = BACKOFF / rivals.len() as f32;
    rivals.iter_mut().for_each(|rival| rival.chance = (rival.lemmas + even) / (total + BACKOFF));
    let mut shared = 0;
    for ending in endings(lemma, LONGEST_ENDING) {
        let seen: SmallVec<[_; 8]> = rivals.iter().map(|rival| rival.profile.endings.get(ending)).collect();
        let total: f32 = seen.iter().flatten().map(|(lemmas, _)| lemmas).sum();
        if total == 0.0 {
            break;
        }
        shared += 1;
        for (rival, seen) in rivals.iter_mut().zip(seen) {
            rival.chance =
                (seen.map_or(0.0, |(lemmas, _)| *lemmas) + BACKOFF * rival.chance) / (total + BACKOFF);
            rival.like = seen.map_or(rival.like, |(_, witness)| witness);
        }
    }
    rivals.iter_mut().for_each(|rival| rival.log_odds += rival.chance.ln());
    0.6 + 0.1 * shared.min(4) as f32
}

/// Naive Bayes: each rule gains by the share of its exemplars that have the cue.
fn weigh_cue<'a>(rivals: &mut [Rival<'a>], weight: f32, having: impl Fn(&'a Profile) -> Option<&'a f32>) {
    let counts: SmallVec<[f32; 8]> =
        rivals.iter().map(|rival| having(rival.profile).copied().unwrap_or(0.0)).collect();
    let usual =
        (counts.iter().sum::<f32>() + 0.5) / (rivals.iter().map(|rival| rival.lemmas).sum::<f32>() + 1.0);
    for (rival, count) in rivals.iter_mut().zip(counts) {
        rival.log_odds += weight * ((count + DOUBT * usual) / (rival.lemmas + DOUBT)).ln();
    }
}
