//! Lemmas and a text that spell the same words differently.

use morphflow::{Engine, Method, Settings, Source};

use super::words::on;
use super::*;

const ENDINGS: [&str; 4] = ["", "м", "ш", "те"];

fn paradigms(stems: &[&str], endings: &[&str]) -> Vec<String> {
    stems.iter().map(|stem| endings.iter().map(|ending| format!("{stem}{ending} ")).collect()).collect()
}

fn engine(verses: &[String], lemmas: &[&str], workers: usize) -> Engine {
    let mut engine = Engine::builder(Settings::new(Method::PcsI)).workers(workers).build().unwrap();
    verses.iter().for_each(|verse| drop(engine.add(verse)));
    lemmas.iter().for_each(|lemma| engine.add_lemma(lemma).unwrap());
    engine.commit().unwrap();
    engine
}

#[test]
fn a_form_is_found_as_the_text_spells_it() {
    let cases: [(&[&str], &[&str], &[&str]); 7] = [
        (&["пи́та", "гле́да", "ча́ка"], &["пита", "гледа", "чака"], &ENDINGS),
        (&["пита", "гледа", "чака"], &["пи́та", "гле́да", "ча́ка"], &ENDINGS),
        (&["пи́та", "гле́да", "ча́ка"], &["пи́та", "гле́да", "ча́ка"], &ENDINGS),
        (&["שָׁמַר", "כָּתַב", "לָמַד"], &["שמר", "כתב", "למד"], &["", "תי", "ו", "נו"]),
        (&["tōla", "mārī", "sēna"], &["tola", "mari", "sena"], &["", "s", "t", "mus"]),
        (&["înălţa", "uşura", "lucra"], &["înălța", "ușura", "lucra"], &["", "m", "t", "u"]),
        (&["كشيد", "خريد", "ديد"], &["کشید", "خرید", "دید"], &["", "م", "ند", "ه"]),
    ];
    for (lemmas, stems, endings) in cases {
        let engine = engine(&paradigms(stems, endings), lemmas, 1);
        for (lemma, stem) in lemmas.iter().zip(stems) {
            let form = format!("{stem}{}", endings[3]);
            let cell = engine.tables().paradigm(lemma).find(|cell| cell.form == form);
            assert_eq!(
                cell.map(|cell| (cell.source, cell.count)),
                Some((Source::Found, 1)),
                "{lemma} {form}"
            );
        }
    }
}

#[test]
fn a_mark_that_a_short_text_happens_to_lack_stays() {
    let engine = engine(
        &paradigms(&["lach", "mach", "sag"], &["en", "te"]),
        &["lachen", "machen", "sagen", "hören"],
        1,
    );
    assert!(engine.tables().paradigm("hören").any(|cell| cell.form == "hörte"));
}

#[test]
fn the_matching_follows_edits() {
    let (plain, stressed) = (["пита", "гледа", "чака"], ["пи́та", "гле́да", "ча́ка"]);
    let mut live = engine(&paradigms(&stressed, &ENDINGS), &stressed, 2);
    for (lemmas, stems) in [(plain, stressed), (plain, plain), (stressed, plain), (stressed, stressed)] {
        let old: Vec<String> = live.tables().lemmas().map(str::to_owned).collect();
        old.iter().for_each(|lemma| live.remove_lemma(lemma).unwrap());
        lemmas.iter().for_each(|lemma| live.add_lemma(lemma).unwrap());
        let verses = paradigms(&stems, &ENDINGS);
        (1..).zip(&verses).for_each(|(id, verse): (u32, _)| live.put(&id.to_string(), verse).unwrap());
        live.commit().unwrap();
        assert_eq!(live.tables(), engine(&verses, &lemmas, 1).tables());
    }
}

#[test]
fn lemmas_that_cannot_match_are_named_in_place_of_a_call_for_text() {
    let text = "tolu toli maru mari senu seni";
    for (lemmas, advice) in [
        ("to+l\nma+r", &["2 of 2 lemmas", "\"+\" (U+002B)", "\"to+l\"", "--letters"][..]),
        ("limo\nruse\nnamt", &["few of the lemmas match", "\"ruse\""]),
    ] {
        let (_, messages) = on(text, lemmas, &["complete"]);
        assert_mentions(&messages, advice);
        assert!(!messages.contains("add text"), "{messages}");
    }
}

#[test]
fn apostrophes_that_are_dropped_throughout_point_to_the_option() {
    let text = "'ana tolu' ke\n'ana maru' na\n'ipo senu' ke";
    assert_mentions(on(text, "tol", &["words"]).1, &["--letters \"'\""]);
    assert_eq!(on(text, "tol", &["words", "--letters", "'"]).1, "");
}

#[test]
fn homograph_digits_are_dropped_by_the_command() {
    assert_mentions(
        on("tolu maru senu", "tol1\ntol2\nmar²\nsen", &["complete", "--method", "pcs-i"]).0,
        &["mar\tmaru\t"],
    );
}
