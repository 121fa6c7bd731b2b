//! The routes that add, list and remove texts, translations and lexicons.

use std::collections::HashSet;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::edits::{self, MOST_WARNINGS};
use super::extract::Params;
use super::hub::{Handle, Hub};
use super::problem::{Answer, Problem};
use super::upload::Upload;
use crate::formats::{Loaded, Sentence, Warning, suit_to_text};
use crate::live::{DocumentKind, Documents, Unpaired, chapter_of};
use crate::protocol::{Request, VerseId};
use crate::{Engine, sample};

pub(super) async fn add_text(State(hub): State<Handle>, upload: Upload) -> Answer {
    let name = upload.name.clone();
    let Loaded { items, warnings } = upload.sentences().await?;
    hub.ask(move |hub| {
        let receipt = hub.write_with_documents(|engine, documents| {
            let gone = superseded(engine, documents, &name, &items);
            let deletions = gone.into_iter().map(|id| Request::Delete { id: VerseId(id) });
            let puts = items.iter().map(|Sentence { id, text, .. }| Request::Put {
                id: Some(VerseId(id.clone())),
                text: text.clone(),
            });
            let receipt = edits::stage(engine, deletions.chain(puts))?;
            documents.texts.note(engine, &items);
            Ok(receipt)
        })?;
        Ok(with_warnings(hub, receipt, items.len(), &warnings))
    })
    .await
}

/// A file of the same name is a new version of it, which may have fewer lines. Scripture may come
/// in pieces of one name, so it loses only verses of the chapters that it has again.
fn superseded(engine: &Engine, documents: &Documents, name: &str, sentences: &[Sentence]) -> Vec<String> {
    let ids: HashSet<&str> = sentences.iter().map(|sentence| &*sentence.id).collect();
    let files: HashSet<&str> = sentences.iter().map(|sentence| &*sentence.file).chain([name]).collect();
    let chapters: HashSet<&str> = ids.iter().filter_map(|id| chapter_of(id)).collect();
    let is_of_file = |id: &str| {
        let is_labelled = id.match_indices(':').any(|(end, _)| files.contains(&id[..end]));
        let is_in_chapter = || chapter_of(id).is_some_and(|chapter| chapters.contains(chapter));
        is_labelled || is_in_chapter() && files.contains(documents.texts.name_of(id))
    };
    let gone = engine.verses().map(|(id, _)| id).filter(|id| !ids.contains(id) && is_of_file(id));
    gone.map(str::to_owned).collect()
}

pub(super) async fn add_lexicon(State(hub): State<Handle>, mut upload: Upload) -> Answer {
    if hub.ask(|hub| Ok(hub.session.engine.settings().word_classes)).await? {
        upload.take_every_class();
    }
    let name = upload.name.clone();
    let mut lemmas = upload.lemmas().await?;
    hub.ask(move |hub| {
        let receipt = hub.write_with_documents(|engine, documents| {
            suit_to_text(&mut lemmas, &engine.verses().map(|(_, text)| text).collect::<Vec<_>>());
            let additions = lemmas.items.iter().map(|read| Request::AddLemma { lemma: read.lemma.clone() });
            let receipt = edits::stage(engine, additions)?;
            documents.lexicons.note(engine, &name, &lemmas.items);
            Ok(receipt)
        })?;
        Ok(with_warnings(hub, receipt, lemmas.items.len(), &lemmas.warnings))
    })
    .await
}

pub(super) async fn add_translation(State(hub): State<Handle>, upload: Upload) -> Answer {
    let (name, text) = (upload.name.clone(), upload.text.clone());
    let Loaded { items, warnings } = upload.sentences().await?;
    hub.ask(move |hub| {
        let mut count = 0;
        let receipt = hub.write_with_documents(|engine, Documents { translations, texts, .. }| {
            let pairing = translations.add(&name, &items, text.as_deref(), engine, texts);
            count = pairing.map_err(|reason| unpaired(&name, reason))?;
            edits::stage(engine, [])
        })?;
        Ok(with_warnings(hub, receipt, count, &warnings))
    })
    .await
}

fn unpaired(name: &str, reason: Unpaired) -> Problem {
    let refuse =
        |code, problem| Problem::new(StatusCode::UNPROCESSABLE_ENTITY, code, format!("{name}: {problem}"));
    let Unpaired::Several(texts) = reason else {
        let problem = "none of its references or line numbers is that of a verse here; add the text that \
                       it translates first, in the same format";
        return refuse("file", problem);
    };
    let choices = texts.iter().map(
        |text| json!({ "value": text, "label": if text.is_empty() { "Verses from no file" } else { text } }),
    );
    refuse("choice", "its lines could be those of several texts")
        .with("option", "text")
        .with("choices", choices.collect::<Value>())
}

pub(super) fn with_warnings(hub: &Hub, mut receipt: Value, read: usize, warnings: &[Warning]) -> Json<Value> {
    let mut messages: Vec<String> = warnings.iter().take(MOST_WARNINGS).map(Warning::to_string).collect();
    if warnings.len() > MOST_WARNINGS {
        messages.push(format!("and {} more", warnings.len() - MOST_WARNINGS));
    }
    let advice = hub.session.advice();
    messages.extend_from_slice(advice);
    (receipt["warnings"], receipt["advice"], receipt["read"]) = (json!(messages), json!(advice), json!(read));
    Json(receipt)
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

pub(super) async fn list(State(hub): State<Handle>) -> Answer {
    hub.read_with_documents(|engine, documents| Ok(json!({ "documents": documents.list(engine) }))).await
}

pub(super) async fn entries(State(hub): State<Handle>) -> Answer {
    hub.read_with_documents(|engine, documents| Ok(json!({ "entries": documents.lexicons.entries(engine) })))
        .await
}

#[derive(Deserialize)]
pub(super) struct Unwanted {
    kind: DocumentKind,
    name: String,
}

pub(super) async fn remove(State(hub): State<Handle>, Params(unwanted): Params<Unwanted>) -> Answer {
    let Unwanted { kind, name } = unwanted;
    hub.ask(move |hub| {
        let receipt =
            hub.write_with_documents(|engine, documents| match documents.remove(engine, kind, &name)? {
                true => edits::stage(engine, []),
                false => Err(Problem::not_found(format!("no such document is called {name:?}"))),
            });
        receipt.map(Json)
    })
    .await
}
