use differential_dataflow::Hashable;
use differential_dataflow::operators::CountTotal;
use foldhash::{HashMap, HashSet};

use super::Options;
use crate::edit_tree::Rewrite;
use crate::facts::{Facts, KeptTree, Lemma, Word};
use crate::operators::{Changes, Route, Step};
use crate::{EditTree, Sources};

/// Each word, as many times as there are kept trees that turn it into a word of the text.
pub fn vouchers<'scope>(sources: &Sources<'scope>, trees: Facts<'scope, KeptTree>) -> Facts<'scope, Word> {
    let mut step = Step::new("Vouchers", trees.scope());
    let word_changes = step.input(sources.vocabulary.clone(), Route::Everywhere);
    let tree_changes = step.input(trees.map(|kept| kept.tree), Route::ByHash(|tree| tree.hashed()));
    let mut words = HashSet::<Word>::default();
    let mut trees = Vec::<EditTree>::new();
    step.run(move |output| {
        let (gained, lost): (Vec<_>, Vec<_>) =
            tree_changes.take().into_iter().partition(|&(_, diff)| diff > 0);
        search_backwards(&lost, &words, output);
        trees.retain(|tree| lost.binary_search_by(|(other, _)| other.cmp(tree)).is_err());

        let rewrites: Vec<Rewrite> = trees.iter().map(EditTree::rewrite).collect();
        for (word, diff) in word_changes.drain() {
            words.remove(&word);
            links_of(&word, diff, &rewrites, &words, output);
            if diff > 0 {
                words.insert(word);
            }
        }

        search_backwards(&gained, &words, output);
        trees.extend(gained.into_iter().map(|(tree, _)| tree));
    })
}

/// Counts the links between `word` and itself or the `others`, in both directions.
fn links_of(
    word: &Word,
    diff: isize,
    rewrites: &[Rewrite],
    others: &HashSet<Word>,
    output: &mut Changes<Word>,
) {
    let mut result = String::new();
    for rewrite in rewrites {
        if rewrite.apply(word, &mut result) && (result == *word || others.contains(result.as_str())) {
            output.push((word.clone(), diff));
        }
        if rewrite.inverse().apply(word, &mut result)
            && let Some(source) = others.get(result.as_str())
        {
            output.push((source.clone(), diff));
        }
    }
}

/// Goes from forms to lemmas, since few words end as a given form does and many as a lemma does.
fn search_backwards(trees: &[(EditTree, isize)], words: &HashSet<Word>, output: &mut Changes<Word>) {
    if trees.is_empty() {
        return;
    }
    let mut by_last_letter = HashMap::<Option<char>, Vec<(Rewrite, isize)>>::default();
    for (tree, diff) in trees {
        let backwards = tree.rewrite().inverse();
        by_last_letter.entry(backwards.last_letter()).or_default().push((backwards, *diff));
    }
    let any_ending = by_last_letter.remove(&None).unwrap_or_default();
    let mut source = String::new();
    for word in words {
        let this_ending = by_last_letter.get(&word.chars().next_back()).into_iter().flatten();
        for (backwards, diff) in this_ending.chain(&any_ending) {
            if backwards.apply(word, &mut source)
                && let Some(source) = words.get(source.as_str())
            {
                output.push((source.clone(), *diff));
            }
        }
    }
}

/// The words with enough [`vouchers`] that are neither `known` lemmas nor ruled out.
pub fn new_lemmas<'scope>(
    sources: &Sources<'scope>,
    vouchers: Facts<'scope, Word>,
    trees: Facts<'scope, KeptTree>,
    known: Facts<'scope, Lemma>,
    round: u32,
    options: &Options,
) -> Facts<'scope, Lemma> {
    use differential_dataflow::operators::ThresholdTotal;
    let weight = options.weight(round);
    let (floor, options) = (options.clone(), options.clone());
    let tree_count = trees.map(|_| ()).count_total();
    let excluded = known.map(|lemma| lemma.text).concat(sources.rejected_lemmas.clone()).distinct_total();
    vouchers
        .count_total()
        .filter(move |&(_, forms)| floor.accepts_lemma(forms, 0))
        .antijoin(excluded)
        .map(|word_and_forms| ((), word_and_forms))
        .join_core(tree_count.arrange_by_key(), move |(), (word, forms), &trees| {
            options.accepts_lemma(*forms, trees).then(|| Lemma { text: word.clone(), round, weight })
        })
}
