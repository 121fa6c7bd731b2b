//! The files of the workbench, which are built into the binary.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

/// The page may load its own files and talk to its own server, and nothing else.
pub(super) const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; \
    font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Pairs the address of each file of `src/web` with its contents.
macro_rules! web {
    ($($file:literal)*) => {
        &[$((concat!("/web/", $file), include_str!(concat!("../web/", $file)))),*]
    };
}

const INDEX: (&str, &str) = ("/", include_str!("../web/index.html"));

const FILES: &[(&str, &str)] = web! {
    "core/api.js"
    "core/connection.js"
    "core/dom.js"
    "core/edits.js"
    "core/notices.js"
    "core/place.js"
    "core/project.js"
    "core/query.js"
    "core/relay.js"
    "core/saving.js"
    "core/screen.js"
    "core/wording.js"
    "files/choices.js"
    "files/download.js"
    "files/examples.js"
    "files/export.js"
    "files/folders.js"
    "files/intake.js"
    "files/upload.js"
    "frame.js"
    "grid/boxes.js"
    "grid/dragging.js"
    "grid/grid.js"
    "grid/keys.js"
    "grid/layout.js"
    "icon.svg"
    "main.js"
    "panels/cell.js"
    "panels/guide.js"
    "panels/lemma.js"
    "panels/regrouping.js"
    "panels/slot.js"
    "parts/answer.js"
    "parts/chart.js"
    "parts/controls.js"
    "parts/corrections.js"
    "parts/dialog.js"
    "parts/documents.js"
    "parts/forms.js"
    "parts/grammar.js"
    "parts/lemmas.js"
    "parts/notation.js"
    "parts/proposals.js"
    "parts/slots.js"
    "parts/stems.js"
    "parts/text.js"
    "parts/verses.js"
    "styles/base.css"
    "styles/frame.css"
    "styles/tables.css"
    "styles/views.css"
    "views/corrections.js"
    "views/examples.js"
    "views/lemmas.js"
    "views/paradigm.js"
    "views/progress.js"
    "views/questions.js"
    "views/start.js"
    "views/tables.js"
    "views/texts.js"
    "views/words.js"
};

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/html; charset=utf-8",
    }
}

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    FILES.iter().chain([&INDEX]).fold(Router::new(), |router, &(path, contents)| {
        router.route(path, get(move || async move { ([(CONTENT_TYPE, media_type(path))], contents) }))
    })
}
