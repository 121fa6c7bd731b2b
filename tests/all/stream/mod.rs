//! `morphflow stream`, through the real binary.

pub mod client;
mod long_runs;
mod protocol;
mod text;
