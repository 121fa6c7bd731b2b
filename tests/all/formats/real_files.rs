//! Files as their owners keep them, from `$MORPHFLOW_DATA/data/real-files`.

use morphflow::formats::read_lemmas;

use super::*;

/// Words that would show markers, attributes, tags or glosses taken for text.
const MARKUP: &str = "id ide usfm toc1 mt1 q1 v c fr ft xo xt wj lemma x-morph x-tw \
    range char style item lang guid txt gls lx ps xref spaceafter nom noun punct annotation amp quot";

fn folder() -> PathBuf {
    crate::support::data("data/real-files").into()
}

#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn every_file_is_read_without_its_markup() {
    // Each with a word of its text, and one that only its notes, headers or translations have.
    for (name, present, absent) in [
        ("anh-ebible-vref.txt", "jisas", "range"),
        ("apalai.flextext", "kaikuxi", "jaguar"),
        ("apalai.lift", "kaikuxi", "jaguar"),
        ("daakaka-lexicon.sfm", "aatawa", "nettle"),
        ("eng-rv-1PE.usfm", "sojourners", "general"),
        ("eng-web-1JN.usx", "fellowship", "letter"),
        ("eng-web-ROM.usfm", "apostleship", "anointed"),
        ("grc-ugnt-TIT.usfm", "παῦλος", "titus"),
        ("hin-irv-MIC.usfm", "यहोवा", "लेखक"),
        ("kpv_ikdp-ud-test.conllu", "семяын", "nsubj"),
        ("kpv_izva20140404IgusevJA-fragment.eaf", "турун", "the"),
        ("spa-vbl-1JN.SFM", "amistad", "literalmente"),
    ] {
        let (listing, _) = run(&folder(), &["words", "--corpus", name]);
        let words: Vec<&str> = listing.lines().map(|line| line.split('\t').next().unwrap()).collect();
        assert!(words.contains(&present), "{name} lacks {present}");
        let is_markup = |word: &&str| {
            *word == absent
                || MARKUP.split(' ').any(|markup| markup == *word)
                || word.contains(char::is_numeric)
        };
        assert_eq!(words.into_iter().filter(is_markup).collect::<Vec<_>>(), [""; 0], "in {name}");
    }
}

#[test]
#[ignore = "needs MORPHFLOW_DATA"]
fn lexicons_give_the_lemmas_of_a_part_of_speech() {
    for (name, pos, verb, noun) in
        [("apalai.lift", "verb", "ekahma", "kaikuxi"), ("daakaka-lexicon.sfm", "v", "bangbang", "aatawa")]
    {
        let lemmas =
            read_lemmas(&folder().join(name), &options(|options| options.pos = vec![pos.into()])).unwrap();
        assert!(
            lemmas.items.contains(&verb.into()) && !lemmas.items.contains(&noun.into()),
            "{:?}",
            lemmas.items
        );
    }
}
