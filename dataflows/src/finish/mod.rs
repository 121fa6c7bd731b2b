//! From any method's cells to the tables that people see: spelled, counted and corrected.

mod corrections;
mod phrases;
mod questions;
mod spelling;
mod tables;
mod teaching;

pub use questions::worth_asking;
pub(crate) use tables::tables;
