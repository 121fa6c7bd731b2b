//! What a Paratext project says about its books.

use std::path::Path;

use super::scripture::Stylesheet;
use crate::formats::decode::{Document, encoding_for};
use crate::formats::sniff::extension;
use crate::formats::xml;

pub(super) const SCRIPTURE_EXTENSIONS: [&str; 3] = ["sfm", "usfm", "ptx"];

pub(super) struct Project {
    /// What stands before and after the book in a file's name, in small letters.
    naming: Option<[String; 2]>,
    /// How the name gives the book: as `41MAT`, `MAT` or `41`.
    book_form: String,
    pub encoding: Option<&'static str>,
    pub stylesheet: Stylesheet,
}

impl Project {
    /// The project whose `Settings.xml` is in this folder.
    pub fn at(folder: &Path) -> Option<Self> {
        let read = |name: &str| Document::read(&folder.join(name), Some("windows-1252")).ok();
        let settings = xml::parse(&read("Settings.xml")?, "ScriptureText").ok()?;
        let setting = |name| settings.children(name).next();
        let naming = |part, element| {
            let attribute = setting("Naming").and_then(|naming| naming.attribute(part));
            attribute
                .map(str::to_owned)
                .or(setting(element).map(xml::Element::text))
                .unwrap_or_default()
                .to_lowercase()
        };
        let ends = [naming("PrePart", "FileNamePrePart"), naming("PostPart", "FileNamePostPart")];
        let encoding = setting("Encoding").and_then(|code_page| encoding_for(&code_page.text()));
        Some(Self {
            naming: Some(ends).filter(|ends| !ends[1].is_empty()),
            book_form: naming("BookNameForm", "FileNameBookNameForm"),
            encoding: encoding.map(encoding_rs::Encoding::name),
            stylesheet: read("custom.sty").map(|sheet| Stylesheet::read(&sheet)).unwrap_or_default(),
        })
    }

    /// Whether Paratext would open a file of this name, which is in small letters.
    pub fn has_book(&self, name: &str) -> bool {
        let Some([before, after]) = &self.naming else {
            return SCRIPTURE_EXTENSIONS.contains(&&*extension(name));
        };
        let Some(book) = name.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) else {
            return false;
        };
        let fits = match self.book_form.len() {
            0 => matches!(book.len(), 2 | 3 | 5),
            length => book.len() == length,
        };
        // The books after the 99th are numbered from A0.
        let has_number = book.len() == 3 || book.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
        fits && has_number && book.bytes().all(|byte| byte.is_ascii_alphanumeric())
    }
}
