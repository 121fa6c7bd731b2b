//! USFM, USX and OSIS: three spellings of one model of scripture.

mod book;
mod markers;
mod numbers;
mod osis;
mod stylesheet;
mod tokens;
mod usfm;
mod usx;

pub(super) use osis::read as read_osis;
pub(super) use stylesheet::Stylesheet;
pub(super) use usfm::read as read_usfm;
pub(super) use usx::read as read_usx;
