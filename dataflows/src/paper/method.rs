use super::{
    Options, affix_cells, attested_pairs, candidates, context_counts, kept_trees, merged_slots, new_lemmas,
    tagged_words, transducer_cells, tree_cells, vouchers,
};
use crate::facts::{Cell, Facts, KeptTree, Lemma, Pair, Slot};
use crate::{Analysis, Sources};

/// How the tables are filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generator {
    /// Each kept tree is a slot, and fills it (no step III).
    Trees,
    /// Trees merge into slots, and affix rules fill the gaps (III-C).
    AffixRules,
    /// Trees merge into slots, and the neural transducer fills the gaps (III-H).
    Transducer,
}

/// Wires the paper's method, with `rounds` rounds of step II.
pub fn wire<'scope>(
    sources: &Sources<'scope>,
    rounds: u32,
    generator: Generator,
    options: &Options,
) -> Analysis<'scope> {
    let given = sources.lemmas.clone().map(Lemma::given);
    let first_candidates = candidates(sources, given.clone(), options);
    let mut all_candidates = first_candidates.clone();
    let mut trees = kept_trees(all_candidates.clone(), options);
    let mut lemmas = given;
    for round in 1..=rounds {
        let forms = vouchers(sources, trees.clone());
        let found = new_lemmas(sources, forms, trees.clone(), lemmas.clone(), round, options);
        lemmas = lemmas.concat(found.clone());
        // Weightless lemmas change no tree, so no later round could find anything. And step III
        // uses the trees that found the last lemmas, without a recount.
        if options.weight(round) == 0 || (round == rounds && generator != Generator::Trees) {
            break;
        }
        all_candidates = all_candidates.concat(candidates(sources, found, options));
        trees = kept_trees(all_candidates.clone(), options);
    }

    let pairs = attested_pairs(sources, lemmas.clone(), trees.clone(), options);
    let mut analysis = match generator {
        Generator::Trees => tree_cells(sources, trees.clone()),
        _ => merge_and_generate(sources, trees.clone(), pairs.clone(), generator, options),
    };
    analysis.candidates = Some(first_candidates);
    analysis.trees = Some(trees);
    analysis.pairs = Some(pairs);
    analysis.discovered = Some(lemmas.filter(|lemma| lemma.round > 0));
    analysis
}

fn merge_and_generate<'scope>(
    sources: &Sources<'scope>,
    trees: Facts<'scope, KeptTree>,
    pairs: Facts<'scope, Pair>,
    generator: Generator,
    options: &Options,
) -> Analysis<'scope> {
    let groups = merged_slots(sources, trees, pairs.clone(), tagged_words(sources, options), options);
    let slots = groups
        .clone()
        .map(|group| Slot { id: group.id, rules: group.trees.iter().map(|tree| tree.label()).collect() });
    let examples =
        groups.flat_map(|group| group.trees.into_iter().map(move |tree| (tree, group.id.clone()))).join_map(
            pairs.map(|pair| (pair.tree, (pair.lemma.text, pair.word))),
            |tree, slot, (lemma, word)| Cell::new(lemma.clone(), slot.clone(), word.clone(), tree.label()),
        );

    let mut analysis = Analysis::new(affix_cells(sources, examples.clone()), slots);
    analysis.neighbours = Some(context_counts(sources));
    if generator == Generator::Transducer {
        analysis.cells = transducer_cells(sources, examples.clone(), analysis.cells);
        analysis.examples = Some(examples);
    }
    analysis
}
