use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::columns::Columns;
use super::examples::{form_examples, pair_examples};
use super::regression::{Example, SLIGHT_RIDGE, regress};
use crate::analogy::batch::{Comparison, Corpus, Generator, Lexicon, tables};
use crate::analogy::weights::Terms;
use crate::analogy::{Options, Parameters};
use crate::facts::Word;
use crate::scoring::{Gold, Score, Scorer};

/// Some features of a group are the same for a whole language, and there are few languages.
const SLOT_RIDGE: f64 = 0.03;
/// The bars that are tried, in tenths, and how many neighbours on each side are averaged with each.
const BARS: std::ops::Range<i8> = -35..-5;
const SMOOTHING: usize = 3;

/// A text and its lemmas, with their true tables.
pub struct Task {
    language: String,
    corpus: Corpus,
    lemmas: Vec<String>,
    gold: Arc<Gold>,
}

impl Task {
    /// The tasks of one `language` are left out together.
    pub fn new(language: &str, corpus: Corpus, lemmas: Vec<String>, gold: Gold) -> Self {
        Self { language: language.to_owned(), corpus, lemmas, gold: Arc::new(gold) }
    }
}

/// What [`fit`] finds.
#[non_exhaustive]
pub struct Fit {
    /// With the weights and the bar that all tasks give.
    pub parameters: Parameters,
    /// In the order of the tasks.
    pub scores: Vec<TaskScore>,
}

/// How one task fares.
#[non_exhaustive]
pub struct TaskScore {
    /// With [`Fit::parameters`].
    pub fitted: Score,
    /// With the weights and the bar that the other languages give.
    pub left_out: Score,
}

/// What no weight has a part in.
struct Prepared<'a> {
    task: &'a Task,
    lexicon: Lexicon,
    comparison: Comparison,
    generator: Generator,
}

/// The options that all languages give, or all but one.
struct Fold<'a> {
    without: Option<&'a str>,
    options: Options,
}

/// Fits the weights and [`Parameters::min_rating`]. The other parameters stay as in `start`, whose
/// weights choose the examples to learn from, so a second run from the result may move them a little.
pub fn fit(tasks: &[Task], start: &Parameters) -> Fit {
    let tasks: Vec<_> = tasks.iter().map(|task| Prepared::of(task, start)).collect();
    let languages: BTreeSet<&str> = tasks.iter().map(|prepared| prepared.task.language.as_str()).collect();
    let options = Options { parameters: start.clone(), ..Options::default() };
    let folds = [None].into_iter().chain(languages.into_iter().map(Some));
    let mut folds: Vec<_> = folds.map(|without| Fold { without, options: options.clone() }).collect();

    let pairs = |one: &Prepared| pair_examples(&one.comparison, &one.lexicon.entries, &one.task.gold, start);
    let examples: Vec<_> = tasks.iter().map(pairs).collect();
    refit(&mut folds, &tasks, &examples, SLIGHT_RIDGE, |parameters| &mut parameters.pair);

    let groups: Vec<_> = tasks.iter().map(|one| one.comparison.groups(&folds[0].options)).collect();
    let columns = |parameters: &Parameters| -> Vec<_> {
        let columns = |(one, groups): (&Prepared, &Vec<_>)| {
            Columns::of(groups, &one.generator, &one.task.gold, parameters)
        };
        tasks.iter().zip(&groups).map(columns).collect()
    };
    // Borrowing must not be what makes a group a gold slot, or borrowing would always seem right.
    let mut thrifty = start.clone();
    thrifty.form.loan = -100.0;
    let forms = |((one, groups), columns): ((&Prepared, &Vec<(Arc<_>, _)>), Columns)| {
        let examples = |(column, slot): (usize, _)| {
            form_examples(&one.generator, (&groups[column].0, slot), &one.task.gold, start)
        };
        columns.matched().into_iter().flat_map(examples).collect()
    };
    let examples: Vec<_> = tasks.iter().zip(&groups).zip(columns(&thrifty)).map(forms).collect();
    refit(&mut folds, &tasks, &examples, SLIGHT_RIDGE, |parameters| &mut parameters.form);

    let columns = columns(&folds[0].options.parameters);
    let examples: Vec<_> = columns.iter().map(Columns::examples).collect();
    refit(&mut folds, &tasks, &examples, SLOT_RIDGE, |parameters| &mut parameters.slot);
    for fold in &mut folds {
        fold.options.parameters.min_rating =
            best_bar(&fold.select(&tasks, &columns), &fold.options.parameters);
    }

    let score = |one: &Prepared| {
        let own = folds.iter().position(|fold| fold.without == Some(&one.task.language)).unwrap_or(0);
        TaskScore { fitted: one.score(&folds[0].options), left_out: one.score(&folds[own].options) }
    };
    Fit { scores: tasks.iter().map(score).collect(), parameters: folds.swap_remove(0).options.parameters }
}

