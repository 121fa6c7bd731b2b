//! CoNLL-U, the format of Universal Dependencies treebanks.

use super::Sentence;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::{FileError, Loaded};

/// A verse for each sentence: its `# text`, or failing that its tokens as they were written.
pub(super) fn read(document: &Document) -> Result<Loaded<Sentence>, FileError> {
    let mut verses = Loaded::default();
    let mut sentence = Draft::default();
    for (number, line) in document.lines() {
        let line = line.trim();
        // A sentence also ends where the next begins, in case the blank line was lost.
        let starts_next = line.starts_with("1\t") && sentence.last_word > 0 && !sentence.in_first_token
            || line.starts_with("1-")
            || line.starts_with("# sent_id")
            || line.starts_with("# text ");
        if !sentence.tokens.is_empty() && (line.is_empty() || starts_next) {
            std::mem::take(&mut sentence).finish(&mut verses);
        }
        if let Some(comment) = line.strip_prefix('#') {
            match comment.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
                Some(("sent_id", id)) => sentence.id = Some(id),
                Some(("text", text)) => sentence.text = Some(text),
                Some((key, translation)) if is_translation(key) => {
                    sentence.translation.get_or_insert(translation);
                }
                _ => {}
            }
        } else if !line.is_empty() && sentence.add_token(line).is_none() {
            let problem = format!(
                "expected a CoNLL-U token, a number and nine more fields with tabs between them, \
                 but found {}",
                excerpt(line)
            );
            return Err(document.place(number).malformed(problem));
        }
    }
    sentence.finish(&mut verses);
    Ok(verses)
}

/// Treebanks give translations as `text_en`, `text[eng]` and the like.
fn is_translation(key: &str) -> bool {
    let tag = key.strip_prefix("text").and_then(|rest| rest.strip_prefix(['_', '[']));
    let is_language = |tag: &str| matches!(tag.len(), 2 | 3) && !["ipa", "raw", "src"].contains(&tag);
    tag.is_some_and(|tag| is_language(tag.trim_end_matches(']')))
        || ["english", "english_text", "translation"].contains(&key)
}

#[derive(Default)]
struct Draft<'a> {
    id: Option<&'a str>,
    text: Option<&'a str>,
    translation: Option<&'a str>,
    tokens: String,
    /// The last word that `tokens` covers: a token such as `3-4 del` stands for two.
    last_word: usize,
    /// The previous line was a token of several words that starts the sentence.
    in_first_token: bool,
}

impl Draft<'_> {
    fn add_token(&mut self, line: &str) -> Option<()> {
        let fields: Vec<&str> = line.split('\t').map(str::trim).collect();
        let [id, form, _, _, _, _, _, _, _, misc] = fields[..] else {
            return None;
        };
        let last_word: usize = id.rsplit(['-', '.']).next()?.parse().ok()?;
        self.in_first_token = id.starts_with("1-");
        let is_empty_node = id.contains('.');
        if !is_empty_node && last_word > self.last_word {
            self.last_word = last_word;
            let joined = misc.split('|').any(|note| note == "SpaceAfter=No");
            self.tokens.extend([form, if joined { "" } else { " " }]);
        }
        Some(())
    }

    fn finish(self, verses: &mut Loaded<Sentence>) {
        let text = self.text.filter(|text| !text.is_empty()).unwrap_or(&self.tokens);
        let id = self.id.filter(|id| !id.is_empty());
        let id = id.map_or_else(|| (verses.items.len() + 1).to_string(), str::to_owned);
        verses.add_with(id, text, None, self.translation.map(str::to_owned));
    }
}
