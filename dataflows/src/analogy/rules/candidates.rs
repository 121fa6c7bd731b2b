use super::readings;
use crate::analogy::Parameters;
use crate::analogy::facts::Form;
use crate::facts::{Facts, Lemma, Word};
use crate::{Sources, paper};

/// Each lemma with each word that contains half of it in one piece, once for each rule that may link them.
pub fn candidates<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Word>,
    parameters: &Parameters,
) -> Facts<'scope, Form> {
    let parameters = parameters.clone();
    paper::matches(sources, lemmas.map(Lemma::given), &paper::Options::default(), move |found, output| {
        let (lemma, word) = (&found.lemma.text, found.word);
        let form = |rule| (Form { lemma: lemma.clone(), rule, word: word.clone() }, found.diff);
        output.extend(readings(lemma, word, &parameters).into_iter().map(form));
    })
}
