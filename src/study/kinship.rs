//! What the rules of one slot have in common.

use std::collections::{HashMap, HashSet};

use morphflow_dataflows::text::is_word;

use crate::{Candidate, Cell, Engine};

const SHOWN_NEIGHBOURS: usize = 3;

/// How another rule of a cell's slot relates to the cell's own. Rules of one slot tend to serve
/// different lemmas in the same surroundings.
pub(crate) struct Kinship {
    pub rule: String,
    /// The given lemmas that have a word of the text by both rules.
    pub shared_lemmas: usize,
    /// The surroundings most typical of both, such as `we _`.
    pub neighbours: Vec<String>,
}

/// A word, and whether it comes before the form.
type Neighbour<'a> = (&'a str, bool);

/// One for each other rule of the cell's slot, the best supported first.
pub(crate) fn kinships(engine: &Engine, cell: &Cell) -> Vec<Kinship> {
    let orthography = &engine.settings().orthography;
    let lines: Vec<String> = engine.verses().map(|(_, text)| orthography.tokenize(text)).collect();
    let lines: Vec<Vec<&str>> = lines.iter().map(|line| line.split_ascii_whitespace().collect()).collect();
    let mut totals = HashMap::<&str, f64>::new();
    let mut around = HashMap::<&str, Vec<Neighbour>>::new();
    lines.iter().flatten().for_each(|word| *totals.entry(word).or_default() += 1.0);
    for pair in lines.iter().flat_map(|line| line.windows(2)) {
        around.entry(pair[1]).or_default().push((pair[0], true));
        around.entry(pair[0]).or_default().push((pair[1], false));
    }
    let surroundings = |pairs: &[Candidate]| {
        let mut counts = HashMap::<Neighbour, f64>::new();
        let neighbours = pairs.iter().filter_map(|pair| around.get(pair.word.as_str())).flatten();
        neighbours
            .filter(|(word, _)| is_word(word))
            .for_each(|&neighbour| *counts.entry(neighbour).or_default() += 1.0);
        counts
    };

    let given: HashSet<String> = engine.tables().lemmas().map(|lemma| orthography.fold(lemma)).collect();
    let own = engine.pairs_by(&cell.rule);
    let own_lemmas: HashSet<&String> =
        own.iter().map(|pair| &pair.lemma).filter(|&lemma| given.contains(lemma)).collect();
    let own_surroundings = surroundings(&own);
    let rules = engine.tables().slot(&cell.slot).into_iter().flat_map(|slot| &slot.rules);
    let relate = |rule: &String| {
        let pairs = engine.pairs_by(rule);
        // Divided by the word's own frequency, or the commonest words would always lead.
        let typicality = |((word, is_before), count): ((_, bool), f64)| {
            Some((count * own_surroundings.get(&(word, is_before))? / totals[word], (word, is_before)))
        };
        let mut shared: Vec<(f64, Neighbour)> =
            surroundings(&pairs).into_iter().filter_map(typicality).collect();
        shared.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let frame = |&(_, (word, is_before)): &(f64, Neighbour)| {
            if is_before { format!("“{word} _”") } else { format!("“_ {word}”") }
        };
        Kinship {
            rule: rule.clone(),
            shared_lemmas: pairs.iter().filter(|pair| own_lemmas.contains(&pair.lemma)).count(),
            neighbours: shared.iter().take(SHOWN_NEIGHBOURS).map(frame).collect(),
        }
    };
    rules.filter(|&rule| *rule != cell.rule).map(relate).collect()
}
