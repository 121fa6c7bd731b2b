//! What a person gives as an example.

use serde::{Deserialize, Serialize};

/// One cell of an example table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Example {
    /// The lemma. It need not be among those whose tables are wanted.
    pub lemma: String,
    /// The name of the slot.
    pub slot: String,
    /// The form, then any alternatives. With none, the lemma has no such form.
    pub forms: Vec<String>,
}

impl Example {
    /// A cell with these forms.
    pub fn new(lemma: &str, slot: &str, forms: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { lemma: lemma.into(), slot: slot.into(), forms: forms.into_iter().map(Into::into).collect() }
    }
}
