//! A LIFT lexicon with an entry for each lemma.
//!
//! FLEx's importer finds an entry by its `guid`, sets its homograph number from `order`, turns each
//! `<variant>` into an allomorph of the stem, and makes a custom field of each declared `<field>`.

use quick_xml::escape::escape;

use super::labels::{printable, slot_title, source_name};
use super::{ExportOptions, LiftLayout};
use crate::formats::LexiconEntry;
use crate::{Cell, Source, Tables};

/// A custom field for each source of forms: its name, and the help that FLEx shows for it.
const FIELDS: [(Source, &str, &str); 3] = [
    (Source::Confirmed, "Confirmed forms (morphflow)", "Inflected forms that a person confirmed."),
    (
        Source::Found,
        "Found forms (morphflow)",
        "Words of the texts that a program took for forms of this entry. Nobody has checked that they are.",
    ),
    (
        Source::Generated,
        "Guessed forms (morphflow)",
        "Forms that a program generated. They are in no text, and nobody has checked them.",
    ),
];

pub(super) fn write(tables: &Tables, options: &ExportOptions) -> String {
    let mut lift = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <lift version=\"0.13\" producer=\"morphflow {}\">\n",
        env!("CARGO_PKG_VERSION")
    );
    if options.lift_layout == LiftLayout::Fields {
        lift += &header();
    }
    let (language, columns) = (options.language_tag(), options.columns_of(tables));
    for lemma in tables.lemmas() {
        let forms = match options.lift_layout {
            LiftLayout::Fields => fields(lemma, tables, &columns, language),
            LiftLayout::Variants => variants(lemma, tables, language),
        };
        let unlisted = [LexiconEntry::default()];
        let entries =
            Some(options.entries_of(lemma)).filter(|entries| !entries.is_empty()).unwrap_or(&unlisted);
        for (number, entry) in (1..).zip(entries) {
            let own_id = if entries.len() > 1 { format!("{lemma}_{number}") } else { lemma.to_owned() };
            let language =
                options.language.as_deref().or(entry.writing_system.as_deref()).unwrap_or(language);
            lift.extend([&heading(lemma, entry, &own_id, language), &forms, "  </entry>\n"]);
        }
    }
    lift + "</lift>\n"
}

fn header() -> String {
    let specification = form("qaa-x-spec", "Class=LexEntry; Type=String; WsSelector=kwsVern");
    let declare = |(_, name, help)| {
        format!("      <field tag=\"{name}\">{}{specification}</field>\n", form("en", help))
    };
    format!("  <header>\n    <fields>\n{}    </fields>\n  </header>\n", FIELDS.map(declare).concat())
}

/// The start of an entry, which repeats what the lexicon has so that an import changes none of it.
fn heading(lemma: &str, entry: &LexiconEntry, own_id: &str, language: &str) -> String {
    let is_new = entry.id.is_none() && entry.guid.is_none();
    let order = entry.homograph.map(|number| number.to_string());
    let id = entry.id.as_deref().or(is_new.then_some(own_id));
    let mut heading = "  <entry".to_owned();
    for (name, value) in [("id", id), ("guid", entry.guid.as_deref()), ("order", order.as_deref())] {
        heading.extend(value.map(|value| format!(" {name}=\"{}\"", escaped(value))));
    }
    heading += ">\n";
    let (lexeme, citation) = match (entry.lexeme_form.as_deref(), entry.citation_form.as_deref()) {
        (None, None) => (Some(lemma), None),
        // A typed headword may have notation, which would be read back as its spelling.
        (lexeme, _) if is_new => (lexeme, Some(lemma).filter(|&lemma| Some(lemma) != lexeme)),
        given => given,
    };
    for (name, text) in [("lexical-unit", lexeme), ("citation", citation)] {
        heading.extend(text.map(|text| format!("    <{name}>{}</{name}>\n", form(language, text))));
    }
    heading.extend(entry.morph_type.iter().map(|kind| format!("    {}\n", mark("morph-type", kind))));
    // To an entry that FLEx has already, an import would add the sense a second time.
    if is_new {
        heading += &senses(entry);
    }
    heading
}

fn senses(entry: &LexiconEntry) -> String {
    let gloss =
        entry.gloss.iter().map(|gloss| format!("<gloss lang=\"en\"><text>{}</text></gloss>", escaped(gloss)));
    let infos =
        entry.parts_of_speech.iter().map(|name| format!("<grammatical-info value=\"{}\"/>", escaped(name)));
    let mut senses: Vec<String> = infos.collect();
    senses.resize(senses.len().max(1), String::new());
    senses[0].extend(gloss);
    senses
        .iter()
        .filter(|sense| !sense.is_empty())
        .map(|sense| format!("    <sense>{sense}</sense>\n"))
        .collect()
}

fn fields(lemma: &str, tables: &Tables, columns: &[(&str, &str)], language: &str) -> String {
    let field = |(source, name, _): (Source, &str, &str)| {
        let cells = columns.iter().filter_map(|&(slot, heading)| Some((tables.cell(lemma, slot)?, heading)));
        // The mark stays with a guess that is copied out of its field.
        let doubt = if source == Source::Generated { "?" } else { "" };
        let of_source = cells.filter(|(cell, _)| cell.source == source);
        let forms: Vec<String> =
            of_source.map(|(cell, heading)| format!("{doubt}{} ({heading})", cell.form)).collect();
        match forms.is_empty() {
            true => String::new(),
            false => format!("    <field type=\"{name}\">{}</field>\n", form(language, &forms.join("; "))),
        }
    };
    FIELDS.map(field).concat()
}

fn variants(lemma: &str, tables: &Tables, language: &str) -> String {
    let variant = |cell: &Cell| {
        let mut marks = mark("paradigm", slot_title(cell, tables));
        marks += &mark("morphflow-source", source_name(cell.source));
        marks.extend(cell.confidence.map(|value| mark("morphflow-confidence", &format!("{value:.3}"))));
        format!("    <variant>{}{marks}</variant>\n", form(language, &cell.form))
    };
    tables.paradigm(lemma).map(variant).collect()
}

fn form(language: &str, text: &str) -> String {
    format!("<form lang=\"{}\"><text>{}</text></form>", escaped(language), escaped(text))
}

fn mark(name: &str, value: &str) -> String {
    format!("<trait name=\"{name}\" value=\"{}\"/>", escaped(value))
}

/// XML has no way at all to write most control characters.
fn escaped(text: &str) -> String {
    escape(printable(text)).into_owned()
}
