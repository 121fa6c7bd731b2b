//! Finding words in the verses.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use serde::Deserialize;

use super::{Engine, Occurrence};
use crate::Orthography;

/// How many verses, spread over the corpus, tell how it pairs its capitals.
const SAMPLED_VERSES: usize = 200;
/// A language has the dotless ı if it has one for this many of i. Fewer come from foreign names.
const DOTTED_PER_DOTLESS: usize = 10;

/// How much of a word the text that is looked for must be.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Extent {
    Word,
    Start,
    End,
    Part,
}

/// Some words in a row, to be looked for.
pub(crate) struct Search {
    orthography: Orthography,
    /// Their tokens, with a space at each end that must be a word's end.
    needle: String,
}

impl Search {
    fn new(orthography: Orthography, tokens: &str, extent: Extent) -> Self {
        let needle = match extent {
            Extent::Word => format!(" {tokens} "),
            Extent::Start => format!(" {tokens}"),
            Extent::End => format!("{tokens} "),
            Extent::Part => tokens.to_owned(),
        };
        Self { orthography, needle }
    }

    fn is_empty(&self) -> bool {
        self.needle.trim().is_empty()
    }

    /// The bytes of `text` that have the whole words of each match.
    pub fn ranges(&self, text: &str) -> Vec<Range<usize>> {
        if self.is_empty() {
            return Vec::new();
        }
        let spans = self.orthography.spans(text);
        let runs = spans.windows(self.needle.trim().split(' ').count()).filter(|run| {
            let tokens: Vec<&str> = run.iter().map(|(_, token)| &**token).collect();
            format!(" {} ", tokens.join(" ")).contains(&self.needle)
        });
        runs.map(|run| run[0].0.start..run[run.len() - 1].0.end).collect()
    }
}

/// The tokens of the verses that have been searched, with a space around each, by orthography and id.
#[derive(Default)]
pub(super) struct TokenCache(Mutex<Vec<(Orthography, TokensById)>>);

type TokensById = HashMap<Arc<str>, Box<str>>;

impl TokenCache {
    pub fn forget(&mut self, id: &str) {
        let caches = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        caches.iter_mut().for_each(|(_, tokens)| drop(tokens.remove(id)));
    }
}

impl Engine {
    /// The first `limit` verses that have this word, or these words in a row.
    pub fn occurrences(&self, form: &str, limit: usize) -> Vec<Occurrence> {
        let orthography = &self.settings.orthography;
        let search = Search::new(orthography.clone(), &orthography.fold(form), Extent::Word);
        let occurrence = |(id, text): (&str, &str)| Occurrence {
            id: id.to_owned(),
            text: text.to_owned(),
            ranges: search.ranges(text),
        };
        self.matches(&search, limit).into_iter().map(occurrence).collect()
    }

    /// A search for what a person typed. With no locale set, capitals pair as the text suggests.
    pub(crate) fn search_for(&self, typed: &str, extent: Extent) -> Search {
        let mut orthography = self.settings.orthography.clone();
        // The paper's tokens ignore the locale, and keep punctuation that a person would not type.
        orthography.pretokenized = false;
        if orthography.locale.is_none() && self.has_dotless_i() {
            orthography.locale = Some("tr".to_owned());
        }
        let tokens = orthography.tokenize(typed);
        Search::new(orthography, &tokens, extent)
    }

    fn has_dotless_i(&self) -> bool {
        let sample = self.verses().step_by(self.verses.len() / SAMPLED_VERSES + 1);
        let counts = sample.map(|(_, text)| [text.matches('ı').count(), text.matches('i').count()]);
        let [dotless, dotted] = counts.fold([0, 0], |sum, more| [sum[0] + more[0], sum[1] + more[1]]);
        dotless * DOTTED_PER_DOTLESS > dotted
    }

    /// The id and text of the first `limit` verses that match.
    pub(crate) fn matches(&self, search: &Search, limit: usize) -> Vec<(&str, &str)> {
        if search.is_empty() {
            return Vec::new();
        }
        let mut caches = self.verses.tokens.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = caches.iter().position(|(orthography, _)| *orthography == search.orthography);
        let place = known.unwrap_or_else(|| {
            caches.push((search.orthography.clone(), HashMap::default()));
            caches.len() - 1
        });
        let cache = &mut caches[place].1;
        let found = self.verses.shared().filter(|(id, text)| {
            let tokenize = || format!(" {} ", search.orthography.tokenize(text)).into();
            cache.entry(Arc::clone(id)).or_insert_with(tokenize).contains(&search.needle)
        });
        found.take(limit).map(|(id, text)| (&**id, &**text)).collect()
    }
}
