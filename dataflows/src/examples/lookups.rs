//! What a lemma wants to know of the text.

use std::collections::BTreeSet;

use super::analogies::{Analogy, Follower, Join, nearest};
use super::facts::Headword;
use super::harmony::Harmony;
use super::letters::Letters;
use super::lexicon::Lexicon;
use super::parameters::Parameters;
use super::patterns::Patterns;
use crate::facts::Word;

/// A lemma with the words that may be its forms, and the beginnings by which those were sought.
///
/// Of other words, only the lemma's own beginnings and ends make a difference.
pub(super) fn headword(
    lemma: &Word,
    patterns: &Patterns,
    lexicon: &Lexicon,
    parameters: &Parameters,
) -> (Headword, Vec<Word>) {
    let entry = patterns.entry(lemma, |word| lexicon.has(word));
    let beginnings = beginnings(&entry.head, patterns, parameters);
    let words = beginnings.iter().flat_map(|beginning| lexicon.starting_with(beginning)).cloned().collect();
    (Headword { lemma: lemma.clone(), entry, words }, beginnings)
}

/// The beginnings of the words that may be forms of the lemma, sorted. None begins another.
fn beginnings(head: &[char], patterns: &Patterns, parameters: &Parameters) -> Vec<Word> {
    let (harmony, vowels) = (Harmony::default(), &patterns.vowels);
    let mut all = BTreeSet::<Letters>::new();
    let (mut form, mut stems) = (Letters::new(), BTreeSet::new());
    // Short beginnings bring in much of the vocabulary, so those forms are sought whole.
    let least = 3;
    for (place, columns) in nearest(head, patterns, parameters.nearest_examples) {
        let table = &patterns.tables[place];
        let follower = Follower::new(head, table, patterns, &harmony);
        let mut endings: Vec<usize> = table.inflections.iter().flatten().map(|own| own.ending).collect();
        endings.sort_unstable();
        let usual = endings[endings.len() * 3 / 4].min(4);
        let stem = &head[..head.len().saturating_sub(usual).max(1).min(head.len())];
        for analogy in Analogy::all(head, table, patterns, &harmony)
            .into_iter()
            .filter(|own| own.join == Join::AsInForm && !own.spreads_vowel)
        {
            // With a long stem, forms that are alike up to its end have one beginning.
            let mut seen = Vec::new();
            for inflection in columns.iter().filter_map(|&column| table.inflections[column].as_ref()) {
                if head.len() > least + usual.max(inflection.ending) && !analogy.changes_stem {
                    let kind = (
                        inflection.prefix(),
                        inflection.alignment.first().in_lemma,
                        usual.max(inflection.ending),
                    );
                    if seen.contains(&kind) {
                        continue;
                    }
                    seen.push(kind);
                }
                let fit = follower.inflect(inflection, analogy, &mut form);
                let stem_end = (fit.join + fit.removed).saturating_sub(usual.max(inflection.ending));
                let length =
                    stem_end.saturating_sub(1).max(least + inflection.prefix().len().min(3)).min(form.len());
                if !all.contains(&form[..length]) {
                    all.insert(form[..length].to_vec());
                }
            }
        }
        // Stems with another last vowel.
        if let Some(run) = vowels
            .last_run(stem)
            .filter(|run| run.end < stem.len() && stem.len() >= least && stems.insert(stem))
        {
            let singles = vowels.0.iter().map(|&vowel| vec![vowel]);
            let pairs = vowels.0.iter().flat_map(|&a| vowels.0.iter().map(move |&b| vec![a, b]));
            for new in singles.chain(pairs).chain([Vec::new()]) {
                let other = [&stem[..run.start], &new[..], &stem[run.end..]].concat();
                all.extend((other.len() >= least).then_some(other));
            }
        }
    }
    let mut kept: Vec<Letters> = Vec::new();
    for beginning in all {
        if kept.last().is_none_or(|last| !beginning.starts_with(last)) {
            kept.push(beginning);
        }
    }
    kept.into_iter().map(|beginning| beginning.into_iter().collect()).collect()
}

/// The lemma's plain form in each column, after the nearest example that has one.
pub(super) fn first_guesses(
    headword: &Headword,
    patterns: &Patterns,
    harmony: &Harmony,
) -> Vec<(usize, Letters)> {
    let (head, mut guesses) = (&headword.entry.head, Vec::new());
    for (place, columns) in nearest(head, patterns, 1) {
        let table = &patterns.tables[place];
        let follower = Follower::new(head, table, patterns, harmony);
        for (column, inflection) in
            columns.into_iter().filter_map(|column| Some((column, table.inflections[column].as_ref()?)))
        {
            let mut form = Letters::new();
            follower.inflect(inflection, Analogy::plain(table), &mut form);
            guesses.push((column, form));
        }
    }
    guesses
}
