//! Reading example tables, in the layouts in which people keep them.

mod cells;
mod grids;
mod lists;
mod read;
mod sheets;

pub use read::{parse_examples, read_examples};
