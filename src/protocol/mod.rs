//! JSON lines in, JSON lines out. docs/stream.md describes them.

mod conversation;
mod lines;
mod parse;
mod printer;
mod request;

pub(crate) use conversation::{Conversation, listen};
pub(crate) use lines::{Lines, MAX_LINE_BYTES};
pub(crate) use request::{Request, Topic, VerseId, brief};
