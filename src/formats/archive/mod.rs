//! Zip archives, which is what office documents are too.

mod contents;
mod docx;
mod open_document;
mod package;
mod table;
mod xlsx;

pub(super) use contents::{is_archive, open};
