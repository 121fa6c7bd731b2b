//! What the rankers are fitted on: tables to fill, each with the truth about some of its cells.

use std::cmp::Reverse;

use morphflow_dataflows::examples::Ranker;
use morphflow_dataflows::examples::batch::{Batch, Ways};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::tasks::Task;
use crate::training::{Case, fit};

/// The numbers of example tables in successive draws.
const TABLES: [usize; 8] = [1, 5, 1, 2, 1, 3, 5, 10];
/// Far from the seeds that are scored.
const FIRST_SEED: u64 = 1000;
/// The lemmas of one draw. Many small draws teach more than a few large ones.
const LEMMAS: usize = 12;
/// The cells that are taken from one table, so that large paradigms do not outweigh small ones.
const CELLS: usize = 12;
/// A draw has fewer lemmas if their tables would have more cells than this.
const MOST_CELLS: usize = 2000;
const EPOCHS: usize = 4;

/// One draw of examples.
pub struct Lesson<'a> {
    pub language: &'a str,
    batch: Batch<'a>,
    tables: Vec<(Ways, Vec<Answer>)>,
}

/// A slot, and for each way to fill it whether that is right.
type Answer = (usize, Vec<bool>);

pub fn lessons(task: &Task, draws: usize) -> Vec<Lesson<'_>> {
    let lesson = |draw: usize| {
        let seed = FIRST_SEED + draw as u64;
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (examples, mut lemmas) = task.draw(TABLES[draw % TABLES.len()], seed);
        // The benchmark's lemmas are mostly rare. Users' are often common, and those are the irregular ones.
        if draw % 3 == 2 {
            lemmas.truncate(3 * LEMMAS);
            lemmas.sort_by_key(|&lemma| Reverse(task.shown[lemma]));
        }
        let batch = task.text.with(&examples);
        let wanted = (MOST_CELLS / batch.slots().len().max(1)).clamp(1, LEMMAS);
        let tables = lemmas.into_iter().take(wanted).filter_map(|lemma| {
            let (ways, truth) = (batch.ways(lemma)?, &task.gold[lemma]);
            let slots: Vec<_> = batch
                .slots()
                .iter()
                .zip(0..)
                .filter_map(|(name, slot)| Some((slot, truth.get(name)?)))
                .collect();
            let answers = slots.choose_multiple(&mut random, CELLS).map(|&(slot, right)| {
                let forms = batch.forms(&ways, slot).into_iter();
                (slot, forms.map(|form| form.is_some_and(|form| right.contains(&form))).collect())
            });
            let answers = answers.collect();
            Some((ways, answers))
        });
        Lesson { language: task.language(), tables: tables.collect(), batch }
    };
    (0..draws).map(lesson).collect()
}

/// The first ranker and the final one.
pub fn fit_both(lessons: &mut [&mut Lesson<'_>]) -> [Ranker; 2] {
    let first = fit(&cases(lessons), EPOCHS, false);
    for Lesson { batch, tables, .. } in lessons.iter_mut().map(|lesson| &mut **lesson) {
        tables.iter_mut().for_each(|(ways, _)| batch.rank(ways, &first));
    }
    [first, fit(&cases(lessons), EPOCHS, true)]
}

fn cases<'a>(lessons: &'a [&mut Lesson<'_>]) -> Vec<Case<'a>> {
    let mut cases = Vec::new();
    for lesson in lessons {
        for (ways, answers) in &lesson.tables {
            cases.extend(
                answers
                    .iter()
                    .map(|(slot, is_right)| Case { features: lesson.batch.features(ways, *slot), is_right }),
            );
        }
    }
    cases
}
