//! Receiving a file, or the files of a folder, with the options for reading it.

use std::fs;
use std::path::{Component, Path};

use axum::extract::{FromRequest, Query, Request};
use axum::http::StatusCode;
use clap::ValueEnum;

use super::extract::{MAX_FILE_BYTES, body};
use super::problem::{Answer, Problem};
use crate::Example;
use crate::formats::{self, Lemma, Loaded, ReadOptions, Sentence};
use crate::protocol::MAX_LINE_BYTES;

const OPTIONS: &str = "name, part, text, encoding, tier, pos, column, text_column, sheet, language_id, \
    as_written, corpus_format and lemma_format";

#[derive(Default)]
pub(super) struct Upload {
    pub name: String,
    /// The text that a translation is of.
    pub text: Option<String>,
    /// If it is a folder: the length and name of each file, in the order of `bytes`.
    parts: Vec<(usize, String)>,
    options: ReadOptions,
    bytes: Vec<u8>,
}

impl<S: Sync> FromRequest<S> for Upload {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Answer<Self> {
        // Some of the names may be repeated.
        let query = Query::<Vec<(String, String)>>::try_from_uri(request.uri());
        let mut upload = Self { bytes: body(request, MAX_FILE_BYTES).await?, ..Self::default() };
        for (option, value) in query.map_err(Problem::invalid)?.0 {
            upload.set(&option, value)?;
        }
        if upload.name.is_empty() {
            return Err(Problem::invalid("give the file's name, with ?name="));
        }
        Ok(upload)
    }
}

impl Upload {
    fn set(&mut self, option: &str, value: String) -> Answer<()> {
        let options = &mut self.options;
        match option {
            "name" => self.name = value,
            "text" => self.text = Some(value),
            "part" => self.parts.push(part(&value)?),
            "encoding" => options.encoding = Some(value),
            "tier" => options.tiers.push(value),
            "pos" => options.pos.push(value),
            "column" => options.column = Some(value),
            "text_column" => options.text_column = Some(value),
            "sheet" => options.sheet = Some(value),
            "language_id" => options.language_id = Some(value),
            "as_written" => {
                options.as_written =
                    value.parse().map_err(|_| Problem::invalid("as_written is true or false"))?;
            }
            "corpus_format" => options.corpus_format = Some(named("format", &value)?),
            "lemma_format" => options.lemma_format = Some(named("format", &value)?),
            _ => return Err(Problem::invalid(format!("there is no option {option:?}; there are {OPTIONS}"))),
        }
        Ok(())
    }

    /// Takes all parts of speech, unless some were chosen.
    pub fn take_every_class(&mut self) {
        self.options.pos.push("auto".to_owned());
    }

    pub async fn lemmas(self) -> Answer<Loaded<Lemma>> {
        if !self.parts.is_empty() {
            return Err(Problem::invalid("lemmas come in one file, not in a folder; leave out ?part="));
        }
        aside(move || Ok(formats::parse_lexicon(&self.name, &self.bytes, &self.options)?)).await
    }

    pub async fn examples(self) -> Answer<Loaded<Example>> {
        if !self.parts.is_empty() {
            return Err(Problem::invalid("examples come in one file, not in a folder; leave out ?part="));
        }
        aside(move || Ok(formats::parse_examples(&self.name, &self.bytes, &self.options)?)).await
    }

    pub async fn sentences(self) -> Answer<Loaded<Sentence>> {
        let read = aside(move || match self.parts.is_empty() {
            true => Ok(formats::parse_sentences(&self.name, &self.bytes, &self.options)?),
            false => self.read_folder(),
        });
        let loaded = read.await?;
        if let Some(Sentence { id, file, .. }) = loaded.items.iter().find(|it| it.text.len() > MAX_LINE_BYTES)
        {
            let limit = MAX_LINE_BYTES >> 20;
            let message = format!("{file}: the verse {id} is over {limit} MiB; put each sentence on a line");
            return Err(Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message));
        }
        Ok(loaded)
    }

    /// As `--corpus` reads it, with a Paratext project's settings and style sheet.
    fn read_folder(&self) -> Answer<Loaded<Sentence>> {
        let failure = |error| Problem::unavailable(format!("cannot unpack the folder: {error}"));
        let total = self.parts.iter().try_fold(0_usize, |sum, (length, _)| sum.checked_add(*length));
        if total != Some(self.bytes.len()) {
            return Err(Problem::invalid("the lengths of the parts do not add up to that of the body"));
        }
        let (folder, mut rest) = (tempfile::tempdir().map_err(failure)?, &self.bytes[..]);
        for (length, name) in &self.parts {
            let contents;
            (contents, rest) = rest.split_at(*length);
            fs::write(folder.path().join(name), contents).map_err(failure)?;
        }
        let as_sent = |text: &str| text.replace(&*folder.path().to_string_lossy(), &self.name);
        let read = formats::read_sentences(&[folder.path().to_owned()], &self.options);
        let mut loaded = read.map_err(|error| Problem::from(error).reworded(as_sent))?;
        for warning in &mut loaded.warnings {
            (warning.place.file, warning.message) = (as_sent(&warning.place.file), as_sent(&warning.message));
        }
        Ok(loaded)
    }
}

fn part(value: &str) -> Answer<(usize, String)> {
    let is_plain = |name: &str| {
        !name.contains(['/', '\\', ':'])
            && Path::new(name).components().eq([Component::Normal(name.as_ref())])
    };
    let found = value.split_once(':').filter(|(_, name)| is_plain(name));
    found.and_then(|(length, name)| Some((length.parse().ok()?, name.to_owned()))).ok_or_else(|| {
        Problem::invalid(format!("the part {value:?} is not a length and a file's name, such as 120:a.txt"))
    })
}

/// Does slow work without holding up other requests.
pub(super) async fn aside<T: Send + 'static>(work: impl FnOnce() -> Answer<T> + Send + 'static) -> Answer<T> {
    tokio::task::spawn_blocking(work).await.map_err(Problem::unavailable)?
}

/// The value that the command line knows by this name.
pub(super) fn named<V: ValueEnum>(what: &str, name: &str) -> Answer<V> {
    V::from_str(name, true).map_err(|_| {
        let values = V::value_variants().iter().filter_map(V::to_possible_value);
        let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
        Problem::invalid(format!("there is no {what} {name:?}; choose from {}", names.join(", ")))
    })
}
