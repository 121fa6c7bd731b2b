//! USX, scripture in XML.

use super::book::Book;
use super::markers::{Kind, kind};
use crate::formats::decode::Document;
use crate::formats::xml::{self, Element, Node};
use crate::formats::{FileError, Loaded, Sentence};

pub(in crate::formats::corpus) fn read(document: &Document) -> Result<Loaded<Sentence>, FileError> {
    let mut book = Book::new(document);
    read_contents(&xml::parse(document, "usx")?, &mut book);
    Ok(book.finish())
}

fn read_contents(element: &Element, book: &mut Book) {
    let mut after_word = false;
    for node in &element.nodes {
        match node {
            Node::Text(text) => {
                book.add_text(text);
                after_word = false;
            }
            Node::Element(child) => {
                let is_word = child.attribute("style") == Some("w");
                if is_word && after_word {
                    book.end_word();
                }
                read_element(child, book);
                after_word = is_word || after_word && child.name == "ms";
            }
        }
    }
}

fn read_element(element: &Element, book: &mut Book) {
    book.line = element.line;
    let style = element.attribute("style").unwrap_or_default();
    let number = element.attribute("number").unwrap_or_default();
    match (element.name.as_str(), kind(style)) {
        ("book", _) => book.start_book(element.attribute("code").unwrap_or_default()),
        ("chapter" | "verse", _) if element.attribute("eid").is_some() => {}
        ("chapter", _) => book.start_chapter(number),
        ("verse", _) => _ = book.start_verse(number),
        ("note" | "figure" | "sidebar", _) | ("char", Kind::Aside | Kind::NotePart) => book.end_word(),
        ("optbreak", _) => book.add_text(" "),
        (name, kind) => {
            match (name, kind) {
                ("para" | "char", Kind::Unknown) => {
                    book.warn_of_unknown(style);
                    book.add_text(if name == "para" { " " } else { "" });
                }
                ("para" | "row" | "cell", _) => book.start_paragraph(kind != Kind::Heading),
                _ => {}
            }
            read_contents(element, book);
        }
    }
}
