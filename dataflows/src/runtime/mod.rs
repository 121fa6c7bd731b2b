//! Running a method: its inputs, its outputs, and the worker threads between them.

mod driver;
mod indexes;
mod lexicon;
mod ports;
mod wiring;

pub use driver::{Dataflow, Network, Setup, Stopped};
pub use ports::{Analysis, Input, Sources, Updates};
