//! The default method: paradigms found in the text, and analogy between lemmas.
//!
//! ```text
//!                    +------------ next round ------------+
//!                    v                                    |
//! lemmas, words -> rules (candidates, seeds) -> lemmas -> forms -> rules (kept) -> slots -> cells
//! ```
//!
//! Each name is a module of steps, from collections of [`facts`] to collections of facts. [`wire`]
//! joins them, and [`Steps`] lets you put a step of your own in the place of any. [`batch`] is the
//! same method as a plain program, and [`fitting`] finds the weights in [`Parameters`].
//!
//! Work is keyed by word, lemma or rule, except where a step reduces a summary of bounded size on
//! one worker. Figures that every verse nudges are rounded before anything reads them.

pub mod batch;
pub mod cells;
pub mod facts;
pub mod fitting;
pub mod forms;
pub mod lemmas;
mod method;
mod number_set;
mod parameters;
mod phonology;
mod rule_index;
pub mod rules;
pub mod slots;
mod steps;
mod weights;

pub use method::{Options, wire};
pub use parameters::Parameters;
pub use phonology::phonology;
pub use steps::Steps;
pub use weights::{FormWeights, PairWeights, SlotWeights};
