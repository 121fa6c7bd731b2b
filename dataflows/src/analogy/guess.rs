//! One lemma's form in one slot: found in the text, or made like those of similar lemmas.

use std::cell::{OnceCell, RefCell};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::alternations::Alternation;
use super::cues::{Cue, Evidence};
use super::paradigms::LONGEST_ENDING;
use super::plans::Plan;
use super::rules::{endings, inflect, inflect_into, is_plain};
use crate::EditTree;
use crate::edit_tree::Rewrite;
use crate::facts::Word;
use crate::operators::keyed::update_sorted;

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
    /// The rules of its forms in the text, sorted.
    rules: Vec<EditTree>,
    forms: HashMap<EditTree, Word>,
}

/// A slot's rules, made ready for many lemmas.
pub(super) struct Offers<'a> {
    pub plan: &'a Plan,
    /// Its own, then its loans.
    rules: Vec<Offer<'a>>,
    /// The rules that tell between those, each with its count for each of them.
    form_cues: OnceCell<HashMap<&'a EditTree, Vec<f32>>>,
    scratch: RefCell<String>,
}

struct Offer<'a> {
    rule: &'a EditTree,
    rewrite: Rewrite<'a>,
    label: OnceCell<Word>,
    is_loan: bool,
    /// With all its exemplars: their number, and the first.
    profile: Option<(&'a Profile, f32, &'a Word)>,
}

pub(super) struct Guess<'a> {
    pub form: Word,
    pub rule: &'a EditTree,
    pub label: Word,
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
        let changed = |form: Word, certainty: f32| {
            let label = EditTree::between(&stem.lemma, &form).label();
            Some(Self { form, rule: self.rule, label, certainty, like: None })
        };
        if let Some(form) = stem.changed.get(&plan.id) {
            return changed(form.clone(), 1.0);
        }
        // Any other rule changes the stem itself.
        let applies = is_usual && is_plain(self.rule) && !stem.unchanged.contains(&plan.id);
        let form = inflect(self.rule, &stem.alternant).filter(|_| applies)?;
        changed(form, self.certainty * LOAN_CERTAINTY)
    }
}

impl Known {
    /// Removals must come first.
    pub fn update(&mut self, rule: EditTree, word: Word, diff: isize) {
        update_sorted(&mut self.rules, rule.clone(), diff);
        if diff > 0 {
            self.forms.insert(rule, word)
        } else {
            self.forms.remove(&rule)
        };
    }

    pub fn has_no_form(&self) -> bool {
        self.forms.is_empty()
    }

