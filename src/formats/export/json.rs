//! Everything that is known about each cell, for programs.

use serde_json::json;

use crate::Tables;

pub(super) fn write(tables: &Tables) -> String {
    let document = json!({
        "lemmas": tables.lemmas().collect::<Vec<_>>(),
        "slots": tables.slots().collect::<Vec<_>>(),
        "cells": tables.cells().collect::<Vec<_>>(),
    });
    format!("{document:#}\n")
}
