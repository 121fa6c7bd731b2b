//! A small XML tree, read so that a hostile file can cost no more than its size.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use smol_str::SmolStr;

use super::decode::{Document, line_at};
use super::error::{FileError, excerpt, one_line};

/// Far deeper than any of our formats nests, and shallow enough to walk by recursion.
const MAX_DEPTH: usize = 100;

/// The most elements and texts in one row or paragraph of an office document.
const MAX_NODES: usize = 500_000;

pub(super) enum Node {
    Element(Element),
    Text(SmolStr),
}

#[derive(Default)]
pub(super) struct Element {
    pub name: SmolStr,
    pub line: usize,
    pub nodes: Vec<Node>,
    attributes: Vec<(SmolStr, SmolStr)>,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    /// An attribute by its name without a prefix, which is the writer's choice.
    pub fn local_attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key.rsplit(':').next() == Some(name));
        found.map(|(_, value)| value.as_str())
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub fn children(&self, name: &'static str) -> impl Iterator<Item = &Element> {
        self.elements().filter(move |child| child.name == name)
    }

    /// The elements of this name at any depth, in the order of the file.
    pub fn descendants(&self, name: &str) -> Vec<&Element> {
        let mut found = Vec::new();
        for child in self.elements() {
            found.extend((child.name == name).then_some(child));
            found.extend(child.descendants(name));
        }
        found
    }

    /// All the text inside, on one line.
    pub fn text(&self) -> String {
        one_line(&self.raw_text())
    }

    pub fn raw_text(&self) -> String {
        let parts = self.nodes.iter().map(|node| match node {
            Node::Element(element) => element.raw_text(),
            Node::Text(text) => text.to_string(),
        });
        parts.collect()
    }
}

/// The name of the first element, if `text` starts as XML does.
pub(super) fn root_name(text: &str) -> Option<String> {
    let text = Some(text.trim_start()).filter(|text| text.starts_with('<'))?;
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The root element, which must be called `root`.
pub(super) fn parse(document: &Document, root: &str) -> Result<Element, FileError> {
    let mut roots = build(document, &mut |_, _| Ok(()))?.into_iter();
    match (roots.next(), roots.next()) {
        (Some(only), None) if only.name == root => Ok(only),
        (_, Some(second)) => Err(broken(document, second.line, "a second document starts here")),
        _ => Err(broken(document, 1, &format!("it does not start with <{root}>"))),
    }
}

/// What is shown an element, and the elements around it.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(&Element, &[Element]) -> Result<(), FileError>;

/// Shows `visit` each outermost element with one of `names`, and the elements around it without
/// their contents. Nothing else is kept, so a large sheet costs no more than its largest row.
pub(super) fn each(document: &Document, names: &[&str], visit: Visitor) -> Result<(), FileError> {
    let is_wanted = |element: &Element| names.contains(&&*element.name);
    let mut held = 0;
    build(document, &mut |tree, line| {
        if tree.open.iter().any(is_wanted) {
            held += 1;
            return if held > MAX_NODES {
                Err(broken(document, line, "a row or paragraph is too large"))
            } else {
                Ok(())
            };
        }
        held = 0;
        tree.roots.clear();
        match tree.open.last_mut().and_then(|parent| parent.nodes.pop()) {
            Some(Node::Element(done)) if is_wanted(&done) => visit(&done, &tree.open),
            _ => Ok(()),
        }
    })
    .map(drop)
}

/// The outermost elements. `prune` is shown the tree and the line after each event.
fn build(
    document: &Document,
    prune: &mut dyn FnMut(&mut Tree, usize) -> Result<(), FileError>,
) -> Result<Vec<Element>, FileError> {
    let mut tree = Tree { open: Vec::new(), roots: Vec::new() };
    let mut reader = Reader::from_str(&document.text);
    reader.config_mut().expand_empty_elements = true;
    let (mut line, mut counted) = (1, 0);
    loop {
        let at = reader.buffer_position() as usize;
        let passed = document.text.as_bytes().get(counted..at).unwrap_or_default();
        line += passed.iter().filter(|&&byte| byte == b'\n').count();
        counted = at;
        match reader.read_event() {
            Ok(Event::Eof) => break,
            Ok(event) => tree.add(event, line).map_err(|why| broken(document, line, &why))?,
            Err(error) => {
                let at = at.max(reader.error_position() as usize);
                return Err(broken(document, line_at(&document.text, at), &error.to_string()));
            }
        }
        prune(&mut tree, line)?;
    }
    match tree.open.last() {
        Some(unclosed) => Err(broken(document, line, &format!("it ends inside <{}>", unclosed.name))),
        None => Ok(tree.roots),
    }
}

fn broken(document: &Document, line: usize, problem: &str) -> FileError {
    let remedy = "export the file again, or mend it there";
    document.place(line).malformed(format!("cannot read this XML: {}; {remedy}", one_line(problem)))
}

struct Tree {
    open: Vec<Element>,
    roots: Vec<Element>,
}

impl Tree {
    fn add(&mut self, event: Event, line: usize) -> Result<(), String> {
        match event {
            Event::Start(_) if self.open.len() == MAX_DEPTH => {
                return Err(format!("its elements nest more than {MAX_DEPTH} deep"));
            }
            Event::Start(tag) => self.open.push(element(&tag, line).map_err(|e| e.to_string())?),
            Event::End(_) => match (self.open.pop(), self.open.last_mut()) {
                (Some(mut done), Some(parent)) => {
                    done.nodes.shrink_to_fit();
                    parent.nodes.push(Node::Element(done));
                }
                (done, _) => self.roots.extend(done),
            },
            Event::Text(text) => self.add_text(&text),
            Event::CData(text) => self.add_text(&text),
            Event::GeneralRef(reference) => self.add_text(&resolve(&reference)?),
            Event::DocType(rules) if rules.contains("<!ENTITY") => {
                return Err("it declares entities, which are never expanded".into());
            }
            _ => {}
        }
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        if let Some(parent) = self.open.last_mut() {
            parent.nodes.push(Node::Text(text.into()));
        }
    }
}

fn element(tag: &BytesStart, line: usize) -> Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    // The check for repeated names is left out: the first one counts.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        attributes.push((attribute.key.as_ref().into(), one_line(&value).into()));
    }
    Ok(Element { name: tag.local_name().as_ref().into(), line, nodes: Vec::new(), attributes })
}

fn resolve(reference: &BytesRef) -> Result<String, String> {
    let character = reference.resolve_char_ref().ok().flatten().map(String::from);
    let text = character.or_else(|| resolve_xml_entity(reference).map(String::from));
    text.ok_or_else(|| format!("the entity {} is unknown", excerpt(reference)))
}
