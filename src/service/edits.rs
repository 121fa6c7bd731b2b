//! The routes that change verses, lemmas and corrections. Each request is one revision, or none.

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::{Named, Payload};
use super::hub::Handle;
use super::problem::{Answer, Problem};
use crate::protocol::{Request, VerseId};
use crate::{Correction, Engine};

/// The most warnings in one answer.
pub(super) const MOST_WARNINGS: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Edits {
    edits: Vec<Request>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Verses {
    verses: Vec<Verse>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Verse {
    id: Option<VerseId>,
    text: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Lemmas {
    lemmas: Vec<String>,
}

/// Stages the edits, and says what their sender should know.
pub(super) fn stage(engine: &mut Engine, edits: impl IntoIterator<Item = Request>) -> Answer<Value> {
    let (mut added, mut warnings) = (Vec::new(), Vec::new());
    for (index, edit) in edits.into_iter().enumerate() {
        if warnings.len() < MOST_WARNINGS {
            warnings.extend(edit.warnings(engine));
        }
        match edit {
            // Waiting for the transducer would hold up every other client.
            Request::Refit {} => engine.refit_in_background(),
            edit => {
                added.extend(edit.stage(engine).map_err(|error| Problem::from(error).with("index", index))?)
            }
        }
    }
    Ok(json!({ "added": added, "warnings": warnings }))
}

pub(super) async fn apply(hub: Handle, edits: Vec<Request>) -> Answer {
    hub.ask(|hub| hub.write(|engine| stage(engine, edits)).map(Json)).await
}

pub(super) async fn batch(State(hub): State<Handle>, Payload(body): Payload<Edits>) -> Answer {
    apply(hub, body.edits).await
}

pub(super) async fn refit(State(hub): State<Handle>) -> Answer {
    apply(hub, vec![Request::Refit {}]).await
}

pub(super) async fn put_verses(State(hub): State<Handle>, Payload(body): Payload<Verses>) -> Answer {
    apply(hub, body.verses.into_iter().map(|Verse { id, text }| Request::Put { id, text }).collect()).await
}

pub(super) async fn put_verse(
    State(hub): State<Handle>,
    Named(id): Named,
    Payload(verse): Payload<Verse>,
) -> Answer {
    if verse.id.is_some_and(|other| other.0 != id) {
        return Err(Problem::invalid("the body's id is not the path's; leave it out"));
    }
    apply(hub, vec![Request::Put { id: Some(VerseId(id)), text: verse.text }]).await
}

pub(super) async fn delete_verse(State(hub): State<Handle>, Named(id): Named) -> Answer {
    apply(hub, vec![Request::Delete { id: VerseId(id) }]).await
}

pub(super) async fn add_lemmas(State(hub): State<Handle>, Payload(body): Payload<Lemmas>) -> Answer {
    apply(hub, body.lemmas.into_iter().map(|lemma| Request::AddLemma { lemma }).collect()).await
}

pub(super) async fn add_lemma(State(hub): State<Handle>, Named(lemma): Named) -> Answer {
    apply(hub, vec![Request::AddLemma { lemma }]).await
}

pub(super) async fn remove_lemma(State(hub): State<Handle>, Named(lemma): Named) -> Answer {
    apply(hub, vec![Request::RemoveLemma { lemma }]).await
}

pub(super) async fn correct(State(hub): State<Handle>, Payload(correction): Payload<Correction>) -> Answer {
    apply(hub, vec![Request::Correct { correction }]).await
}

pub(super) async fn undo(State(hub): State<Handle>, Payload(correction): Payload<Correction>) -> Answer {
    apply(hub, vec![Request::Undo { correction }]).await
}
