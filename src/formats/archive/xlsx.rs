//! Excel workbooks.

use super::contents::{add_sheet, choose_sheet};
use super::package::{Package, damaged};
use super::table::Table;
use crate::formats::decode::Document;
use crate::formats::xml::Element;
use crate::formats::{FileError, ReadOptions};

pub(super) fn read(
    package: &mut Package,
    workbook: &str,
    options: &ReadOptions,
) -> Result<Document, FileError> {
    let (file, links) = (package.name, package.relationships(workbook)?);
    let mut strings = Vec::new();
    if let Some(link) = links.iter().find(|link| link.kind == "sharedStrings") {
        package.each(&link.path, &["si"], &mut |string, _| {
            strings.push(text_of(string).into_boxed_str());
            Ok(())
        })?;
    }
    let mut listed = Vec::new();
    package.each(workbook, &["sheet"], &mut |sheet, _| {
        let [name, id, state] = ["name", "id", "state"].map(|name| sheet.local_attribute(name).unwrap_or(""));
        listed.push((name.to_owned(), id.to_owned(), state.to_lowercase().ends_with("hidden")));
        Ok(())
    })?;
    if listed.len().max(links.len()) > MAX_SHEETS {
        return Err(damaged(file, format!("it has more than {MAX_SHEETS} sheets")));
    }
    let mut sheets = Vec::new();
    for (name, id, is_hidden) in listed {
        add_sheet(&mut sheets, file, &name, is_hidden);
        let link = links.iter().find(|link| link.id == id && link.kind == "worksheet");
        if let (Some(link), Some(sheet)) = (link, sheets.last_mut()) {
            read_cells(package, &link.path, &strings, &mut sheet.table)?;
        }
    }
    choose_sheet(file, sheets, options)
}

const MAX_SHEETS: usize = 5000;

fn read_cells(
    package: &mut Package,
    path: &str,
    strings: &[Box<str>],
    table: &mut Table,
) -> Result<(), FileError> {
    let (file, mut line) = (package.name, 0_usize);
    package.each(path, &["row"], &mut |row, _| {
        line = row.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(line.saturating_add(1));
        let mut next = 0;
        for cell in row.children("c") {
            let column = cell.attribute("r").and_then(column_of).unwrap_or(next);
            next = column.saturating_add(1);
            let value = cell.children("v").map(Element::raw_text).collect::<String>();
            match cell.attribute("t") {
                Some("s") if !value.is_empty() => {
                    let string = value.trim().parse().ok().and_then(|number: usize| strings.get(number));
                    let string =
                        string.ok_or_else(|| damaged(file, format!("the text of row {line} is missing")))?;
                    table.put(line, column, string)
                }
                Some("inlineStr") => {
                    table.put(line, column, &cell.children("is").map(text_of).collect::<String>())
                }
                Some("b") => table.put(line, column, if value.trim() == "1" { "TRUE" } else { "FALSE" }),
                _ => table.put(line, column, &unescaped(&value)),
            }?;
        }
        Ok(())
    })
}

/// The column of a reference such as `AB12`, from 0.
fn column_of(reference: &str) -> Option<usize> {
    let mut letters = reference.bytes().take_while(u8::is_ascii_alphabetic);
    let number = letters.try_fold(0_usize, |number, letter| {
        number.checked_mul(26)?.checked_add(usize::from(letter.to_ascii_uppercase() - b'A') + 1)
    });
    number?.checked_sub(1)
}

/// A string's runs, without the phonetic guides (`rPh`) that stand among them.
fn text_of(string: &Element) -> String {
    let runs = string.children("r").flat_map(|run| run.children("t"));
    unescaped(&string.children("t").chain(runs).map(Element::raw_text).collect::<String>())
}

/// Excel writes a character that XML cannot hold as `_x000D_`.
fn unescaped(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("_x") {
        plain += before;
        let digits = after.get(..5).and_then(|code| code.strip_suffix('_'));
        match digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
            Some(character) => {
                plain.push(character);
                rest = &after[5..];
            }
            None => {
                plain += "_x";
                rest = after;
            }
        }
    }
    plain + rest
}
