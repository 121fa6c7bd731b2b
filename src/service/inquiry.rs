//! The routes that say why the tables are as they are.

use axum::extract::State;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::Params;
use super::hub::Handle;
use super::problem::{Answer, Problem};
use super::reads::at_most;
use super::verses::described;
use crate::{Candidate, Engine, Error};

#[derive(Deserialize)]
pub(super) struct Subject {
    lemma: Option<String>,
    slot: Option<String>,
    limit: Option<usize>,
}

fn required(name: &str, value: Option<String>) -> Answer<String> {
    value.ok_or_else(|| Problem::invalid(format!("say which {name}, with ?{name}=")))
}

pub(super) async fn evidence(State(hub): State<Handle>, Params(subject): Params<Subject>) -> Answer {
    let (lemma, slot) = (required("lemma", subject.lemma)?, required("slot", subject.slot)?);
    hub.read_with_documents(move |engine, documents| {
        let Some(evidence) = engine.evidence(&lemma, &slot, at_most(subject.limit, 10))? else {
            return Ok(json!({ "cell": null, "tree": null, "examples": [], "model": null, "verses": [] }));
        };
        let mut json = json!(evidence);
        let verses = evidence.verses.iter();
        json["verses"] = verses.map(|it| described(&it.id, &it.text, Some(&it.ranges), documents)).collect();
        json["examples"] = evidence.examples.iter().map(|pair| marked(pair, engine)).collect();
        json["model"] = evidence.model.map(|pair| marked(&pair, engine)).into();
        Ok(json)
    })
    .await
}

/// The pair, marked if its lemma is only a guess.
fn marked(pair: &Candidate, engine: &Engine) -> Value {
    let mut json = json!(pair);
    if engine.discovered().any(|guess| guess.lemma == pair.lemma) {
        json["discovered"] = true.into();
    }
    json
}

pub(super) async fn rules(State(hub): State<Handle>, Params(subject): Params<Subject>) -> Answer {
    let title = required("slot", subject.slot)?;
    hub.read(move |engine| {
        let tables = engine.tables();
        let slot = engine.slot_id(&title).and_then(|id| tables.slot(id)).ok_or(Error::UnknownSlot(title))?;
        let used: Vec<&str> =
            tables.lemmas().filter_map(|lemma| Some(&*tables.cell(lemma, &slot.id)?.rule)).collect();
        let rules = slot.rules.iter().map(|rule| {
            let pairs = engine.pairs_by(rule);
            let examples = pairs.iter().take(at_most(subject.limit, 5)).map(|pair| marked(pair, engine));
            json!({
                "rule": rule,
                "support": engine.trees().find(|tree| tree.rule == *rule).map(|tree| tree.support),
                "cells": used.iter().filter(|&used| used == rule).count(),
                "pairs": pairs.len(),
                "examples": examples.collect::<Value>(),
            })
        });
        Ok(json!({ "slot": slot, "rules": rules.collect::<Value>() }))
    })
    .await
}

pub(super) async fn forms(State(hub): State<Handle>, Params(subject): Params<Subject>) -> Answer {
    let lemma = required("lemma", subject.lemma)?;
    hub.read(move |engine| Ok(json!({ "forms": engine.forms_of(&lemma) }))).await
}

pub(super) async fn questions(State(hub): State<Handle>, Params(subject): Params<Subject>) -> Answer {
    hub.read(move |engine| Ok(json!({ "questions": engine.questions(at_most(subject.limit, 10)) }))).await
}
