//! A word is a form of one lemma.

use std::cmp::Reverse;

use crate::analogy::Parameters;
use crate::analogy::facts::Form;
use crate::analogy::rules::standing;
use crate::facts::{Facts, Word};
use crate::operators::keyed::{by_count, look_up, per_key};
use crate::rounding::rounded;

/// A lemma's claim to a word. The least wins.
type Claim = (Reverse<(u64, usize)>, Form);

/// Each word as a form of the lemma that reaches it by the best supported rule.
pub fn forms<'scope>(possible: Facts<'scope, Form>, parameters: &Parameters) -> Facts<'scope, Form> {
    let least = parameters.min_rule_lemmas;
    let supports = by_count("ClaimSupports", possible.clone().map(|form| form.rule), move |rule, lemmas| {
        Some((rule.clone(), claim_support(lemmas as usize, least)?))
    });
    let claims = look_up(possible.map(|form| (form.rule.clone(), form)), supports, |_, form, &support| {
        (form.word.clone(), claim(form, support))
    });
    per_key("Owners", claims, |_, claims| Some(claims[0].1.clone()))
}

/// The rounded support of a rule with so many lemmas, if they are enough.
pub(in crate::analogy) fn claim_support(lemmas: usize, least: usize) -> Option<u64> {
    (lemmas >= least).then(|| rounded(lemmas as u64, 3))
}

pub(in crate::analogy) fn claim(form: &Form, support: u64) -> Claim {
    (Reverse((standing(&form.rule, support), form.lemma.len())), form.clone())
}

/// The forms of the `lemmas`, which are distinct.
pub fn of_lemmas<'scope>(forms: Facts<'scope, Form>, lemmas: Facts<'scope, Word>) -> Facts<'scope, Form> {
    let by_lemma = forms.map(|form| (form.lemma.clone(), form));
    look_up(by_lemma, lemmas.map(|lemma| (lemma, ())), |_, form, ()| form.clone())
}
