//! A LIFT lexicon with an entry for each lemma, and a variant for each of its forms.

use quick_xml::escape::escape;

use super::ExportOptions;
use super::labels::{printable, slot_title, source_name};
use crate::formats::lift::Origin;
use crate::{Cell, Tables};

pub(super) fn write(tables: &Tables, options: &ExportOptions) -> String {
    let language = escaped(options.language_tag());
    let form = |text: &str| format!("<form lang=\"{language}\"><text>{}</text></form>", escaped(text));
    let mut lift = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <lift version=\"0.13\" producer=\"morphflow {}\">\n",
        env!("CARGO_PKG_VERSION")
    );
    for lemma in tables.lemmas() {
        let unlinked = [Origin::of_new_entry(lemma)];
        let linked = options.origins.as_ref().and_then(|origins| origins.entries_of(lemma));
        for entry in linked.unwrap_or(&unlinked) {
            lift += "  <entry";
            for (name, value) in [("id", &entry.id), ("guid", &entry.guid)] {
                lift.extend(value.iter().map(|value| format!(" {name}=\"{}\"", escaped(value))));
            }
            lift += ">\n";
            for (name, text) in [("lexical-unit", &entry.lexeme), ("citation", &entry.citation)] {
                lift.extend(text.iter().map(|text| format!("    <{name}>{}</{name}>\n", form(text))));
            }
            lift.extend(entry.morph_type.iter().map(|kind| format!("    {}\n", mark("morph-type", kind))));
            for cell in tables.paradigm(lemma) {
                lift += &format!("    <variant>{}{}</variant>\n", form(&cell.form), marks(cell, tables));
            }
            lift += "  </entry>\n";
        }
    }
    lift + "</lift>\n"
}

fn marks(cell: &Cell, tables: &Tables) -> String {
    let mut marks = mark("paradigm", slot_title(cell, tables));
    marks += &mark("morphflow-source", source_name(cell.source));
    marks.extend(cell.confidence.map(|value| mark("morphflow-confidence", &format!("{value:.3}"))));
    marks
}

fn mark(name: &str, value: &str) -> String {
    format!("<trait name=\"{name}\" value=\"{}\"/>", escaped(value))
}

/// XML has no way at all to write most control characters.
fn escaped(text: &str) -> String {
    escape(printable(text)).into_owned()
}
