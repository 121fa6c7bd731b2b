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
        let fields: Vec<String> = line.trim_end().split('\t').map(unquoted).collect();
        match <[String; 3]>::try_from(fields) {
            Ok(fields) if entries.is_empty() && is_header(&fields) => {}
            Ok([lemma, form, slot]) if !lemma.is_empty() => entries.push(Entry { lemma, form, slot }),
            _ => {
                let problem = format!(
                    "expected a lemma, a form and a slot with a tab between each two, but found {}",
                    excerpt(&line.replace('\t', "<TAB>"))
                );
                return Err(document.place(number).malformed(problem));
            }
        }
    }
    Ok(entries)
}

/// A field without the padding and the quotation marks that a spreadsheet may add.
fn unquoted(field: &str) -> String {
    let field = field.trim();
    match field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.trim().replace("\"\"", "\""),
        None => field.to_owned(),
    }
}

fn is_header([lemma, form, _]: &[String; 3]) -> bool {
    lemma.eq_ignore_ascii_case("lemma") && form.eq_ignore_ascii_case("form")
}
