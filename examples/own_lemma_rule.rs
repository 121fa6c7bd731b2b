//! Replaces one step of the paper's method: the rule that accepts a word as a new lemma.
//!
//! The paper wants forms for a share of all kept trees. This rule wants two forms, and the same last
//! two letters as some given lemma. The steps around it are the library's, so it is just as live.
//!
//!     cargo run --example own_lemma_rule

use std::error::Error;

use differential_dataflow::operators::{CountTotal, ThresholdTotal};
use morphflow_dataflows::facts::{FULL_WEIGHT, Facts, Lemma, Word};
use morphflow_dataflows::{Analysis, Dataflow, Input, Network, Setup, Sources, paper};

fn ending(word: &str) -> Word {
    word.chars().rev().take(2).collect()
}

/// `vouchers` has each word once for each of its forms in the text.
fn rhyming_lemmas<'s>(sources: &Sources<'s>, vouchers: Facts<'s, Word>) -> Facts<'s, Lemma> {
    let endings = sources.lemmas.clone().map(|lemma| ending(&lemma)).distinct_total();
    vouchers
        .count_total()
        .filter(|&(_, forms)| forms >= 2)
        .antijoin(sources.lemmas.clone())
        .map(|(word, _)| (ending(&word), word))
        .semijoin(endings)
        .map(|(_, text)| Lemma { text, round: 1, weight: FULL_WEIGHT / 2 })
}

/// `pcs-i+ii-a`, with the rule above in the place of `paper::new_lemmas`.
fn method<'s>(sources: &Sources<'s>) -> Analysis<'s> {
    let options = paper::Options::default();
    let candidates = paper::candidates(sources, sources.lemmas.clone().map(Lemma::given), &options);
    let trees = paper::kept_trees(candidates.clone(), &options);
    let found = rhyming_lemmas(sources, paper::vouchers(sources, trees));
    let candidates = candidates.concat(paper::candidates(sources, found.clone(), &options));
    let mut analysis = paper::tree_cells(sources, paper::kept_trees(candidates, &options));
    analysis.discovered = Some(found);
    analysis
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut dataflow = Dataflow::start(Network::threads(1)?, Setup::default(), method)?;
    let verses = |text: &'static str| text.lines().map(|verse| (Input::Verse(verse.into()), 1));
    // Half of the list, so that there is something left to discover.
    let lemmas =
        include_str!("sample/lemmas.txt").lines().step_by(2).map(|lemma| (Input::Lemma(lemma.into()), 1));
    let first = lemmas.chain(verses(include_str!("sample/corpus.txt"))).collect();
    for batch in [first, verses(include_str!("sample/more.txt")).collect()] {
        let updates = dataflow.advance(batch)?;
        println!("{} changes to cells, and these to lemmas:", updates.cells.len());
        for (lemma, diff) in updates.discovered {
            println!("  {diff:+} {}", lemma.text);
        }
    }
    Ok(())
}
