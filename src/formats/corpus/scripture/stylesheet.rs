//! What a Paratext project's `custom.sty` says about its markers.

use std::collections::HashMap;

use super::markers::{Kind, kind};
use crate::formats::decode::Document;
use crate::formats::toolbox::{self, Field};

/// The markers that a project has added or changed.
#[derive(Clone, Default)]
pub(in crate::formats::corpus) struct Stylesheet(HashMap<String, Kind>);

impl Stylesheet {
    pub fn read(document: &Document) -> Self {
        let lines: Vec<&str> =
            document.text.lines().map(|line| line.split('#').next().unwrap_or(line)).collect();
        let uncommented = Document { text: lines.join("\n").to_lowercase(), ..Document::default() };
        let fields = toolbox::fields(&uncommented);
        let styles =
            fields.chunk_by(|_, next| next.marker != "marker").filter(|style| style[0].marker == "marker");
        Self(styles.filter_map(|style| Some((style[0].value.clone(), kind_of(style)?))).collect())
    }

    pub(super) fn kind(&self, marker: &str) -> Option<Kind> {
        self.0.get(marker).copied()
    }
}

/// `None` if the style changes only how a marker looks.
fn kind_of(style: &[Field]) -> Option<Kind> {
    let setting = |name| toolbox::values(style, Some(name)).last().unwrap_or_default();
    let is_foreign =
        setting("textproperties").split(' ').any(|word| ["nonpublishable", "nonvernacular"].contains(&word));
    let (shape, purpose) = (setting("styletype"), setting("texttype"));
    match kind(&style[0].value) {
        Kind::Paragraph if is_foreign => Some(Kind::Heading),
        Kind::Unknown => match shape {
            "paragraph" if is_foreign || !["", "versetext"].contains(&purpose) => Some(Kind::Heading),
            "paragraph" => Some(Kind::Paragraph),
            "note" => Some(Kind::Aside),
            "character" if is_foreign || purpose.ends_with("note") || purpose == "notetext" => {
                Some(if setting("endmarker").is_empty() { Kind::NotePart } else { Kind::Aside })
            }
            "character" if !setting("attributes").is_empty() => Some(Kind::Attributed),
            "character" => Some(Kind::Character),
            "milestone" => Some(Kind::Milestone),
            _ => None,
        },
        _ => None,
    }
}
