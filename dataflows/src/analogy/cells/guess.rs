//! One lemma's form in one slot: found in the text, or made like those of similar lemmas.

use std::cell::OnceCell;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::profiles::{Profile, Profiles};
use crate::EditTree;
use crate::analogy::facts::{Cue, Group, Phonology};
use crate::analogy::rules::inflect_into;
use crate::analogy::{FormWeights, Parameters};
use crate::edit_tree::Rewrite;
use crate::facts::Word;
use crate::letters::{ending, endings, letters};
use crate::operators::keyed::update_sorted;

/// In letters.
const SHORTEST_ELIDED_STEM: usize = 2;

/// What is known of a given lemma.
#[derive(Default)]
pub(in crate::analogy) struct Known {
    pub vowel: Option<char>,
    /// The rules of its forms in the text, sorted.
    rules: Vec<EditTree>,
    forms: HashMap<EditTree, Word>,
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

/// A possible form for a cell.
pub(in crate::analogy) struct Choice<'a> {
    pub form: Word,
    pub rule: &'a EditTree,
    /// The exemplar with the longest shared ending, unless the form is in the text.
    pub like: Option<&'a Word>,
    /// That the form is right, if it is chosen and the slot is right.
    pub certainty: f32,
    pub features: FormWeights,
    /// Among the offers.
    place: usize,
}

pub(in crate::analogy) type Choices<'a> = SmallVec<[Choice<'a>; 8]>;

impl Choice<'_> {
    /// The choice with the best score, made less certain by the odds of other forms.
    pub fn best(mut choices: SmallVec<[Self; 8]>, weights: &FormWeights) -> Option<Self> {
        let scores: SmallVec<[f32; 8]> = choices.iter().map(|choice| weights.dot(&choice.features)).collect();
        let best = (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b]))?;
        let (mut agreeing, mut all) = (0.0, 0.0);
        for (choice, score) in choices.iter().zip(&scores) {
            let odds = (score - scores[best]).exp();
            agreeing += if choice.form == choices[best].form { odds } else { 0.0 };
            all += odds;
        }
        choices[best].certainty *= agreeing / all;
        Some(choices.swap_remove(best))
    }
}

/// A slot's rules, made ready for many lemmas.
pub(in crate::analogy) struct Offers<'a> {
    parameters: &'a Parameters,
    phonology: &'a Phonology,
    /// Its own, then its loans.
    rules: Vec<Offer<'a>>,
    /// The rules that tell between those, each with its count for each of them.
    form_cues: OnceCell<HashMap<&'a EditTree, Vec<f32>>>,
}

struct Offer<'a> {
    rule: &'a EditTree,
    rewrite: Rewrite<'a>,
    /// For a loan, the log-odds that it belongs here.
    loan: Option<f32>,
    /// What each of its exemplars counts for in this slot.
    trust: f32,
    profile: &'a Profile,
    /// The number of its exemplars, and the first.
    exemplars: &'a (f32, Word),
}

impl<'a> Offers<'a> {
    pub fn of(
        group: &'a Group,
        profiles: &'a Profiles,
        phonology: &'a Phonology,
        parameters: &'a Parameters,
    ) -> Self {
        let loans = group.loans.iter().map(|(rule, odds)| (rule, Some(f32::from(*odds))));
        let offer = |(rule, loan): (&'a EditTree, Option<f32>)| {
            let profile = profiles.get(rule)?;
            let trust = loan.map_or(1.0, |odds| (1.0 + (-odds).exp()).recip());
            Some(Offer {
                rule,
                rewrite: rule.rewrite(),
                loan,
                trust,
                profile,
                exemplars: profile.endings.get("")?,
            })
        };
        let rules = group.rules.iter().map(|rule| (rule, None)).chain(loans).filter_map(offer).collect();
        Self { parameters, phonology, rules, form_cues: OnceCell::new() }
    }

