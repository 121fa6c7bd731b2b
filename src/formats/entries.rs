//! Gold and prediction files: `lemma<TAB>form<TAB>slot`.

use std::path::Path;

use super::decode::Document;
use super::error::{FileError, excerpt};
use super::options::ReadOptions;

/// One line of a gold or prediction file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entry {
    /// The lemma.
    pub lemma: String,
    /// Its form, which a prediction may leave empty.
    pub form: String,
    /// The name of the form's slot.
    pub slot: String,
}

/// Reads a gold or prediction file in the shared task's format, in the order of its lines.
pub fn read_entries(path: &Path, options: &ReadOptions) -> Result<Vec<Entry>, FileError> {
    let document = Document::read(path, options.encoding.as_deref())?;
    let mut entries = Vec::new();
    for (number, line) in document.lines().filter(|(_, line)| !line.trim().is_empty()) {
        let fields: Vec<&str> = line.split('\t').collect();
        let [lemma, form, slot] = fields[..] else {
            let problem = format!(
                "expected lemma, form and slot between tabs: {}",
                excerpt(line)
            );
            return Err(document.place(number).malformed(problem));
        };
        let [lemma, form, slot] = [lemma, form, slot].map(str::to_owned);
        entries.push(Entry { lemma, form, slot });
    }
    Ok(entries)
}
