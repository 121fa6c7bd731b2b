//! The default method: inflection classes, and analogy between lemmas.

mod method;

pub use method::{Options, wire};
