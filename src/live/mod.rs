//! What `stream` and `serve` share: an engine that stays up, and the files that it follows.

mod baseline;
mod documents;
mod examples;
mod files;
mod history;
mod session;
mod stamps;
mod watch;

pub(crate) use documents::{DocumentKind, Documents, Unpaired, chapter_of};
pub(crate) use files::Files;
pub(crate) use history::Span;
pub(crate) use session::{Cause, Revised, Session, Setup, Signal, Turn};
pub(crate) use watch::watch;
