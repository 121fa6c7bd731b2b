//! The fitted transducer, as its users see it.

use serde::{Deserialize, Serialize};

use super::Options;
use super::decoder::Decoder;
use super::lstm::State;
use super::search::search;
use super::training::{Lesson, train};
use super::vocabulary::Vocabulary;
use super::weights::Weights;

/// The expert's table grows with the square of a word's length, so longer words are not taught.
const LONGEST_WORD: usize = 500;

/// A lemma's form in one slot.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Example {
    /// The word that is inflected.
    pub lemma: String,
    /// What it becomes.
    pub form: String,
    /// The slot's name, which is only ever compared with other names.
    pub slot: String,
}

/// A neural network that inflects any lemma for the slots it was trained on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Transducer {
    vocabulary: Vocabulary,
    weights: Weights,
    beam: usize,
}

impl Transducer {
    /// Trains a transducer on the calling thread. The order of `examples` does not affect it.
    ///
    /// `progress` gets the updates done and the most there can be, before each update and at the
    /// end, and returns `false` to cancel. An example teaches nothing if its form is empty or one
    /// of its words has over 500 characters.
    ///
    /// Returns `None` if it is cancelled, no example has a form, or [`Options::validate`] fails.
    pub fn fit(
        examples: &[Example],
        options: &Options,
        progress: &(dyn Fn(usize, usize) -> bool + Sync),
    ) -> Option<Self> {
        options.validate().ok()?;
        let longest_form =
            examples.iter().map(|example| example.form.chars().count()).max().filter(|&length| length > 0)?;
        let vocabulary = Vocabulary::of(examples, longest_form.min(LONGEST_WORD));
        let mut lessons: Vec<Lesson> = examples
            .iter()
            .map(|example| Lesson {
                lemma: example.lemma.chars().collect(),
                slot: vocabulary.slot(&example.slot),
                form: example.form.chars().collect(),
            })
            .filter(|lesson| {
                lesson.lemma.len() <= LONGEST_WORD && (1..=LONGEST_WORD).contains(&lesson.form.len())
            })
            .collect();
        lessons.sort();
        let weights = train(&lessons, &vocabulary, options, progress)?;
        Some(Self { vocabulary, weights, beam: options.beam })
    }

    /// The slots of the examples, sorted.
    pub fn slots(&self) -> &[String] {
        self.vocabulary.slots()
    }

    /// The form of `lemma` in each of [`Self::slots`].
    ///
    /// No form is empty, or longer than the lemma and the longest form of the examples together.
    pub fn inflect(&self, lemma: &str) -> Vec<String> {
        let lemma: Vec<char> = lemma.chars().collect();
        let spellings = [self.vocabulary.spell(&lemma)];
        let decoder = Decoder::new(&self.weights, &self.vocabulary, &spellings);
        let slots = self.slots().len();
        let starts = (0..slots).map(|slot| decoder.start(0, &lemma, slot)).collect();
        let state = State::zeros(slots, self.weights.hidden());
        search(&decoder, starts, state, self.beam)
            .into_iter()
            .map(|edit| edit.output.into_iter().collect())
            .collect()
    }
}
