//! What can go wrong with a file, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A file, and a line in it if one is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file's path, or the name of an upload.
    pub file: String,
    /// The line, from 1.
    pub line: Option<usize>,
}

impl Place {
    pub(crate) fn file(file: &str) -> Self {
        let file = file.to_owned();
        Self { file, line: None }
    }

    pub(super) fn line(file: &str, line: usize) -> Self {
        let (file, line) = (file.to_owned(), Some(line));
        Self { file, line }
    }

    pub(super) fn warn(self, message: impl Into<String>) -> Warning {
        let (place, message) = (self, message.into());
        Warning { place, message }
    }

    pub(crate) fn malformed(self, problem: impl Into<String>) -> FileError {
        let (place, problem) = (self, problem.into());
        FileError::Malformed { place, problem }
    }

    pub(super) fn choice(
        self,
        problem: impl Into<String>,
        option: &'static str,
        choices: Vec<String>,
    ) -> FileError {
        let (place, problem) = (self, problem.into());
        FileError::Choice { place, problem, option, choices }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}", self.file),
            None => f.write_str(&self.file),
        }
    }
}

/// Something in a file that was read, but perhaps not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// Where it is.
    pub place: Place,
    /// What it is, and what was done about it.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// What was read, with the warnings about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The verses or lemmas, in the order of the input.
    pub items: Vec<T>,
    /// What the user should hear of.
    pub warnings: Vec<Warning>,
}

impl<T> Loaded<T> {
    pub(crate) fn map<U>(self, change: impl FnMut(T) -> U) -> Loaded<U> {
        Loaded { items: self.items.into_iter().map(change).collect(), warnings: self.warnings }
    }
}

impl<T> Default for Loaded<T> {
    fn default() -> Self {
        let (items, warnings) = (Vec::new(), Vec::new());
        Self { items, warnings }
    }
}

/// Why a file could not be read or written. The message is complete, with the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The system would not let the file be read.
    #[error("cannot read {}: {source}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// The system would not let the file be written.
    #[error("cannot write {}: {source}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// The bytes are not text in an encoding that is known for certain.
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    Encoding {
        /// Where the first such byte is.
        place: Place,
        /// What is wrong, and the remedy.
        problem: String,
    },
    /// The file breaks the rules of its format, or is in none that can be read.
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    Malformed {
        /// Where.
        place: Place,
        /// What is wrong, and the remedy.
        problem: String,
    },
    /// The file has several tiers, columns or parts of speech, and the user must choose.
    #[error("{place}: {problem}; choose with {option} from:\n  {}", choices.join("\n  "))]
    #[non_exhaustive]
    Choice {
        /// The file.
        place: Place,
        /// Why a choice is needed.
        problem: String,
        /// The command-line option that makes it.
        option: &'static str,
        /// What there is to choose from, each with a hint of its contents.
        choices: Vec<String>,
    },
}

impl FileError {
    pub(super) fn reading(path: &Path) -> impl Fn(io::Error) -> Self + use<'_> {
        move |source| {
            let path = path.to_owned();
            Self::Read { path, source }
        }
    }

    pub(crate) fn unwritable(path: &Path, reason: &str) -> Self {
        Self::writing(path)(io::Error::new(io::ErrorKind::InvalidInput, reason))
    }

    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self + use<'_> {
        move |source| {
            let path = path.to_owned();
            Self::Write { path, source }
        }
    }
}

/// The start of a user's text, quoted and safe to show at a terminal.
pub(super) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 40;
    let start = one_line(&text.chars().take(SHOWN).collect::<String>());
    let more = text.chars().nth(SHOWN).map_or("", |_| "…");
    format!("\"{start}{more}\"")
}

/// `text` with one space for each run of white space and control characters, and none at its ends.
pub(super) fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ")
}
