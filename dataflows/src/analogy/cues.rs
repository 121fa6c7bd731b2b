//! What tells a lemma's class: its ending, its last vowel, and its other forms.

use foldhash::{HashMap, HashSet};

use super::census::{Census, LONGEST_ENDING, Paradigms};
use super::keyed::{Answers, follow, rounded};
use super::rules::{ending, endings};
use super::vowels::Vowels;
use crate::EditTree;
use crate::facts::{Facts, Word, fact};
use crate::operators::{Changes, Latest, Multiset, Route, Step};

/// The forms by this many of the best supported rules serve as principal parts.
const PRINCIPAL_RULES: usize = 48;

fact! {
    /// Something that a lemma has.
    pub(super) enum Cue {
        /// The empty ending is every lemma's.
        Ending(Word),
        Vowel(char),
        /// A form in the text by this rule.
        Form(EditTree),
    }

    /// How many exemplars with a cue show a rule.
    pub(super) struct Evidence {
        pub rule: EditTree,
        pub cue: Cue,
        /// Rounded.
        pub lemmas: u32,
        /// For an ending, the first such lemma.
        pub witness: Word,
    }

    /// How lemmas are built.
    #[derive(Default)]
    pub(super) struct Phonology {
        pub vowels: Vowels,
        /// The length of the ending that marks nearly all lemmas, such as that of an infinitive.
        marker: usize,
    }
}

impl Phonology {
    /// The last vowel of the stem, with which suffixes may harmonise.
    pub fn last_vowel(&self, lemma: &str) -> Option<char> {
        self.stem(lemma).chars().rfind(|&letter| self.vowels.has(letter))
    }

    pub fn stem<'a>(&self, lemma: &'a str) -> &'a str {
        &lemma[..lemma.len() - ending(lemma, self.marker).len()]
    }
}

pub(super) fn phonology<'scope>(
    vowels: Facts<'scope, Vowels>,
    sample: Facts<'scope, Word>,
) -> Facts<'scope, Phonology> {
    let mut step = Step::new("Phonology", vowels.scope());
    let vowel_changes = step.input(vowels, Route::First);
    let lemma_changes = step.input(sample, Route::First);
    let (mut vowels, mut lemmas) = (Vowels::default(), Multiset::<Word>::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        follow(&mut vowels, vowel_changes.take_removals_first());
        lemmas.extend(lemma_changes.take());
        // Three endings allow for the usual number of conjugations or harmonic variants.
        let is_marker = |length: &usize| {
            let mut counts = Multiset::default();
            counts.extend(lemmas.iter().map(|(lemma, copies)| (ending(lemma, *length), copies)));
            let mut counts: Vec<isize> = counts.iter().map(|(_, count)| count).collect();
            counts.sort_unstable();
            counts.iter().any(|&count| count > 1)
                && 8 * counts.iter().rev().take(3).sum::<isize>() > 7 * counts.iter().sum::<isize>()
        };
        let phonology = Phonology { vowels: vowels.clone(), marker: (1..=5).take_while(is_marker).count() };
        latest.replace((!lemmas.is_empty()).then_some(phonology), output);
    })
}

/// The evidence for the rules in use, kept up to date.
#[derive(Default)]
pub(super) struct Tally {
    by_spelling: Answers<EditTree, Evidence>,
    by_forms: Answers<EditTree, Evidence>,
    principal: Vec<EditTree>,
    /// For each rule in use, its lemmas with each principal rule.
    overlaps: HashMap<EditTree, Vec<u32>>,
}

impl Tally {
    /// `used` are ranks. `is_stale` picks the rules whose lemmas, or their vowels, may have changed.
    pub fn update(
        &mut self,
        used: &[usize],
        (paradigms, census, phonology): (&Paradigms, &Census, &Phonology),
        is_stale: impl Fn(&EditTree) -> bool,
        output: &mut Changes<Evidence>,
    ) {
        let mut principal: Vec<_> = census.rules.iter().take(PRINCIPAL_RULES).collect();
        principal.sort_unstable_by_key(|count| &count.rule);
        let same_principal = principal.iter().map(|count| &count.rule).eq(&self.principal);
        self.principal = principal.iter().map(|count| count.rule.clone()).collect();

        let in_use: HashSet<&EditTree> = used.iter().map(|&rank| &census.rules[rank].rule).collect();
        for (rule, _) in self.overlaps.extract_if(|rule, _| !in_use.contains(rule)) {
            self.by_spelling.replace(&rule, Vec::new(), output);
            self.by_forms.replace(&rule, Vec::new(), output);
        }
        for count in used.iter().map(|&rank| &census.rules[rank]) {
            let rule = &count.rule;
            let overlaps: Vec<u32> =
                principal.iter().map(|other| coarse(count.lemmas.shared_with(&other.lemmas))).collect();
            let last = self.overlaps.get(rule);
            if last.is_none() || is_stale(rule) {
                self.by_spelling.replace(rule, spelling_evidence(rule, paradigms, phonology), output);
            }
            if !same_principal || last != Some(&overlaps) {
                let shared = self.principal.iter().zip(&overlaps).filter(|&(_, &lemmas)| lemmas > 0);
                let evidence = shared.map(|(other, &lemmas)| Evidence {
                    rule: rule.clone(),
                    cue: Cue::Form(other.clone()),
                    lemmas,
                    witness: Word::default(),
                });
                self.by_forms.replace(rule, evidence.collect(), output);
                self.overlaps.insert(rule.clone(), overlaps);
            }
        }
    }
}

fn coarse(lemmas: u32) -> u32 {
    rounded(lemmas.into(), 2) as u32
}

fn spelling_evidence(rule: &EditTree, paradigms: &Paradigms, phonology: &Phonology) -> Vec<Evidence> {
    let mut by_ending = HashMap::<&str, (u32, &Word)>::default();
    let mut by_vowel = HashMap::<char, u32>::default();
    for lemma in paradigms.sightings(rule).iter().map(|sighting| &paradigms.lemmas[sighting.lemma]) {
        for ending in endings(lemma, LONGEST_ENDING).chain([""]) {
            let (lemmas, witness) = by_ending.entry(ending).or_insert((0, lemma));
            (*lemmas, *witness) = (*lemmas + 1, lemma.min(witness));
        }
        phonology.last_vowel(lemma).into_iter().for_each(|vowel| *by_vowel.entry(vowel).or_default() += 1);
    }
    let by_ending = by_ending
        .into_iter()
        .map(|(end, (lemmas, witness))| (Cue::Ending(end.into()), lemmas, witness.clone()));
    let by_vowel = by_vowel.into_iter().map(|(vowel, lemmas)| (Cue::Vowel(vowel), lemmas, Word::default()));
    let evidence =
        |(cue, lemmas, witness)| Evidence { rule: rule.clone(), cue, lemmas: coarse(lemmas), witness };
    by_ending.chain(by_vowel).map(evidence).collect()
}
