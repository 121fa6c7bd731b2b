//! Which handler answers which request.

use std::sync::Arc;

use axum::http::{StatusCode, header};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router, middleware};
use serde_json::json;

use super::access::{Access, guard};
use super::hub::Handle;
use super::problem::Problem;
use super::{documents, downloads, edits, events, examples, inquiry, page, reads, verses, words};

const OPENAPI: &str = include_str!("openapi.json");

fn table() -> Vec<(&'static str, MethodRouter<Handle>)> {
    vec![
        ("/health", get(|| async { Json(json!({ "status": "ok" })) })),
        ("/openapi.json", get(|| async { ([(header::CONTENT_TYPE, "application/json")], OPENAPI) })),
        ("/api/status", get(reads::status)),
        ("/api/advice", get(reads::advice)),
        ("/api/history", get(reads::history)),
        ("/api/tables", get(reads::tables)),
        ("/api/events", get(events::follow)),
        ("/api/edits", post(edits::batch)),
        ("/api/refit", post(edits::refit)),
        ("/api/verses", get(verses::list).post(edits::put_verses)),
        ("/api/verses/{id}", get(verses::one).put(edits::put_verse).delete(edits::delete_verse)),
        ("/api/lemmas", get(reads::lemmas).post(edits::add_lemmas)),
        ("/api/lemmas/{lemma}", get(reads::paradigm).put(edits::add_lemma).delete(edits::remove_lemma)),
        ("/api/corrections", get(reads::corrections).post(edits::correct)),
        ("/api/corrections/undo", post(edits::undo)),
        ("/api/examples", get(examples::list).post(examples::set).delete(examples::remove)),
        ("/api/suggestions", get(examples::suggestions)),
        ("/api/layout", get(examples::layout)),
        ("/api/slots", get(reads::slots)),
        ("/api/trees", get(reads::trees)),
        ("/api/discovered", get(reads::discovered)),
        ("/api/words", get(words::list)),
        ("/api/proposals", get(words::proposals)),
        ("/api/evidence", get(inquiry::evidence)),
        ("/api/rules", get(inquiry::rules)),
        ("/api/forms", get(inquiry::forms)),
        ("/api/questions", get(inquiry::questions)),
        ("/api/files/corpus", post(documents::add_text)),
        ("/api/files/lemmas", post(documents::add_lexicon)),
        ("/api/files/translation", post(documents::add_translation)),
        ("/api/files/examples", post(examples::add_file)),
        ("/api/files/examples/preview", post(examples::preview_file)),
        ("/api/documents", get(documents::list).delete(documents::remove)),
        ("/api/entries", get(documents::entries)),
        ("/api/sample", post(documents::load_sample)),
        ("/api/export", get(downloads::export).post(downloads::export_in_layout)),
        ("/api/backup", get(downloads::backup)),
    ]
}

pub(super) fn router(hub: Handle, access: Arc<Access>) -> Router {
    let router =
        table().into_iter().fold(page::routes(), |router, (path, methods)| router.route(path, methods));
    router
        .fallback(|| async { Problem::not_found("there is no such route; /openapi.json lists them") })
        .method_not_allowed_fallback(|| async {
            Problem::new(StatusCode::METHOD_NOT_ALLOWED, "method", "this route takes other methods")
        })
        .layer(middleware::from_fn_with_state(access, guard))
        .with_state(hub)
}

/// The methods of each are checked against a running service, in the end-to-end tests.
#[test]
fn the_description_has_exactly_these_paths() {
    let description: serde_json::Value = serde_json::from_str(OPENAPI).unwrap();
    let mut described: Vec<&str> =
        description["paths"].as_object().unwrap().keys().map(|path| &**path).collect();
    let mut routed: Vec<&str> = table().into_iter().map(|(path, _)| path).collect();
    described.sort_unstable();
    routed.sort_unstable();
    assert_eq!(described, routed);
}
