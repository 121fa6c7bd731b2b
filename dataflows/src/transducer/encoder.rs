//! The bidirectional LSTM that reads a batch of lemmas.

use super::lstm::Tape;
use super::matrix::{Matrix, gather, scatter};
use super::weights::{Reader, Weights};

/// The lemmas of a batch, with a row for each place that a pointer can be in.
pub(super) struct Encoding<'a> {
    /// The row where each lemma starts.
    pub first_places: Vec<usize>,
    /// What each place adds to the decoder's gates: computed once, however often it is visited.
    pub gates: Matrix,
    readings: [Reading<'a>; 2],
}

impl<'a> Encoding<'a> {
    pub fn new(weights: &'a Weights, spellings: &[Vec<usize>]) -> Self {
        let mut first_places = Vec::with_capacity(spellings.len());
        let mut places = 0;
        for spelling in spellings {
            first_places.push(places);
            places += spelling.len();
        }
        let [rightward, leftward] = &weights.readers;
        let readings = [
            Reading::new(rightward, spellings, &first_places, |time, _| time),
            Reading::new(leftward, spellings, &first_places, |time, length| length - 1 - time),
        ];
        let gates = readings[0].decoder_gates() + readings[1].decoder_gates();
        Self { first_places, gates, readings }
    }

    pub fn backward(&self, d_gates: &Matrix, gradient: &mut Weights) {
        for (reading, gradient) in self.readings.iter().zip(&mut gradient.readers) {
            reading.backward(d_gates, gradient);
        }
    }
}

/// The run of one direction, with the symbol and the place of each row of its tape.
struct Reading<'a> {
    reader: &'a Reader,
    tape: Tape<'a>,
    symbols: Vec<usize>,
    places: Vec<usize>,
}

impl<'a> Reading<'a> {
    /// `position` says where a spelling of some length is read at some time.
    fn new(
        reader: &'a Reader,
        spellings: &[Vec<usize>],
        first_places: &[usize],
        position: fn(usize, usize) -> usize,
    ) -> Self {
        let table = reader.characters.table();
        let mut tape = Tape::new(&reader.recurrent);
        let (mut symbols, mut places) = (Vec::new(), Vec::new());
        let mut unfinished: Vec<usize> = (0..spellings.len()).collect();
        for time in 0..spellings.iter().map(Vec::len).max().unwrap_or(0) {
            let parents: Vec<usize>;
            (parents, unfinished) = unfinished
                .into_iter()
                .enumerate()
                .filter(|&(_, lemma)| time < spellings[lemma].len())
                .unzip();
            let first_row = symbols.len();
            for &lemma in &unfinished {
                let position = position(time, spellings[lemma].len());
                symbols.push(spellings[lemma][position]);
                places.push(first_places[lemma] + position);
            }
            tape.step(parents, gather(&table, &symbols[first_row..]));
        }
        Self { reader, tape, symbols, places }
    }

    fn decoder_gates(&self) -> Matrix {
        let by_row = self.reader.to_decoder.apply(&self.tape.hidden);
        scatter(&by_row, self.places.iter().copied(), self.places.len())
    }

    fn backward(&self, d_decoder_gates: &Matrix, gradient: &mut Reader) {
        let Reader { characters, to_decoder, .. } = self.reader;
        let d_by_row = gather(d_decoder_gates, &self.places);
        let d_hidden = to_decoder.backward(&self.tape.hidden, &d_by_row, &mut gradient.to_decoder);
        let d_gates = self.tape.backward(d_hidden, &mut gradient.recurrent);
        let d_table = scatter(&d_gates, self.symbols.iter().copied(), characters.symbols());
        characters.backward(&d_table, &mut gradient.characters);
    }
}
