//! The evidence for the rules in use, kept up to date.

use foldhash::{HashMap, HashSet};

use super::census::Census;
use super::cues::{Cue, Evidence, Phonology};
use super::digests::rounded;
use super::forms::Form;
use super::paradigms::{LONGEST_ENDING, Paradigms};
use super::rules::endings;
use crate::EditTree;
use crate::facts::Word;
use crate::operators::Changes;
use crate::operators::keyed::{Answers, replace, update_sorted};

/// The forms by this many of the best supported rules serve as principal parts.
const PRINCIPAL_RULES: usize = 48;

/// `used`, in its functions, are the ranks of the rules in use.
#[derive(Default)]
pub(super) struct Tally {
    /// For each rule, its lemmas by each cue of their spelling, sorted.
    bearers: HashMap<EditTree, HashMap<Cue, Vec<Word>>>,
    principal: Vec<EditTree>,
    /// For each rule, its lemmas with each principal rule.
    overlaps: HashMap<EditTree, Vec<u32>>,
    by_forms: Answers<EditTree, Evidence>,
}

impl Tally {
    /// Withdraws the evidence for all other rules.
    pub fn keep_only(&mut self, used: &[usize], census: &Census, output: &mut Changes<Evidence>) {
        let in_use: HashSet<&EditTree> = used.iter().map(|&rank| &census.rules[rank].rule).collect();
        for (rule, bearers) in self.bearers.extract_if(|rule, _| !in_use.contains(rule)) {
            output.extend(
                bearers
                    .iter()
                    .filter_map(|(cue, lemmas)| Some((evidence(&rule, cue, summary(cue, lemmas)?), -1))),
            );
            self.overlaps.remove(&rule);
            self.by_forms.replace(&rule, Vec::new(), output);
        }
    }

    /// Follows the `forms` that came and went, and counts the rules that are new in use.
    pub fn count_spellings(
        &mut self,
        used: &[usize],
        forms: &Changes<Form>,
        (paradigms, census, phonology): (&Paradigms, &Census, &Phonology),
        output: &mut Changes<Evidence>,
    ) {
        for (Form { lemma, rule, .. }, diff) in forms {
            let Some(bearers) = self.bearers.get_mut(rule) else { continue };
            for cue in spelling_cues(lemma, phonology) {
                let lemmas = bearers.entry(cue.clone()).or_default();
                let before = summary(&cue, lemmas);
                update_sorted(lemmas, lemma.clone(), *diff);
                let [before, after] =
                    [before, summary(&cue, lemmas)].map(|summary| Some(evidence(rule, &cue, summary?)));
                if after.is_none() {
                    bearers.remove(&cue);
                }
                replace(before, after, output);
            }
        }
        for rule in used.iter().map(|&rank| &census.rules[rank].rule) {
            self.bearers.entry(rule.clone()).or_insert_with(|| {
                let mut lemmas: Vec<_> = paradigms
                    .sightings(rule)
                    .iter()
                    .map(|sighting| &paradigms.lemmas[sighting.lemma])
                    .collect();
                lemmas.sort_unstable();
                let mut bearers = HashMap::<Cue, Vec<Word>>::default();
                for lemma in lemmas {
                    for cue in spelling_cues(lemma, phonology) {
                        bearers.entry(cue).or_insert_with(|| Vec::with_capacity(1)).push(lemma.clone());
                    }
                }
                output.extend(
                    bearers
                        .iter()
                        .filter_map(|(cue, lemmas)| Some((evidence(rule, cue, summary(cue, lemmas)?), 1))),
                );
                bearers
            });
        }
    }

    /// Counts each rule's lemmas by their principal parts.
    pub fn count_forms(&mut self, used: &[usize], census: &Census, output: &mut Changes<Evidence>) {
        let mut principal: Vec<_> = census.rules.iter().take(PRINCIPAL_RULES).collect();
        principal.sort_unstable_by_key(|count| &count.rule);
        let same_principal = principal.iter().map(|count| &count.rule).eq(&self.principal);
        self.principal = principal.iter().map(|count| count.rule.clone()).collect();
        for count in used.iter().map(|&rank| &census.rules[rank]) {
            let rule = &count.rule;
            let overlaps: Vec<u32> =
                principal.iter().map(|other| coarse(count.lemmas.shared_with(&other.lemmas))).collect();
            if !same_principal || self.overlaps.get(rule) != Some(&overlaps) {
                let shared = self.principal.iter().zip(&overlaps).filter(|&(_, &lemmas)| lemmas > 0);
                let facts = shared.map(|(other, &lemmas)| {
                    evidence(rule, &Cue::Form(other.clone()), (lemmas, Word::default()))
                });
                self.by_forms.replace(rule, facts.collect(), output);
                self.overlaps.insert(rule.clone(), overlaps);
            }
        }
    }
}

fn coarse(lemmas: u32) -> u32 {
    rounded(lemmas.into(), 2) as u32
}

fn spelling_cues(lemma: &str, phonology: &Phonology) -> impl Iterator<Item = Cue> {
    let endings = endings(lemma, LONGEST_ENDING).chain([""]).map(|ending| Cue::Ending(ending.into()));
    endings.chain(phonology.last_vowel(lemma).map(Cue::Vowel))
}

/// The rounded number of the lemmas and their witness, if there are any.
fn summary(cue: &Cue, lemmas: &[Word]) -> Option<(u32, Word)> {
    let first = lemmas.first()?;
    Some((
        coarse(lemmas.len() as u32),
        if matches!(cue, Cue::Ending(_)) { first.clone() } else { Word::default() },
    ))
}

fn evidence(rule: &EditTree, cue: &Cue, (lemmas, witness): (u32, Word)) -> Evidence {
    Evidence { rule: rule.clone(), cue: cue.clone(), lemmas, witness }
}
