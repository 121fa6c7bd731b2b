//! Scoring tables that come from no engine.

use std::collections::HashMap;
use std::sync::Arc;

use morphflow_dataflows::scoring::{Gold, Scorer};
use unicode_normalization::UnicodeNormalization;

use crate::formats::Entry;

/// Each entry as `[lemma, form, slot]`.
pub(crate) fn fields(entries: &[Entry]) -> impl Iterator<Item = [&str; 3]> {
    entries.iter().map(|entry| [&*entry.lemma, &entry.form, &entry.slot])
}

/// Of several forms in one predicted cell the last counts, as in the shared task.
pub(crate) fn scorer<'a>(gold: Gold, prediction: impl Iterator<Item = [&'a str; 3]>) -> Scorer {
    let cells: HashMap<(String, &str), &str> =
        prediction.map(|[lemma, form, slot]| ((lemma.nfc().collect(), slot), form)).collect();
    let mut scorer = Scorer::new(Arc::new(gold));
    for ((lemma, slot), form) in cells {
        scorer.update(&lemma.into(), &form.into(), &slot.into(), 1);
    }
    scorer
}
