//! The headwords of LIFT and Toolbox lexicons.

use super::read::Headword;
use crate::formats::decode::Document;
use crate::formats::lift::{self, Lexicon};
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded, Place, toolbox};

/// Leaves out affixes, clitics, and entries that are only a variant of another.
/// Also returns the writing system of the headwords.
pub(super) fn read_lift(document: &Document) -> Result<(Loaded<Headword>, String), FileError> {
    let root = xml::parse(document, "lift")?;
    let lexicon = Lexicon::new(&root);
    let mut headwords = Loaded::default();
    for entry in lexicon.entries.iter().filter(|entry| !lift::is_affix(entry) && !is_variant(entry)) {
        let Some(text) = lexicon.headword(entry) else {
            let message = format!("skipped an entry with no headword in \"{}\"", lexicon.language);
            headwords.warnings.push(document.place(entry.line).warn(message));
            continue;
        };
        let infos = entry.descendants("sense").into_iter().chain(entry.descendants("subsense"));
        let infos = infos.flat_map(|sense| sense.children("grammatical-info"));
        headwords.items.push(Headword {
            parts_of_speech: infos.filter_map(|info| info.attribute("value")).map(str::to_owned).collect(),
            is_stem: lift::trait_of(entry, "morph-type").is_some(),
            origin: Some(lexicon.origin(entry)),
            ..Headword::new(&text, entry.line)
        });
    }
    Ok((headwords, lexicon.language.to_owned()))
}

fn is_variant(entry: &Element) -> bool {
    let mut relations = entry.children("relation");
    entry.children("sense").next().is_none()
        && relations.any(|relation| lift::trait_of(relation, "variant-type").is_some())
}

/// Reads the markers of the Multi-Dictionary Formatter: `\lx` or `\se`, then `\lc` and `\ps`.
pub(super) fn read_toolbox(document: &Document) -> Result<Loaded<Headword>, FileError> {
    let fields = toolbox::fields(document);
    let mut headwords: Loaded<Headword> = Loaded::default();
    for field in &fields {
        match (field.marker, headwords.items.last_mut()) {
            ("lx" | "se", _) => {
                headwords.items.push(Headword { is_stem: true, ..Headword::new(&field.value, field.line) })
            }
            ("lc", Some(entry)) if !field.value.is_empty() => entry.text.clone_from(&field.value),
            ("ps", Some(entry)) => entry.parts_of_speech.push(field.value.clone()),
            _ => {}
        }
    }
    if headwords.items.is_empty() && !fields.is_empty() {
        let problem = "no entry starts with \\lx; export the lexicon with the standard (MDF) markers";
        return Err(Place::file(&document.name).malformed(problem));
    }
    Ok(headwords)
}
