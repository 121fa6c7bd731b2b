//! Word documents.

use super::package::Package;
use super::table::{Pages, push_raised};
use crate::formats::FileError;
use crate::formats::decode::Document;
use crate::formats::xml::Element;

/// Deleted text, settings, phonetic guides, and the copy of a drawing that is kept for old programs.
const UNREAD: [&str; 6] = ["del", "moveFrom", "pPr", "rPr", "rt", "Fallback"];

/// The body, with tracked changes accepted. Notes, comments and headers are in other files.
pub(super) fn read(package: &mut Package, path: &str) -> Result<Document, FileError> {
    let mut pages = Pages::new(package.name);
    package.each(path, &["p", "tr"], &mut |block, around| match block.name.as_str() {
        _ if around.iter().any(|outer| UNREAD.contains(&&*outer.name)) => Ok(()),
        "p" => pages.paragraph(&text_of(block)),
        _ if setting(block, "trPr", "del").is_some() => Ok(()),
        _ => {
            let number = |element, group, name| setting(element, group, name)?.parse().ok();
            let indent = number(block, "trPr", "gridBefore").map(|span| (String::new(), span));
            let cell = |cell| (text_of(cell), number(cell, "tcPr", "gridSpan").unwrap_or(1));
            pages.row(indent.into_iter().chain(cells(block).into_iter().map(cell)).collect())
        }
    })?;
    Ok(pages.into_document())
}

/// A cell may be wrapped in a form field.
fn cells(row: &Element) -> Vec<&Element> {
    row.elements().flat_map(|part| if part.name == "tc" { vec![part] } else { cells(part) }).collect()
}

/// The value of a property, which is empty for one that is merely switched on.
fn setting<'a>(element: &'a Element, group: &'static str, name: &'static str) -> Option<&'a str> {
    let property = element.children(group).flat_map(|group| group.children(name)).next()?;
    Some(property.local_attribute("val").unwrap_or(""))
}

fn text_of(element: &Element) -> String {
    let mut text = String::new();
    add_text(element, &mut text);
    text
}

fn add_text(element: &Element, text: &mut String) {
    for part in element.elements() {
        match part.name.as_str() {
            name if UNREAD.contains(&name) => {}
            "t" => text.push_str(&part.raw_text().replace('\n', " ")),
            "tab" | "ptab" => text.push('\t'),
            "br" | "cr" => text.push('\n'),
            "noBreakHyphen" => text.push('-'),
            "sym" => text.extend(
                part.local_attribute("char")
                    .and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?)),
            ),
            "r" if matches!(setting(part, "rPr", "vanish"), Some("" | "1" | "true" | "on")) => {}
            "r" if setting(part, "rPr", "vertAlign") == Some("superscript") => {
                push_raised(text, &text_of(part))
            }
            "p" => {
                text.extend((!text.is_empty() && !text.ends_with('\n')).then_some('\n'));
                add_text(part, text);
                text.push('\n');
            }
            _ => add_text(part, text),
        }
    }
}
