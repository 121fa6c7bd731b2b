//! Counting what the words that end like the lemmas have in place of that ending.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::examples::facts::fingerprint;
use crate::examples::lexicon::{Lexicon, cuts};
use crate::examples::rhymes::{Counterparts, endings, rhyming_cuts};
use crate::examples::{Headword, Parameters, Rhymes};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{replace, update_set};
use crate::operators::{Changes, Multiset, Route, Step};

/// The words with one ending.
#[derive(Default)]
struct Class {
    /// Each word's fingerprint and stem. The first few are the sample.
    stems: BTreeSet<(u64, Word)>,
    sample: Vec<Word>,
    counterparts: Counterparts,
    answer: Option<Arc<Rhymes>>,
}

#[derive(Default)]
struct Classes {
    lexicon: Lexicon,
    by_ending: HashMap<Word, Class>,
    /// For each stem, the endings in whose samples it is.
    sampled: HashMap<Word, Vec<Word>>,
    touched: HashSet<Word>,
}

/// For each ending of a lemma, the other endings that the words with it have.
pub fn rhymes<'scope>(
    headwords: Facts<'scope, Arc<Headword>>,
    vocabulary: Facts<'scope, Word>,
    parameters: &Parameters,
) -> Facts<'scope, Arc<Rhymes>> {
    let mut step = Step::new("Rhymes", headwords.scope());
    let headword_changes = step.input(headwords, Route::First);
    let word_changes = step.input(vocabulary, Route::First);
    let (mut wanted, mut classes) = (Multiset::<Word>::default(), Classes::default());
    let parameters = parameters.clone();
    step.run(move |output| {
        classes.update_words(word_changes.take(), &parameters);
        let mut changed = Vec::new();
        for (headword, diff) in headword_changes.drain() {
            changed.extend(endings(&headword.entry.head, &parameters).map(|ending| (ending, diff)));
        }
        wanted.extend(changed.iter().cloned());
        let (present, gone): (Vec<_>, Vec<_>) =
            changed.into_iter().map(|(ending, _)| ending).partition(|ending| wanted.count(ending) > 0);
        classes.add_endings(present, &parameters);
        classes.touched.extend(gone);
        for ending in std::mem::take(&mut classes.touched) {
            classes.answer(&ending, wanted.count(&ending) > 0, &parameters, output);
        }
    })
}

impl Classes {
    /// The samples stay as they are until [`Self::answer`].
    fn update_words(&mut self, changes: Changes<Word>, parameters: &Parameters) {
        for (word, diff) in if self.by_ending.is_empty() { &[] } else { &changes[..] } {
            for (stem, rest) in cuts(word) {
                for ending in self.sampled.get(stem).into_iter().flatten() {
                    let class = self.by_ending.get_mut(ending);
                    if class.is_some_and(|class| class.counterparts.update_ending(rest, *diff > 0)) {
                        self.touched.insert(ending.clone());
                    }
                }
            }
            for (stem, ending) in rhyming_cuts(word, parameters) {
                let Some(class) = self.by_ending.get_mut(ending) else { continue };
                let member = (fingerprint(word), Word::from(stem));
                if class.stems.range(..&member).nth(parameters.rhyme_sample).is_none() {
                    self.touched.insert(ending.into());
                }
                match *diff > 0 {
                    true => class.stems.insert(member),
                    false => class.stems.remove(&member),
                };
            }
        }
        update_set(&mut self.lexicon.0, changes);
    }

    fn add_endings(&mut self, endings: Vec<Word>, parameters: &Parameters) {
        let new = endings.into_iter().filter(|ending| !self.by_ending.contains_key(ending));
        let mut new: HashMap<Word, Vec<(u64, Word)>> = new.map(|ending| (ending, Vec::new())).collect();
        if new.is_empty() {
            return;
        }
        for word in &self.lexicon.0 {
            for (stem, ending) in rhyming_cuts(word, parameters) {
                new.get_mut(ending)
                    .into_iter()
                    .for_each(|stems| stems.push((fingerprint(word), stem.into())));
            }
        }
        for (ending, stems) in new {
            self.touched.insert(ending.clone());
            self.by_ending.insert(ending, Class { stems: stems.into_iter().collect(), ..Class::default() });
        }
    }

    fn answer(
        &mut self,
        ending: &Word,
        is_wanted: bool,
        parameters: &Parameters,
        output: &mut Changes<Arc<Rhymes>>,
    ) {
        let Some(class) = self.by_ending.get_mut(ending) else { return };
        let size = if is_wanted { parameters.rhyme_sample } else { 0 };
        let mut sample: Vec<Word> = class.stems.iter().take(size).map(|(_, stem)| stem.clone()).collect();
        sample.sort_unstable();
        for stem in class.sample.iter().filter(|stem| sample.binary_search(stem).is_err()) {
            class.counterparts.update_stem(stem, false, &self.lexicon);
            let mut endings = self.sampled.remove(stem).unwrap_or_default();
            endings.retain(|other| other != ending);
            self.sampled.extend((!endings.is_empty()).then(|| (stem.clone(), endings)));
        }
        for stem in sample.iter().filter(|stem| class.sample.binary_search(stem).is_err()) {
            class.counterparts.update_stem(stem, true, &self.lexicon);
            self.sampled.entry(stem.clone()).or_default().push(ending.clone());
        }
        class.sample = sample;
        let answer = is_wanted.then(|| Arc::new(class.counterparts.rhymes(ending, parameters)));
        replace(std::mem::replace(&mut class.answer, answer.clone()), answer, output);
        if !is_wanted {
            self.by_ending.remove(ending);
        }
    }
}
