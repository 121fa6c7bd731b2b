//! Signs that the lemmas are not spelled as the text is, or are not in its language.

use std::collections::{BTreeMap, HashSet};

use morphflow_dataflows::text::{Alphabet, Orthography, Substitutions, is_word};

use super::error::excerpt;
use super::sample::sample;

/// How many lemmas or characters a message names.
const NAMED: usize = 5;
/// How many lemmas are looked for in the text.
const SAMPLED_LEMMAS: usize = 100;
/// Few match if no more than one in this many does.
const LEMMAS_PER_MATCH: usize = 5;

/// A message that names the lemmas which cannot find their forms, and why.
pub(crate) fn mismatch(verses: &[&str], lemmas: &[&str], orthography: &Orthography) -> Option<String> {
    if lemmas.is_empty() {
        return None;
    }
    let folded: Vec<String> = lemmas.iter().map(|lemma| orthography.fold(lemma)).collect();
    let check = |text: &str| Comparison::new(&orthography.tokenize(text), lemmas, &folded, orthography);
    // A rare letter is in few verses, so those are sought out. Only a doubt costs the whole text.
    let mut text = sample(verses);
    let seen: HashSet<char> = text.chars().collect();
    let unseen: HashSet<char> =
        folded.iter().flat_map(|lemma| lemma.chars()).filter(|c| !seen.contains(c)).collect();
    for letter in unseen.into_iter().take(50) {
        text.extend(
            verses.iter().find(|verse| verse.contains(letter)).into_iter().flat_map(|&verse| [verse, "\n"]),
        );
    }
    check(&text).message().and_then(|_| check(&verses.join("\n")).message())
}

struct Comparison<'a> {
    /// Each word once, a line each.
    vocabulary: String,
    alphabet: Alphabet,
    /// Each as it was given, and as it is looked for.
    lemmas: Vec<(&'a str, String)>,
}

impl<'a> Comparison<'a> {
    fn new(tokens: &str, given: &[&'a str], folded: &[String], orthography: &Orthography) -> Self {
        let (mut of_lemmas, mut alphabet) = (Alphabet::default(), Alphabet::default());
        folded.iter().for_each(|lemma| of_lemmas.add(lemma, 1));
        let unless_exact =
            |substitutions| if orthography.pretokenized { Substitutions::default() } else { substitutions };
        let for_text = unless_exact(Substitutions::for_text(&of_lemmas));
        let mut vocabulary = String::new();
        for word in tokens.split(' ').collect::<HashSet<_>>().into_iter().filter(|token| is_word(token)) {
            let word = for_text.apply(word);
            alphabet.add(&word, 1);
            vocabulary.extend([&word, "\n"]);
        }
        let for_lemmas = unless_exact(Substitutions::for_lemmas(&of_lemmas, &alphabet));
        let lemmas =
            given.iter().zip(folded).map(|(&given, folded)| (given, for_lemmas.apply(folded))).collect();
        Self { vocabulary, alphabet, lemmas }
    }

    fn message(&self) -> Option<String> {
        // A text with fewer words than there are lemmas is simply too short.
        (self.vocabulary.lines().count() >= self.lemmas.len().min(SAMPLED_LEMMAS))
            .then(|| self.strange_characters().or_else(|| self.few_matches()))?
    }

    fn strange_characters(&self) -> Option<String> {
        let is_strange = |&c: &char| c != ' ' && self.alphabet.count(c) == 0;
        let mut strange: BTreeMap<char, usize> = BTreeMap::new();
        let mut affected = Vec::new();
        let is_letter = |c: &char| is_word(&c.to_string());
        // A letter may belong to the ending of a citation form that the text never uses.
        let has_strange = |lemma: &str| {
            (0..).zip(lemma.chars().rev()).any(|(back, c)| is_strange(&c) && (back >= 2 || !is_letter(&c)))
        };
        for (given, lemma) in self.lemmas.iter().filter(|(_, lemma)| has_strange(lemma)) {
            lemma.chars().filter(is_strange).for_each(|c| *strange.entry(c).or_default() += 1);
            affected.push(*given);
        }
        // A short text lacks some letters by chance, and a long list has a loan word or two.
        if affected.is_empty() || affected.len() * 10 < self.lemmas.len() && strange.keys().all(is_letter) {
            return None;
        }
        let mut commonest: Vec<char> = strange.keys().copied().collect();
        commonest.sort_by_key(|c| std::cmp::Reverse(strange[c]));
        let names = commonest
            .iter()
            .take(NAMED)
            .map(|&c| format!("{} (U+{:04X})", excerpt(&c.to_string()), u32::from(c)));
        let remedy =
            if strange.keys().all(is_letter) { "" } else { ", or make a mark a letter with --letters" };
        Some(format!(
            "{} of {} lemmas have characters that no word of the text has, so their forms cannot be found: {}, \
             as in {}; spell the lemmas as the text does{remedy}",
            affected.len(),
            self.lemmas.len(),
            names.collect::<Vec<_>>().join(", "),
            named(&affected)
        ))
    }

    fn few_matches(&self) -> Option<String> {
        let sampled: Vec<_> = self.lemmas.iter().step_by(self.lemmas.len() / SAMPLED_LEMMAS + 1).collect();
        let (mut matched, mut unmatched) = (0, Vec::new());
        for (given, lemma) in &sampled {
            match lemma.split(' ').max_by_key(|word| word.len()).is_some_and(|word| self.has_half_of(word)) {
                true => matched += 1,
                false => unmatched.push(*given),
            }
            if matched * LEMMAS_PER_MATCH > sampled.len() {
                return None;
            }
        }
        (!unmatched.is_empty()).then(|| {
            format!(
                "few of the lemmas match anything in the text ({matched} of {} tried), and nothing is like {}; \
                 check that both are in the same language and spelling",
                sampled.len(),
                named(&unmatched)
            )
        })
    }

    /// Whether some word has most of the lemma in one piece.
    fn has_half_of(&self, lemma: &str) -> bool {
        let starts: Vec<usize> = lemma.char_indices().map(|(at, _)| at).chain([lemma.len()]).collect();
        let length = starts.len() - 1;
        let piece = (length / 2 + 1).max(3).min(length);
        starts.windows(piece + 1).any(|window| self.vocabulary.contains(&lemma[window[0]..window[piece]]))
    }
}

fn named(lemmas: &[&str]) -> String {
    lemmas.iter().take(NAMED).map(|lemma| excerpt(lemma)).collect::<Vec<_>>().join(", ")
}
