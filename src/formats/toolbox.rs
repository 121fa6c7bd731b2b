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
