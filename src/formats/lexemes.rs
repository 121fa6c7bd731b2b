//! Files that group words into lexemes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::decode::Document;
use super::error::excerpt;
use super::{FileError, ReadOptions};

/// Reads lines of `lexeme<TAB>word`, or a word a line with a blank line between lexemes. Words are
/// lower-cased and composed.
pub(crate) fn read_lexemes(path: &Path, options: &ReadOptions) -> Result<Vec<BTreeSet<String>>, FileError> {
    let document = Document::open(path, options)?;
    let has_names = document.text.lines().any(|line| line.trim().contains('\t'));
    let (mut lexemes, mut block) = (BTreeMap::<(usize, &str), BTreeSet<String>>::new(), 0);
    for (number, line) in document.lines() {
        let (name, words) = match line.trim().split('\t').collect::<Vec<_>>()[..] {
            [""] => {
                block += usize::from(!has_names);
                continue;
            }
            [name, word] => (name.trim(), word),
            [words] if !has_names => ("", words),
            _ => {
                let problem = format!(
                    "expected a lexeme and a word with a tab between them, but found {}",
                    excerpt(line)
                );
                return Err(document.place(number).malformed(problem));
            }
        };
        lexemes
            .entry((block, name))
            .or_default()
            .extend(words.split_whitespace().map(|word| word.to_lowercase().nfc().collect()));
    }
    Ok(lexemes.into_values().collect())
}
