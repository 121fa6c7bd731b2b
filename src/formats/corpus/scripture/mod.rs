//! USFM and USX, two spellings of one model of scripture.

mod book;
mod markers;
mod numbers;
mod tokens;
mod usfm;
mod usx;

pub(super) use usfm::read as read_usfm;
pub(super) use usx::read as read_usx;
