//! Praat's TextGrids, in their long, short and chronological spellings.

use super::Sentence;
use super::tiers::{self, Tier};
use crate::formats::decode::{Document, line_at};
use crate::formats::error::{excerpt, one_line};
use crate::formats::{FileError, Loaded, Place};

const CHRONOLOGICAL: &str = "Praat chronological TextGrid text file";
/// What forced aligners write in a pause.
const PAUSES: [&str; 7] = ["sil", "sp", "<sil>", "<p:>", "<p>", "<eps>", "#"];

struct Interval {
    /// In seconds.
    start: f64,
    end: f64,
    text: String,
}

struct Track {
    name: String,
    kind: String,
    intervals: Vec<Interval>,
}

/// A verse for each interval of the `wanted` tiers, or for each run of words between two pauses.
pub(super) fn read(document: &Document, wanted: &[String]) -> Result<Loaded<Sentence>, FileError> {
    let tracks = tracks(&mut Values { document, rest: &document.text })?;
    let translation = tracks.iter().find(|track| tiers::is_translation(&track.name));
    let tiers = tracks.iter().map(|track| Tier {
        name: &track.name,
        kind: &track.kind,
        sentences: track.sentences(document.title(), translation.filter(|other| other.name != track.name)),
    });
    let place = Place::file(&document.name);
    let mut text = tiers::choose(tiers.collect(), wanted, place.clone())?;
    if let Some(first) = text.items.iter().find(|sentence| sentence.text.contains('\\')) {
        text.warnings.push(place.warn(format!(
            "{} has Praat's backslash codes for letters; in Praat, choose \"Convert to Unicode\" and save it again",
            excerpt(&first.text)
        )));
    }
    Ok(text)
}

fn tracks(values: &mut Values) -> Result<Vec<Track>, FileError> {
    let is_chronological = values.text()? == CHRONOLOGICAL;
    if !is_chronological && values.text()? != "TextGrid" {
        return Err(values.error("a TextGrid, and no other kind of Praat file"));
    }
    values.span()?;
    let count = if values.is_at_end() { 0 } else { values.count()? };
    let mut tracks = Vec::new();
    for _ in 0..count {
        let mut track = Track { kind: values.text()?, name: values.text()?, intervals: Vec::new() };
        values.span()?;
        for _ in 0..if is_chronological { 0 } else { values.count()? } {
            track.read_interval(values)?;
        }
        tracks.push(track);
    }
    while !values.is_at_end() {
        let number = if is_chronological { values.count()?.checked_sub(1) } else { None };
        let track = number.and_then(|number| tracks.get_mut(number));
        track
            .ok_or_else(|| values.error("no more tiers or intervals than were announced"))?
            .read_interval(values)?;
    }
    Ok(tracks)
}

impl Track {
    fn read_interval(&mut self, values: &mut Values) -> Result<(), FileError> {
        let start = values.number()?;
        let end = if self.kind == "IntervalTier" { values.number()? } else { start };
        self.intervals.push(Interval { start, end, text: values.text()? });
        Ok(())
    }

    fn sentences(&self, title: &str, translation: Option<&Track>) -> Vec<Sentence> {
        let is_spoken = |(_, interval): &(usize, &Interval)| {
            !interval.text.is_empty() && !PAUSES.contains(&&*interval.text)
        };
        let spoken: Vec<(usize, &Interval)> = (1..).zip(&self.intervals).filter(is_spoken).collect();
        let has_words = tiers::are_words(spoken.iter().map(|(_, interval)| &*interval.text));
        let sentence = |parts: &[(usize, &Interval)]| {
            let (number, first) = parts[0];
            Sentence {
                id: format!("{}/{number}", self.name),
                text: parts.iter().map(|(_, part)| &*part.text).collect::<Vec<_>>().join(" "),
                reference: Some(tiers::time_reference(title, first.start as u64)),
                translation: translation.and_then(|track| track.text_at(first.start.midpoint(first.end))),
                ..Sentence::default()
            }
        };
        spoken.chunk_by(|a, b| has_words && a.0 + 1 == b.0).map(sentence).collect()
    }

    fn text_at(&self, time: f64) -> Option<String> {
        let interval = self.intervals.get(self.intervals.partition_point(|interval| interval.end < time))?;
        (interval.start <= time && !interval.text.is_empty()).then(|| interval.text.clone())
    }
}

/// Praat reads only quoted texts and numbers that stand alone. All else is for the human reader.
struct Values<'a> {
    document: &'a Document,
    rest: &'a str,
}

impl Values<'_> {
    /// Moves to the next value, if there is one.
    fn is_at_end(&mut self) -> bool {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '=');
            let end = match self.rest.chars().next() {
                None => return true,
                Some('"' | '0'..='9' | '-' | '+' | '.') => return false,
                Some('!') => self.rest.find('\n'),
                Some('[') => self.rest.find(']'),
                Some(_) => self.rest.find(|c: char| c.is_whitespace() || c == '='),
            };
            self.rest = &self.rest[end.unwrap_or(self.rest.len())..];
        }
    }

    fn number(&mut self) -> Result<f64, FileError> {
        self.is_at_end();
        let (word, rest) = self.rest.split_once(char::is_whitespace).unwrap_or((self.rest, ""));
        let number = word.replace(',', ".").parse().map_err(|_| self.error("a number"))?;
        self.rest = rest;
        Ok(number)
    }

    fn count(&mut self) -> Result<usize, FileError> {
        Ok(self.number()? as usize)
    }

    fn span(&mut self) -> Result<(), FileError> {
        self.number().and_then(|_| self.number()).map(drop)
    }

    /// A quotation mark within a text is doubled.
    fn text(&mut self) -> Result<String, FileError> {
        self.is_at_end();
        let mut parts = Vec::new();
        while let Some((part, rest)) = self.rest.strip_prefix('"').and_then(|inner| inner.split_once('"')) {
            parts.push(part);
            self.rest = rest;
        }
        if parts.is_empty() || self.rest.starts_with(|c: char| !c.is_whitespace()) {
            return Err(self.error("a text between quotation marks"));
        }
        Ok(one_line(&parts.join("\"")))
    }

    fn error(&self, expected: &str) -> FileError {
        let line = line_at(&self.document.text, self.document.text.len() - self.rest.len());
        let problem = format!("expected {expected}; open the file in Praat and save it again as a text file");
        self.document.place(line).malformed(problem)
    }
}
