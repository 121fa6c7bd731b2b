//! From any method's cells to the tables that people see: spelled, counted and corrected.

mod corrections;
mod phrases;
mod spelling;
mod tables;
mod teaching;

pub(crate) use tables::tables;
