//! One revision's tables, which outlive their engine.

use std::path::PathBuf;

use morphflow::formats::{self, ExportOptions, Format};
use pyo3::prelude::*;
use serde_json::json;

use crate::errors::{Error, named, of_file};

#[pyclass(frozen, module = "morphflow._native")]
pub struct Tables {
    pub tables: morphflow::Tables,
    /// With the lexicon's entries.
    pub options: ExportOptions,
}

#[pymethods]
impl Tables {
    fn contents(&self, py: Python<'_>) -> String {
        let tables = &self.tables;
        py.detach(|| {
            let (lemmas, slots): (Vec<_>, Vec<_>) = (tables.lemmas().collect(), tables.slots().collect());
            json!({ "lemmas": lemmas, "slots": slots, "cells": tables.cells().collect::<Vec<_>>() })
                .to_string()
        })
    }

    fn render(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        let format = named("format", format)?;
        py.detach(|| formats::render_with(&self.tables, format, &self.options).map_err(of_file))
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        forms: &str,
        language: Option<String>,
    ) -> PyResult<()> {
        let format =
            format.map_or_else(|| Format::for_path(&path).map_err(of_file), |name| named("format", name))?;
        if format == Format::Conllu {
            return Err(Error::new_err(
                "CoNLL-U needs the text, which tables lack; use the command line for it",
            ));
        }
        let mut options = self.options.clone();
        (options.forms, options.language) = (named("forms", forms)?, language);
        py.detach(|| formats::save_with(&self.tables, format, &path, &options).map_err(of_file))
    }
}
