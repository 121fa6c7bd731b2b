//! What a line asks for. A blank one asks for nothing.

use super::lines::{Line, MAX_LINE_BYTES};
use super::{Request, VerseId};
use crate::formats::{self, CorpusFormat, FileError, ReadOptions};

impl Line {
    pub(super) fn into_request(self) -> Result<Option<Request>, String> {
        let text = String::from_utf8(self.into_bytes()?).map_err(|error| {
            format!("byte {} is not valid UTF-8; send JSON in UTF-8", error.utf8_error().valid_up_to() + 1)
        })?;
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{1A}'));
        if text.is_empty() {
            return Ok(None);
        }
        if !text.starts_with('{') {
            return Err(
                r#"expected a JSON object such as {"op":"commit"}; for plain verses, use --text"#.into()
            );
        }
        serde_json::from_str(text).map_err(|error| {
            let kind = if error.is_data() { "not a request" } else { "not valid JSON" };
            format!("{kind}: {}", error.to_string().replace(" at line 1 column ", " at column "))
        })
    }

    /// Reads it as a line of a plain text file, which may start with a reference.
    pub fn into_verse(self, options: &ReadOptions) -> Result<Option<Request>, String> {
        const NAME: &str = "input";
        let mut options = options.clone();
        options.corpus_format = Some(CorpusFormat::Text);
        let mut verses =
            formats::parse_corpus(NAME, &self.into_bytes()?, &options).map_err(|error| match error {
                FileError::Encoding { problem, .. } | FileError::Malformed { problem, .. } => problem,
                other => other.to_string(),
            })?;
        if verses.items.len() > 1 {
            return Err("the encoding changes at this line; send all of the input in UTF-8".to_owned());
        }
        Ok(verses.items.pop().map(|verse| {
            let is_reference = !verse.id.starts_with(NAME);
            Request::Put { id: is_reference.then_some(VerseId(verse.id)), text: verse.text }
        }))
    }

    fn into_bytes(self) -> Result<Vec<u8>, String> {
        match self {
            Self::Whole(bytes) => Ok(bytes),
            Self::TooLong => Err(format!("the line is longer than {} MiB; split it", MAX_LINE_BYTES >> 20)),
        }
    }
}
