//! The training loop: held-out examples, batches, epochs and early stopping.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Options;
use super::adam::Adam;
use super::decoder::Decoder;
use super::edit::Edit;
use super::expert::{Expert, distance};
use super::imitation::{Episode, imitate};
use super::lstm::State;
use super::search::search;
use super::vocabulary::{BOUNDARY, UNKNOWN, Vocabulary};
use super::weights::Weights;

/// Batches shrink until an epoch has this many, or a small set would get too few updates.
const FEWEST_BATCHES: usize = 24;
/// A batch holds at least about this many lemmas. Its examples share their encodings.
const LEMMAS_PER_BATCH: usize = 8;
/// More held-out examples than this are of more use in training.
const MOST_HELD_OUT: usize = 500;
/// Held-out examples are decoded this many at a time.
const JUDGED_AT_ONCE: usize = 128;
/// The chance that the encoder sees a character as unknown, which teaches it to copy those.
const MASKING: f64 = 0.05;

/// An example as the network takes it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lesson {
    pub lemma: Vec<char>,
    pub slot: usize,
    pub form: Vec<char>,
}

/// How far the held-out forms are from right. Less is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Errors {
    forms: usize,
    characters: usize,
}

/// The weights that did best on the held-out lessons, or `None` if `progress` cancels.
pub(super) fn train(
    lessons: &[Lesson],
    vocabulary: &Vocabulary,
    options: &Options,
    progress: &dyn Fn(usize, usize) -> bool,
) -> Option<Weights> {
    let rng = &mut ChaCha8Rng::seed_from_u64(options.seed);
    let (training, held_out) = split(lessons, vocabulary, options.held_out, rng);
    let batch_size = (training.len() / FEWEST_BATCHES).clamp(1, options.batch);
    let batches = training.len().div_ceil(batch_size);
    let total = options.epochs * batches;

    let mut weights = Weights::random(vocabulary, options, rng);
    let mut gradient = weights.zeroed();
    let mut adam = Adam::new(&weights, options.learning_rate as f32, batches);
    let mut best = weights.clone();
    let mut fewest: Option<Errors> = None;
    let mut last_gain = 0;
    for epoch in 0..options.epochs {
        let decay = options.roll_in_decay;
        let exploration = 1.0 - decay / (decay + (epoch as f64 / decay).exp());
        let order = shuffled_in_runs(&training, batch_size.div_ceil(LEMMAS_PER_BATCH), rng);
        for (index, batch) in order.chunks(batch_size).enumerate() {
            progress(epoch * batches + index, total).then_some(())?;
            let (decoder, edits) = prepare(&weights, vocabulary, batch, || rng.random_bool(MASKING));
            let episodes = edits.into_iter().zip(batch).map(|(edit, lesson)| Episode {
                edit,
                expert: Expert::new(&lesson.lemma, &lesson.form),
                rolls_out: rng.random_bool(options.roll_out),
            });
            imitate(&decoder, episodes.collect(), exploration, rng, &mut gradient);
            adam.step(&mut weights, &mut gradient);
        }
        let errors = judge(&adam.average, vocabulary, &held_out);
        if held_out.is_empty() || fewest.is_none_or(|fewest| errors < fewest) {
            last_gain = epoch;
        }
        if fewest.is_none_or(|fewest| errors <= fewest) {
            fewest = Some(errors);
            best = adam.average.clone();
        }
        if epoch - last_gain >= options.patience {
            break;
        }
    }
    progress(total, total).then_some(best)
}

/// The lessons to train on and those to hold out, each sorted. Every slot keeps one to train on.
fn split<'a>(
    lessons: &'a [Lesson],
    vocabulary: &Vocabulary,
    share: f64,
    rng: &mut impl Rng,
) -> (Vec<&'a Lesson>, Vec<&'a Lesson>) {
    let mut shuffled: Vec<&Lesson> = lessons.iter().collect();
    shuffled.shuffle(rng);
    let wanted = MOST_HELD_OUT.min((lessons.len() as f64 * share) as usize);
    let mut is_taught = vec![false; vocabulary.slots().len()];
    let (mut training, mut held_out) = (Vec::new(), Vec::new());
    for lesson in shuffled {
        if is_taught[lesson.slot] && held_out.len() < wanted {
            held_out.push(lesson);
        } else {
            is_taught[lesson.slot] = true;
            training.push(lesson);
        }
    }
    training.sort();
    held_out.sort();
    (training, held_out)
}

/// Sorted lessons in a random order, in which up to `run` of one lemma stay together.
fn shuffled_in_runs<'a>(lessons: &[&'a Lesson], run: usize, rng: &mut impl Rng) -> Vec<&'a Lesson> {
    let mut lessons = lessons.to_vec();
    let mut runs: Vec<&[&Lesson]> = Vec::new();
    for paradigm in lessons.chunk_by_mut(|one, other| one.lemma == other.lemma) {
        paradigm.shuffle(rng);
        runs.extend(paradigm.chunks(run));
    }
    runs.shuffle(rng);
    runs.concat()
}

/// Encodes each run of one lemma once, and starts an edit for each lesson.
fn prepare<'a>(
    weights: &'a Weights,
    vocabulary: &'a Vocabulary,
    batch: &[&'a Lesson],
    mut masks: impl FnMut() -> bool,
) -> (Decoder<'a>, Vec<Edit<'a>>) {
    let runs = || batch.chunk_by(|one, other| one.lemma == other.lemma);
    let mut spellings: Vec<_> = runs().map(|run| vocabulary.spell(&run[0].lemma)).collect();
    for symbol in spellings.iter_mut().flatten() {
        if *symbol != BOUNDARY && masks() {
            *symbol = UNKNOWN;
        }
    }
    let decoder = Decoder::new(weights, vocabulary, &spellings);
    let mut edits = Vec::with_capacity(batch.len());
    for (index, run) in runs().enumerate() {
        edits.extend(run.iter().map(|lesson| decoder.start(index, &lesson.lemma, lesson.slot)));
    }
    (decoder, edits)
}

fn judge(weights: &Weights, vocabulary: &Vocabulary, held_out: &[&Lesson]) -> Errors {
    let mut errors = Errors::default();
    for batch in held_out.chunks(JUDGED_AT_ONCE) {
        let (decoder, edits) = prepare(weights, vocabulary, batch, || false);
        let state = State::zeros(batch.len(), weights.hidden());
        for (edit, lesson) in search(&decoder, edits, state, 1).iter().zip(batch) {
            errors.forms += usize::from(edit.output != lesson.form);
            errors.characters += distance(&edit.output, &lesson.form);
        }
    }
    errors
}
