//! Refusals, as JSON.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

use crate::Error;
use crate::formats::FileError;
use crate::protocol::brief;

/// What a handler returns.
pub(super) type Answer<T = Json<Value>> = Result<T, Problem>;

#[derive(Debug)]
pub(super) struct Problem {
    status: StatusCode,
    body: Value,
}

impl Problem {
    pub fn new(status: StatusCode, code: &str, message: impl ToString) -> Self {
        Self { status, body: json!({ "error": code, "message": brief(message.to_string()) }) }
    }

    pub fn invalid(message: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, "invalid", message)
    }

    pub fn not_found(message: impl ToString) -> Self {
        Self::new(StatusCode::NOT_FOUND, "not_found", message)
    }

    pub fn unavailable(message: impl ToString) -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, "unavailable", message)
    }

    pub fn reworded(mut self, reword: impl Fn(&str) -> String) -> Self {
        self.body["message"] = reword(self.body["message"].as_str().unwrap_or_default()).into();
        self
    }

    pub fn with(mut self, field: &str, value: impl Into<Value>) -> Self {
        self.body[field] = value.into();
        self
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        (self.status, Json(self.body)).into_response()
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        match error {
            Error::Settings(_) | Error::Invalid(_) => Self::invalid(error),
            Error::UnknownVerse(_)
            | Error::UnknownLemma(_)
            | Error::UnknownSlot(_)
            | Error::UnknownCorrection
            | Error::UnknownExample(_) => Self::not_found(error),
            Error::Stopped(_) => Self::unavailable(error),
            Error::Store(_) | Error::StoreInUse(_) | Error::StoreTooNew(_) | Error::StoreDamaged(_) => {
                Self::new(StatusCode::INSUFFICIENT_STORAGE, "store", error)
            }
        }
    }
}

impl From<FileError> for Problem {
    fn from(error: FileError) -> Self {
        let refuse = |code, message| Self::new(StatusCode::UNPROCESSABLE_ENTITY, code, message);
        match &error {
            FileError::Choice { place, problem, option, choices } => {
                let option = &*option.trim_start_matches('-').replace('-', "_");
                let choices =
                    choices.iter().map(|label| json!({ "value": value_of(option, label), "label": label }));
                refuse("choice", format!("{place}: {problem}"))
                    .with("option", option)
                    .with("choices", choices.collect::<Value>())
            }
            FileError::Encoding { .. } => refuse("encoding", error.to_string()),
            _ => refuse("file", error.to_string()),
        }
    }
}

/// A choice without the hint of its contents that follows it.
fn value_of<'a>(option: &str, label: &'a str) -> &'a str {
    let parts = match option {
        "pos" | "language_id" => label.rsplit_once(" ("),
        "tier" => label.split_once(" (type ").or(label.split_once([' ', ':'])),
        _ => label.split_once(|c: char| !c.is_ascii_digit()),
    };
    parts.map_or(label, |(value, _)| value)
}