/// Fits one weighted sum in each fold, to two decimals.
fn refit<W: Terms>(
    folds: &mut [Fold],
    tasks: &[Prepared],
    examples: &[Vec<Example>],
    ridge: f64,
    sum: fn(&mut Parameters) -> &mut W,
) {
    let mut start = vec![0.0; W::NAMES.len()];
    for fold in folds {
        let examples: Vec<&[Example]> = fold.select(tasks, examples).into_iter().map(Vec::as_slice).collect();
        // The problem is convex, so where it starts only decides how long it takes.
        start = regress(&examples, &start, ridge);
        let weights = sum(&mut fold.options.parameters).values_mut();
        weights
            .into_iter()
            .zip(&start)
            .for_each(|(weight, fitted)| *weight = (fitted * 100.0).round() / 100.0);
    }
}

/// The bar in the middle of the best stretch of bars.
fn best_bar(tasks: &[&Columns], parameters: &Parameters) -> f32 {
    let total = |tenths: i8| {
        let parameters = Parameters { min_rating: f32::from(tenths) / 10.0, ..parameters.clone() };
        (parameters.min_rating, tasks.iter().map(|columns| columns.score(&parameters)).sum::<f32>())
    };
    let totals: Vec<_> = BARS.map(total).collect();
    let sum = |stretch: &[(f32, f32)]| stretch.iter().map(|(_, total)| total).sum::<f32>();
    let best = totals.windows(2 * SMOOTHING + 1).max_by(|a, b| sum(a).total_cmp(&sum(b)));
    best.map_or(parameters.min_rating, |stretch| stretch[SMOOTHING].0)
}

impl Fold<'_> {
    /// The items of the tasks that it learns from.
    fn select<'a, T>(&self, tasks: &[Prepared], items: &'a [T]) -> Vec<&'a T> {
        let kept = tasks.iter().zip(items).filter(|(one, _)| self.without != Some(&one.task.language));
        kept.map(|(_, item)| item).collect()
    }
}

impl<'a> Prepared<'a> {
    fn of(task: &'a Task, parameters: &Parameters) -> Self {
        let lemmas: Vec<&str> = task.lemmas.iter().map(String::as_str).collect();
        let lexicon = Lexicon::of(&task.corpus, &lemmas, parameters.rounds as u32, parameters);
        let comparison = Comparison::of(&task.corpus, &lexicon, parameters);
        Self { task, generator: Generator::of(&lexicon, &comparison, parameters), lexicon, comparison }
    }

    fn score(&self, options: &Options) -> Score {
        let Task { corpus, lemmas, gold, .. } = self.task;
        let mut spellings = HashMap::<Word, BTreeSet<Word>>::default();
        for lemma in lemmas {
            spellings.entry(corpus.orthography.fold(lemma).into()).or_default().insert(lemma.into());
        }
        let mut scorer = Scorer::new(Arc::clone(gold));
        for cell in tables(corpus, &self.comparison, &self.generator, options).1 {
            for lemma in spellings.get(&cell.lemma).into_iter().flatten() {
                scorer.update(lemma, &corpus.orthography.respell(lemma, &cell.form).into(), &cell.slot, 1);
            }
        }
        scorer.score()
    }
}
