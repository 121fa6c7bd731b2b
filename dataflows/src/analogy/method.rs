use serde::{Deserialize, Serialize};

use crate::{Analysis, Sources, paper};

/// What a linguist may tell the default method.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The paradigm has about this many forms.
    pub slots: Option<usize>,
    /// Add forms of several words, such as an auxiliary with a participle.
    pub periphrasis: bool,
}

/// Wires the default method. `rounds` of lemma discovery: `None` for its own choice, and at
/// most [`paper::MAX_ROUNDS`], which asks to go on until nothing changes.
pub fn wire<'scope>(sources: &Sources<'scope>, rounds: Option<u32>, _options: &Options) -> Analysis<'scope> {
    paper::wire(sources, rounds.unwrap_or(1), paper::Generator::Trees, &paper::Options::default())
}
