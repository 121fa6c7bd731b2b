//! `pcs-i+ii+iii-c` as a plain batch program on one thread: the dataflow's oracle, and the baseline
//! of the speed benchmark. It shares the pure algorithms and nothing else.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};
use morphflow_dataflows::EditTree;
use morphflow_dataflows::affix_rules::{AffixRules, prefix_bias};
use morphflow_dataflows::facts::FULL_WEIGHT;
use morphflow_dataflows::paper::{Options, merge_trees};
use morphflow_dataflows::tagger::{NeighbourCounts, NeighbourTally, Tagger};
use morphflow_dataflows::text::Orthography;

/// A kept tree, with the lemmas and words that show it.
struct Tree<'a> {
    tree: EditTree,
    given: Vec<(&'a str, &'a str)>,
    discovered: Vec<(&'a str, &'a str)>,
}

/// The tables, as `[lemma, form, slot]`.
pub fn complete(verses: &[String], lemmas: &[String], orthography: &Orthography) -> BTreeSet<[String; 3]> {
    let options = Options::default();
    let lines: Vec<String> = verses.iter().map(|verse| orthography.tokenize(verse)).collect();
    let lines: Vec<Vec<&str>> = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| line.split_ascii_whitespace().collect())
        .collect();
    let words: HashSet<&str> = lines.iter().flatten().copied().collect();
    let folded: Vec<String> = lemmas.iter().map(|lemma| orthography.fold(lemma)).collect();
    let given: HashSet<&str> = folded.iter().map(String::as_str).collect();

    let mut trees = kept_trees(&given, &words, &options);
    discover(&mut trees, &given, &words, &options);
    let slots = slots(&trees, &lines, &options);

    let examples = |tree: &usize| trees[*tree].given.iter().chain(&trees[*tree].discovered);
    let bias: isize =
        slots.iter().flatten().flat_map(examples).map(|(lemma, form)| prefix_bias(lemma, form)).sum();
    let mut cells = BTreeSet::new();
    for slot in &slots {
        let mut rules = AffixRules::new(bias > 0);
        slot.iter().flat_map(examples).for_each(|(lemma, form)| rules.learn(lemma, form));
        let found: HashMap<&str, &str> =
            slot.iter().flat_map(|&tree| trees[tree].given.iter().copied()).collect();
        for (lemma, folded) in lemmas.iter().zip(&folded) {
            let form =
                found.get(folded.as_str()).map_or_else(|| rules.inflect(folded), |&form| form.to_owned());
            cells.insert([lemma.clone(), orthography.respell(lemma, &form), trees[slot[0]].tree.to_string()]);
        }
    }
    cells
}

/// Each stretch of `length` characters.
fn stretches(text: &str, length: usize) -> impl Iterator<Item = &str> {
    let cuts = || text.char_indices().map(|(cut, _)| cut).chain([text.len()]);
    cuts().zip(cuts().skip(length)).map(|(start, end)| &text[start..end])
}

/// Step I. The best supported come first.
fn kept_trees<'a>(given: &HashSet<&'a str>, words: &HashSet<&'a str>, options: &Options) -> Vec<Tree<'a>> {
    let mut by_stretch = BTreeMap::<usize, HashMap<&str, Vec<&str>>>::new();
    for &lemma in given {
        let length = options.shared_length(lemma.chars().count());
        stretches(lemma, length).for_each(|stretch| {
            by_stretch.entry(length).or_default().entry(stretch).or_default().push(lemma)
        });
    }
    let mut pairs = HashMap::<EditTree, Vec<(&str, &str)>>::default();
    let mut with_candidates = HashSet::default();
    for &word in words {
        let indices = by_stretch.iter();
        let sharing = indices
            .flat_map(|(&length, index)| stretches(word, length).filter_map(|stretch| index.get(stretch)));
        for lemma in sharing.flatten().copied().collect::<BTreeSet<&str>>() {
            with_candidates.insert(lemma);
            pairs.entry(EditTree::between(lemma, word)).or_default().push((lemma, word));
        }
    }
    let total = with_candidates.len() as isize * FULL_WEIGHT;
    pairs.retain(|_, pairs| options.keeps_tree(pairs.len() as isize * FULL_WEIGHT, total));
    let mut trees: Vec<Tree> =
        pairs.into_iter().map(|(tree, given)| Tree { tree, given, discovered: Vec::new() }).collect();
    trees.sort_by_key(|tree| (Reverse(tree.given.len()), tree.tree.clone()));
    trees
}

/// Step II, from forms to lemmas, since few words end as a given form does.
fn discover<'a>(trees: &mut [Tree<'a>], given: &HashSet<&str>, words: &HashSet<&'a str>, options: &Options) {
    let mut forms = HashMap::<&str, Vec<(usize, &str)>>::default();
    for (index, tree) in trees.iter().enumerate() {
        let inverse = tree.tree.inverse();
        for (word, source) in inverse.apply_to_each(words.iter().copied()) {
            if let Some(lemma) = words.get(source.as_str()) {
                forms.entry(lemma).or_default().push((index, word));
            }
        }
    }
    for (lemma, forms) in forms {
        if !given.contains(lemma) && options.accepts_lemma(forms.len() as isize, trees.len() as isize) {
            forms.into_iter().for_each(|(tree, word)| trees[tree].discovered.push((lemma, word)));
        }
    }
}

fn fit_tagger(lines: &[Vec<&str>], states: usize) -> Tagger {
    let mut counts = NeighbourCounts::default();
    counts.add([NeighbourTally::of(lines.iter().map(|line| (line.iter().copied(), 1)))]);
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| Tagger::fit(&counts, states))
}

/// Step III: each slot's trees.
fn slots(trees: &[Tree], lines: &[Vec<&str>], options: &Options) -> Vec<Vec<usize>> {
    let mut trees_of_word = HashMap::<&str, Vec<(usize, isize)>>::default();
    let mut trees_of_lemma = HashMap::<&str, Vec<usize>>::default();
    for (index, tree) in trees.iter().enumerate() {
        for (pairs, weight) in [(&tree.given, FULL_WEIGHT), (&tree.discovered, options.weight(1))] {
            pairs.iter().for_each(|(_, word)| trees_of_word.entry(word).or_default().push((index, weight)));
        }
        tree.given.iter().for_each(|(lemma, _)| trees_of_lemma.entry(lemma).or_default().push(index));
    }
    let (tagger, size) = (fit_tagger(lines, options.states as usize), trees.len());
    let mut features = HashMap::<u64, Vec<isize>>::default();
    for line in lines {
        for (token, window) in line.iter().zip(tagger.windows(line, options.window)) {
            for &(tree, weight) in trees_of_word.get(token).into_iter().flatten() {
                features.entry(window).or_insert_with(|| vec![0; size])[tree] += weight;
            }
        }
    }
    let mut products = vec![0_i128; size * size];
    for values in features.values() {
        for (a, &x) in values.iter().enumerate().filter(|&(_, &x)| x != 0) {
            values.iter().enumerate().for_each(|(b, &y)| products[a * size + b] += x as i128 * y as i128);
        }
    }
    let mut conflicts = vec![false; size * size];
    for rivals in trees_of_lemma.values() {
        rivals.iter().for_each(|a| rivals.iter().for_each(|b| conflicts[a * size + b] = true));
    }
    merge_trees(products.into_iter().map(|product| product as f64).collect(), conflicts, options.similarity)
}
