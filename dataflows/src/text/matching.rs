//! Bringing the lemmas and the text to one spelling for a method, and its cells back to theirs.

use super::alphabet::{Alphabet, Substitutions, has_pointing};
use crate::facts::{Cell, Facts, Line, Word};
use crate::operators::keyed::{counts, distinct, follow, look_up, look_up_all, per_key};
use crate::operators::{Changes, Latest, Multiset, Route, Step};
use crate::{Sources, corpus};

/// The text and the lemmas, spelled alike.
pub(crate) struct Matched<'scope> {
    pub lines: Facts<'scope, Line>,
    pub word_counts: Facts<'scope, (Word, isize)>,
    pub vocabulary: Facts<'scope, Word>,
    pub lemmas: Facts<'scope, Word>,
    /// `None` if nothing is ever changed.
    originals: Option<Originals<'scope>>,
}

struct Originals<'scope> {
    /// Each matched lemma with a lemma that it stands for.
    lemmas: Facts<'scope, (Word, Word)>,
    /// Each word that lost its pointing, with the word as the text has it, once for each occurrence.
    words: Facts<'scope, (Word, Word)>,
}

/// Takes stress marks and vowel points off the text if the lemmas have none, and gives the lemmas the
/// marks and letters that the text has. With `is_exact`, changes nothing.
pub(crate) fn matched<'scope>(
    lines: Facts<'scope, Line>,
    lemmas: Facts<'scope, Word>,
    is_exact: bool,
) -> Matched<'scope> {
    let (lines, words) = if is_exact { (lines, None) } else { unpointed(lines, lemmas.clone()) };
    let word_counts = counts(corpus::tokens(lines.clone()));
    let vocabulary = corpus::vocabulary(word_counts.clone());
    let originals =
        words.map(|words| Originals { lemmas: like_the_text(lemmas.clone(), vocabulary.clone()), words });
    let lemmas = originals
        .as_ref()
        .map_or(lemmas, |originals| distinct(originals.lemmas.clone().map(|(lemma, _)| lemma)));
    Matched { lines, word_counts, vocabulary, lemmas, originals }
}

impl<'scope> Matched<'scope> {
    /// What is said of given lemmas, under their matched spellings.
    pub fn rekey(&self, facts: Facts<'scope, (Word, Word)>) -> Facts<'scope, (Word, Word)> {
        let Some(Originals { lemmas, .. }) = &self.originals else { return facts };
        let by_given = lemmas.clone().map(|(matched, given)| (given, matched));
        look_up(facts, by_given, |_, value, matched| (matched.clone(), value.clone()))
    }

    /// The cells under the lemmas that were given, each form as the text most often points it.
    pub fn restore(&self, cells: Facts<'scope, Cell>, sources: &Sources<'scope>) -> Facts<'scope, Cell> {
        let Some(Originals { lemmas, words }) = &self.originals else { return cells };
        let changed = per_key("GivenLemmas", lemmas.clone(), |lemma, given| {
            (given != std::slice::from_ref(lemma)).then(|| (lemma.clone(), given.to_vec()))
        });
        let spellings = counts(words.clone()).map(|((word, written), count)| (word, (count, written)));
        let commonest = per_key("Pointings", spellings, |word, spellings| {
            let total: isize = spellings.iter().map(|(count, _)| count).sum();
            Some((word.clone(), (total, spellings.last()?.1.clone())))
        });
        let usual = sources.counted_words().look_up(commonest, |word, (pointed, written), all| {
            (all > 0 && pointed * 2 > all).then(|| (word.clone(), (all, written.clone())))
        });
        let cells = look_up_all(cells.map(|cell| (cell.form.clone(), cell)), usual, |_, cell, usual| {
            let (count, form) = usual.map_or((cell.count, &cell.form), |(count, form)| (*count as u64, form));
            Some((cell.lemma.clone(), Cell { form: form.clone(), count, ..cell.clone() }))
        });
        look_up_all(cells, changed, |lemma, cell, given| {
            let given = given.map_or(std::slice::from_ref(lemma), Vec::as_slice);
            given.iter().map(|lemma| Cell { lemma: lemma.clone(), ..cell.clone() }).collect::<Vec<_>>()
        })
    }
}

