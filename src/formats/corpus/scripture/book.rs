//! Gathering the text of a book into verses keyed by book, chapter and verse.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use morphflow_dataflows::text::is_word;

use super::numbers::split_number;
use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::{Loaded, Sentence};

/// Front matter, glossaries and indexes, whose paragraphs are not scripture.
const PERIPHERALS: [&str; 9] = ["FRT", "INT", "BAK", "CNC", "GLO", "TDX", "NDX", "OTH", "XX"];

pub(super) struct Book<'a> {
    document: &'a Document,
    /// The line being read, for warnings.
    pub line: usize,
    /// Whether the paragraph being read is verse text.
    pub in_verse_text: bool,
    code: Option<String>,
    chapter: Option<String>,
    /// The id of the verse being read.
    verse: Option<String>,
    text: String,
    word_ended: bool,
    times_seen: HashMap<String, usize>,
    unknown_markers: HashSet<String>,
    loaded: Loaded<Sentence>,
}

impl<'a> Book<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self {
            document,
            line: 1,
            in_verse_text: false,
            code: None,
            chapter: None,
            verse: None,
            text: String::new(),
            word_ended: false,
            times_seen: HashMap::new(),
            unknown_markers: HashSet::new(),
            loaded: Loaded::default(),
        }
    }

    pub fn warn(&mut self, message: impl Into<String>) {
        let message = match &self.verse {
            Some(verse) => format!("in {verse}, {}", message.into()),
            None => message.into(),
        };
        self.loaded.warnings.push(self.document.place(self.line).warn(message));
    }

    pub fn warn_of_unknown(&mut self, marker: &str) {
        if self.unknown_markers.insert(marker.to_owned()) {
            self.warn(format!("\\{marker} is not a standard marker; passed over it, here and later"));
        }
    }

    /// Starts the book whose code is the first word of `header`.
    pub fn start_book(&mut self, header: &str) {
        self.end_verse();
        let mut words = header.split(|c: char| !c.is_alphanumeric());
        self.code = words.find(|word| !word.is_empty()).map(str::to_uppercase);
        self.chapter = None;
        self.in_verse_text = false;
    }

    /// Starts the chapter whose number `text` starts with.
    pub fn start_chapter(&mut self, text: &str) {
        self.end_verse();
        self.in_verse_text = false;
        self.chapter = Some(match split_number(text) {
            Some((number, _)) => number,
            None => {
                let last = self.chapter.as_ref().and_then(|n| n.parse::<u32>().ok());
                let next = u64::from(last.unwrap_or(0)) + 1;
                self.warn(format!("a chapter has no number; took it for chapter {next}"));
                next.to_string()
            }
        });
    }

    /// Starts the verse whose number `text` starts with, and returns the rest of `text`.
    pub fn start_verse<'t>(&mut self, text: &'t str) -> &'t str {
        // A verse ends a heading even if the paragraph marker between them was forgotten.
        self.in_verse_text = true;
        self.chapter.get_or_insert_with(|| "1".into());
        let Some((number, rest)) = split_number(text) else {
            self.warn("a verse has no number; joined it to the one before");
            self.text.push(' ');
            return text;
        };
        self.open_verse(&number);
        if rest.starts_with(char::is_alphabetic) {
            self.warn(format!("no space follows the number; the verse starts {}", excerpt(rest)));
        }
        rest
    }

    pub fn add_text(&mut self, text: &str) {
        if !self.in_verse_text || text.is_empty() {
            return;
        }
        if self.verse.is_none() {
            let is_peripheral = |code: &String| PERIPHERALS.iter().any(|p| code.starts_with(p));
            if self.chapter.is_none() || !is_word(text) || self.code.iter().any(is_peripheral) {
                return;
            }
            // What comes before a chapter's first verse, such as the title of a psalm.
            self.open_verse("0");
        }
        if std::mem::take(&mut self.word_ended) && text.starts_with(char::is_alphabetic) {
            let last = self.text.chars().next_back();
            let is_joint = |c: char| c.is_ascii_punctuation() || "“‘’«„¿¡—־".contains(c);
            self.text.extend(last.filter(|&c| !is_joint(c)).map(|_| ' '));
        }
        self.text += text;
    }

    /// Keeps the next word apart from the last, where markup stands in place of a space.
    pub fn end_word(&mut self) {
        self.word_ended = true;
    }

    pub fn start_paragraph(&mut self, is_verse_text: bool) {
        self.text.push(' ');
        self.in_verse_text = is_verse_text;
    }

    pub fn finish(mut self) -> Loaded<Sentence> {
        self.end_verse();
        self.loaded
    }

    fn open_verse(&mut self, number: &str) {
        self.end_verse();
        if self.code.is_none() {
            let stem = Path::new(&self.document.name).file_stem().unwrap_or_default();
            self.code = Some(stem.to_string_lossy().into_owned());
            self.warn("no \\id names the book; named it after the file");
        }
        let [code, chapter] = [&self.code, &self.chapter].map(|part| part.as_deref().unwrap_or(""));
        let mut id = format!("{code} {chapter}:{number}");
        let times = self.times_seen.entry(id.clone()).or_default();
        *times += 1;
        if let times @ 2.. = *times {
            self.warn(format!("{id} occurs again; kept it as {id} ({times})"));
            id = format!("{id} ({times})");
        }
        self.verse = Some(id);
    }

    fn end_verse(&mut self) {
        if let Some(id) = self.verse.take() {
            self.loaded.add(id, &one_line(&self.text));
        }
        self.text.clear();
    }
}
