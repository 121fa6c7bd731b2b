use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use unicode_normalization::UnicodeNormalization;

use super::{MAX_WORD_CHARS, Orthography, apostrophe_of, is_word};

fn with(letters: &str, locale: Option<&str>) -> Orthography {
    Orthography { pretokenized: false, letters: letters.into(), locale: locale.map(Into::into) }
}

fn paper() -> Orthography {
    Orthography { pretokenized: true, ..Orthography::default() }
}

#[track_caller]
fn check(orthography: &Orthography, cases: &[(&str, &str)]) {
    for (text, tokens) in cases {
        assert_eq!(orthography.tokenize(text), *tokens, "for {text:?}");
    }
}

#[test]
fn punctuation_of_any_script_is_split_off() {
    let cases = [
        ("¿Qué?  «Sí»,dijo.", "¿ qué ? « sí » , dijo ."),
        ("गया।फिर", "गया । फिर"),
        ("قال،نعم؟", "قال ، نعم ؟"),
        ("ሰላም፡ነው።", "ሰላም ፡ ነው ።"),
        ("dá-lo - a--b -x y-", "dá-lo - a - - b - x y -"),
        ("a\u{2011}b a—b", "a-b a — b"),
        ("ខ្ញុំ\u{200B}ទៅ", "ខ្ញុំ ទៅ"),
    ];
    check(&Orthography::default(), &cases);
}

#[test]
fn marks_tones_and_joiners_stay_in_the_word() {
    let cases = [
        ("Cafe\u{301} café", "café café"),
        ("ɔ\u{303}\u{301}ma", "ɔ\u{303}\u{301}ma"),
        ("ma˥˩ma ka⁵⁵ta ba꞉a ni3", "ma˥˩ma ka⁵⁵ta ba꞉a ni3"),
        ("می\u{200C}رود അവന്\u{200D}", "می\u{200C}رود അവൻ"),
        ("\u{FEFF}hy\u{AD}phen\u{200F} a\u{F20E}b", "hyphen a\u{F20E}b"),
    ];
    check(&Orthography::default(), &cases);
}

#[test]
fn one_word_has_one_spelling() {
    let spellings: &[&[&str]] = &[
        &["سلام", "سـلـــام", "ﺳﻼﻡ"],
        &["അവൾ", "അവള്\u{200D}"],
        &["হঠাৎ", "হঠাত্\u{200D}"],
        &["דָבָר", "דָבָ\u{591}ר", "דָ\u{5BD}בָ\u{5A5}ר"],
        &["ո՞վ", "ով", "ո՜վ", "ո՛վ"],
        &["col·legi", "coŀlegi", "COL·LEGI"],
        &["צ׳יפס", "צ'יפס", "צ’יפס"],
        &["תנ״ך", "תנ\"ך"],
        &["fin", "ﬁn"],
        &["ᠨᠣᠮ\u{202F}ᠤᠨ"],
        &["བོད་སྐད", "བོད༌སྐད"],
    ];
    let orthography = Orthography::default();
    for group in spellings {
        let word = orthography.fold(group[0]);
        assert!(!word.contains(' '), "{word}");
        for spelling in *group {
            assert_eq!([orthography.tokenize(spelling), orthography.fold(spelling)], [&*word; 2]);
        }
    }
    let apart = [
        ("a· ·b λόγος·καί", "a · · b λόγος · καί"),
        ("oui\u{202F}non \"אב\"", "oui non \" אב \""),
        ("བོད་ ལ།", "བོད ་ ལ །"),
    ];
    check(&orthography, &apart);
    assert_eq!(orthography.fold("བོད་སྐད་"), "བོད་སྐད");
}

#[test]
fn apostrophes_are_letters_and_quotation_marks_are_not() {
    let cases = [
        ("t'a t’a tʼa tꞌa", "t'a t'a t'a t'a"),
        ("ła' ła’, łaʼ.", "ła' ła' , ła' ."),
        ("'aa ’aa", "'aa 'aa"),
        ("say 'go' or ‘don’t go’", "say ' go ' or ' don't go '"),
        ("‘ła’ doo.’", "' ła' doo . '"),
        ("‘open ‚zu‘", "' open ‚ zu '"),
        ("ʼaa łaʼ ʻa", "'aa ła' ʻa"),
    ];
    check(&Orthography::default(), &cases);
    check(&with("'", None), &[("‘aa ła’", "'aa ła'")]);
}

#[test]
fn named_punctuation_is_a_letter() {
    check(&with("!:-", None), &[("!Xa:b -a, b", "!xa:b -a , b")]);
}

