//! Indexes of words that many steps read, so that a worker holds each word once for them all.
//!
//! They are to a [`Step`] what an arrangement is to differential's own operators.

use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use differential_dataflow::{ExchangeData, Hashable};
use foldhash::HashMap;

use super::keyed::{add_under_key, by_key, replace};
use super::{Changes, Inbox, Multiset, Route, Step};
use crate::facts::{Facts, Word};

/// A way to hold words with their copies.
pub(crate) trait WordIndex: Default + 'static {
    /// Each word reaches the worker that its hash picks, and perhaps others.
    const ROUTE: Route<Word>;
    fn changes(inbox: &Inbox<Word>) -> Changes<Word>;
    /// With `sign` -1, undoes the changes.
    fn apply(&mut self, changes: &[(Word, isize)], sign: isize);
    fn copies(&self, word: &str) -> isize;
}

/// Distinct words, all on each worker. Their changes are net, and sorted.
impl WordIndex for BTreeSet<Word> {
    const ROUTE: Route<Word> = Route::Everywhere;

    fn changes(inbox: &Inbox<Word>) -> Changes<Word> {
        inbox.take()
    }

    fn apply(&mut self, changes: &[(Word, isize)], sign: isize) {
        if self.is_empty() {
            // Much quicker than one by one.
            *self = changes.iter().map(|(word, _)| word.clone()).collect();
            return;
        }
        for (word, diff) in changes {
            if diff * sign > 0 {
                self.insert(word.clone())
            } else {
                self.remove(word)
            };
        }
    }

    fn copies(&self, word: &str) -> isize {
        self.contains(word).into()
    }
}

impl WordIndex for Multiset<Word> {
    const ROUTE: Route<Word> = Route::ByHash(|word| word.hashed());

    fn changes(inbox: &Inbox<Word>) -> Changes<Word> {
        inbox.take_unsorted()
    }

    fn apply(&mut self, changes: &[(Word, isize)], sign: isize) {
        self.extend(changes.iter().map(|(word, diff)| (word.clone(), diff * sign)));
    }

    fn copies(&self, word: &str) -> isize {
        self.count(word)
    }
}

/// A collection of words, summed into one index on each worker.
pub(crate) struct Shared<'scope, I> {
    log: Rc<RefCell<Log<I>>>,
    /// One more for each batch of changes.
    batches: Facts<'scope, ()>,
}

/// A step may run later than the others, so a batch is kept until all readers have had it.
#[derive(Default)]
struct Log<I> {
    index: I,
    batches: VecDeque<Changes<Word>>,
    /// How many of those the index holds.
    applied: usize,
    /// How many each reader has had.
    readers: Vec<usize>,
}

/// One step's view of a [`Shared`] index.
pub(crate) struct Reader<I> {
    log: Rc<RefCell<Log<I>>>,
    batches: Inbox<()>,
    number: usize,
}

impl<'scope, I: WordIndex> Shared<'scope, I> {
    pub fn of(words: Facts<'scope, Word>) -> Self {
        let mut step = Step::new("SharedWords", words.scope());
        let (changes, log) = (step.input(words, I::ROUTE), Rc::<RefCell<Log<I>>>::default());
        let written = Rc::clone(&log);
        let batches = step.run(move |output| {
            let changes = I::changes(&changes);
            if !changes.is_empty() {
                written.borrow_mut().batches.push_back(changes);
                output.push(((), 1));
            }
        });
        Self { log, batches }
    }

    /// Makes the index an input of the step, which must [`Reader::read`] it whenever it runs.
    pub fn input_of(&self, step: &mut Step<'scope>) -> Reader<I> {
        let readers = &mut self.log.borrow_mut().readers;
        readers.push(0);
        let batches = step.input(self.batches.clone(), Route::Local);
        Reader { log: Rc::clone(&self.log), batches, number: readers.len() - 1 }
    }

