//! The routes that take and give whole files.

use std::collections::HashSet;

use axum::Json;
use axum::extract::{Request as HttpRequest, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use clap::ValueEnum;
use serde::Deserialize;
use serde_json::json;

use super::edits::{self, MOST_WARNINGS};
use super::extract::{MAX_FILE_BYTES, Params, body};
use super::hub::{Handle, Hub};
use super::problem::{Answer, Problem};
use crate::formats::{self, ExportOptions, FileError, Format, Loaded, ReadOptions, Warning};
use crate::protocol::{Request, VerseId};
use crate::sample;

/// Some of its names may be repeated.
type Query = Vec<(String, String)>;
type Parser<T> = fn(&str, &[u8], &ReadOptions) -> Result<Loaded<T>, FileError>;

pub(super) async fn upload_corpus(
    State(hub): State<Handle>,
    Params(query): Params<Query>,
    request: HttpRequest,
) -> Answer {
    let (name, Loaded { items, warnings }) = receive(query, request, formats::parse_corpus).await?;
    hub.ask(move |hub| {
        // A file of the same name is a new version of it, which may have fewer lines.
        let (prefix, ids) =
            (format!("{name}:"), items.iter().map(|verse| &*verse.id).collect::<HashSet<_>>());
        let gone = hub.session.engine.verses().filter(|(id, _)| id.starts_with(&prefix) && !ids.contains(id));
        let mut edits: Vec<Request> =
            gone.map(|(id, _)| Request::Delete { id: VerseId(id.to_owned()) }).collect();
        let read = items.len();
        edits.extend(
            items.into_iter().map(|verse| Request::Put { id: Some(VerseId(verse.id)), text: verse.text }),
        );
        take_in(hub, edits, read, &warnings)
    })
    .await
}

pub(super) async fn upload_lemmas(
    State(hub): State<Handle>,
    Params(query): Params<Query>,
    request: HttpRequest,
) -> Answer {
    let (_, Loaded { items, warnings }) = receive(query, request, formats::parse_lemmas).await?;
    let (read, edits) = (items.len(), items.into_iter().map(|lemma| Request::AddLemma { lemma }).collect());
    hub.ask(move |hub| take_in(hub, edits, read, &warnings)).await
}

fn take_in(hub: &mut Hub, edits: Vec<Request>, read: usize, warnings: &[Warning]) -> Answer {
    let mut receipt = hub.write(|engine| edits::stage(engine, edits))?;
    let mut messages: Vec<String> = warnings.iter().take(MOST_WARNINGS).map(Warning::to_string).collect();
    if warnings.len() > MOST_WARNINGS {
        messages.push(format!("and {} more", warnings.len() - MOST_WARNINGS));
    }
    messages.extend(hub.session.advice());
    receipt["warnings"] = json!(messages);
    receipt["read"] = json!(read);
    Ok(Json(receipt))
}

/// The file's name and what it has.
async fn receive<T: Send + 'static>(
    query: Query,
    request: HttpRequest,
    parse: Parser<T>,
) -> Answer<(String, Loaded<T>)> {
    let bytes = body(request, MAX_FILE_BYTES).await?;
    let (mut name, mut options) = (String::new(), ReadOptions::default());
    for (option, value) in query {
        match option.as_str() {
            "name" => name = value,
            "encoding" => options.encoding = Some(value),
            "tier" => options.tiers.push(value),
            "pos" => options.pos.push(value),
            "column" => options.column = Some(value),
            "corpus_format" => options.corpus_format = Some(format_named(&value)?),
            "lemma_format" => options.lemma_format = Some(format_named(&value)?),
            _ => {
                let known = "name, encoding, tier, pos, column, corpus_format and lemma_format";
                return Err(Problem::invalid(format!("there is no option {option:?}; there are {known}")));
            }
        }
    }
    if name.is_empty() {
        return Err(Problem::invalid("give the file's name, with ?name="));
    }
    let parsing =
        tokio::task::spawn_blocking(move || parse(&name, &bytes, &options).map(|loaded| (name, loaded)));
    Ok(parsing.await.map_err(Problem::unavailable)??)
}

fn format_named<F: ValueEnum>(name: &str) -> Answer<F> {
    F::from_str(name, true).map_err(|_| {
        let values = F::value_variants().iter().filter_map(F::to_possible_value);
        let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
        Problem::invalid(format!("there is no format {name:?}; choose from {}", names.join(", ")))
    })
}

#[derive(Deserialize)]
pub(super) struct Portion {
    #[serde(default)]
    more: bool,
}

pub(super) async fn load_sample(State(hub): State<Handle>, Params(portion): Params<Portion>) -> Answer {
    let verses = sample::verses().chain(sample::later_verses().filter(|_| portion.more));
    let puts = (1..).zip(verses).map(|(number, text): (u32, _)| Request::Put {
        id: Some(VerseId(format!("sample:{number}"))),
        text: text.to_owned(),
    });
    let edits =
        puts.chain(sample::lemmas().map(|lemma| Request::AddLemma { lemma: lemma.to_owned() })).collect();
    edits::apply(hub, edits).await
}

#[derive(Deserialize)]
pub(super) struct Export {
    format: Option<String>,
    language: Option<String>,
}

pub(super) async fn export(State(hub): State<Handle>, Params(export): Params<Export>) -> Answer<Response> {
    let format: Format = export.format.as_deref().map(format_named).transpose()?.unwrap_or_default();
    let mut options = ExportOptions::default();
    options.language = export.language.filter(|tag| !tag.is_empty());
    if options
        .language
        .iter()
        .flat_map(|tag| tag.chars())
        .any(|c| !c.is_ascii_alphanumeric() && !"-_".contains(c))
    {
        return Err(Problem::invalid("expected a language code such as tr, az-Latn or lit"));
    }
    let (tables, files) =
        hub.ask(|hub| Ok((hub.session.engine.tables().clone(), hub.session.setup.files.clone()))).await?;
    let rendering = tokio::task::spawn_blocking(move || {
        if let (Format::Lift | Format::Paralex | Format::Hunspell, Some(lemmas)) = (format, &files.lemmas) {
            options.link_to_lexicon(lemmas, &files.options)?;
        }
        formats::render_with(&tables, format, &options)
    });
    let bytes = rendering.await.map_err(Problem::unavailable)??;
    let stem = match format {
        Format::Paralex => "paralex",
        Format::Hunspell => "hunspell",
        _ => "paradigms",
    };
    let disposition = format!("attachment; filename=\"{stem}.{}\"", format.extension());
    Ok(([(header::CONTENT_TYPE, format.media_type()), (header::CONTENT_DISPOSITION, &disposition)], bytes)
        .into_response())
}