#[test]
fn casing_follows_the_locale() {
    let text = "İki I\u{307}ki IŞIK";
    check(&with("", None), &[(text, "iki iki işik"), ("ΟΔΟΣ", "οδος")]);
    check(&with("", Some("tr-TR")), &[(text, "iki iki ışık")]);
    check(&with("", Some("lt")), &[("Ìr i\u{307}\u{300}r", "ìr ìr")]);
}

#[test]
fn pretokenized_text_is_split_and_lowered_as_in_python() {
    let cases = [
        (" A,b\u{1C}C\u{A0}d\u{200B}e ", "a,b c d\u{200B}e"),
        ("İ E\u{301} T’A ΟΣ", "i\u{307} e\u{301} t’a ος"),
    ];
    check(&paper(), &cases);
    assert_eq!(paper().respell("Tʼa", "t'as"), "t'as");
}

#[test]
fn overlong_tokens_are_dropped_and_can_be_found() {
    let (longest, long) = ("é".repeat(MAX_WORD_CHARS), "e".repeat(MAX_WORD_CHARS + 1));
    let text = format!("a {long} {longest}");
    for orthography in [Orthography::default(), paper()] {
        assert_eq!(orthography.tokenize(&text), format!("a {longest}"));
        assert_eq!(orthography.overlong(&text), [&long]);
    }
}

#[test]
fn an_overlong_token_is_found_wherever_it_stands() {
    let long = "e".repeat(MAX_WORD_CHARS + 1);
    for words in 0..MAX_WORD_CHARS {
        let (before, after) = ("ab ".repeat(words), " a".repeat(words % 3));
        assert_eq!(Orthography::default().overlong(&format!("{before}{long}{after}")), [&long]);
        assert!(Orthography::default().overlong(&format!("{before}e{after}")).is_empty());
    }
}

#[test]
fn words_have_a_letter() {
    assert!(["a", "ni3", "'a", "ಕ"].into_iter().all(is_word));
    assert!(!["12", "१२", ",", "'", "3-4", ""].into_iter().any(is_word));
}

#[test]
fn forms_are_spelled_like_their_lemma() {
    for (lemma, form, spelled) in [
        ("yiłʼá", "yish'á", "yishʼá"),
        ("sema’", "jisma'", "jisma’"),
        ("sema'", "jisma'", "jisma'"),
        ("naabaah", "ni'baah", "niʼbaah"),
        ("Haus", "häuser", "Häuser"),
        ("Apfel", "äpfel", "Äpfel"),
        ("Haus", "des hauses", "des Hauses"),
        ("Rad fahren", "fährt rad", "fährt Rad"),
        ("umZulu", "amazulu", "amaZulu"),
        ("İçmek", "içti", "İçti"),
        ("İÇMEK", "içti", "İÇTİ"),
        ("ESSEN", "aß", "Aß"),
        ("re\u{301}ir", "río", "ri\u{301}o"),
    ] {
        assert_eq!(Orthography::default().respell(lemma, form), spelled);
    }
}

#[test]
fn a_lemma_without_an_apostrophe_takes_that_of_its_list() {
    let usual = apostrophe_of("sema’").unwrap();
    let respell = |lemma, form| Orthography::default().respell_with(lemma, form, usual);
    assert_eq!(respell("qal", "qal'"), "qal’");
    assert_eq!(respell("tela'", "jitla'"), "jitla'");
}

#[test]
fn random_text_tokenizes_consistently() {
    let alphabet: Vec<char> = "aAIİıeé\u{301}\u{307}\u{328}Σ'’‘‚ʼ-.,1 \n\u{200D}\u{AD}ಕ್ೊ𞤀".chars().collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let default = Orthography::default();
    for _ in 0..20_000 {
        let length = rng.random_range(0..12);
        let text: String = (0..length).filter_map(|_| alphabet.choose(&mut rng)).collect();
        for orthography in [&default, &paper(), &with("'.", Some("tr"))] {
            let spans = orthography.spans(&text);
            let tokens: Vec<&str> = spans.iter().map(|(_, token)| token.as_str()).collect();
            assert_eq!(tokens.join(" "), orthography.tokenize(&text));
            for (range, token) in spans {
                assert_eq!(orthography.fold(&text[range]), token, "in {text:?}");
            }
        }
        let decomposed: String = text.nfd().collect();
        assert_eq!(default.tokenize(&decomposed), default.tokenize(&text));
        let folded = default.fold(&text);
        assert_eq!(default.fold(&default.respell(&text, &folded)), folded, "{text:?}");
    }
}
