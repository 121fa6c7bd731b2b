//! Tables, written for people and for other programs.

mod bundle;
mod conllu;
mod feature_bundles;
mod format;
mod hunspell;
mod json;
mod labels;
mod lexc;
mod lift;
mod options;
mod paralex;
mod spreadsheet;
mod terminal;
#[cfg(test)]
mod tests;
mod tsv;
mod xlsx;

pub use format::{Format, render, render_with, save, save_with};
pub(crate) use labels::printable;
pub use options::{ExportOptions, Forms, LiftLayout};
