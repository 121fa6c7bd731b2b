//! Tables, written for people and for other programs.

mod format;
mod json;
mod spreadsheet;
mod terminal;
mod tsv;

pub use format::{Format, render, save};
