//! How usual a form's letters are in the language.

use foldhash::HashMap;

use super::facts::rounded;
use super::harmony::{EDGE, VowelPair, vowel_pairs};
use super::letters::{Letters, Vowels, shared_start};
use crate::facts::fact;

/// Stands for any letter.
const ANY: char = '\0';

fact! {
    /// Up to three letters in a row, the last letters of a word, or two successive vowels.
    #[derive(Copy)]
    pub struct Sequence(u128);
}

impl Sequence {
    /// Of at most four letters. With none, it counts all letters.
    fn of(letters: &[char]) -> Self {
        Self(letters.iter().rev().fold(0, |packed, &letter| packed << 32 | u128::from(letter)))
    }

    fn vowels(first: char, second: char) -> Self {
        Self::of(&[ANY, first, second, EDGE])
    }

    /// The sequences that a word adds to the counts, each with its number.
    pub(super) fn each_of(word: &str, vowels: &Vowels, mut visit: impl FnMut(Self, isize)) {
        let letters: Letters = [EDGE].into_iter().chain(word.chars()).chain([EDGE]).collect();
        for VowelPair(a, b) in vowel_pairs(&letters, vowels) {
            for (a, b) in [(a, b), (a, ANY), (ANY, b), (ANY, ANY)] {
                visit(Self::vowels(a, b), 1);
            }
        }
        for length in 1..=3 {
            letters.windows(length).for_each(|run| visit(Self::of(run), 1));
        }
        visit(Self::of(&[]), letters.len() as isize);
        letters.last_chunk::<4>().into_iter().for_each(|end| visit(Self::of(end), 1));
    }

    /// What a form must have in it, with a space at either end, for this count to bear on it.
    pub(super) fn text(self) -> String {
        let letters = (0..4).filter_map(|place| char::from_u32((self.0 >> (32 * place)) as u32));
        letters.take_while(|&letter| letter != ANY).collect()
    }
}

/// The rounded number of times that each sequence occurs in the vocabulary.
#[derive(Default)]
pub(super) struct Spelling(pub HashMap<Sequence, u32>);

impl Spelling {
    pub fn level(count: isize) -> u32 {
        rounded(count as u32, if count < 64 { 1 } else { 2 })
    }

    fn count(&self, sequence: Sequence) -> f32 {
        self.0.get(&sequence).copied().unwrap_or(0) as f32
    }

    /// How often two things stand together, against chance, where that is less than 1.
    fn odds(&self, sequences: [Sequence; 4], smoothing: f32) -> f32 {
        let [both, first, second, all] = sequences.map(|sequence| self.count(sequence));
        ((both + smoothing) / (first * second / (all + 1.0) + smoothing)).min(1.0)
    }
}

/// Judges the forms of one lemma. What the lemma itself has is never held against them.
pub(super) struct Speller<'a> {
    spelling: &'a Spelling,
    vowels: &'a Vowels,
    /// With its edges.
    lemma: Letters,
    /// For a triple, the odds of its last two letters and its own. For two vowels, theirs.
    odds: HashMap<Sequence, [f32; 2]>,
    form: Letters,
}

impl<'a> Speller<'a> {
    pub fn new(spelling: &'a Spelling, lemma: &[char], vowels: &'a Vowels) -> Self {
        let own = vowel_pairs(lemma, vowels).map(|VowelPair(a, b)| (Sequence::vowels(a, b), [1.0; 2]));
        Self {
            spelling,
            vowels,
            odds: own.collect(),
            lemma: [&[EDGE], lemma, &[EDGE]].concat(),
            form: Letters::new(),
        }
    }

    /// The log odds of the form's rarest pair of letters, triple, and pair of vowels, and the log of
    /// the number of words that end like it.
    pub fn judge(&mut self, word: &[char]) -> [f32; 4] {
        let Self { spelling, vowels, lemma, odds, form } = self;
        form.clear();
        form.push(EDGE);
        form.extend_from_slice(word);
        form.push(EDGE);
        let of_run = |run: &[char]| match lemma.windows(run.len()).any(|own| own == run) {
            true => 1.0,
            false => spelling
                .odds([run, &run[..run.len() - 1], &run[1..], &run[1..run.len() - 1]].map(Sequence::of), 1.0),
        };
        let mut rarest = [1.0_f32; 3];
        for run in form[shared_start(form, lemma).saturating_sub(2)..].windows(3) {
            let [pair, triple] =
                *odds.entry(Sequence::of(run)).or_insert_with(|| [of_run(&run[1..]), of_run(run)]);
            rarest = [rarest[0].min(pair), rarest[1].min(triple), 1.0];
        }
        for VowelPair(a, b) in vowel_pairs(word, vowels) {
            let parts = || [(a, b), (a, ANY), (ANY, b), (ANY, ANY)].map(|(a, b)| Sequence::vowels(a, b));
            rarest[2] = rarest[2].min(
                odds.entry(Sequence::vowels(a, b)).or_insert_with(|| [spelling.odds(parts(), 3.0); 2])[0],
            );
        }
        let ends = form.last_chunk::<4>().map_or(0.0, |end| spelling.count(Sequence::of(end)));
        [rarest[0].ln() / 3.0, rarest[1].ln() / 3.0, rarest[2].ln() / 2.0, ends.ln_1p() / 3.0]
    }
}
