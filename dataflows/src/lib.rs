//! The steps of unsupervised paradigm completion, as differential dataflow operators.

pub mod text;
pub mod transducer;
