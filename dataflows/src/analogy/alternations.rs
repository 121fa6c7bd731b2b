//! Stems that change their last vowel in some slots, as *volver* does in *vuelve*.
//!
//! A change is learned apart from the affixes. A lemma has it when words with the changed stem
//! fill just those slots in which the text lacks the regular form.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use super::cues::Phonology;
use super::forms::{Form, of_lemmas};
use super::rules::suffix_rule;
use super::vowels::Vowels;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::{Answers, by_count, follow, look_up, per_key, update_set};
use crate::operators::{Route, Step};
use crate::{EditTree, Sources};

/// The slots that each of a lemma's stems must fill, and the lemmas that a change or a slot needs.
const MIN_EVIDENCE: usize = 2;
/// A slot with both stems suggests two lemmas. It cancels this many slots with the changed one alone.
const CLASH: usize = 3;

fact! {
    /// A given lemma with a second stem.
    pub(super) struct Alternation {
        pub lemma: Word,
        /// The lemma as it would be with the second stem.
        pub alternant: Word,
        /// The words of the text with the second stem, by slot.
        pub changed: BTreeMap<Word, Word>,
        /// The slots in which the text has the first stem.
        pub unchanged: BTreeSet<Word>,
    }

    /// A vowel of a lemma replaced.
    struct Change {
        vowels: (Word, Word),
        alternant: Word,
    }

    /// A word that a rule makes of a lemma, with or without a change.
    struct Variant {
        lemma: Word,
        change: Option<Change>,
        word: Word,
    }
}

pub(super) struct Alternations<'scope> {
    pub lemmas: Facts<'scope, Alternation>,
    /// The slots in which those lemmas mostly have their second stem.
    pub slots: Facts<'scope, Word>,
}

pub(super) fn alternations<'scope>(
    sources: &Sources<'scope>,
    given: Facts<'scope, Word>,
    forms: Facts<'scope, Form>,
    slot_of_rule: Facts<'scope, (EditTree, Word)>,
    phonology: Facts<'scope, Phonology>,
) -> Alternations<'scope> {
    let variants = look_up(variants(sources, given, forms, phonology), slot_of_rule, |_, variant, slot| {
        (variant.lemma.clone(), (variant.change.clone(), slot.clone(), variant.word.clone()))
    });
    let suspects = per_key("SecondStems", variants, second_stem);
    let lemmas = per_key("SharedChanges", suspects, |_, lemmas| {
        (lemmas.len() >= MIN_EVIDENCE).then(|| lemmas.to_vec())
    })
    .flat_map(|lemmas| lemmas);
    let votes = lemmas.clone().explode(|Alternation { changed, unchanged, .. }| {
        changed.into_keys().map(|slot| (slot, 1_isize)).chain(unchanged.into_iter().map(|slot| (slot, -1)))
    });
    let slots = by_count("Leads", votes, |slot, lead| (lead >= MIN_EVIDENCE as isize).then(|| slot.clone()));
    Alternations { lemmas, slots }
}

/// `variants` are changes, slots and words, sorted.
fn second_stem(
    lemma: &Word,
    variants: &[(Option<Change>, Word, Word)],
) -> Option<((Word, Word), Alternation)> {
    let mut stems = variants.chunk_by(|a, b| a.0 == b.0);
    let regular = stems.next().filter(|first| first[0].0.is_none())?;
    let stems = stems.filter_map(|variants| {
        // A rule with the change inside it may have found some of these words already.
        let others = regular.iter().filter(|(.., word)| variants.iter().all(|variant| variant.2 != *word));
        let unchanged: BTreeSet<Word> = others.map(|(_, slot, _)| slot.clone()).collect();
        let mut changed: BTreeMap<Word, Word> =
            variants.iter().map(|(_, slot, word)| (slot.clone(), word.clone())).collect();
        let slots = changed.len();
        changed.retain(|slot, _| !unchanged.contains(slot));
        let Change { vowels, alternant } = variants[0].0.clone()?;
        (changed.len() >= MIN_EVIDENCE + CLASH * (slots - changed.len()) && unchanged.len() >= MIN_EVIDENCE)
            .then(|| (vowels, Alternation { lemma: lemma.clone(), alternant, changed, unchanged }))
    });
    stems.min_by_key(|(_, alternation)| Reverse(alternation.changed.len()))
}

