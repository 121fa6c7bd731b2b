//! All forms of the lemmas, also by rules too rare to be seeds. A word is a form of one lemma.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::digests::rounded;
use super::proposals::{Proposal, SeededForms};
use super::rules::{START, hash_of_start, letters, standing, suffix_rule};
use super::seeds::{Seed, TOP_WEIGHT};
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::{Answers, by_count, look_up, per_key, update_set, update_sorted};
use crate::operators::{Multiset, Route, Step};
use crate::{EditTree, Sources};

/// The shortest stem by which to look for words.
const MIN_STEM: usize = 3;
/// The lemmas that a rule needs.
pub(super) const MIN_LEMMAS: usize = 2;

fact! {
    /// A word of the text as a form of a lemma.
    pub(super) struct Form {
        pub lemma: Word,
        pub rule: EditTree,
        pub word: Word,
    }
}

/// Each word as a form of the lemma that reaches it by the best supported rule.
pub(super) fn forms<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Word>,
    proposals: Facts<'scope, Proposal>,
    seeds: Facts<'scope, Seed>,
) -> Facts<'scope, Form> {
    let by_rule =
        possible_forms(sources, lemmas, proposals, seeds).map(|form| (form.rule, (form.lemma, form.word)));
    let supports = by_count("RuleSupports", by_rule.clone().map(|(rule, _)| rule), |rule, lemmas| {
        (lemmas as usize >= MIN_LEMMAS).then(|| (rule.clone(), rounded(lemmas as u64, 3)))
    });
    let claims = look_up(by_rule, supports, |rule, (lemma, word), &support| {
        let rank = Reverse((standing(rule, support), lemma.len()));
        (word.clone(), (rank, lemma.clone(), rule.clone()))
    });
    per_key("Owners", claims, |word, claims| {
        let (_, lemma, rule) = claims[0].clone();
        Some(Form { lemma, rule, word: word.clone() })
    })
}

/// The forms of the `lemmas`, which are distinct.
pub(super) fn of_lemmas<'scope>(
    forms: Facts<'scope, Form>,
    lemmas: Facts<'scope, Word>,
) -> Facts<'scope, Form> {
    look_up(forms.map(|form| (form.lemma.clone(), form)), lemmas.map(|lemma| (lemma, ())), |_, form, ()| {
        form.clone()
    })
}

/// For each lemma, the words that seeds make of it and the words that start with its stem.
fn possible_forms<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Word>,
    proposals: Facts<'scope, Proposal>,
    seeds: Facts<'scope, Seed>,
) -> Facts<'scope, Form> {
    let lost_letters =
        seeds.filter(|seed| 2 * seed.weight >= TOP_WEIGHT).map(|seed| letters(seed.rule.rewrite().from.tail));
    // Without the weights, which change far more often than the words.
    let seeded = proposals.map(|proposal| (proposal.lemma, proposal.forms));
    let mut step = Step::new("PossibleForms", lemmas.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::ByHash(|word| hash_of_start(word)));
    let lost_changes = step.input(lost_letters, Route::Everywhere);
    let lemma_changes = step.input(lemmas, Route::ByHash(|lemma| hash_of_start(lemma)));
    let seeded_changes = step.input(seeded, Route::ByHash(|(lemma, _)| hash_of_start(lemma)));
    let mut lost_letters = Multiset::<usize>::default();
    let mut index = StemIndex::default();
    let mut seeded = HashMap::<Word, SeededForms>::default();
    let mut answers = Answers::<Word, Form>::default();
    step.run(move |output| {
        let mut touched = HashSet::<Word>::default();
        lost_letters.extend(lost_changes.take());
        index.set_cut(1 + lost_letters.iter().map(|(&lost, _)| lost).max().unwrap_or(0), &mut touched);
        index.update_words(word_changes.take(), &mut touched);
        for (lemma, diff) in lemma_changes.take() {
            index.update_lemma(lemma.clone(), diff);
            touched.insert(lemma);
        }
        for ((lemma, forms), diff) in seeded_changes.take_removals_first() {
            if diff > 0 {
                seeded.insert(lemma.clone(), forms)
            } else {
                seeded.remove(&lemma)
            };
            touched.insert(lemma);
        }
        for lemma in touched {
            let mut forms = Vec::new();
            if index.has(&lemma) {
                let seeded = seeded
                    .get(&lemma)
                    .into_iter()
                    .flat_map(|forms| forms.iter())
                    .map(|(word, rule)| (word, rule.clone()));
                let rare =
                    index.words_like(&lemma).filter_map(|word| Some((word, suffix_rule(&lemma, word)?)));
                forms.extend(seeded.chain(rare).map(|(word, rule)| Form {
                    lemma: lemma.clone(),
                    rule,
                    word: word.clone(),
                }));
            }
            answers.replace(&lemma, forms, output);
        }
    })
}

/// Words and lemmas by their first letters.
#[derive(Default)]
struct StemIndex {
    /// How many letters at the end of a lemma may change.
    cut: usize,
    words: BTreeSet<Word>,
    lemmas: HashMap<Word, Vec<Word>>,
}

impl StemIndex {
    fn stem<'a>(&self, lemma: &'a str) -> &'a str {
        let length = letters(lemma);
        let kept = length.saturating_sub(self.cut).max(MIN_STEM).max(length.div_ceil(2));
        lemma.char_indices().nth(kept).map_or(lemma, |(end, _)| &lemma[..end])
    }

    fn set_cut(&mut self, cut: usize, touched: &mut HashSet<Word>) {
        if std::mem::replace(&mut self.cut, cut) != cut {
            for lemma in std::mem::take(&mut self.lemmas).into_values().flatten() {
                self.update_lemma(lemma.clone(), 1);
                touched.insert(lemma);
            }
        }
    }

    fn update_words(&mut self, changes: Vec<(Word, isize)>, touched: &mut HashSet<Word>) {
        for (word, _) in changes.iter().take_while(|_| !self.lemmas.is_empty()) {
            let starts = word.char_indices().map(|(start, c)| &word[..start + c.len_utf8()]);
            touched.extend(starts.filter_map(|start| self.lemmas.get(start)).flatten().cloned());
        }
        update_set(&mut self.words, changes);
    }

    fn update_lemma(&mut self, lemma: Word, diff: isize) {
        let stem = Word::from(self.stem(&lemma));
        let lemmas = self.lemmas.entry(stem.clone()).or_default();
        update_sorted(lemmas, lemma, diff);
        if lemmas.is_empty() {
            self.lemmas.remove(&stem);
        }
    }

    fn has(&self, lemma: &Word) -> bool {
        self.lemmas.get(self.stem(lemma)).is_some_and(|lemmas| lemmas.contains(lemma))
    }

    fn words_like<'a>(&'a self, lemma: &'a str) -> impl Iterator<Item = &'a Word> {
        let stem = self.stem(lemma);
        // A lemma of a letter or two starts words of every kind.
        let words = (letters(stem) >= START).then(|| self.words.range(Word::from(stem)..));
        words.into_iter().flatten().take_while(move |word| word.starts_with(stem))
    }
}
