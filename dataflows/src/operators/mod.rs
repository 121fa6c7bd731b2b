//! Building blocks for steps that keep an index of their own.
//!
//! Differential's `join`, `reduce` and `count` serve most steps. A [`Step`] is for the rest:
//! those whose state is a string index or a model, which no arrangement holds well.

pub(crate) mod keyed;
mod parcel;
#[cfg(feature = "abomonation")]
mod raw_rows;
mod rows;
mod state;
mod step;
mod summary;

pub(crate) use rows::{Row, gather_rows};
pub use state::{Latest, Multiset};
pub(crate) use step::nothing;
pub use step::{Changes, Inbox, Route, Step};
pub use summary::summarize;
pub(crate) use summary::{Summary, summarize_both};
