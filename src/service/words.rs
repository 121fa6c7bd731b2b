//! The routes that start from the text's words, and not from lemmas.

use std::collections::{BTreeMap, BTreeSet};

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::Params;
use super::hub::Handle;
use super::problem::Answer;
use super::reads::at_most;
use super::upload::aside;
use crate::{Engine, Error, Method, Settings};

#[derive(Deserialize)]
pub(super) struct Wanted {
    #[serde(default)]
    q: String,
    #[serde(default)]
    offset: usize,
    limit: Option<usize>,
}

pub(super) async fn list(State(hub): State<Handle>, Params(wanted): Params<Wanted>) -> Answer {
    hub.read(move |engine| {
        let (mut words, part) = (engine.words(), engine.settings().orthography.fold(&wanted.q));
        words.retain(|word| word.word.contains(&part));
        let page = words.iter().skip(wanted.offset).take(at_most(wanted.limit, 100)).map(|word| {
            let analyses = word
                .analyses
                .iter()
                .map(|cell| json!({ "lemma": cell.lemma, "slot": cell.slot, "source": cell.source }));
            json!({ "word": word.word, "count": word.count, "analyses": analyses.collect::<Value>() })
        });
        let unknown = words.iter().filter(|word| word.analyses.is_empty()).count();
        Ok(json!({ "total": words.len(), "unknown": unknown, "words": page.collect::<Value>() }))
    })
    .await
}

/// The lemmas that the text alone suggests, by class. Another engine finds them, so that this one stays free.
pub(super) async fn proposals(State(hub): State<Handle>) -> Answer {
    let gathering = hub.ask(|hub| {
        let engine = &hub.session.engine;
        let orthography = engine.settings().orthography.clone();
        let settings = Settings { orthography, find_lemmas: true, ..Settings::new(Method::PcsI) };
        Ok((
            settings,
            engine.verses().map(|(_, text)| text.to_owned()).collect::<Vec<_>>(),
            engine.figures().revision,
        ))
    });
    let (settings, verses, revision) = gathering.await?;
    let classes = aside(move || Ok(classes_in(settings, &verses)?)).await?;
    Ok(Json(json!({ "revision": revision, "classes": classes })))
}

fn classes_in(settings: Settings, verses: &[String]) -> Result<Value, Error> {
    let mut engine = Engine::new(settings)?;
    verses.iter().for_each(|verse| drop(engine.add(verse)));
    engine.commit()?;
    let mut classes = BTreeMap::<Option<&str>, BTreeSet<&str>>::new();
    for cell in engine.tables().cells() {
        let class = engine.tables().slot(&cell.slot).and_then(|slot| slot.class.as_deref());
        classes.entry(class).or_default().insert(&cell.lemma);
    }
    Ok(classes.into_iter().map(|(name, lemmas)| json!({ "name": name, "lemmas": lemmas })).collect())
}
