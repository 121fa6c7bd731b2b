//! The command line: a module for each command, and one for each group of shared options.

mod analyse;
mod backup;
mod benchmark;
mod benchmark_examples;
mod benchmark_lexemes;
mod columns;
mod command;
mod complete;
mod curve;
mod demo;
mod evaluate;
mod explain;
mod input;
mod interrupt;
mod lexemes;
mod live;
mod material;
mod output;
mod parameters;
mod progress;
mod running;
mod serve;
mod settings;
mod stream;
mod sweep;
mod trace;
mod words;
mod worker;

pub use command::main;

/// An error's message is complete as it is.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;
