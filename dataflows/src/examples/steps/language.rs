//! What the vocabulary shows of the language's sounds.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::examples::facts::fingerprint;
use crate::examples::letters::{Letters, letters};
use crate::examples::spelling::Spelling;
use crate::examples::{Harmony, Parameters, Patterns, Sequence, Vowels};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{follow, least, replace};
use crate::operators::{Changes, Latest, Multiset, Route, Step};

/// A bounded number of the words, so that most new ones change nothing.
pub fn word_sample<'scope>(vocabulary: Facts<'scope, Word>, parameters: &Parameters) -> Facts<'scope, Word> {
    least("WordSample", vocabulary.map(|word| (fingerprint(&word), word)), parameters.word_sample)
        .map(|(_, word)| word)
}

fn update_sample(sample: &mut BTreeMap<Word, Letters>, changes: Changes<Word>) {
    for (word, diff) in changes {
        match diff > 0 {
            true => sample.insert(word.clone(), letters(&word)),
            false => sample.remove(&word),
        };
    }
}

/// One fact, unless there are none: the letters that are vowels in these words.
pub fn vowels(words: Facts<'_, Word>) -> Facts<'_, Vowels> {
    let mut step = Step::new("Vowels", words.scope());
    let changes = step.input(words, Route::First);
    let (mut sample, mut latest) = (BTreeMap::new(), Latest::default());
    step.run(move |output| {
        update_sample(&mut sample, changes.take());
        latest.replace(Some(Vowels::of(sample.values())).filter(|vowels| !vowels.0.is_empty()), output);
    })
}

/// One fact, if these words show vowel harmony: what it does to the examples' suffixes.
pub fn harmony<'scope>(
    words: Facts<'scope, Word>,
    patterns: Facts<'scope, Arc<Patterns>>,
    parameters: &Parameters,
) -> Facts<'scope, Harmony> {
    let mut step = Step::new("Harmony", words.scope());
    let word_changes = step.input(words, Route::First);
    let pattern_changes = step.input(patterns, Route::First);
    let (mut sample, mut patterns, mut latest) =
        (BTreeMap::new(), Arc::<Patterns>::default(), Latest::default());
    let parameters = parameters.clone();
    step.run(move |output| {
        update_sample(&mut sample, word_changes.take());
        follow(&mut patterns, pattern_changes.take_removals_first());
        let harmony = Harmony::of(sample.values(), &patterns, &parameters);
        latest.replace(Some(harmony).filter(|harmony| *harmony != Harmony::default()), output);
    })
}

/// Each sequence of letters with the rounded number of times that the vocabulary has it.
pub fn spelling<'scope>(
    vocabulary: Facts<'scope, Word>,
    vowels: Facts<'scope, Vowels>,
) -> Facts<'scope, (Sequence, u32)> {
    let mut step = Step::new("Spelling", vocabulary.scope());
    let word_changes = step.input(vocabulary, Route::First);
    let vowel_changes = step.input(vowels, Route::First);
    let (mut words, mut vowels) = (Multiset::<Word>::default(), Vowels::default());
    let mut counts = Multiset::<Sequence>::default();
    step.run(move |output| {
        let mut net = Multiset::default();
        let mut count = |word: &str, diff: isize, vowels: &Vowels| {
            Sequence::each_of(word, vowels, |sequence, count| net.update(sequence, count * diff));
        };
        let earlier = vowels.clone();
        if follow(&mut vowels, vowel_changes.take_removals_first()) {
            for (word, copies) in words.iter() {
                count(word, -copies, &earlier);
                count(word, copies, &vowels);
            }
        }
        for (word, diff) in word_changes.drain() {
            count(&word, diff, &vowels);
            words.update(word, diff);
        }
        for (&sequence, diff) in net.iter() {
            let fact = |count: isize| (count > 0).then(|| (sequence, Spelling::level(count)));
            let before = counts.count(&sequence);
            replace(fact(before), fact(before + diff), output);
            counts.update(sequence, diff);
        }
    })
}
