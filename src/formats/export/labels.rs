//! What the writers call things.

use crate::{Cell, Source, Tables};

pub(super) fn slot_title<'a>(cell: &'a Cell, tables: &'a Tables) -> &'a str {
    tables.slot(&cell.slot).map_or(&cell.slot, |slot| slot.title())
}

pub(super) fn source_name(source: Source) -> &'static str {
    match source {
        Source::Found => "found",
        Source::Generated => "generated",
        Source::Confirmed => "confirmed",
    }
}

/// `text` with a space for each character that would command a terminal or break an XML file.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}
