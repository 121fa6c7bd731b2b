//! Reading a request's parts within limits, and refusing in the API's own words.

use std::time::Duration;

use axum::extract::{FromRequest, FromRequestParts, Path, Query, Request};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use futures_util::StreamExt;
use serde::de::DeserializeOwned;

use super::problem::{Answer, Problem};

pub(super) const MAX_JSON_BYTES: usize = 16 << 20;
pub(super) const MAX_FILE_BYTES: usize = 64 << 20;
/// How long the rest of a refused body is read and thrown away.
const LINGER: Duration = Duration::from_secs(10);

/// A JSON body, whatever type it is declared to have.
pub(super) struct Payload<T>(pub T);

/// The query string.
pub(super) struct Params<T>(pub T);

/// The id or lemma at the end of the path.
pub(super) struct Named(pub String);

impl<S: Sync, T: DeserializeOwned> FromRequest<S> for Payload<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Answer<Self> {
        let bytes = body(request, MAX_JSON_BYTES).await?;
        let json = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
        let refuse =
            |error| Problem::invalid(format!("the body is not the JSON that this route takes: {error}"));
        serde_json::from_slice(json).map(Self).map_err(refuse)
    }
}

impl<S: Sync, T: DeserializeOwned> FromRequestParts<S> for Params<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Answer<Self> {
        Query::try_from_uri(&parts.uri).map(|Query(query)| Self(query)).map_err(Problem::invalid)
    }
}

impl<S: Send + Sync> FromRequestParts<S> for Named {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Answer<Self> {
        Path::from_request_parts(parts, state).await.map(|Path(name)| Self(name)).map_err(Problem::invalid)
    }
}

/// The body, unless it is declared or turns out to be longer than `limit`.
pub(super) async fn body(request: Request, limit: usize) -> Answer<Vec<u8>> {
    let declared = request.headers().get(header::CONTENT_LENGTH);
    let declared = declared.and_then(|length| length.to_str().ok()?.parse::<u64>().ok());
    let mut fits = declared.is_none_or(|length| length <= limit as u64);
    let (mut chunks, mut bytes) = (request.into_body().into_data_stream(), Vec::new());
    while fits {
        let Some(chunk) = chunks.next().await else { return Ok(bytes) };
        let chunk = chunk.map_err(|error| Problem::invalid(format!("the body broke off: {error}")))?;
        fits = bytes.len() + chunk.len() <= limit;
        bytes.extend_from_slice(if fits { &chunk } else { &[] });
    }
    // Many clients read no answer until they have sent everything.
    tokio::spawn(tokio::time::timeout(LINGER, async move { while let Some(Ok(_)) = chunks.next().await {} }));
    let message = format!("the body is larger than {} MiB; send it in parts", limit >> 20);
    Err(Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message))
}
