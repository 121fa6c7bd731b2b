//! The method without a dataflow, for fitting its weights and for checking the steps against.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;

use super::candidates::{Candidates, candidates};
use super::facts::{Evidence, Example, Rhymes, fingerprint};
use super::features::Features;
use super::harmony::Harmony;
use super::knowledge::Knowledge;
use super::letters::{Letters, Vowels, letters};
use super::lexicon::Lexicon;
use super::lookups::headword;
use super::matches::{Agreements, Matches};
use super::parameters::Parameters;
use super::patterns::Patterns;
use super::ranker::Ranker;
use super::rhymes::{Counterparts, endings, rhyming_cuts};
use super::spelling::{Sequence, Spelling};
use crate::facts::Word;

/// A vocabulary and a list of lemmas, with what does not depend on the examples.
pub struct Text {
    parameters: Parameters,
    lexicon: Lexicon,
    sample: Vec<Letters>,
    vowels: Vowels,
    spelling: Spelling,
    /// By lemma and slot, the unsupervised method's forms.
    unsupervised: BTreeMap<Word, BTreeMap<Word, Word>>,
    rhymes: HashMap<Word, Arc<Rhymes>>,
}

/// A [`Text`] with some examples.
pub struct Batch<'a> {
    text: &'a Text,
    patterns: Patterns,
    harmony: Harmony,
    matches: Matches,
    evidence: BTreeMap<&'a str, Evidence>,
}

/// All ways to fill one lemma's table.
pub struct Ways(Candidates);

impl Text {
    /// `cells` are the unsupervised method's, as `[lemma, form, slot]`. All is folded.
    pub fn new(
        vocabulary: BTreeSet<Word>,
        lemmas: &[Word],
        cells: &[[Word; 3]],
        parameters: Parameters,
    ) -> Self {
        let lexicon = Lexicon(vocabulary);
        let mut words: Vec<&Word> = lexicon.0.iter().collect();
        words.sort_by_cached_key(|word| fingerprint(word));
        let sample: Vec<Letters> =
            words.iter().take(parameters.word_sample).map(|word| letters(word)).collect();
        let vowels = Vowels::of(sample.iter());
        let mut counts = HashMap::<Sequence, isize>::default();
        words.iter().for_each(|word| {
            Sequence::each_of(word, &vowels, |own, count| *counts.entry(own).or_default() += count)
        });
        let spelling = Spelling(
            counts.into_iter().map(|(sequence, count)| (sequence, Spelling::level(count))).collect(),
        );

        let heads = lemmas.iter().flat_map(|lemma| lemma.split(' ')).map(letters);
        let mut stems = HashMap::<Word, Vec<&str>>::default();
        heads.for_each(|head| stems.extend(endings(&head, &parameters).map(|ending| (ending, Vec::new()))));
        for (stem, ending) in words.iter().flat_map(|word| rhyming_cuts(word, &parameters)) {
            stems.get_mut(ending).into_iter().for_each(|stems| stems.push(stem));
        }
        let rhymes = stems.into_iter().map(|(ending, stems)| {
            let mut counterparts = Counterparts::default();
            stems
                .iter()
                .take(parameters.rhyme_sample)
                .for_each(|stem| counterparts.update_stem(stem, true, &lexicon));
            (ending.clone(), Arc::new(counterparts.rhymes(&ending, &parameters)))
        });
        let rhymes = rhymes.collect();

        let mut unsupervised: BTreeMap<_, _> =
            lemmas.iter().map(|lemma| (lemma.clone(), BTreeMap::new())).collect();
        for [lemma, form, slot] in cells {
            unsupervised
                .get_mut(lemma)
                .into_iter()
                .for_each(|row| drop(row.insert(slot.clone(), form.clone())));
        }
        Self { parameters, lexicon, sample, vowels, spelling, unsupervised, rhymes }
    }

    /// Takes in folded examples, each cell once.
    pub fn with(&self, examples: &[Example]) -> Batch<'_> {
        let mut examples: Vec<&Example> = examples.iter().collect();
        examples.sort_unstable();
        let patterns = Patterns::new(&examples, self.vowels.clone());
        let harmony = Harmony::of(self.sample.iter(), &patterns, &self.parameters);
        let mut agreements = Agreements::default();
        let evidence = self.unsupervised.iter().map(|(lemma, cells)| {
            let evidence =
                Evidence::new(headword(lemma, &patterns, &self.lexicon, &self.parameters).0, cells.iter());
            agreements.update(&evidence, 1, &patterns, &harmony);
            (lemma.as_str(), evidence)
        });
        let evidence = evidence.collect();
        let matches = agreements.matches(&patterns, &self.parameters);
        Batch { text: self, patterns, harmony, matches, evidence }
    }
}

impl Batch<'_> {
    fn knowledge(&self) -> Knowledge<'_> {
        let Self { text, patterns, harmony, matches, .. } = self;
        Knowledge { patterns, harmony, rhymes: &text.rhymes, spelling: &text.spelling, matches }
    }

    /// The ways to fill the table of one of the text's lemmas.
    pub fn ways(&self, lemma: &str) -> Option<Ways> {
        Some(Ways(candidates(self.evidence.get(lemma)?, &self.knowledge(), &self.text.parameters)))
    }

    /// Gives the ways the features that come from a first ranking.
    pub fn rank(&self, ways: &mut Ways, first: &Ranker) {
        ways.0.add_beliefs(&self.patterns, first);
    }

    /// The names of the slots, sorted.
    pub fn slots(&self) -> &[Word] {
        &self.patterns.slots
    }

    /// The features of each way to fill the slot that has this place among the [`Self::slots`].
    pub fn features<'w>(&self, ways: &'w Ways, slot: usize) -> Vec<&'w Features> {
        ways.0.by_column[self.patterns.column_of[slot]].iter().map(|way| &way.features).collect()
    }

    /// The form of each of those ways.
    pub fn forms(&self, ways: &Ways, slot: usize) -> Vec<Option<Word>> {
        let (knowledge, column) = (self.knowledge(), self.patterns.column_of[slot]);
        ways.0.by_column[column].iter().map(|way| ways.0.whole_form(way, slot, &knowledge)).collect()
    }

    /// Each slot's name with the likeliest form and its chance, after [`Self::rank`].
    pub fn choose(&self, ways: &Ways, last: &Ranker) -> Vec<(&Word, Word, f32)> {
        let choices = ways.0.choose(&self.knowledge(), last, &[]).into_iter();
        choices.map(|choice| (&self.patterns.slots[choice.slot], choice.form, choice.chance)).collect()
    }
}
