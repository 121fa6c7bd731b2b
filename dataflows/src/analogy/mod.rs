//! The default method: paradigms found in the text, and analogy between lemmas.
//!
//! ```text
//! lemmas -> seed rules -> proposed lemmas -> forms, each of one lemma
//!        -> rules merged into slots -> the inflectional slots -> cues -> cells
//! ```
//!
//! Work is keyed by word, lemma or rule, except in `grammar`, which sums up a bounded number of
//! exemplary paradigms. Figures that every verse nudges are rounded before anything reads them.

mod alternations;
mod backwards;
mod census;
mod contexts;
mod cosines;
mod cues;
mod digests;
mod discovery;
mod forms;
mod generation;
mod grammar;
mod guess;
mod heads;
mod inflection;
mod likeness;
mod merging;
mod method;
mod nativeness;
mod paradigms;
mod periphrasis;
mod plans;
mod proposals;
mod rules;
mod seeds;
mod signs;
mod spares;
mod spelling;
mod standard;
mod tally;
mod vowels;

pub use method::{Options, wire};
