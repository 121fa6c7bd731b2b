//! The headwords of a Toolbox lexicon, by the markers of the Multi-Dictionary Formatter.

use super::headword::Headword;
use crate::formats::decode::Document;
use crate::formats::error::excerpt;
use crate::formats::toolbox::{self, Field};
use crate::formats::{FileError, Loaded, Place};

/// Each list has the markers of one field, the best first.
const PART_OF_SPEECH: &[&str] = &["ps", "pos", "pn"];
const GLOSS: &[&str] = &["ge", "g", "gl", "de", "d", "gn", "dn", "gr", "dr"];

/// An entry starts at `\lx` or `\se`. One with `\mn` only points to its main entry, and is left out.
pub(super) fn read(document: &Document) -> Result<Loaded<Headword>, FileError> {
    let fields = toolbox::fields(document);
    let [main, sub, citation] = ["lx", "se", "lc"].map(|name| toolbox::first_marker(&fields, &[name]));
    let part_of_speech = toolbox::first_marker(&fields, PART_OF_SPEECH);
    if main.or(sub).is_none() && !fields.is_empty() {
        let problem = "no entry starts with \\lx; export the lexicon with the standard (MDF) markers";
        return Err(Place::file(&document.name).malformed(problem));
    }
    let starts_entry = |field: &Field| [main, sub].contains(&Some(field.marker));
    let (mut headwords, mut minor) = (Loaded::default(), Vec::new());
    for record in fields.chunk_by(|_, next| !starts_entry(next)).filter(|record| starts_entry(&record[0])) {
        let head = &record[0];
        let values = |marker| toolbox::values(record, marker);
        let named = |names| values(toolbox::first_marker(record, names));
        if named(&["mn"]).next().is_some() {
            minor.push(head);
            continue;
        }
        let cited = values(citation).last();
        let mut headword = Headword::typed(cited.unwrap_or(&head.value), head.line);
        let entry = &mut headword.entry;
        entry.lexeme_form = Some(head.value.clone()).filter(|form| !form.is_empty());
        entry.citation_form = cited.map(str::to_owned);
        entry.homograph = named(&["hm"]).next().and_then(|number| number.parse().ok());
        entry.guid = named(&["guid"]).next().map(str::to_owned);
        values(part_of_speech).for_each(|name| entry.add_part_of_speech(name));
        named(GLOSS).for_each(|gloss| entry.add_gloss(gloss));
        headwords.items.push(headword);
    }
    if let Some(first) = minor.first() {
        let (count, example) = (minor.len(), excerpt(&first.value));
        let message = format!("left out {count} minor entries (those with \\mn), first {example}");
        headwords.warnings.push(document.place(first.line).warn(message));
    }
    Ok(headwords)
}
