//! What files say about their lemmas and sentences, and the way back to FLEx.

use morphflow::formats::{
    ExportOptions, Format, Forms, LexiconEntry, LiftLayout, parse_lexicon, parse_sentences, render_with,
};
use morphflow::{Engine, Method, Settings};
use serde_json::json;

use super::*;

const HOMOGRAPHS: &str = r#"<lift version="0.13">
<entry id="a" guid="g1" order="1"><lexical-unit><form lang="qaa-x-kel"><text>tol</text></form></lexical-unit>
  <sense><grammatical-info value="Verb"/><gloss lang="fr"><text>voir</text></gloss><gloss lang="en"><text>see</text></gloss></sense>
  <sense><definition><form lang="en"><text>know</text></form></definition></sense></entry>
<entry id="b" guid="g2" order="2"><lexical-unit><form lang="qaa-x-kel"><text>tol</text></form></lexical-unit>
  <sense><grammatical-info value="Verb"/><gloss lang="en"><text>dig</text></gloss></sense></entry>
</lift>"#;

fn entries(name: &str, text: &str) -> serde_json::Value {
    let lexicon = parse_lexicon(name, text.as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(lexicon.items[0].lemma, "tol");
    json!(lexicon.items[0].entries)
}

#[test]
fn every_lexicon_gives_its_homographs_with_their_glosses() {
    let lift = entries("a.lift", HOMOGRAPHS);
    assert_eq!(
        lift[0],
        json!({"id": "a", "guid": "g1", "homograph": 1, "writing_system": "qaa-x-kel",
               "parts_of_speech": ["Verb"], "gloss": "see; know", "lexeme_form": "tol"})
    );
    for (name, text) in [
        ("a.lift", HOMOGRAPHS),
        ("a.db", "\\lx tol\n\\hm 1\n\\ps Verb\n\\ge see\n\\lx tol\n\\hm 2\n\\ps Verb\n\\de dig"),
        (
            "a.db",
            "\\lx_Kel tol\n\\lx_IPA tɔl\n\\ps_Eng Verb\n\\lx_Kel tol\n\\hm 2\n\\ps_Eng Verb\n\\ps_Fr v\n\\g_Eng dig",
        ),
        ("a.csv", "Lemma,Homograph,POS,Gloss (en)\ntol,1,Verb,see\ntol,2,Verb,dig"),
        ("a.txt", "tol 1 (Verb) - see\ntol 2 (Verb) - dig"),
    ] {
        let second = &entries(name, text)[1];
        let found = json!([second["homograph"], second["parts_of_speech"], second["gloss"]]);
        assert_eq!(found, json!([2, ["Verb"], "dig"]), "{text}");
    }
    assert_eq!(entries("a.txt", "tol"), json!([]));
}

#[test]
fn sentences_have_their_translations_and_references() {
    let long = "Ana sang, and Luis danced in the square.";
    for (name, reference, translation) in [
        ("story.flextext", Some("Title 1"), long),
        ("story.eaf", Some("story 0:00"), "Ana sang."),
        ("story.sfm", Some("story.1"), long),
        ("story.conllu", None, long),
    ] {
        let read = parse_sentences(name, fixture(name).as_bytes(), &ReadOptions::default()).unwrap().items;
        assert_eq!(
            (read[0].reference.as_deref(), read[0].translation.as_deref()),
            (reference, Some(translation))
        );
        assert_eq!(read[1].translation, None);
    }
}

/// The export of `tol`, with one found form and one generated, by entries that were kept as JSON.
fn exported(format: Format, change: impl FnOnce(&mut ExportOptions)) -> String {
    let mut engine = Engine::new(Settings::new(Method::PcsI)).unwrap();
    ["tol", "mar", "sen"].iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.add("tolu maru senu mari seni");
    engine.commit().unwrap();
    let kept: Vec<LexiconEntry> = serde_json::from_value(entries("a.lift", HOMOGRAPHS)).unwrap();
    let mut options = ExportOptions::default();
    options.set_entries("tol", kept);
    change(&mut options);
    String::from_utf8_lossy(&render_with(engine.tables(), format, &options).unwrap()).into_owned()
}

#[test]
fn lift_names_each_homograph_and_keeps_guesses_apart() {
    let lift = exported(Format::Lift, |_| {});
    assert_mentions(
        &lift,
        &[
            r#"<entry id="a" guid="g1" order="1">"#,
            r#"<entry id="b" guid="g2" order="2">"#,
            r#"<field tag="Guessed forms (morphflow)">"#,
            r#"<field type="Found forms (morphflow)"><form lang="qaa-x-kel"><text>tolu ("#,
            r#"<field type="Guessed forms (morphflow)"><form lang="qaa-x-kel"><text>?toli ("#,
        ],
    );
    assert!(!lift.contains("<variant") && !lift.contains("<sense"), "{lift}");
    let variants = exported(Format::Lift, |options| options.lift_layout = LiftLayout::Variants);
    assert_mentions(
        variants,
        &[r#"<variant><form lang="qaa-x-kel"><text>toli</text></form><trait name="paradigm""#],
    );
}

#[test]
fn every_export_can_be_limited_to_what_is_attested_or_confirmed() {
    for format in [
        Format::Tsv,
        Format::Table,
        Format::Csv,
        Format::Json,
        Format::Lift,
        Format::Paralex,
        Format::Hunspell,
    ] {
        for (forms, expected) in
            [(Forms::All, [true, true]), (Forms::Attested, [true, false]), (Forms::Confirmed, [false, false])]
        {
            let text = exported(format, |options| options.forms = forms);
            assert_eq!(["tolu", "toli"].map(|form| text.contains(form)), expected, "{format:?} {forms:?}");
        }
    }
}

#[test]
fn a_sheet_follows_the_columns_that_it_is_given() {
    let columns =
        [("*>*u", "past"), ("gone", "gone")].map(|(id, heading)| (id.to_owned(), heading.to_owned()));
    let sheet = exported(Format::Csv, |options| options.columns = columns.into());
    assert_mentions(sheet, &["\"lemma\",\"past\",\"*>*i\"\r\n\"mar\",\"maru\",\"mari\""]);
}
