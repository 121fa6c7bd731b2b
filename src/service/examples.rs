//! The routes for example tables, and for what follows from having them.

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use serde_json::json;

use super::documents::with_warnings;
use super::edits::{apply, stage};
use super::extract::{Params, Payload};
use super::hub::Handle;
use super::problem::Answer;
use super::reads::at_most;
use super::upload::Upload;
use crate::protocol::Request;
use crate::{Example, slot_features};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Examples {
    examples: Vec<Example>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Unwanted {
    lemma: String,
    slot: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct Limit {
    limit: Option<usize>,
}

fn setting(Example { lemma, slot, forms }: Example) -> Request {
    Request::SetExample { lemma, slot, forms }
}

pub(super) async fn list(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| Ok(json!({ "examples": engine.examples().collect::<Vec<_>>() }))).await
}

pub(super) async fn set(State(hub): State<Handle>, Payload(body): Payload<Examples>) -> Answer {
    apply(hub, body.examples.into_iter().map(setting).collect()).await
}

pub(super) async fn remove(
    State(hub): State<Handle>,
    Params(Unwanted { lemma, slot }): Params<Unwanted>,
) -> Answer {
    apply(hub, vec![Request::RemoveExample { lemma, slot }]).await
}

pub(super) async fn add_file(State(hub): State<Handle>, upload: Upload) -> Answer {
    let read = upload.examples().await?;
    hub.ask(move |hub| {
        let count = read.items.len();
        let receipt = hub.write(|engine| stage(engine, read.items.into_iter().map(setting)))?;
        Ok(with_warnings(hub, receipt, count, &read.warnings))
    })
    .await
}

/// Says how a file would be read, and changes nothing.
pub(super) async fn preview_file(upload: Upload) -> Answer {
    let read = upload.examples().await?;
    let warnings: Vec<String> = read.warnings.iter().map(ToString::to_string).collect();
    Ok(Json(json!({ "examples": read.items, "warnings": warnings })))
}

pub(super) async fn suggestions(State(hub): State<Handle>, Params(wanted): Params<Limit>) -> Answer {
    hub.read(move |engine| {
        let lemmas = engine.tables_to_ask_for(at_most(wanted.limit, 5));
        Ok(json!({ "lemmas": lemmas, "slots": engine.suggestions().collect::<Vec<_>>() }))
    })
    .await
}

pub(super) async fn layout(State(hub): State<Handle>) -> Answer {
    hub.read(|engine| {
        let slots: Vec<_> = engine.tables().slots().collect();
        let names: Option<Vec<&str>> = slots.iter().map(|slot| slot.name.as_deref()).collect();
        let places = names.and_then(|names| slot_features::grid(&names)).into_iter().flatten().zip(&slots);
        let places =
            places.map(|(place, slot)| json!({ "slot": slot.id, "row": place.row, "column": place.column }));
        Ok(json!({ "places": places.collect::<Vec<_>>() }))
    })
    .await
}
