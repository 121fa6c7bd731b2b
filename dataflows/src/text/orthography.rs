use serde::{Deserialize, Serialize};

/// The rules that turn text into words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Orthography {
    /// Split on white space and lower-case, and nothing else, as the paper does.
    pub pretokenized: bool,
}

impl Orthography {
    /// The tokens of `text` as the methods see them, with one space between each two.
    pub fn tokenize(&self, text: &str) -> String {
        let lower = text.to_lowercase();
        lower.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// A lemma or form, of one word or several, spelled as [`Self::tokenize`] spells words.
    pub fn fold(&self, lemma: &str) -> String {
        lemma.to_lowercase()
    }

    /// A folded `form` in the spelling of `lemma` as it was given.
    pub fn respell(&self, _lemma: &str, form: &str) -> String {
        form.to_owned()
    }
}
