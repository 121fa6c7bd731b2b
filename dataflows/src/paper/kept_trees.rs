use differential_dataflow::operators::{CountTotal, ThresholdTotal};

use super::Options;
use crate::facts::{Facts, KeptTree, Pair};

/// The trees that enough of the lemmas' weight supports.
pub fn kept_trees<'scope>(candidates: Facts<'scope, Pair>, options: &Options) -> Facts<'scope, KeptTree> {
    let total = candidates
        .clone()
        .map(|pair| pair.lemma)
        .consolidate_stream()
        .distinct_total()
        .explode(|lemma| Some(((), lemma.weight)))
        .count_total();
    let (floor, options) = (options.clone(), options.clone());
    candidates
        .explode(|pair| Some((pair.tree, pair.lemma.weight)))
        .count_total()
        // Nearly all trees are seen once. Dropped here, they never meet the moving total.
        .filter(move |&(_, support)| floor.keeps_tree(support, 0))
        .map(|(tree, support)| ((), KeptTree { tree, support }))
        .join_core(total.arrange_by_key(), move |(), kept, &total| {
            options.keeps_tree(kept.support, total).then(|| kept.clone())
        })
        .consolidate()
}
