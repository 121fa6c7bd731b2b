//! Bringing in what changed in the file of examples, without undoing what was edited elsewhere.

use std::collections::HashMap;

use crate::{Engine, Error, Example};

/// Stages the change from the `earlier` cells of the file to its `present` ones.
pub(super) fn merge(engine: &mut Engine, earlier: &[Example], present: &[Example]) -> Result<(), Error> {
    if earlier == present {
        return Ok(());
    }
    // The untouched cells all go and come again, so that the slots take the file's order.
    let mut was_edited = HashMap::new();
    for example in earlier {
        let is_untouched = engine.example(&example.lemma, &example.slot) == Some(example);
        if is_untouched {
            engine.remove_example(&example.lemma, Some(&example.slot))?;
        }
        was_edited.insert(example, !is_untouched);
    }
    let mut arrivals = present.iter().filter(|example| was_edited.get(example) != Some(&true));
    arrivals.try_for_each(|example| engine.set_example(example))
}
