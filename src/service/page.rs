//! The files of the workbench, which are built into the binary.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

/// The page may load its own files and talk to its own server, and nothing else.
pub(super) const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; \
    font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Each file's path, media type and contents.
const FILES: &[(&str, &str, &str)] = &[(
    "/",
    "text/html; charset=utf-8",
    "<!doctype html><html lang=en><title>morphflow</title><p><a href=openapi.json>The API</a> is running.",
)];

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    FILES.iter().fold(Router::new(), |router, &(path, media_type, contents)| {
        router.route(path, get(move || async move { ([(CONTENT_TYPE, media_type)], contents) }))
    })
}
