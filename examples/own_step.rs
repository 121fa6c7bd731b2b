//! Replaces one step of the default method: which proposed lemmas are real.
//!
//! The usual step lets proposals compete for their words. This one also demands that the lemma itself
//! is a word of the text. The engine around it streams, takes corrections and scores as always.
//!
//!     cargo run --example own_step

use std::error::Error;

use morphflow::{AnalogyOptions, Engine, Settings};
use morphflow_dataflows::Sources;
use morphflow_dataflows::analogy::facts::{Proposal, Survivor};
use morphflow_dataflows::analogy::{Steps, lemmas};
use morphflow_dataflows::facts::Facts;

struct AttestedLemmas;

impl Steps for AttestedLemmas {
    fn survivors<'s>(
        &self,
        sources: &Sources<'s>,
        proposals: Facts<'s, Proposal>,
        options: &AnalogyOptions,
    ) -> Facts<'s, Survivor> {
        lemmas::survivors(proposals, &options.parameters)
            .map(|survivor| (survivor.lemma, survivor.score))
            .semijoin(sources.vocabulary.clone())
            .map(|(lemma, score)| Survivor { score, lemma })
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let own = Engine::builder(Settings::default())
        .method(|sources, settings| AttestedLemmas.wire(sources, settings.rounds, &settings.analogy));
    for (name, mut engine) in [("usual", Engine::new(Settings::default())?), ("own", own.build()?)] {
        // Half of the list, so that there is something left to discover.
        include_str!("sample/lemmas.txt").lines().step_by(2).try_for_each(|lemma| engine.add_lemma(lemma))?;
        for text in [include_str!("sample/corpus.txt"), include_str!("sample/more.txt")] {
            text.lines().for_each(|verse| drop(engine.add(verse)));
            let changes = engine.commit()?.cells.len();
            let found: Vec<_> = engine.discovered().map(|found| found.lemma.as_str()).collect();
            println!("{name} step: {changes} cells changed; discovered {}", found.join(" "));
        }
    }
    Ok(())
}