    pub fn has(&self, lemma: &str, cue: &Cue) -> bool {
        match cue {
            Cue::Ending(ending) => lemma.ends_with(ending.as_str()),
            Cue::Vowel(vowel) => self.vowel == Some(*vowel),
            Cue::Form(rule) => self.forms.contains_key(rule),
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
    /// Among the offers.
    place: usize,
    form: Word,
    profile: &'a Profile,
    lemmas: f32,
    /// The exemplar with the longest shared ending.
    like: &'a Word,
    /// The chance of the rule by the lemma's ending.
    chance: f32,
    log_odds: f32,
}

impl<'a> Offers<'a> {
    pub fn of(plan: &'a Plan, profiles: &'a HashMap<EditTree, Profile>) -> Self {
        let all =
            plan.rules.iter().map(|rule| (rule, false)).chain(plan.loans.iter().map(|rule| (rule, true)));
        let offer = |(rule, is_loan): (&'a EditTree, bool)| Offer {
            rule,
            rewrite: rule.rewrite(),
            label: OnceCell::new(),
            is_loan,
            profile: profiles
                .get(rule)
                .and_then(|profile| profile.endings.get("").map(|(lemmas, first)| (profile, *lemmas, first))),
        };
        Self {
            plan,
            rules: all.map(offer).collect(),
            form_cues: OnceCell::new(),
            scratch: RefCell::default(),
        }
    }

    pub fn guess(&self, lemma: &str, known: &Known) -> Option<Guess<'a>> {
        let mut own = self.rules.iter().take_while(|offer| !offer.is_loan);
        if let Some((offer, form)) = own.find_map(|offer| Some((offer, known.forms.get(offer.rule)?))) {
            return Some(offer.guess(form.clone(), 1.0, None));
        }
        let mut form = self.scratch.borrow_mut();
        let mut rivals = SmallVec::<[_; 8]>::new();
        for (place, offer) in self.rules.iter().enumerate() {
            if let Some((profile, lemmas, like)) = offer.profile
                && inflect_into(&offer.rewrite, lemma, &mut form)
            {
                let bonus =
                    if offer.is_loan && known.forms.contains_key(offer.rule) { ATTESTED_LOAN } else { 0.0 };
                let (form, log_odds) = (Word::new(&*form), LARGE_CLASS * lemmas.ln() + bonus);
                rivals.push(Rival { place, form, profile, lemmas, like, chance: lemmas, log_odds });
            }
        }
        if rivals.is_empty() {
            let (rule, form) =
                self.plan.spares.iter().find_map(|rule| Some((rule, inflect(rule, lemma)?)))?;
            return Some(Guess { form, rule, label: rule.label(), certainty: SPARE_CERTAINTY, like: None });
        }
        let familiarity = weigh_endings(lemma, &mut rivals);
        if rivals.len() > 1 {
            weigh_cue(&mut rivals, 1.0, |rival| {
                known.vowel.and_then(|vowel| rival.profile.vowels.get(&vowel).copied()).unwrap_or(0.0)
            });
            self.weigh_forms(known, &mut rivals);
        }
        let best = rivals.iter().rev().max_by(|a, b| a.log_odds.total_cmp(&b.log_odds))?;
        let offer = &self.rules[best.place];
        let odds = |rival: &Rival| (rival.log_odds - best.log_odds).exp();
        let agreeing: f32 = rivals.iter().filter(|rival| rival.form == best.form).map(odds).sum();
        let certainty = agreeing / rivals.iter().map(odds).sum::<f32>()
            * familiarity
            * if offer.is_loan { LOAN_CERTAINTY } else { 1.0 };
        Some(offer.guess(best.form.clone(), certainty, Some(best.like).filter(|&like| like != lemma)))
    }

    fn weigh_forms(&self, known: &Known, rivals: &mut [Rival]) {
        let cues = self.form_cues.get_or_init(|| {
            let mut cues = HashMap::<&EditTree, Vec<f32>>::default();
            for (place, offer) in self.rules.iter().enumerate() {
                for (rule, &lemmas) in offer.profile.iter().flat_map(|(profile, ..)| &profile.forms) {
                    cues.entry(rule).or_insert_with(|| vec![0.0; self.rules.len()])[place] = lemmas;
                }
            }
            cues.retain(|rule, _| !self.plan.loans.contains(rule));
            cues
        });
        let is_telling = |counts: &&Vec<f32>| rivals.iter().any(|rival| counts[rival.place] > 0.0);
        let cues: SmallVec<[_; 48]> =
            known.rules.iter().filter_map(|rule| cues.get(rule)).filter(is_telling).collect();
        let weight = (MAX_FORM_CUES / cues.len() as f32).min(1.0);
        cues.into_iter().for_each(|counts| weigh_cue(rivals, weight, |rival| counts[rival.place]));
    }
}

impl<'a> Offer<'a> {
    fn guess(&self, form: Word, certainty: f32, like: Option<&'a Word>) -> Guess<'a> {
        Guess {
            form,
            rule: self.rule,
            label: self.label.get_or_init(|| self.rule.label()).clone(),
            certainty,
            like,
        }
    }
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
fn weigh_cue(rivals: &mut [Rival], weight: f32, having: impl Fn(&Rival) -> f32) {
    let usual = (rivals.iter().map(&having).sum::<f32>() + 0.5)
        / (rivals.iter().map(|rival| rival.lemmas).sum::<f32>() + 1.0);
    for rival in rivals {
        rival.log_odds += weight * ((having(rival) + DOUBT * usual) / (rival.lemmas + DOUBT)).ln();
    }
}
