use super::Options;
use crate::edit_tree::{Chars, longest_overlap};
use crate::facts::{Cell, Facts, KeptTree, Lemma, Pair, Slot};
use crate::{Analysis, EditTree, Sources};

/// Each kept tree applied to each lemma that it fits, whether or not the result is in the text.
fn applications<'scope>(lemmas: Facts<'scope, Lemma>, trees: Facts<'scope, KeptTree>) -> Facts<'scope, Pair> {
    let trees = trees.map(|kept| ((), kept.tree)).arrange_by_key();
    lemmas.map(|lemma| ((), lemma)).join_core(trees, |(), lemma, tree| {
        let word = tree.apply(&lemma.text).filter(|word| !word.is_empty())?;
        Some(Pair { tree: tree.clone(), lemma: lemma.clone(), word })
    })
}

/// The pairs of the kept trees: the given lemmas' candidates that have such a tree, and each
/// word of the text that such a tree makes of a discovered lemma.
///
/// They are made again from the trees, which is cheaper than an index of all candidates.
pub fn attested_pairs<'scope>(
    sources: &Sources<'scope>,
    lemmas: Facts<'scope, Lemma>,
    trees: Facts<'scope, KeptTree>,
    options: &Options,
) -> Facts<'scope, Pair> {
    let options = options.clone();
    applications(lemmas, trees)
        .map(|pair| (pair.word, (pair.tree, pair.lemma)))
        .semijoin(sources.vocabulary.clone())
        .map(|(word, (tree, lemma))| Pair { tree, lemma, word })
        .filter(move |pair| pair.lemma.round > 0 || is_candidate(pair, &options))
}

fn is_candidate(pair: &Pair, options: &Options) -> bool {
    let (lemma, word): (Chars, Chars) = (pair.lemma.text.chars().collect(), pair.word.chars().collect());
    longest_overlap(&lemma, &word).length >= options.shared_length(lemma.len())
        && EditTree::between_chars(&lemma, &word) == pair.tree
}

/// Tables in which each kept tree is a slot, filled for every given lemma that it fits.
pub fn tree_cells<'scope>(sources: &Sources<'scope>, trees: Facts<'scope, KeptTree>) -> Analysis<'scope> {
    let cells = applications(sources.lemmas.clone().map(Lemma::given), trees.clone()).map(|pair| {
        let label = pair.tree.label();
        Cell::new(pair.lemma.text, label.clone(), pair.word, label)
    });
    Analysis::new(cells, trees.map(|kept| Slot { id: kept.tree.label(), rules: vec![kept.tree.label()] }))
}
