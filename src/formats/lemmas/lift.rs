//! The headwords of a LIFT lexicon.

use super::LexiconEntry;
use super::headword::{Headword, Spelling};
use crate::formats::decode::Document;
use crate::formats::lift::{self, Lexicon};
use crate::formats::xml::{self, Element};
use crate::formats::{FileError, Loaded};

/// Leaves out affixes, clitics, and entries that are only a variant of another.
pub(super) fn read(document: &Document) -> Result<Loaded<Headword>, FileError> {
    let root = xml::parse(document, "lift")?;
    let lexicon = Lexicon::new(&root);
    let gloss_language = lift::commonest(root.descendants("gloss").into_iter().map(lift::language_of));
    let mut headwords = Loaded::default();
    for entry in lexicon.entries.iter().filter(|entry| !lift::is_affix(entry) && !is_variant(entry)) {
        let Some(text) = lexicon.headword(entry) else {
            let message = format!("skipped an entry with no headword in \"{}\"", lexicon.language);
            headwords.warnings.push(document.place(entry.line).warn(message));
            continue;
        };
        let details = details(entry, &lexicon, gloss_language);
        let spelling = if details.morph_type.is_some() { Spelling::Stem } else { Spelling::Exact };
        headwords.items.push(Headword { spelling, entry: details, ..Headword::typed(&text, entry.line) });
    }
    Ok(headwords)
}

fn is_variant(entry: &Element) -> bool {
    let mut relations = entry.children("relation");
    entry.children("sense").next().is_none()
        && relations.any(|relation| lift::trait_of(relation, "variant-type").is_some())
}

fn details(entry: &Element, lexicon: &Lexicon, gloss_language: &str) -> LexiconEntry {
    let heading = |name| entry.children(name).find_map(|heading| lexicon.vernacular(heading));
    let mut details = LexiconEntry {
        id: entry.attribute("id").map(str::to_owned),
        guid: entry.attribute("guid").map(str::to_owned),
        homograph: entry.attribute("order").and_then(|order| order.parse().ok()),
        writing_system: Some(lexicon.language.to_owned()).filter(|tag| !tag.is_empty()),
        lexeme_form: heading("lexical-unit"),
        citation_form: heading("citation"),
        morph_type: lift::trait_of(entry, "morph-type").map(str::to_owned),
        ..LexiconEntry::default()
    };
    for sense in entry.descendants("sense").into_iter().chain(entry.descendants("subsense")) {
        let names = sense.children("grammatical-info").filter_map(|info| info.attribute("value"));
        names.for_each(|name| details.add_part_of_speech(name));
        details.add_gloss(&gloss(sense, gloss_language).unwrap_or_default());
    }
    details
}

/// The sense's gloss, else its definition, in `language` if it has one in that.
fn gloss(sense: &Element, language: &str) -> Option<String> {
    let definitions = sense.children("definition").flat_map(|definition| definition.children("form"));
    let meanings = sense.children("gloss").chain(definitions).filter(|meaning| !meaning.text().is_empty());
    let best = meanings.min_by_key(|meaning| lift::language_of(meaning) != language)?;
    Some(best.children("text").next().unwrap_or(best).text())
}
