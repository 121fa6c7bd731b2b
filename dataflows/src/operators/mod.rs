//! Building blocks for steps that keep an index of their own.
//!
//! Differential's `join`, `reduce` and `count` serve most steps. A [`Step`] is for the rest:
//! those whose state is a string index or a model, which no arrangement holds well.
//!
//! [`counts`], [`distinct`], [`look_up`] and [`per_key`] are steps that do what the library's operators
//! do, and answer small changes sooner.

pub(crate) mod keyed;
mod parcel;
#[cfg(feature = "abomonation")]
mod raw_rows;
mod rows;
mod shared;
mod sorting;
mod state;
mod step;
mod summary;

pub use keyed::{counts, distinct, look_up, per_key};
pub(crate) use rows::{Row, gather_rows};
pub(crate) use shared::{Shared, WordIndex};
pub(crate) use sorting::{consolidate, removals_first, sort_by};
pub use state::{Latest, Multiset};
pub(crate) use step::nothing;
pub use step::{Changes, Inbox, Route, Step};
pub use summary::summarize;
pub(crate) use summary::{Summary, summarize_both};
