use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use differential_dataflow::{AsCollection, Data, ExchangeData};
use timely::dataflow::channels::pact::{Exchange, Pipeline};
use timely::dataflow::operators::generic::OutputBuilder;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Capability, InputCapability};
use timely::dataflow::{Scope, StreamVec};
use timely::progress::operate::FrontierInterest;

use super::parcel::{Parcel, Updates, packed};
use super::{consolidate, removals_first};
use crate::facts::{Facts, Time};

/// The most to send at once. An allocator reuses larger blocks less well.
const MESSAGE_BYTES: usize = 32 << 10;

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

/// Messages are kept as they came, since joining them would need their memory again.
struct Mail<D> {
    /// Seldom for more than one time.
    waiting: Vec<(Time, Vec<Updates<D>>)>,
    current: Vec<Updates<D>>,
}

/// The times at which the step has work, and the right to answer at each.
type Pending = BTreeMap<Time, Capability<Time>>;

type Receiver = Box<dyn FnMut(&mut Pending)>;
type Filer = Box<dyn Fn(&InputCapability<Time>, Parcel, &mut Pending)>;

/// An input with its type erased.
struct Port {
    receive: Receiver,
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
        removals_first(&mut changes);
        changes
    }

    /// The changes as they came, some of which may cancel: enough for logic that only sums.
    pub fn take_unsorted(&self) -> Changes<D> {
        let mut changes = Vec::with_capacity(self.0.borrow().current.iter().map(Vec::len).sum());
        self.drain().for_each(|change| changes.push(change));
        changes
    }

    /// Like [`Self::take_unsorted`], but each message is freed once it has been read.
    pub(crate) fn drain(&self) -> impl Iterator<Item = (D, isize)> + use<D> {
        let messages = std::mem::take(&mut self.0.borrow_mut().current);
        messages.into_iter().flatten().map(|(fact, _, diff)| (fact, diff))
    }
}

impl<D> Mail<D> {
    fn file(&mut self, stamp: &InputCapability<Time>, mut updates: Updates<D>, pending: &mut Pending) {
        while let Some(&(_, time, _)) = updates.first() {
            pending.entry(time).or_insert_with(|| stamp.delayed(&time, 0));
            let place = self.place(time);
            let later = updates.extract_if(.., |update| update.1 != time).collect();
            self.waiting[place].1.push(std::mem::replace(&mut updates, later));
        }
    }

    fn deliver(&mut self, time: Time) {
        let place = self.place(time);
        self.current = self.waiting.swap_remove(place).1;
    }

    fn place(&mut self, time: Time) -> usize {
        self.waiting.iter().position(|(other, _)| *other == time).unwrap_or_else(|| {
            self.waiting.push((time, Vec::new()));
            self.waiting.len() - 1
        })
    }
}

impl<'scope> Step<'scope> {
    /// A step with no inputs yet. The name shows in timely's logs.
    pub fn new(name: &str, scope: Scope<'scope, Time>) -> Self {
        Self { builder: OperatorBuilder::new(name.to_owned(), scope), ports: Vec::new() }
    }

    /// Adds an input. The logic reads it through the inbox.
    pub fn input<D: ExchangeData>(&mut self, facts: Facts<'scope, D>, route: Route<D>) -> Inbox<D> {
        let mail = Rc::new(RefCell::new(Mail { waiting: Vec::new(), current: Vec::new() }));
        let (incoming, outgoing) = (Rc::clone(&mail), Rc::clone(&mail));
        let receive: Receiver = if facts.scope().peers() == 1 || matches!(route, Route::Local) {
            let mut handle = self.builder.new_input(facts.inner, Pipeline);
            Box::new(move |pending| {
                handle.for_each(|stamp, updates| {
                    incoming.borrow_mut().file(&stamp, std::mem::take(updates), pending)
                });
            })
        } else {
            let file = move |stamp: &_, parcel: Parcel, pending: &mut _| {
                incoming.borrow_mut().file(stamp, parcel.open(), pending);
            };
            self.parcel_input(packed(facts, route), Box::new(file))
        };
        self.builder.set_notify_for(self.ports.len(), FrontierInterest::IfCapability);
        self.ports.push(Port { receive, deliver: Box::new(move |time| outgoing.borrow_mut().deliver(time)) });
        Inbox(mail)
    }

    fn parcel_input(&mut self, parcels: StreamVec<'scope, Time, Parcel>, file: Filer) -> Receiver {
        let mut handle = self.builder.new_input(parcels, Exchange::new(|parcel: &Parcel| parcel.worker));
        Box::new(move |pending| {
            handle.for_each(|stamp, parcels| {
                parcels.drain(..).for_each(|parcel| file(&stamp, parcel, pending))
            });
        })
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
            let length = (MESSAGE_BYTES / size_of::<(O, Time, isize)>()).max(1);
            move |frontiers| {
                ports.iter_mut().for_each(|port| (port.receive)(&mut pending));
                while let Some(next) = pending.first_entry()
                    && frontiers.iter().all(|frontier| !frontier.less_equal(next.key()))
                {
                    let (time, capability) = next.remove_entry();
                    ports.iter().for_each(|port| (port.deliver)(time));
                    let mut changes = Vec::new();
                    logic(&mut changes);
                    let mut changes = changes.into_iter().map(|(fact, diff)| (fact, time, diff));
                    while changes.len() > 0 {
                        let mut message: Vec<_> = changes.by_ref().take(length).collect();
                        output.activate().session(&capability).give_container(&mut message);
                    }
                }
            }
        });
        stream.as_collection()
    }
}

type Logic<O> = Box<dyn FnMut(&mut Changes<O>)>;

/// A collection that is always empty.
pub(crate) fn nothing<'scope, D: Data>(scope: Scope<'scope, Time>) -> Facts<'scope, D> {
    Step::new("Nothing", scope).run(|_| {})
}
