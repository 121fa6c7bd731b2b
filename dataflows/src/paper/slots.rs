use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::features::Products;
use super::{Options, TagWindow, merge_trees};
use crate::facts::{Facts, KeptTree, Pair, Word, fact};
use crate::operators::{Latest, Route, Row, Step, gather_rows};
use crate::{EditTree, Sources};

fact! {
    /// The trees of one slot.
    pub struct TreeGroup {
        /// The first tree's label.
        pub id: Word,
        /// The best supported first.
        pub trees: Vec<EditTree>,
    }
}

/// The kept trees, merged by the tags around their words. Empty until there is a tagger.
pub fn merged_slots<'scope>(
    sources: &Sources<'scope>,
    trees: Facts<'scope, KeptTree>,
    pairs: Facts<'scope, Pair>,
    tagged: Facts<'scope, (Word, TagWindow)>,
    options: &Options,
) -> Facts<'scope, TreeGroup> {
    let features: Facts<Row> = pairs
        .clone()
        .explode(|pair| Some(((pair.word, fingerprint(&pair.tree)), pair.lemma.weight)))
        .join_map(tagged, |_, &[high, low], &window| [high, low, window]);

    let mut step = Step::new("Slots", trees.scope());
    let feature_changes = step.input(gather_rows(features), Route::Local);
    let pair_changes = step.input(pairs.filter(|pair| pair.lemma.round == 0), Route::First);
    let tree_changes = step.input(trees, Route::First);
    let tagger_changes = step.input(sources.tagger.clone(), Route::First);
    let threshold = options.similarity;
    let mut taggers = 0;
    let mut ranking = BTreeMap::<(Reverse<isize>, EditTree), Fingerprint>::new();
    let mut contexts = Products::<Fingerprint, TagWindow>::default();
    let mut lemmas = Products::<Fingerprint, Word>::default();
    let mut groups = Latest::default();
    step.run(move |output| {
        taggers += tagger_changes.take().iter().map(|(_, diff)| diff).sum::<isize>();
        for ([high, low, window], weight) in feature_changes.take() {
            contexts.add([high, low], window, weight);
        }
        for (pair, diff) in pair_changes.take() {
            lemmas.add(fingerprint(&pair.tree), pair.lemma.text, diff);
        }
        for (KeptTree { tree, support }, diff) in tree_changes.take() {
            let print = fingerprint(&tree);
            if diff > 0 {
                ranking.insert((Reverse(support), tree), print)
            } else {
                ranking.remove(&(Reverse(support), tree))
            };
        }

        let (trees, prints): (Vec<&EditTree>, Vec<Fingerprint>) =
            ranking.iter().filter(|_| taggers > 0).map(|((_, tree), print)| (tree, *print)).unzip();
        let conflicts = lemmas.matrix(&prints).into_iter().map(|shared| shared > 0.0).collect();
        let merged = merge_trees(contexts.matrix(&prints), conflicts, threshold).into_iter().map(|members| {
            TreeGroup {
                id: trees[members[0]].label(),
                trees: members.iter().map(|&member| trees[member].clone()).collect(),
            }
        });
        groups.replace(merged, output);
    })
}

/// A tree's stand-in among integers: its 128-bit FNV-1a hash, the same in every process.
type Fingerprint = [u64; 2];

fn fingerprint(tree: &EditTree) -> Fingerprint {
    const OFFSET: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = (1 << 88) + 0x13b;
    let hash =
        tree.as_bytes().iter().fold(OFFSET, |hash, &byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME));
    [(hash >> 64) as u64, hash as u64]
}