    /// What `logic` makes of each fact and the number of copies of its word, which may be 0.
    pub fn look_up<V: ExchangeData, O: ExchangeData>(
        &self,
        facts: Facts<'scope, (Word, V)>,
        logic: impl Fn(&Word, &V, isize) -> Option<O> + 'static,
    ) -> Facts<'scope, O> {
        let mut step = Step::new("LookUpWords", facts.scope());
        let fact_changes = step.input(facts, Route::ByHash(|(word, _)| word.hashed()));
        let (words, mut facts) = (self.input_of(&mut step), HashMap::<Word, Changes<V>>::default());
        step.run(move |output| {
            // Changed words meet the old facts, then changed facts meet the new words.
            words.read(|words, word_changes| {
                let mut net = Multiset::default();
                let wanted = word_changes.iter().filter(|(word, _)| facts.contains_key(word));
                net.extend(wanted.map(|(word, diff)| (word, *diff)));
                for (&word, diff) in net.iter() {
                    let now = words.copies(word);
                    for (value, copies) in &facts[word] {
                        let start = output.len();
                        replace(logic(word, value, now - diff), logic(word, value, now), output);
                        output[start..].iter_mut().for_each(|(_, diff)| *diff *= copies);
                    }
                }
                for (word, changes) in by_key(fact_changes.drain()) {
                    let now = words.copies(&word);
                    let answer = |(value, diff): &(V, isize)| Some((logic(&word, value, now)?, *diff));
                    output.extend(changes.iter().filter_map(answer));
                    add_under_key(&mut facts, word, changes);
                }
            });
        })
    }
}

impl<I> Clone for Shared<'_, I> {
    fn clone(&self) -> Self {
        Self { log: Rc::clone(&self.log), batches: self.batches.clone() }
    }
}

impl<I: WordIndex> Reader<I> {
    /// Shows `logic` the index at the step's present time, and the changes of that time.
    pub fn read<T>(&self, logic: impl FnOnce(&I, &[(Word, isize)]) -> T) -> T {
        let (log, is_changed) = (&mut *self.log.borrow_mut(), self.batches.drain().next().is_some());
        log.readers[self.number] += usize::from(is_changed);
        log.seek(log.readers[self.number]);
        let answer = logic(&log.index, if is_changed { &log.batches[log.applied - 1] } else { &[] });

        let done = log.readers.iter().copied().min().unwrap_or(0);
        log.batches.drain(..done);
        log.readers.iter_mut().chain([&mut log.applied]).for_each(|batches| *batches -= done);
        answer
    }
}

impl<I: WordIndex> Log<I> {
    /// Makes the index the sum of so many batches.
    fn seek(&mut self, batches: usize) {
        (self.applied..batches).for_each(|batch| self.index.apply(&self.batches[batch], 1));
        (batches..self.applied).rev().for_each(|batch| self.index.apply(&self.batches[batch], -1));
        self.applied = batches;
    }
}

#[cfg(test)]
mod tests {
    use differential_dataflow::input::Input;

    use super::*;

    /// Two steps look up one word, and the second only hears of it after all the changes to the index.
    fn answers_of_an_early_and_a_late_reader<I: WordIndex>() -> [Vec<(u64, isize, isize)>; 2] {
        timely::execute_directly(|worker| {
            let answers = [(); 2].map(|()| Rc::new(RefCell::new(Vec::new())));
            let (mut words, [mut early, mut late]) = worker.dataflow(|scope| {
                let (input, words) = scope.new_collection::<Word, isize>();
                let shared = Shared::<I>::of(words);
                let reader = |answers: Rc<RefCell<Vec<_>>>| {
                    let (input, facts) = scope.new_collection_from([(Word::from("a"), ())]);
                    let copies = shared.look_up(facts, |_, (), copies| Some(copies));
                    copies.inspect(move |&(copies, time, diff)| {
                        answers.borrow_mut().push((time, copies, diff))
                    });
                    input
                };
                (input, answers.clone().map(reader))
            });
            for (time, word, diff) in [(1, "b", 1), (2, "a", 1), (3, "b", -1), (4, "a", -1)] {
                words.update(word.into(), diff);
                words.advance_to(time);
                words.flush();
                early.advance_to(time);
                early.flush();
                (0..20).for_each(|_| _ = worker.step());
            }
            assert!(!answers[0].borrow().is_empty() && answers[1].borrow().is_empty());
            late.advance_to(4);
            late.flush();
            (0..20).for_each(|_| _ = worker.step());
            answers.map(|answers| answers.take())
        })
    }

    #[test]
    fn a_late_reader_sees_the_index_as_it_was_at_each_time() {
        let expected = vec![(0, 0, 1), (1, 0, -1), (1, 1, 1), (3, 1, -1), (3, 0, 1)];
        let expected = [expected.clone(), expected];
        assert_eq!(answers_of_an_early_and_a_late_reader::<BTreeSet<Word>>(), expected);
        assert_eq!(answers_of_an_early_and_a_late_reader::<Multiset<Word>>(), expected);
    }
}
