//! What tells a lemma's class: its ending, its last vowel, and its other forms.

use super::rules::ending;
use super::vowels::Vowels;
use crate::EditTree;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::follow;
use crate::operators::{Latest, Multiset, Route, Step};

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
