//! OSIS, the XML of CrossWire's Bibles, whose verses may be elements or pairs of milestones.

use super::book::Book;
use crate::formats::decode::Document;
use crate::formats::xml::{self, Element, Node};
use crate::formats::{FileError, Loaded, Sentence};

/// The books whose USFM code is not the first three characters of their OSIS name.
const CODES: &str = "Judg JDG Song SNG Ezek EZK Joel JOL Nah NAM Mark MRK John JHN Phil PHP Phlm PHM Ps PSA \
                     1Kgs 1KI 2Kgs 2KI 1John 1JN 2John 2JN 3John 3JN EsthGr ESG AddEsth ESG EpJer LJE \
                     PrAzar S3Y PrMan MAN AddPs PS2 PssSol PSS Odes ODA DanGr DAG AddDan DAG EpLao LAO";

pub(in crate::formats::corpus) fn read(document: &Document) -> Result<Loaded<Sentence>, FileError> {
    let mut reader = Reader { book: Book::new(document), place: Default::default(), has_verses: false };
    reader.contents(&xml::parse(document, "osis")?);
    Ok(reader.book.finish())
}

struct Reader<'a> {
    book: Book<'a>,
    /// The names of the book and the chapter.
    place: (String, String),
    /// Whether the chapter has had a verse.
    has_verses: bool,
}

impl Reader<'_> {
    fn contents(&mut self, element: &Element) {
        let mut after_word = false;
        for node in &element.nodes {
            match node {
                Node::Text(text) => {
                    // Tagged editions part a word's morphemes with slashes.
                    self.book.add_text(&text.replace(|c| c == '/' && element.name == "w", ""));
                    after_word = false;
                }
                Node::Element(child) => {
                    if std::mem::replace(&mut after_word, child.name == "w") && after_word {
                        self.book.end_word();
                    }
                    self.element(child);
                }
            }
        }
    }

    fn element(&mut self, element: &Element) {
        self.book.line = element.line;
        let kind = element.attribute("type").unwrap_or_default();
        let id = element.attribute("osisID").or(element.attribute("sID")).unwrap_or_default();
        let is_scripture = element.attribute("canonical") == Some("true") || kind == "psalm";
        match element.name.as_str() {
            "verse" if element.attribute("eID").is_some() => self.book.start_paragraph(false),
            "verse" => {
                self.start_verse(id);
                self.contents(element);
                // Some files mark only where each verse starts.
                self.book.in_verse_text &= element.nodes.is_empty();
            }
            "chapter" => {
                if element.attribute("eID").is_none() {
                    self.go_to(id);
                }
                self.contents(element);
            }
            "title" if is_scripture && (self.book.in_verse_text || !self.has_verses) => {
                let is_in_verse = self.book.in_verse_text;
                self.book.start_paragraph(true);
                self.contents(element);
                self.book.start_paragraph(is_in_verse);
            }
            "header" | "note" | "title" | "figure" | "speaker" | "rdg" | "index" => self.book.end_word(),
            "div" if ["introduction", "colophon"].contains(&kind) && !is_scripture => self.book.end_word(),
            "p" | "l" | "lg" | "lb" | "div" | "item" | "cell" | "closer" | "salute" => {
                self.book.add_text(" ");
                self.contents(element);
                self.book.add_text(" ");
            }
            _ => self.contents(element),
        }
    }

    /// Enters the chapter of an id such as `Mark.1` or `KJV:Mark.1.2`, and returns its verse.
    fn go_to<'t>(&mut self, id: &'t str) -> &'t str {
        let [book, chapter, verse] = parts(id);
        if book != self.place.0 {
            let mut codes = CODES.split(' ').zip(CODES.split(' ').skip(1)).step_by(2);
            let code = codes.find(|&(name, _)| name == book).map(|(_, code)| code.to_owned());
            self.book.start_book(&code.unwrap_or_else(|| book.chars().take(3).collect()));
        }
        if (book, chapter) != (&*self.place.0, &*self.place.1) {
            self.book.start_chapter(chapter);
            (self.place, self.has_verses) = ((book.to_owned(), chapter.to_owned()), false);
        }
        verse
    }

    /// Verses that were translated together list all their ids.
    fn start_verse(&mut self, ids: &str) {
        let mut ids = ids.split([' ', '-']);
        let first = ids.next().filter(|id| !id.is_empty()).map_or("", |id| self.go_to(id));
        let number = ids.next_back().map_or(first.to_owned(), |last| format!("{first}-{}", parts(last)[2]));
        self.book.start_verse(&number);
        self.has_verses = true;
    }
}

fn parts(id: &str) -> [&str; 3] {
    let mut parts = id.rsplit(':').next().unwrap_or(id).split(['.', '!']);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}
