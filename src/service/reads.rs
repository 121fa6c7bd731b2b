//! The routes that list what there is.

use axum::Json;
use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use clap::ValueEnum;
use morphflow_dataflows::text::MAX_WORD_CHARS;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::{MAX_FILE_BYTES, MAX_JSON_BYTES, Named, Params};
use super::hub::Handle;
use super::problem::Answer;
use crate::Error;
use crate::formats::Format;
use crate::live::Span;

/// A larger `limit` counts as this.
const MOST_ITEMS: usize = 10_000;

pub(super) fn at_most(limit: Option<usize>, default: usize) -> usize {
    limit.unwrap_or(default).min(MOST_ITEMS)
}

fn list(items: impl Iterator<Item: serde::Serialize>) -> Value {
    items.map(|item| json!(item)).collect()
}

pub(super) async fn status(State(hub): State<Handle>) -> Answer {
    let formats = list(Format::value_variants().iter().filter_map(|format| {
        let value = format.to_possible_value()?;
        let description = value.get_help().map(ToString::to_string);
        Some(json!({ "name": value.get_name(), "extension": format.extension(), "description": description }))
    }));
    hub.ask(move |hub| {
        let (engine, setup) = (&hub.session.engine, &hub.session.setup);
        Ok(Json(json!({
            "version": env!("CARGO_PKG_VERSION"),
            "figures": engine.figures(),
            "settings": engine.settings(),
            "store": setup.store.as_ref().map(|path| path.to_string_lossy()),
            "watching": setup.is_watching,
            "training": engine.is_training(),
            "formats": formats,
            "limits": { "json_bytes": MAX_JSON_BYTES, "file_bytes": MAX_FILE_BYTES, "word_chars": MAX_WORD_CHARS },
        })))
    })
    .await
}

pub(super) async fn advice(State(hub): State<Handle>) -> Answer {
    hub.ask(|hub| Ok(Json(json!({ "advice": hub.session.advice() })))).await
}

#[derive(Deserialize)]
pub(super) struct Revisions {
    after: Option<u64>,
    limit: Option<usize>,
}

pub(super) async fn history(State(hub): State<Handle>, Params(wanted): Params<Revisions>) -> Answer {
    let span = Span { after: wanted.after, limit: at_most(wanted.limit, 500) };
    hub.ask(move |hub| Ok(Json(json!({ "history": hub.session.history(span)? })))).await
}

pub(super) async fn tables(State(hub): State<Handle>) -> Answer<Response> {
    let (_, json) = hub.ask(|hub| Ok(hub.snapshot())).await?;
    Ok(([(header::CONTENT_TYPE, "application/json")], json).into_response())
}

pub(super) async fn lemmas(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| Ok(json!({ "lemmas": list(engine.tables().lemmas()) }))).await
}

pub(super) async fn paradigm(State(hub): State<Handle>, Named(lemma): Named) -> Answer {
    hub.read(move |engine| match engine.has_lemma(&lemma) {
        true => Ok(json!({ "lemma": lemma, "cells": list(engine.tables().paradigm(&lemma)) })),
        false => Err(Error::UnknownLemma(lemma).into()),
    })
    .await
}

pub(super) async fn corrections(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| {
        Ok(json!({ "corrections": list(engine.corrections().map(|made| engine.as_of_now(made))) }))
    })
    .await
}

pub(super) async fn slots(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| Ok(json!({ "slots": list(engine.tables().all_slots()) }))).await
}

pub(super) async fn trees(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| Ok(json!({ "trees": list(engine.trees()) }))).await
}

pub(super) async fn discovered(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| Ok(json!({ "discovered": list(engine.discovered()) }))).await
}
