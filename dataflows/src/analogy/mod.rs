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
mod census;
mod contexts;
mod cosines;
mod cues;
mod discovery;
mod forms;
mod generation;
mod grammar;
mod guess;
mod heads;
mod inflection;
mod keyed;
mod likeness;
mod merging;
mod method;
mod periphrasis;
mod proposals;
mod rules;
mod seeds;
mod spelling;
mod standard;
mod vowels;

pub use method::{Options, wire};
