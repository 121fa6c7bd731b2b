//! The routes that give whole files: exports and backups.

use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;

use super::extract::{Params, Payload};
use super::hub::Handle;
use super::problem::{Answer, Problem};
use super::upload::{aside, named};
use crate::formats::{self, ExportOptions, Format, LexiconEntry};

#[derive(Deserialize)]
pub(super) struct Export {
    format: Option<String>,
    language: Option<String>,
    forms: Option<String>,
    lift_layout: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Layout {
    /// Slots' ids with their headings.
    columns: Vec<(String, String)>,
}

pub(super) async fn export(hub: State<Handle>, export: Params<Export>) -> Answer<Response> {
    export_in_layout(hub, export, Payload(Layout::default())).await
}

pub(super) async fn export_in_layout(
    State(hub): State<Handle>,
    Params(export): Params<Export>,
    Payload(layout): Payload<Layout>,
) -> Answer<Response> {
    let format: Format = export.format.map(|name| named("format", &name)).transpose()?.unwrap_or_default();
    let mut options = ExportOptions::default();
    options.forms = export.forms.map(|name| named("choice of forms", &name)).transpose()?.unwrap_or_default();
    options.lift_layout =
        export.lift_layout.map(|name| named("layout", &name)).transpose()?.unwrap_or_default();
    options.language = export.language.filter(|tag| !tag.is_empty());
    if options
        .language
        .iter()
        .flat_map(|tag| tag.chars())
        .any(|c| !c.is_ascii_alphanumeric() && !"-_".contains(c))
    {
        return Err(Problem::invalid("expected a language code such as tr, az-Latn or lit"));
    }
    let gathering = hub.ask(move |hub| {
        let engine = &hub.session.engine;
        for (lemma, entries) in hub.session.documents().lexicons.entries(engine) {
            options.set_entries(lemma, to_be_matched(entries));
        }
        if format == Format::Conllu {
            options.set_text(engine);
        }
        options.columns = layout.columns;
        Ok((engine.tables().clone(), options))
    });
    let (tables, options) = gathering.await?;
    let bytes = aside(move || Ok(formats::render_with(&tables, format, &options)?)).await?;
    let stem = match format {
        Format::Paralex => "paralex",
        Format::Hunspell => "hunspell",
        _ => "paradigms",
    };
    Ok(attachment(&format!("{stem}.{}", format.extension()), format.media_type(), bytes))
}

/// Those that an import would find again, if there are any. A list's entry beside them would be a second headword.
fn to_be_matched(entries: Vec<&LexiconEntry>) -> Vec<LexiconEntry> {
    let is_named = |entry: &LexiconEntry| entry.guid.is_some() || entry.id.is_some();
    let has_named = entries.iter().any(|entry| is_named(entry));
    entries.into_iter().filter(|entry| is_named(entry) || !has_named).cloned().collect()
}

pub(super) async fn backup(State(hub): State<Handle>) -> Answer<Response> {
    let bytes = hub.ask(|hub| Ok(hub.session.backup()?)).await?;
    Ok(attachment("backup.db", "application/vnd.sqlite3", bytes))
}

fn attachment(name: &str, media_type: &str, bytes: Vec<u8>) -> Response {
    let disposition = format!("attachment; filename=\"{name}\"");
    ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)], bytes).into_response()
}
