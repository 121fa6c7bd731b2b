//! The routes that say why the tables are as they are.

use axum::extract::State;
use serde::Deserialize;
use serde_json::{Value, json};

use super::extract::Params;
use super::hub::Handle;
use super::problem::{Answer, Problem};
use super::reads::at_most;
use crate::{Error, Occurrence};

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
    hub.read(move |engine| {
        let Some(evidence) = engine.evidence(&lemma, &slot, at_most(subject.limit, 10))? else {
            return Ok(json!({ "cell": null, "tree": null, "examples": [], "model": null, "verses": [] }));
        };
        let mut json = json!(evidence);
        json["verses"] = evidence.verses.iter().map(in_utf16).collect();
        Ok(json)
    })
    .await
}

/// With its ranges counted as JavaScript counts.
fn in_utf16(verse: &Occurrence) -> Value {
    let (mut bytes, mut units) = (0, 0);
    let mut offset = |byte: usize| {
        // Occurrences of a form of several words may overlap.
        if byte < bytes {
            (bytes, units) = (0, 0);
        }
        units += verse.text[bytes..byte].encode_utf16().count();
        bytes = byte;
        units
    };
    let ranges: Vec<[usize; 2]> =
        verse.ranges.iter().map(|range| [range.start, range.end].map(&mut offset)).collect();
    json!({ "id": verse.id, "text": verse.text, "ranges": ranges })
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
            json!({
                "rule": rule,
                "support": engine.trees().find(|tree| tree.rule == *rule).map(|tree| tree.support),
                "cells": used.iter().filter(|&used| used == rule).count(),
                "pairs": pairs.len(),
                "examples": pairs[..pairs.len().min(at_most(subject.limit, 5))],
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