/// By rule: the forms of each given lemma, and those that it would have with another vowel.
fn variants<'scope>(
    sources: &Sources<'scope>,
    given: Facts<'scope, Word>,
    forms: Facts<'scope, Form>,
    phonology: Facts<'scope, Phonology>,
) -> Facts<'scope, (EditTree, Variant)> {
    let regular = of_lemmas(forms, given);
    let shown = by_count("Shown", regular.clone().map(|form| form.lemma), |lemma, forms| {
        (forms as usize >= MIN_EVIDENCE).then(|| lemma.clone())
    });
    let mut step = Step::new("Variants", shown.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::Everywhere);
    let lemma_changes = step.input(shown, Route::ByHash(|lemma| lemma.hashed()));
    let phonology_changes = step.input(phonology, Route::Everywhere);
    let (mut phonology, mut words, mut lemmas) =
        (Phonology::default(), BTreeSet::<Word>::new(), HashSet::<Word>::default());
    // The lemmas by what precedes their changing vowel.
    let mut by_onset = HashMap::<Word, BTreeSet<Word>>::default();
    let mut answers = Answers::default();
    let changed = step.run(move |output| {
        let mut touched = HashSet::<Word>::default();
        for (lemma, diff) in lemma_changes.take() {
            if diff > 0 {
                lemmas.insert(lemma.clone())
            } else {
                lemmas.remove(&lemma)
            };
            touched.insert(lemma);
        }
        if follow(&mut phonology, phonology_changes.take_removals_first()) {
            by_onset.clear();
            touched.extend(lemmas.iter().cloned());
        }
        let word_changes = word_changes.take();
        for (word, _) in word_changes.iter().take_while(|_| !by_onset.is_empty()) {
            let onsets = word
                .char_indices()
                .filter(|&(_, letter)| phonology.vowels.has(letter))
                .map(|(end, _)| &word[..end]);
            let near = onsets.filter_map(|onset| by_onset.get(onset)).flatten();
            touched.extend(
                near.filter(|lemma| {
                    Stem::of(lemma, &phonology).is_some_and(|stem| stem.fits(word, &phonology.vowels))
                })
                .cloned(),
            );
        }
        update_set(&mut words, word_changes);
        for lemma in touched {
            let mut variants = Vec::new();
            if let Some(stem) = Stem::of(&lemma, &phonology) {
                let neighbours = by_onset.entry(stem.onset.into()).or_default();
                if lemmas.contains(&lemma) {
                    neighbours.insert(lemma.clone());
                    variants = stem.variants(&lemma, &phonology.vowels, &words);
                } else if neighbours.remove(&lemma) && neighbours.is_empty() {
                    by_onset.remove(stem.onset);
                }
            }
            answers.replace(&lemma, variants, output);
        }
    });
    changed.concat(regular.map(|Form { lemma, rule, word }| (rule, Variant { lemma, change: None, word })))
}

/// A lemma cut around the last vowels of its stem that a consonant follows.
struct Stem<'a> {
    onset: &'a str,
    vowels: &'a str,
    coda: &'a str,
    /// From the coda to the end of the lemma.
    rest: &'a str,
}

impl<'a> Stem<'a> {
    fn of(lemma: &'a str, phonology: &Phonology) -> Option<Self> {
        let is_vowel = |letter| phonology.vowels.has(letter);
        let stem = phonology.stem(lemma).trim_end_matches(is_vowel);
        let open = stem.trim_end_matches(|letter| !is_vowel(letter));
        let onset = open.trim_end_matches(is_vowel);
        let (vowels, coda, rest) = (&open[onset.len()..], &stem[open.len()..], &lemma[open.len()..]);
        (!vowels.is_empty()).then_some(Self { onset, vowels, coda, rest })
    }

    /// Whether `word`, which starts with the onset, has the coda after some vowels.
    fn fits(&self, word: &str, vowels: &Vowels) -> bool {
        word[self.onset.len()..].trim_start_matches(|letter| vowels.has(letter)).starts_with(self.coda)
    }

    fn variants(&self, lemma: &Word, vowels: &Vowels, words: &BTreeSet<Word>) -> Vec<(EditTree, Variant)> {
        let mut variants = Vec::new();
        for new in vowels.singly_and_in_pairs().filter(|new| new != self.vowels) {
            let start = Word::from([self.onset, &new, self.coda].concat());
            let mut near =
                words.range(start.clone()..).take_while(|word| word.starts_with(start.as_str())).peekable();
            let Some(alternant) = near.peek().map(|_| Word::from([self.onset, &new, self.rest].concat()))
            else {
                continue;
            };
            // An alternant that is itself a word is more likely another lemma.
            if !words.contains(&alternant) {
                let change = Change { vowels: (self.vowels.into(), new), alternant };
                variants.extend(near.filter_map(|word| {
                    let variant =
                        Variant { lemma: lemma.clone(), change: Some(change.clone()), word: word.clone() };
                    Some((suffix_rule(&change.alternant, word)?, variant))
                }));
            }
        }
        variants
    }
}
