//! The words that may be forms of a lemma, also by rules too rare to be seeds.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::analogy::Parameters;
use crate::analogy::facts::{Form, Proposal, Seed};
use crate::analogy::rules::{TOP_WEIGHT, suffix_rule};
use crate::facts::{Facts, Word};
use crate::letters::{START, hash_of_start, letters, start};
use crate::operators::keyed::{Answers, update_sorted};
use crate::operators::{Route, Step, Summary};
use crate::{EditTree, Sources};

/// For each lemma, the words that seeds make of it and the words that start with its stem.
pub fn possible_forms<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Word>,
    proposals: Facts<'scope, Proposal>,
    seeds: Facts<'scope, Seed>,
    parameters: &Parameters,
) -> Facts<'scope, Form> {
    let mut step = Step::new("PossibleForms", lemmas.scope());
    let words = sources.sorted_words().input_of(&mut step);
    let lemma_changes = step.input(lemmas, Route::ByHash(|lemma| hash_of_start(lemma)));
    let proposals = step.input(proposals, Route::ByHash(|proposal| hash_of_start(&proposal.lemma)));
    let mut seeds = Summary::new(&mut step, seeds, Route::Everywhere);
    let mut index = StemIndex { stems: Stems::of(&[], parameters), lemmas: HashMap::default() };
    let mut seeded = HashMap::<Word, Arc<[(Word, EditTree)]>>::default();
    let mut answers = Answers::<Word, Form>::default();
    let parameters = parameters.clone();
    step.run(move |output| {
        let (mut touched, had_no_lemmas) = (HashSet::<Word>::default(), index.lemmas.is_empty());
        if seeds.update() {
            index.set_stems(Stems::of(&seeds, &parameters), &mut touched);
        }
        for (lemma, diff) in lemma_changes.take() {
            index.update_lemma(lemma.clone(), diff);
            touched.insert(lemma);
        }
        for same in proposals.take().chunk_by(|a, b| a.0.lemma == b.0.lemma) {
            let lemma = &same[0].0.lemma;
            let new = same.iter().find(|(_, diff)| *diff > 0).map(|(proposal, _)| &proposal.forms);
            // Weights change far more often than words.
            if seeded.remove(lemma).as_ref() != new {
                touched.insert(lemma.clone());
            }
            seeded.extend(new.map(|forms| (lemma.clone(), Arc::clone(forms))));
        }
        words.read(|words, word_changes| {
            index.touch(if had_no_lemmas { &[] } else { word_changes }, &mut touched);
            for lemma in touched {
                let seeded = seeded.get(&lemma).map_or(&[][..], |forms| forms);
                let forms = index.has(&lemma).then(|| index.stems.forms(&lemma, seeded, words));
                answers.replace(&lemma, forms.unwrap_or_default(), output);
            }
        });
    })
}

/// How much of a lemma its forms must start with.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::analogy) struct Stems {
    /// How many letters at the end of a lemma may change.
    cut: usize,
    shortest: usize,
}

impl Stems {
    /// One letter more may change than the strong seeds change.
    pub fn of(seeds: &[Seed], parameters: &Parameters) -> Self {
        let strong = seeds.iter().filter(|seed| 2 * seed.weight >= TOP_WEIGHT);
        let lost = strong.map(|seed| letters(seed.rule.rewrite().from.tail)).max().unwrap_or(0);
        Self { cut: lost + 1, shortest: parameters.min_stem }
    }

    fn stem(self, lemma: &str) -> &str {
        let length = letters(lemma);
        start(lemma, length.saturating_sub(self.cut).max(self.shortest).max(length.div_ceil(2)))
    }

    /// The lemma's possible forms, some of them twice.
    pub fn forms(self, lemma: &Word, seeded: &[(Word, EditTree)], words: &BTreeSet<Word>) -> Vec<Form> {
        let stem = self.stem(lemma);
        // A lemma of one letter starts words of every kind.
        let later = (letters(stem) >= START).then(|| words.range(Word::from(stem)..));
        let alike = later.into_iter().flatten().take_while(|word| word.starts_with(stem));
        let rare = alike.filter_map(|word| Some((word.clone(), suffix_rule(lemma, word)?)));
        let form = |(word, rule)| Form { lemma: lemma.clone(), rule, word };
        seeded.iter().cloned().chain(rare).map(form).collect()
    }
}

/// The lemmas by their stems.
struct StemIndex {
    stems: Stems,
    lemmas: HashMap<Word, Vec<Word>>,
}

impl StemIndex {
    fn set_stems(&mut self, stems: Stems, touched: &mut HashSet<Word>) {
        if std::mem::replace(&mut self.stems, stems) != stems {
            for lemma in std::mem::take(&mut self.lemmas).into_values().flatten() {
                self.update_lemma(lemma.clone(), 1);
                touched.insert(lemma);
            }
        }
    }

    /// Adds the lemmas with whose stem a changed word starts.
    fn touch(&self, changes: &[(Word, isize)], touched: &mut HashSet<Word>) {
        for (word, _) in changes {
            let starts = word.char_indices().map(|(start, c)| &word[..start + c.len_utf8()]);
            touched.extend(starts.filter_map(|start| self.lemmas.get(start)).flatten().cloned());
        }
    }

    fn update_lemma(&mut self, lemma: Word, diff: isize) {
        let stem = Word::from(self.stems.stem(&lemma));
        let lemmas = self.lemmas.entry(stem.clone()).or_default();
        update_sorted(lemmas, lemma, diff);
        if lemmas.is_empty() {
            self.lemmas.remove(&stem);
        }
    }

    fn has(&self, lemma: &Word) -> bool {
        self.lemmas.get(self.stems.stem(lemma)).is_some_and(|lemmas| lemmas.contains(lemma))
    }
}
