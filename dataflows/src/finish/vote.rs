//! The vote by which settled lemmas decide the form of one that ends like them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::facts::Word;

/// A person's word outweighs this many forms that merely occur in the text.
const ANSWER_WEIGHT: usize = 3;

/// Each ending of `lemma`, from the longest to the empty one.
fn endings(lemma: &str) -> impl Iterator<Item = &str> {
    lemma.char_indices().map(|(cut, _)| &lemma[cut..]).chain([""])
}

/// A change at the ends of a lemma. It is literal, unlike an edit tree, so that a change inside
/// the stem reaches only the lemmas that rhyme.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lesson<'a> {
    old_start: &'a str,
    new_start: &'a str,
    old_end: &'a str,
    new_end: &'a str,
}

impl<'a> Lesson<'a> {
    pub fn new(lemma: &'a str, form: &'a str) -> Self {
        let shared = |a: &str, b: &str| {
            a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum::<usize>()
        };
        let cuts = |text: &'a str| text.char_indices().map(|(cut, _)| cut);
        // What stays is the start that they share, or failing that their longest common stretch.
        let (length, Reverse(in_lemma), Reverse(in_form)) = match shared(lemma, form) {
            0 => cuts(lemma)
                .flat_map(|i| {
                    cuts(form).map(move |j| (shared(&lemma[i..], &form[j..]), Reverse(i), Reverse(j)))
                })
                .max()
                .unwrap_or_default(),
            length => (length, Reverse(0), Reverse(0)),
        };
        Self {
            old_start: &lemma[..in_lemma],
            new_start: &form[..in_form],
            old_end: &lemma[in_lemma + length..],
            new_end: &form[in_form + length..],
        }
    }

    fn apply(&self, lemma: &str) -> Option<Word> {
        let stem = lemma.strip_prefix(self.old_start)?.strip_suffix(self.old_end)?;
        Some([self.new_start, stem, self.new_end].concat().into())
    }
}

/// The weight behind each lesson (`None`: keep the rule), and the first lemma to teach it.
type Votes<'a> = BTreeMap<Option<Lesson<'a>>, (usize, &'a str)>;

/// The settled cells of one slot, by the method's rule and the lemma's ending.
///
/// An open cell listens to those of its own rule whose lemmas share the longest ending with its own.
#[derive(Default)]
pub struct Witnesses<'a>(HashMap<(&'a str, &'a str), Votes<'a>>);

/// What the witnesses say that a form is.
pub(super) struct Verdict<'a> {
    pub form: Word,
    /// In percent.
    pub confidence: u8,
    pub teacher: &'a str,
}

impl<'a> Witnesses<'a> {
    /// Adds a lemma whose form by `rule` was confirmed by a person, or else found in the text.
    pub fn add(&mut self, rule: &'a str, lemma: &'a str, is_answer: bool) {
        self.add_lesson(rule, lemma, None, is_answer);
    }

    pub(super) fn add_lesson(
        &mut self,
        rule: &'a str,
        lemma: &'a str,
        lesson: Option<Lesson<'a>>,
        is_answer: bool,
    ) {
        for ending in endings(lemma) {
            let (total, teacher) =
                self.0.entry((rule, ending)).or_default().entry(lesson).or_insert((0, lemma));
            *total += if is_answer { ANSWER_WEIGHT } else { 1 };
            *teacher = (*teacher).min(lemma);
        }
    }

    /// The endings of an open `lemma`, the longest first, at which one new answer would decide its form:
    /// those that no witness has, and the first that some have, if the answer outweighs them.
    pub fn open_endings(&self, rule: &'a str, lemma: &'a str) -> impl Iterator<Item = &'a str> {
        let (length, weight) = self.support(rule, lemma).unwrap_or((0, 0));
        endings(lemma).take_while(move |ending| {
            ending.len() > length || ending.len() == length && weight < ANSWER_WEIGHT
        })
    }

    /// The length of the longest ending that `lemma` shares with witnesses of `rule`, and their weight.
    pub(super) fn support(&self, rule: &'a str, lemma: &'a str) -> Option<(usize, usize)> {
        endings(lemma).find_map(|ending| {
            Some((ending.len(), self.0.get(&(rule, ending))?.values().map(|(weight, _)| weight).sum()))
        })
    }

    /// The vote of the nearest witnesses that have anything to say. `by_rule` is the form if the rule is kept.
    pub(super) fn verdict(&self, rule: &'a str, lemma: &'a str, by_rule: &Word) -> Option<Verdict<'a>> {
        let form_by = |lesson: &Option<Lesson>| {
            lesson.map_or_else(|| Some(by_rule.clone()), |lesson| lesson.apply(lemma))
        };
        endings(lemma).filter_map(|ending| self.0.get(&(rule, ending))).find_map(|votes| {
            let offers: Vec<_> = votes
                .iter()
                .filter_map(|(lesson, &(weight, teacher))| Some((weight, form_by(lesson)?, teacher)))
                .collect();
            let total: usize = offers.iter().map(|(weight, ..)| weight).sum();
            let (weight, form, teacher) = offers.into_iter().rev().max_by_key(|&(weight, ..)| weight)?;
            Some(Verdict { form, confidence: (100 * weight / (total + 1)) as u8, teacher })
        })
    }
}
