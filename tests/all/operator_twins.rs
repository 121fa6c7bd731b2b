//! Each keyed operator beside the library's operator for the same job.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use differential_dataflow::consolidation::consolidate;
use differential_dataflow::input::Input;
use differential_dataflow::operators::{CountTotal, ThresholdTotal};
use morphflow_dataflows::facts::{Facts, Time, Word};
use morphflow_dataflows::operators::{Changes, counts, distinct, look_up, per_key};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A word with a number.
pub type Row = (Word, isize);
/// From a set of rows, and a table with at most one row for each word.
pub type Operator = for<'s> fn(Facts<'s, Row>, Facts<'s, Row>) -> Facts<'s, Row>;
/// The changes to the rows and to the table at one time.
pub type Batch = [Changes<Row>; 2];

/// Each job with our operator and the library's.
pub const TWINS: [(&str, Operator, Operator); 4] = [
    ("counts", |rows, _| counts(words(rows)), |rows, _| words(rows).count_total()),
    ("distinct", |rows, _| distinct(halved(rows)), |rows, _| halved(rows).distinct_total()),
    (
        "look_up",
        |rows, table| look_up(rows, table, |word, a, b| (word.clone(), a + b)),
        |rows, table| rows.join_map(table, |word, a, b| (word.clone(), a + b)),
    ),
    (
        "per_key",
        |rows, _| per_key("Least", rows, |word, numbers| Some((word.clone(), numbers[0]))),
        |rows, _| rows.reduce(|_, numbers, least| least.push((*numbers[0].0, 1))),
    ),
];

fn words(rows: Facts<'_, Row>) -> Facts<'_, Word> {
    rows.map(|(word, _)| word)
}

fn halved(rows: Facts<'_, Row>) -> Facts<'_, Row> {
    rows.map(|(word, number)| (word, number / 2))
}

/// Seeded batches of these sizes, which add, replace and remove rows with so many words.
pub fn batches(words: usize, sizes: impl Iterator<Item = usize>) -> Vec<Batch> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut rows, mut table) = (vec![[false; 8]; words], vec![None; words]);
    let batch = |size| {
        let mut batch = Batch::default();
        for _ in 0..size {
            let (key, number) = (random.random_range(0..words), random.random_range(0..8_usize));
            let row = |number: usize| (Word::from(format!("word{key}")), number as isize);
            if random.random_bool(0.8) {
                rows[key][number] ^= true;
                batch[0].push((row(number), if rows[key][number] { 1 } else { -1 }));
            } else {
                let before = std::mem::replace(&mut table[key], (number > 1).then_some(number));
                batch[1].extend(before.map(|number| (row(number), -1)));
                batch[1].extend(table[key].map(|number| (row(number), 1)));
            }
        }
        batch
    };
    sizes.map(batch).collect()
}

/// The net changes that each batch causes, and the time that it takes.
pub fn run(operator: Operator, batches: Vec<Batch>) -> Vec<(Changes<Row>, Duration)> {
    timely::execute_directly(move |worker| {
        let output = Rc::new(RefCell::new(Vec::new()));
        let (mut inputs, probe) = worker.dataflow::<Time, _, _>(|scope| {
            let ((row_input, rows), (table_input, table)) = (scope.new_collection(), scope.new_collection());
            let output = Rc::clone(&output);
            let seen = operator(rows, table)
                .inspect(move |(row, _, diff)| output.borrow_mut().push((row.clone(), *diff)));
            ([row_input, table_input], seen.probe().0)
        });
        let step = |(time, batch): (Time, Batch)| {
            let start = Instant::now();
            for (input, changes) in inputs.iter_mut().zip(batch) {
                changes.into_iter().for_each(|(row, diff)| input.update(row, diff));
                input.advance_to(time);
                input.flush();
            }
            worker.step_while(|| probe.less_than(&time));
            let (elapsed, mut changes) = (start.elapsed(), output.take());
            consolidate(&mut changes);
            (changes, elapsed)
        };
        (1..).zip(batches).map(step).collect()
    })
}
