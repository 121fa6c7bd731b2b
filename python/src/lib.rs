//! `morphflow._native`, on which the typed Python package is built. Records cross as JSON.

#![cfg(feature = "extension")]

mod engine;
mod errors;
mod files;
mod tables;
mod waiting;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::engine::{Engine, default_settings};
    #[pymodule_export]
    use crate::errors::{Error, FileError, StoreError};
    #[pymodule_export]
    use crate::files::{Lexicon, read_corpus, read_examples, read_gold, read_lexicon};
    #[pymodule_export]
    use crate::tables::Tables;
}
