//! Giving a folded form the spelling of its lemma.

use unicode_normalization::{UnicodeNormalization, is_nfc, is_nfd};

use super::casing::Casing;
use super::characters::{APOSTROPHE, character, plain_spelling};

pub(super) fn respell(lemma: &str, form: &str, usual_apostrophe: char, casing: Casing) -> String {
    if !form.contains(APOSTROPHE) && lemma.chars().all(|c| character(c).folded) {
        return form.to_owned();
    }
    let as_in_lemma = |plain| lemma.chars().find(|&c| plain_spelling(c) == plain);
    let apostrophe = as_in_lemma(APOSTROPHE).unwrap_or(usual_apostrophe);
    let hyphen = as_in_lemma('-').unwrap_or('-');
    let cased = with_capitals(&lemma.nfc().collect::<String>(), form, casing);
    let spelled = cased.chars().map(|c| match c {
        APOSTROPHE => apostrophe,
        '-' => hyphen,
        _ => c,
    });
    if is_nfd(lemma) && !is_nfc(lemma) { spelled.nfd().collect() } else { spelled.nfc().collect() }
}

fn with_capitals(lemma: &str, form: &str, casing: Casing) -> String {
    let capitals = lemma.chars().filter(|c| c.is_uppercase()).count();
    if capitals == 0 {
        return form.to_owned();
    }
    let casing = if lemma.contains('İ') { Casing::DotlessI } else { casing };
    if capitals > 1 && !lemma.chars().any(char::is_lowercase) {
        return form.chars().map(|c| casing.upper(c)).collect();
    }
    let models: Vec<Vec<char>> = lemma.split_whitespace().map(|word| word.chars().collect()).collect();
    let words: Vec<Vec<char>> = form.split(' ').map(|word| word.chars().collect()).collect();
    let mut cased = words.clone();
    for (place, model) in models.iter().enumerate() {
        // A form may add words to its lemma or reorder them, so each is sought by its letters.
        let likeness = |&at: &usize| {
            let start = shared(model.iter(), words[at].iter());
            let end = shared(model.iter().rev(), words[at].iter().rev());
            (start.max(end), at == place)
        };
        if let Some(at) = (0..words.len()).max_by_key(likeness) {
            copy_capitals(model, &mut cased[at], casing);
        }
    }
    cased.join(&' ').into_iter().collect()
}

/// An initial capital stays initial. Others stay on their letter, if an end of the word keeps it.
fn copy_capitals(model: &[char], word: &mut [char], casing: Casing) {
    let first_cased = |word: &[char]| word.iter().position(|c| c.is_lowercase() || c.is_uppercase());
    let initial = first_cased(model);
    let start = shared(model.iter(), word.iter());
    let end = shared(model.iter().rev(), word.iter().rev());
    for (at, &capital) in model.iter().enumerate().filter(|(_, c)| c.is_uppercase()) {
        if at < start {
            word[at] = capital;
        } else if Some(at) == initial {
            if let Some(first) = first_cased(word) {
                word[first] = casing.upper(word[first]);
            }
        } else if model.len() - at <= end {
            word[word.len() - (model.len() - at)] = capital;
        }
    }
}

/// How many letters the two have in common before they first differ.
fn shared<'a>(model: impl Iterator<Item = &'a char>, word: impl Iterator<Item = &'a char>) -> usize {
    let same = |&(&given, &folded): &(&char, &char)| {
        plain_spelling(given) == folded
            || given.to_lowercase().next() == Some(folded)
            || (given, folded) == ('I', 'ı')
    };
    model.zip(word).take_while(same).count()
}
