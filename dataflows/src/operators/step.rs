use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use differential_dataflow::consolidation::consolidate;
use differential_dataflow::{AsCollection, Data, ExchangeData};
use timely::dataflow::channels::pact::{Exchange, Pipeline};
use timely::dataflow::operators::generic::OutputBuilder;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Capability, InputCapability};
use timely::dataflow::{Scope, StreamVec};
use timely::progress::operate::FrontierInterest;

use crate::facts::{Facts, Time};

/// Facts, each with the number of copies gained or lost.
pub type Changes<D> = Vec<(D, isize)>;

/// Which workers see a fact.
#[non_exhaustive]
pub enum Route<D> {
    /// The worker that has it already.
    Local,
    /// The worker that this hash picks.
    ByHash(fn(&D) -> u64),
    /// The first worker: for small summaries.
    First,
    /// All of them.
    Everywhere,
}

/// An operator that is shown all changes of one time together, in order of time.
///
/// Its logic must emit changes that sum to a pure function of its summed inputs.
///
/// ```
/// # use morphflow_dataflows::{facts::{Facts, Word}, operators::{Route, Step}};
/// fn lengths(words: Facts<'_, Word>) -> Facts<'_, usize> {
///     let mut step = Step::new("Lengths", words.scope());
///     let words = step.input(words, Route::Local);
///     step.run(move |output| output.extend(words.take().iter().map(|(word, diff)| (word.len(), *diff))))
/// }
/// ```
pub struct Step<'scope> {
    builder: OperatorBuilder<'scope, Time>,
    ports: Vec<Port>,
}

/// The changes of one input at the time being processed.
pub struct Inbox<D>(Rc<RefCell<Mail<D>>>);

struct Mail<D> {
    waiting: BTreeMap<Time, Changes<D>>,
    current: Changes<D>,
}

/// The times at which the step has work, and the right to answer at each.
type Pending = BTreeMap<Time, Capability<Time>>;

/// An input with its type erased.
struct Port {
    receive: Box<dyn FnMut(&mut Pending)>,
    deliver: Box<dyn Fn(Time)>,
}

impl<D: Ord> Inbox<D> {
    /// The net changes, sorted by fact.
    pub fn take(&self) -> Changes<D> {
        let mut changes = self.take_unsorted();
        consolidate(&mut changes);
        changes
    }

    /// The net changes, those that remove a fact first, so that a replacement arrives last.
    pub fn take_removals_first(&self) -> Changes<D> {
        let mut changes = self.take();
        changes.sort_by_key(|&(_, diff)| diff > 0);
        changes
    }

    /// The changes as they came, some of which may cancel: enough for logic that only sums.
    pub fn take_unsorted(&self) -> Changes<D> {
        std::mem::take(&mut self.0.borrow_mut().current)
    }
}

impl<D> Mail<D> {
    fn file(
        &mut self,
        stamp: &InputCapability<Time>,
        updates: &mut Vec<(D, Time, isize)>,
        pending: &mut Pending,
    ) {
        let mut updates = updates.drain(..).peekable();
        while let Some(&(_, time, _)) = updates.peek() {
            pending.entry(time).or_insert_with(|| stamp.delayed(&time, 0));
            let waiting = self.waiting.entry(time).or_default();
            while let Some((fact, _, diff)) = updates.next_if(|update| update.1 == time) {
                waiting.push((fact, diff));
            }
        }
    }
}

impl<'scope> Step<'scope> {
    /// A step with no inputs yet. The name shows in timely's logs.
    pub fn new(name: &str, scope: Scope<'scope, Time>) -> Self {
        Self { builder: OperatorBuilder::new(name.to_owned(), scope), ports: Vec::new() }
    }

    /// Adds an input. The logic reads it through the inbox.
    pub fn input<D: ExchangeData>(&mut self, facts: Facts<'scope, D>, route: Route<D>) -> Inbox<D> {
        let mail = Rc::new(RefCell::new(Mail { waiting: BTreeMap::new(), current: Vec::new() }));
        let mut handle = self.builder.new_input(routed(facts, route), Pipeline);
        self.builder.set_notify_for(self.ports.len(), FrontierInterest::IfCapability);
        let (incoming, outgoing) = (Rc::clone(&mail), Rc::clone(&mail));
        self.ports.push(Port {
            receive: Box::new(move |pending| {
                handle.for_each(|stamp, updates| incoming.borrow_mut().file(&stamp, updates, pending));
            }),
            deliver: Box::new(move |time| {
                let mut mail = outgoing.borrow_mut();
                mail.current = mail.waiting.remove(&time).unwrap_or_default();
            }),
        });
        Inbox(mail)
    }

    /// Calls `logic` once for each time at which an input changed on this worker.
    pub fn run<O: Data>(self, logic: impl FnMut(&mut Changes<O>) + 'static) -> Facts<'scope, O> {
        self.run_boxed(Box::new(logic))
    }

    /// Boxed so that the operator is compiled once for each type of output.
    fn run_boxed<O: Data>(self, mut logic: Logic<O>) -> Facts<'scope, O> {
        let Self { mut builder, mut ports } = self;
        let (output, stream) = builder.new_output::<Vec<(O, Time, isize)>>();
        let mut output = OutputBuilder::from(output);
        builder.build(move |_| {
            let mut pending = Pending::new();
            move |frontiers| {
                ports.iter_mut().for_each(|port| (port.receive)(&mut pending));
                while let Some(next) = pending.first_entry()
                    && frontiers.iter().all(|frontier| !frontier.less_equal(next.key()))
                {
                    let (time, capability) = next.remove_entry();
                    ports.iter().for_each(|port| (port.deliver)(time));
                    let mut changes = Vec::new();
                    logic(&mut changes);
                    let updates = changes.into_iter().map(|(fact, diff)| (fact, time, diff));
                    output.activate().session(&capability).give_iterator(updates);
                }
            }
        });
        stream.as_collection()
    }
}

type Logic<O> = Box<dyn FnMut(&mut Changes<O>)>;

fn routed<D: ExchangeData>(facts: Facts<'_, D>, route: Route<D>) -> StreamVec<'_, Time, (D, Time, isize)> {
    let workers = facts.scope().peers() as u64;
    match route {
        _ if workers == 1 => facts.inner,
        Route::Local => facts.inner,
        Route::ByHash(hash) => exchange(facts, Box::new(hash)),
        Route::First => exchange(facts, Box::new(|_| 0)),
        Route::Everywhere => {
            let scope = facts.scope();
            let copies = (0..workers).map(|worker| exchange(facts.clone(), Box::new(move |_| worker)));
            timely::dataflow::operators::Concatenate::concatenate(&scope, copies)
        }
    }
}

type Destination<D> = Box<dyn Fn(&D) -> u64>;

fn exchange<D: ExchangeData>(
    facts: Facts<'_, D>,
    worker: Destination<D>,
) -> StreamVec<'_, Time, (D, Time, isize)> {
    use timely::dataflow::operators::Operator;
    let pact = Exchange::new(move |update: &(D, Time, isize)| worker(&update.0));
    facts.inner.unary(pact, "Route", |_, _| {
        |input, output| input.for_each(|stamp, updates| output.session(&stamp).give_container(updates))
    })
}
