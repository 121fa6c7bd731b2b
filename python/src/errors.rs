//! morphflow's messages as Python's exceptions.

use clap::ValueEnum;
use pyo3::exceptions::PyException;
use pyo3::{PyErr, PyResult, create_exception};
use serde::de::DeserializeOwned;

create_exception!(morphflow, Error, PyException, "morphflow refused a request, or had to stop.");
create_exception!(morphflow, FileError, Error, "A file could not be read or written.");
create_exception!(morphflow, StoreError, Error, "A store could not be opened or written.");

pub fn of_engine(error: morphflow::Error) -> PyErr {
    use morphflow::Error::{Store, StoreDamaged, StoreInUse, StoreTooNew};
    match error {
        Store(_) | StoreInUse(_) | StoreTooNew(_) | StoreDamaged(_) => StoreError::new_err(error.to_string()),
        _ => Error::new_err(error.to_string()),
    }
}

pub fn of_file(error: morphflow::formats::FileError) -> PyErr {
    FileError::new_err(error.to_string())
}

pub fn parsed<T: DeserializeOwned>(what: &str, json: &str) -> PyResult<T> {
    // By way of a value, so that the message has no line and column.
    let parsed = serde_json::from_str(json).and_then(serde_json::from_value);
    parsed.map_err(|error| Error::new_err(format!("cannot use {what}: {error}")))
}

/// The value that the command line knows by this name.
pub fn named<V: ValueEnum>(what: &str, name: &str) -> PyResult<V> {
    V::from_str(name, true).map_err(|_| {
        let values = V::value_variants().iter().filter_map(V::to_possible_value);
        let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
        Error::new_err(format!("{what} cannot be {name:?}; choose from {}", names.join(", ")))
    })
}
