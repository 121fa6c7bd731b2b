//! What an export needs to know besides the tables.

use std::path::Path;

use crate::formats::lemmas::read_origins;
use crate::formats::lift::Origins;
use crate::formats::{FileError, ReadOptions};

/// How to write tables.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The language's tag, such as `por` or `qaa-x-abc`, for LIFT, Paralex and Hunspell.
    pub language: Option<String>,
    /// How many columns wide [`Format::Table`](super::Format::Table) may be; 100 if not given.
    pub width: Option<usize>,
    /// Whether [`Format::Table`](super::Format::Table) adds colours to its marks.
    pub colour: bool,
    pub(super) origins: Option<Origins>,
}

impl ExportOptions {
    /// If the lemmas came from a LIFT lexicon, makes exports use its language and name its
    /// entries, so that an import adds to those entries. Any other lemma file changes nothing.
    pub fn link_to_lexicon(&mut self, lemmas: &Path, options: &ReadOptions) -> Result<(), FileError> {
        // A pipe cannot be read a second time.
        if lemmas.is_file() {
            self.origins = read_origins(lemmas, options)?;
        }
        Ok(())
    }

    /// The language that was given, else that of the lexicon, else "undetermined".
    pub(crate) fn language_tag(&self) -> &str {
        let of_lexicon = self.origins.as_ref().map(|origins| origins.language.as_str());
        let known = self.language.as_deref().or(of_lexicon);
        known.filter(|tag| !tag.is_empty()).unwrap_or("und")
    }

    /// The ISO 639 code that the tag starts with. Codes for private use are in no list.
    pub(super) fn language_code(&self) -> String {
        let code = self.language_tag().split(['-', '_', '.']).next().unwrap_or_default();
        let code = code.to_ascii_lowercase();
        let is_private = code.len() == 3 && ("qaa"..="qtz").contains(&code.as_str());
        let is_code = matches!(code.len(), 2 | 3) && code.bytes().all(|b| b.is_ascii_lowercase());
        if is_code && !is_private { code } else { "und".into() }
    }
}