    /// The form that one of the slot's own rules finds in the text, or else what each rule makes.
    pub fn choices(&self, lemma: &str, known: &Known) -> Choices<'a> {
        let (mut choices, mut form) = (Choices::new(), String::new());
        for (place, Offer { rule, rewrite, loan, exemplars, .. }) in self.rules.iter().enumerate() {
            if !inflect_into(rewrite, lemma, &mut form) {
                continue;
            }
            let features = FormWeights {
                loan: f32::from(loan.is_some()),
                loan_odds: loan.unwrap_or(0.0),
                narrowness: letters(rewrite.from.tail).min(3) as f32,
                ..FormWeights::default()
            };
            let choice = Choice { form: Word::new(&form), rule, like: None, certainty: 1.0, features, place };
            if loan.is_none() && known.forms.contains_key(*rule) {
                return Choices::from_iter([choice]);
            }
            let form = self.elided(lemma, &choice).unwrap_or(choice.form);
            choices.push(Choice { like: Some(&exemplars.1), form, ..choice });
        }
        self.weigh_endings(lemma, &mut choices);
        if choices.len() > 1 {
            let vowel =
                |place: usize| known.vowel.and_then(|vowel| self.rules[place].profile.vowels.get(&vowel));
            self.weigh_cue(
                &mut choices,
                |place| *vowel(place).unwrap_or(&0.0),
                |features, gain| features.vowel = gain,
            );
            self.weigh_forms(known, &mut choices);
        }
        choices
    }

    /// The form without the stem's last letter, if that would meet its like or two vowels would meet,
    /// and the rule has no exemplar whose stem ends so. The letter is then the lemma's own ending.
    fn elided(&self, lemma: &str, choice: &Choice) -> Option<Word> {
        let Offer { rewrite: Rewrite { from, to }, profile, .. } = &self.rules[choice.place];
        let stem = choice.form.strip_suffix(to.tail).filter(|stem| letters(stem) > SHORTEST_ELIDED_STEM)?;
        let (last, first) = (stem.chars().next_back()?, to.tail.chars().next()?);
        let clashes = last == first || self.phonology.is_vowel(last) && self.phonology.is_vowel(first);
        let join = letters(from.tail) + 1;
        let is_new =
            || join <= self.parameters.longest_ending && !profile.endings.contains_key(ending(lemma, join));
        (clashes && is_new()).then(|| Word::from_iter([&stem[..stem.len() - last.len_utf8()], to.tail]))
    }

    /// Lets ever longer endings overrule shorter ones. A form is the surer, the longer the ending that
    /// the lemma shares with some exemplar.
    fn weigh_endings(&self, lemma: &str, choices: &mut [Choice<'a>]) {
        let Parameters { backoff, longest_ending, .. } = *self.parameters;
        let offers: SmallVec<[_; 8]> = choices.iter().map(|choice| &self.rules[choice.place]).collect();
        let mut chances: SmallVec<[_; 8]> = offers.iter().map(|_| (offers.len() as f32).recip()).collect();
        let mut shared = 0;
        for ending in [""].into_iter().chain(endings(lemma, longest_ending)) {
            let seen: SmallVec<[_; 8]> =
                offers.iter().map(|offer| offer.profile.endings.get(ending)).collect();
            let lemmas = |place: usize| seen[place].map_or(0.0, |(lemmas, _)| lemmas * offers[place].trust);
            let total: f32 = (0..seen.len()).map(lemmas).sum();
            if total == 0.0 {
                break;
            }
            shared += usize::from(!ending.is_empty());
            for (place, (choice, chance)) in choices.iter_mut().zip(&mut chances).enumerate() {
                *chance = (lemmas(place) + backoff * *chance) / (total + backoff);
                choice.like = seen[place].map(|(_, witness)| witness).or(choice.like);
            }
        }
        for ((choice, chance), offer) in choices.iter_mut().zip(chances).zip(offers) {
            choice.features.ending = chance.ln();
            choice.certainty = (0.6 + 0.1 * shared.min(4) as f32) * offer.trust.sqrt();
            choice.like = choice.like.filter(|&like| like != lemma);
        }
    }

    fn weigh_forms(&self, known: &Known, choices: &mut [Choice]) {
        let cues = self.form_cues.get_or_init(|| {
            let mut cues = HashMap::<&EditTree, Vec<f32>>::default();
            for (place, offer) in self.rules.iter().enumerate() {
                for (rule, &lemmas) in &offer.profile.forms {
                    cues.entry(rule).or_insert_with(|| vec![0.0; self.rules.len()])[place] = lemmas;
                }
            }
            self.rules.iter().for_each(|offer| drop(cues.remove(offer.rule)));
            cues
        });
        let is_telling = |counts: &&Vec<f32>| choices.iter().any(|choice| counts[choice.place] > 0.0);
        let cues: SmallVec<[_; 48]> =
            known.rules.iter().filter_map(|rule| cues.get(rule)).filter(is_telling).collect();
        let weight = (self.parameters.max_form_cues / cues.len() as f32).min(1.0);
        for counts in cues {
            self.weigh_cue(choices, |place| counts[place], |features, gain| features.forms += weight * gain);
        }
    }

    /// Naive Bayes: each rule gains by the share of its exemplars that have the cue, over the usual share.
    fn weigh_cue(
        &self,
        choices: &mut [Choice],
        having: impl Fn(usize) -> f32,
        note: impl Fn(&mut FormWeights, f32),
    ) {
        let (doubt, lemmas) = (self.parameters.cue_doubt, |place: usize| self.rules[place].exemplars.0);
        let places = choices.iter().map(|choice| choice.place);
        let usual =
            (places.clone().map(&having).sum::<f32>() + 0.5) / (places.map(lemmas).sum::<f32>() + 1.0);
        for Choice { place, features, .. } in choices {
            note(features, ((having(*place) / usual + doubt) / (lemmas(*place) + doubt)).ln());
        }
    }
}
