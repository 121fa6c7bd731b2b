//! Toolbox's standard format, in which lexicons and interlinear texts are kept.

use super::decode::Document;
use super::error::one_line;

/// A backslash marker and its value, which may run over several lines.
pub(super) struct Field<'a> {
    pub marker: &'a str,
    pub value: String,
    pub line: usize,
}

/// The fields in order, without Toolbox's own (`\_sh`).
pub(super) fn fields(document: &Document) -> Vec<Field<'_>> {
    let mut fields: Vec<Field> = Vec::new();
    for (line, text) in document.lines() {
        if let Some(field) = text.trim_start().strip_prefix('\\') {
            let (marker, value) = field.split_once(char::is_whitespace).unwrap_or((field, ""));
            let value = value.to_owned();
            fields.push(Field { marker, value, line });
        } else if let Some(field) = fields.last_mut() {
            field.value.extend([" ", text]);
        }
    }
    fields.retain(|field| !field.marker.starts_with('_'));
    for field in &mut fields {
        field.value = one_line(&without_styles(&field.value));
    }
    fields
}

/// A marker without its writing system or speaker: `ps` for `ps_Eng`, and `tx` for `tx@Ana`.
pub(super) fn plain_marker(marker: &str) -> &str {
    marker.split(['_', '@']).next().unwrap_or(marker)
}

/// How `fields` spell the first of `names` that they use. Other spellings of it are the same field
/// in further writing systems.
pub(super) fn first_marker<'a>(fields: &[Field<'a>], names: &[&str]) -> Option<&'a str> {
    let markers = || fields.iter().filter(|field| !field.value.is_empty()).map(|field| field.marker);
    names.iter().find_map(|name| {
        let with_suffix = || markers().find(|marker| plain_marker(marker).eq_ignore_ascii_case(name));
        markers().find(|marker| marker == name).or_else(with_suffix)
    })
}

/// The values that are not empty of the fields with this marker.
pub(super) fn values<'a>(fields: &'a [Field], marker: Option<&'a str>) -> impl Iterator<Item = &'a str> {
    let marked = fields.iter().filter(move |field| Some(field.marker) == marker);
    marked.map(|field| &*field.value).filter(|value| !value.is_empty())
}

/// Drops character styles, which are written `|fv{word}` or `fv:word`.
fn without_styles(value: &str) -> String {
    let mut parts = value.split('|');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once('{') {
            Some((style, rest))
                if !style.is_empty() && style.bytes().all(|byte| byte.is_ascii_lowercase()) =>
            {
                plain += &rest.replacen('}', "", 1);
            }
            _ => plain.extend(["|", part]),
        }
    }
    let words = plain.split(' ').map(|word| word.trim_start_matches("fv:"));
    words.collect::<Vec<_>>().join(" ")
}
