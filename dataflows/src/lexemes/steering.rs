//! What people have said about which lemma a word belongs to.

use super::facts::Member;
use crate::facts::{Facts, Word};
use crate::operators::keyed::{distinct, look_up, look_up_all, per_key};

/// The members that are in the `vocabulary`, corrected by `verdicts`: a word, a lemma, and whether
/// the word is a form of it.
///
/// A word that is said to be a form of lemmas belongs to just those. One that is denied its lexeme
/// stands alone.
pub(crate) fn steered<'scope>(
    members: Facts<'scope, Member>,
    verdicts: Facts<'scope, (Word, (Word, bool))>,
    vocabulary: Facts<'scope, Word>,
) -> Facts<'scope, Member> {
    let by_word = members.map(|member| (member.word, member.lexeme));
    let attested = look_up(by_word, vocabulary.map(|word| (word, ())), |word, lexeme, ()| {
        (word.clone(), lexeme.clone())
    });
    let verdicts =
        per_key("Verdicts", distinct(verdicts), |word, verdicts| Some((word.clone(), verdicts.to_vec())));
    look_up_all(attested, verdicts, |word, lexeme, verdicts| {
        let verdicts = verdicts.map_or(&[][..], Vec::as_slice);
        let mut lexemes: Vec<&Word> =
            verdicts.iter().filter(|(_, is_form)| *is_form).map(|(lemma, _)| lemma).collect();
        if lexemes.is_empty() {
            lexemes.push(if verdicts.iter().any(|(lemma, _)| lemma == lexeme) { word } else { lexeme });
        }
        lexemes
            .into_iter()
            .map(|lexeme| Member { lexeme: lexeme.clone(), word: word.clone() })
            .collect::<Vec<_>>()
    })
}
