//! Small files of the program's own, such as a host file.

use std::path::Path;

use super::decode::Document;
use super::{FileError, Place};

/// Each line, with its place for an error to name.
pub(crate) fn read_lines(path: &Path) -> Result<Vec<(Place, String)>, FileError> {
    let document = Document::read(path, None)?;
    Ok(document.lines().map(|(number, line)| (document.place(number), line.to_owned())).collect())
}
