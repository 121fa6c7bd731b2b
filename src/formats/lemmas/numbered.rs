//! Digits on a lemma, which are homograph numbers in one dictionary and tones in the next.

use std::collections::HashSet;

use morphflow_dataflows::text::{Orthography, is_word};
use unicode_normalization::UnicodeNormalization;

use super::headword::merged;
use super::{Lemma, LexiconEntry};
use crate::formats::error::excerpt;
use crate::formats::sample::sampled_words;
use crate::formats::{Loaded, Place};

/// A text writes tones as digits if one word in this many has a digit.
const WORDS_PER_TONE: usize = 20;

/// Drops the numbers of `walk1` and `play²`, unless `texts` write digits in their words.
///
/// With no text to go by, the digits stay if nearly every lemma has some.
pub fn suit_to_text(lemmas: &mut Loaded<Lemma>, texts: &[&str]) {
    let numbered: Vec<&Lemma> = lemmas.items.iter().filter(|lemma| split_number(lemma).is_some()).collect();
    let Some(first) = numbered.first() else { return };
    if are_tones(&numbered, &lemmas.items, texts) {
        return;
    }
    let message = format!(
        "dropped the homograph number of {} lemma(s), first {}; if the digits are tones, --as-written keeps them",
        numbered.len(),
        excerpt(&first.lemma)
    );
    lemmas.warnings.push(Place::file("the lemmas").warn(message));
    drop_numbers(&mut lemmas.items);
}

/// Moves each lemma's digits to its entries, and merges the homographs.
pub(in crate::formats) fn drop_numbers(lemmas: &mut Vec<Lemma>) {
    for lemma in lemmas.iter_mut() {
        let Some((word, number)) = split_number(lemma) else { continue };
        lemma.lemma = word.to_owned();
        lemma.entries.resize_with(lemma.entries.len().max(1), LexiconEntry::default);
        lemma.entries.iter_mut().for_each(|entry| entry.homograph = entry.homograph.or(Some(number)));
    }
    *lemmas = merged(std::mem::take(lemmas));
}

fn are_tones(numbered: &[&Lemma], all: &[Lemma], texts: &[&str]) -> bool {
    let has_digit = |word: &str| word.contains(char::is_numeric);
    let orthography = Orthography::default();
    let words = sampled_words(texts, &orthography);
    let with_digits = all.iter().filter(|lemma| has_digit(&lemma.lemma)).count();
    // A digit inside a word is no homograph number, so a list that has many writes tones.
    let has_inner_digits = (with_digits - numbered.len()) * 4 > with_digits;
    if words.is_empty() || has_inner_digits {
        return has_inner_digits || with_digits * 10 >= all.len() * 9;
    }
    let written: Vec<&str> = words.iter().map(String::as_str).filter(|word| has_digit(word)).collect();
    let distinct: HashSet<&str> = written.iter().copied().collect();
    let occurring = numbered.iter().filter(|lemma| distinct.contains(&*orthography.fold(&lemma.lemma)));
    written.len() * WORDS_PER_TONE >= words.len() || occurring.count() * 2 >= numbered.len()
}

/// The word and the number, if a lemma's only digits are one or two at an end of it.
fn split_number(lemma: &Lemma) -> Option<(&str, u32)> {
    let text = &lemma.lemma;
    let digits = match text.trim_end_matches(char::is_numeric) {
        word if word.len() < text.len() => &text[word.len()..],
        _ => &text[..text.len() - text.trim_start_matches(|c: char| c.is_numeric() && !c.is_ascii()).len()],
    };
    let word = text.strip_suffix(digits).filter(|_| !digits.is_empty()).or(text.strip_prefix(digits))?;
    let word = word.trim_end_matches('-');
    let number = digits.nfkc().collect::<String>().parse().ok().filter(|number| *number < 100)?;
    (lemma.may_have_number && is_word(word) && !word.contains(char::is_numeric)).then_some((word, number))
}
