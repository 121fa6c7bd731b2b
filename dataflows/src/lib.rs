//! The steps of unsupervised paradigm completion, as differential dataflow operators.
//!
//! A *step* is a function from collections of [`facts`] to collections of facts. A *method* is a
//! short function that wires steps from [`Sources`] to an [`Analysis`]: see [`paper::wire`] and
//! [`analogy::wire`]. A [`Dataflow`] runs a method on worker threads, and turns each batch of
//! [`Input`] changes into the [`Updates`] that follow from it.
//!
//! Each name below is a module of steps, of the crate or of the method:
//!
//! ```text
//! every method:  text, corpus -> (the method) -> examples -> finish -> scoring
//! analogy:       rules -> lemmas -> forms -> rules -> slots -> cells
//! paper:         candidates -> kept_trees -> discovery -> pairs -> slots -> generation
//! ```
//!
//! Both methods repeat their first steps in rounds. [`lexemes`] and [`classes`] come before a method
//! when the lemmas are missing or of several word classes.
//!
//! Every step's output is a pure function of its input collections, whatever the order of
//! arrival and the number of workers. Nothing here reads or writes a file.

#![warn(missing_docs)]

pub mod affix_rules;
pub mod analogy;
pub mod classes;
pub mod corpus;
mod edit_tree;
pub mod examples;
pub mod facts;
mod finish;
mod letters;
pub mod lexemes;
pub mod operators;
pub mod paper;
mod rounding;
mod runtime;
pub mod scoring;
pub mod tagger;
pub mod text;
pub mod transducer;
mod vowels;

pub use edit_tree::EditTree;
#[doc(hidden)]
pub use finish::Witnesses;
pub use runtime::{Analysis, Dataflow, Input, Network, Setup, Sources, Stopped, Updates};
