//! Reading example tables in the layouts in which people keep them.

use morphflow::formats::{self, Format, ReadOptions, parse_examples, read_examples};
use morphflow::{Engine, Example, Settings};

use super::give;

fn read(text: &str) -> Result<Vec<String>, String> {
    let read = parse_examples("t.txt", text.as_bytes(), &ReadOptions::default())
        .map_err(|error| error.to_string())?;
    let mut cells: Vec<_> = read
        .items
        .iter()
        .map(|cell| format!("{} [{}] {}", cell.lemma, cell.slot, cell.forms.join("|")))
        .collect();
    cells.sort();
    Ok(cells)
}

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    assert_eq!(read(text), Ok(expected.iter().map(|cell| (*cell).to_owned()).collect()), "{text}");
}

#[test]
fn lists_and_sheets_either_way_round_say_the_same() {
    for text in [
        "talk\ttalked\tV;PST\ntalk\ttalks\tV;3;SG\n\nwalk\twalked\tV;PST\nwalk\twalks\tV;3;SG\n",
        "talk,talked,V;PST\ntalk,talks,V;3;SG\nwalk,walked,V;PST\nwalk,walks,V;3;SG\n",
        "form,tags,lemma\ntalked,V;PST,talk\ntalks,V;3;SG,talk\nwalked,V;PST,walk\nwalks,V;3;SG,walk\n",
        "\u{feff}lemma,gloss,V;PST,V;3;SG\r\ntalk,speak,talked,talks\r\nwalk,go,walked,walks\r\n",
        "\tV;PST\tV;3;SG\ntalk\ttalked\ttalks\nwalk\twalked\twalks\n",
        "no.,V;PST,lemma,V;3;SG,Remarks\n1,talked,talk,talks,ok\n2,walked,walk,walks,\n",
        "verb\tV;PST\tV;3;SG\ntalk\ttalked\ttalks\nwalk\twalked\twalks\n",
        "\ttalk\twalk\nV;PST\ttalked\twalked\nV;3;SG\ttalks\twalks\n",
        "slot,talk,walk\nV;PST,talked,walked\nV;3;SG,talks,walks\n",
        "| | talk | walk |\n|---|---|---|\n| V;PST | talked | walked |\n| V;3;SG | talks | walks |\n",
        "talk\nV;PST\ttalked\nV;3;SG\ttalks\n\nwalk\nV;PST\twalked\nV;3;SG\twalks\n",
    ] {
        check(
            text,
            &["talk [V;3;SG] talks", "talk [V;PST] talked", "walk [V;3;SG] walks", "walk [V;PST] walked"],
        );
    }
}

#[test]
fn a_grid_from_a_grammar_names_each_slot_by_its_row_and_column() {
    for text in [
        "hablar\tpresent\tpast\n1sg\thablo\thablé\n3sg\thabla\thabló\n",
        "hablar\n\tpresent\tpast\n1sg\thablo\thablé\n3sg\thabla\thabló\n",
        "hablar\npresent\tpast\n1sg\thablo\thablé\n3sg\thabla\thabló\n",
        "hablar\n      present   past\n1sg   hablo     hablé\n3sg   habla     habló\n",
    ] {
        check(
            text,
            &[
                "hablar [1sg past] hablé",
                "hablar [1sg present] hablo",
                "hablar [3sg past] habló",
                "hablar [3sg present] habla",
            ],
        );
    }
}

#[test]
fn a_cell_may_be_open_or_have_alternatives_several_words_or_a_dash() {
    let sheet = "lemma\tpast\tperfect\tgerund\ndream\tdreamed / dreamt\thas  dreamed\t\nmust\t–\t\t\n";
    check(sheet, &["dream [past] dreamed|dreamt", "dream [perfect] has dreamed", "must [past] "]);
    check("dream\tdreamed\tPST\ndream\tdreamt\tPST\n", &["dream [PST] dreamed|dreamt"]);
    check("go\twent\tPST\n", &["go [PST] went"]);
    check("go\twent\tV;PST\nbe\twas\tV;PST\n", &["be [V;PST] was", "go [V;PST] went"]);
}

#[test]
fn a_bad_file_gets_an_error_with_its_line() {
    for (text, place, problem) in [
        ("walk\twalked\tPST\nwalk\twalks\nwalk\twalking\tPTCP\n", "line 2", "a lemma, a form and a slot"),
        ("walk\twalked\tPST\nwalk\t-\tPST\n", "line 2", "both a form and a dash"),
        ("lemma\tpast\tpast\nwalk\twalked\twalkt\n", "line 2", "second cell"),
        ("lemma\tpast\nwalk\twalked\twalks\n", "line 2", "no name for its slot"),
        ("lemma\tpast\nwalk\twalked\n\ttalked\n", "line 3", "no lemma"),
        ("walk\ntalk\n", "t.txt", "found no forms"),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.contains(place) && message.contains(problem), "{text:?}: {message}");
    }
}

#[test]
fn exports_read_back_as_examples_and_paralex_has_the_features() {
    let examples = [("V;PST", "walked"), ("3sg present", "walks"), ("the =long one", "is walking")];
    let examples = examples.map(|(slot, form)| Example::new("walk", slot, [form]));
    let (mut engine, folder) = (Engine::new(Settings::default()).unwrap(), tempfile::tempdir().unwrap());
    engine.add_lemma("walk").unwrap();
    give(&mut engine, &examples);
    for (format, name) in [
        (Format::Tsv, "a.tsv"),
        (Format::Csv, "a.csv"),
        (Format::Xlsx, "a.xlsx"),
        (Format::Paralex, "paralex"),
    ] {
        let path = folder.path().join(name);
        formats::save(engine.tables(), format, &path).unwrap();
        let read = read_examples(&path, &ReadOptions::default()).unwrap().items;
        assert!(read.len() == 3 && examples.iter().all(|cell| read.contains(cell)), "{name}: {read:?}");
        assert!(format == Format::Tsv || read == examples, "{name} lost the order: {read:?}");
    }
    let table = |name: &str| std::fs::read_to_string(folder.path().join("paralex").join(name)).unwrap();
    assert!(table("cells.csv").contains("\nv.pst,V;PST,") && table("cells.csv").contains("\n3.sg.present,"));
    assert!(
        table("features-values.csv").contains("\nsg,sg,number\n")
            && table("features-values.csv").contains("\nslot3,")
    );
}

#[test]
fn the_semicolons_of_tags_part_no_columns() {
    let expected = ["walk [V;PRS;3] walks", "walk [V;PST;3] walked"];
    check("walk,walked,V;PST;3\nwalk,walks,V;PRS;3\n", &expected);
    check("walk;walked;\"V;PST;3\"\nwalk;walks;\"V;PRS;3\"\n", &expected);
}

#[test]
fn a_list_in_another_order_is_asked_for_a_heading() {
    for line in ["walk{}\tV;{}\twalk\n", "walk\tV;{}\twalk{}\n", "7\twalk\twalk{}\tV;{}\n"] {
        let fill =
            |(suffix, tag): (&str, &str)| line.replace("walk{}", &format!("walk{suffix}")).replace("{}", tag);
        let text = [("ed", "PST"), ("s", "3;SG"), ("ing", "PTCP")].map(fill).concat();
        let message = read(&text).unwrap_err();
        assert!(message.starts_with("t.txt, line 1") && message.contains("put a heading"), "{message}");
    }
}
