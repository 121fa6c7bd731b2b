//! Scoring rankers on languages that they were not fitted on.

use morphflow_dataflows::examples::Ranker;
use morphflow_dataflows::examples::protocol::SEEDS;

use crate::lessons::{Lesson, fit_both};
use crate::tasks::Task;

/// The numbers of example tables that are scored.
const TABLES: [usize; 2] = [1, 5];

/// For each tenth of the confidence scale: its cells, their summed confidence, and the right ones.
#[derive(Default)]
pub struct Calibration([[f64; 3]; 10]);

/// Prints each task's accuracy with rankers that were fitted without its language. The languages
/// are left out in `folds` groups.
pub fn left_out(tasks: &[Task], lessons: &mut [Lesson<'_>], folds: usize) {
    let mut languages: Vec<&str> = tasks.iter().map(Task::language).collect();
    languages.sort_unstable();
    languages.dedup();
    let (mut sums, mut calibration) = ([0.0; TABLES.len()], Calibration::default());
    println!("task\tone table\tfive tables");
    for fold in 0..folds.min(languages.len()) {
        let unseen: Vec<&str> = languages.iter().copied().skip(fold).step_by(folds).collect();
        let mut seen: Vec<_> =
            lessons.iter_mut().filter(|lesson| !unseen.contains(&lesson.language)).collect();
        let rankers = fit_both(&mut seen);
        for task in tasks.iter().filter(|task| unseen.contains(&task.language())) {
            let scores = TABLES.map(|tables| accuracy(task, tables, &rankers, &mut calibration));
            println!("{}\t{:.1}\t{:.1}", task.name, scores[0], scores[1]);
            sums.iter_mut().zip(scores).for_each(|(sum, score)| *sum += score);
        }
    }
    println!("mean\t{:.2}\t{:.2}", sums[0] / tasks.len() as f64, sums[1] / tasks.len() as f64);
    println!("\ncells\tconfidence\taccuracy");
    for [cells, confidence, right] in calibration.0 {
        println!("{cells}\t{:.1}\t{:.1}", 100.0 * confidence / cells, 100.0 * right / cells);
    }
}

/// In percent, as the mean over the seeds.
pub fn accuracy(
    task: &Task,
    tables: usize,
    [first, last]: &[Ranker; 2],
    calibration: &mut Calibration,
) -> f64 {
    let of_seed = |seed| {
        let (examples, lemmas) = task.draw(tables, seed);
        let batch = task.text.with(&examples);
        let (mut right, mut all) = (0, 0);
        for lemma in lemmas {
            let truth = &task.gold[lemma];
            all += truth.len();
            let Some(mut ways) = batch.ways(lemma) else { continue };
            batch.rank(&mut ways, first);
            for (slot, form, chance) in batch.choose(&ways, last) {
                let Some(is_right) = truth.get(slot).map(|forms| forms.contains(&form)) else { continue };
                right += usize::from(is_right);
                let tenth = &mut calibration.0[((chance * 10.0) as usize).min(9)];
                *tenth =
                    [tenth[0] + 1.0, tenth[1] + f64::from(chance), tenth[2] + f64::from(u8::from(is_right))];
            }
        }
        100.0 * right as f64 / all.max(1) as f64
    };
    SEEDS.map(of_seed).iter().sum::<f64>() / SEEDS.len() as f64
}
