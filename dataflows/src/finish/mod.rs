//! From any method's cells to the tables that people see: spelled, counted and corrected.

mod corrections;
mod phrases;
mod regrouping;
mod spelling;
mod tables;
mod teaching;
mod vote;

pub(crate) use tables::tables;
pub use vote::Witnesses;
