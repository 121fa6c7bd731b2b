use morphflow::formats::{CorpusFormat, FileError};

use super::*;

fn tiers(name: &str, text: &str, tiers: &[&str]) -> Result<Loaded<Verse>, FileError> {
    let tiers = tiers.iter().map(|&tier| tier.into()).collect();
    parse_corpus(name, text.as_bytes(), &options(|options| options.tiers = tiers))
}

#[test]
fn every_format_gives_the_story_whatever_the_file_is_called() {
    for name in STORIES {
        for called in [name, "upload", "story.txt", "story.xml"] {
            assert_eq!(texts_of(&corpus(called, fixture(name))), STORY, "{name} called {called}");
        }
    }
}

#[test]
fn ids_are_the_files_own() {
    for (name, second) in [
        ("story.txt", "story.txt:3"),
        ("story.usfm", "MRK 1:2"),
        ("story.usx", "MRK 1:2"),
        ("story.flextext", "story.flextext:p2"),
        ("story.eaf", "story.eaf:a2"),
        ("story.conllu", "story.conllu:s2"),
        ("story.sfm", "story.sfm:story.2"),
    ] {
        assert_eq!(corpus(name, fixture(name)).items[1].id, second);
    }
}

#[test]
fn the_format_can_be_overridden() {
    let plain = options(|options| options.corpus_format = Some(CorpusFormat::Text));
    assert_eq!(texts_of(&parse_corpus("a.usfm", b"\\v 1 uno", &plain).unwrap()), ["\\v 1 uno"]);
}

#[test]
fn lines_that_all_start_with_references_are_scripture() {
    let verses = corpus("vpl.txt", "MRK 1:1 uno\n1JN 2:3-4\tdos\n1JN 2:5 <range>\n");
    assert_eq!((ids_of(&verses), texts_of(&verses)), (vec!["MRK 1:1", "1JN 2:3-4"], vec!["uno", "dos"]));
    assert_eq!(texts_of(&corpus("a.txt", "MRK 1:1 uno\ndos")), ["MRK 1:1 uno", "dos"]);
}

#[test]
fn elan_tiers_are_chosen_by_name_role_or_type() {
    let eaf = fixture("story.eaf");
    assert_mentions(warnings_of(&corpus("a.eaf", &eaf)), &["read the tier orth", "english, orth, word"]);
    for (tier, expected) in [
        ("orth@B", &STORY[4..]),
        ("ORTH", &STORY),
        ("speech", &STORY),
        ("english", &["Ana sang."]),
        ("word", &["Ana cantó"]),
    ] {
        assert_eq!(texts_of(&tiers("a.eaf", &eaf, &[tier]).unwrap()), expected);
    }
}

#[test]
fn an_unclear_or_missing_tier_lists_the_choices() {
    let eaf = fixture("story.eaf").replace("orth@", "habla@");
    for wanted in [&[][..], &["nothing"]] {
        let error = tiers("a.eaf", &eaf, wanted).unwrap_err();
        assert!(matches!(error, FileError::Choice { option: "--tier", .. }));
        assert_mentions(error, &["habla@B", "english@A", "Ana sang."]);
    }
    let toolbox = fixture("story.sfm").replace("\\tx", "\\t");
    assert_mentions(tiers("a.sfm", &toolbox, &[]).unwrap_err(), &["--tier", "t: \"Ana cantó"]);
    assert_eq!(texts_of(&tiers("a.sfm", &toolbox, &["\\t"]).unwrap()), STORY);
}

#[test]
fn conllu_sentences_need_no_blank_line_and_a_broken_token_is_refused() {
    let conllu = fixture("story.conllu");
    assert_eq!(texts_of(&corpus("a.conllu", conllu.replace("\n\n", "\n"))), STORY);
    let broken = conllu.replacen("2\tcantó\t_", "2 cantó", 1);
    assert_mentions(tiers("a.conllu", &broken, &[]).unwrap_err(), &["a.conllu, line 5", "CoNLL-U"]);
}

#[test]
fn a_lexicon_given_as_text_yields_its_headwords_and_examples() {
    for name in ["verbs.lift", "verbs.sfm"] {
        let verses = corpus(name, fixture(name));
        assert_eq!(texts_of(&verses)[1..3], ["Luis bailó.", "cantar"]);
        assert_mentions(warnings_of(&verses), &["--lemmas"]);
    }
}