/// The lines without the pointing that the lemmas lack, and the words that this changed.
fn unpointed<'scope>(
    lines: Facts<'scope, Line>,
    lemmas: Facts<'scope, Word>,
) -> (Facts<'scope, Line>, Option<Facts<'scope, (Word, Word)>>) {
    let mut step = Step::new("Pointing", lemmas.scope());
    let lemma_changes = step.input(lemmas, Route::First);
    let (mut alphabet, mut latest) = (Alphabet::default(), Latest::default());
    let substitutions = step.run(move |output| {
        lemma_changes.drain().for_each(|(lemma, diff)| alphabet.add(&lemma, diff));
        latest.replace([Substitutions::for_text(&alphabet)], output);
    });

    let mut step = Step::new("Unpointed", lines.scope());
    let substitution_changes = step.input(substitutions, Route::Everywhere);
    let line_changes = step.input(lines.clone().filter(|line| has_pointing(&line.0)), Route::Local);
    let (mut substitutions, mut held) = (Substitutions::default(), Multiset::<Line>::default());
    let changed = step.run(move |output: &mut Changes<(Line, Line)>| {
        let mut emit = |line: &Line, substitutions: &Substitutions, diff| {
            let words: Vec<String> = line.tokens().map(|word| substitutions.apply(word)).collect();
            output.push(((Line(words.join(" ").into()), line.clone()), diff));
        };
        let earlier = substitutions.clone();
        if follow(&mut substitutions, substitution_changes.take_removals_first()) {
            for (line, copies) in held.iter() {
                emit(line, &earlier, -copies);
                emit(line, &substitutions, copies);
            }
        }
        for (line, diff) in line_changes.drain() {
            emit(&line, &substitutions, diff);
            held.update(line, diff);
        }
    });
    let words = changed.clone().flat_map(|(plain, written)| {
        let pairs = plain.tokens().zip(written.tokens()).filter(|(plain, written)| plain != written);
        pairs.map(|(plain, written)| (Word::from(plain), Word::from(written))).collect::<Vec<_>>()
    });
    (lines.filter(|line| !has_pointing(&line.0)).concat(changed.map(|(plain, _)| plain)), Some(words))
}

/// Each lemma as the text would spell it, with the lemma.
fn like_the_text<'scope>(
    lemmas: Facts<'scope, Word>,
    vocabulary: Facts<'scope, Word>,
) -> Facts<'scope, (Word, Word)> {
    let mut step = Step::new("LemmaSpelling", lemmas.scope());
    let (lemma_changes, word_changes) =
        (step.input(lemmas, Route::First), step.input(vocabulary, Route::First));
    let (mut of_lemmas, mut of_text) = (Alphabet::default(), Alphabet::default());
    let (mut substitutions, mut lemmas) = (Substitutions::default(), Multiset::<Word>::default());
    step.run(move |output| {
        let changes = lemma_changes.take();
        changes.iter().for_each(|(lemma, diff)| of_lemmas.add(lemma, *diff));
        word_changes.drain().for_each(|(word, diff)| of_text.add(&word, diff));
        let earlier = std::mem::replace(&mut substitutions, Substitutions::for_lemmas(&of_lemmas, &of_text));
        let pair = |lemma: &Word, by: &Substitutions| (Word::from(by.apply(lemma)), lemma.clone());
        for (lemma, copies) in lemmas.iter().take_while(|_| earlier != substitutions) {
            output.extend([(pair(lemma, &earlier), -copies), (pair(lemma, &substitutions), copies)]);
        }
        output.extend(changes.iter().map(|(lemma, diff)| (pair(lemma, &substitutions), *diff)));
        lemmas.extend(changes);
    })
}
