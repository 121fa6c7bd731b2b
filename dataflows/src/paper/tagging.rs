use std::sync::Arc;

use foldhash::HashMap;

use super::Options;
use crate::Sources;
use crate::corpus::Numbering;
use crate::facts::{Facts, Line, Word};
use crate::operators::{Changes, Multiset, Route, Step};
use crate::tagger::{NeighbourTally, Tagger};

/// The tags around a token, packed into one number.
pub type TagWindow = u64;

/// The counts of words' contexts, on which the tagger is fitted: each change to them is one tally.
pub fn context_counts<'scope>(sources: &Sources<'scope>) -> Facts<'scope, NeighbourTally> {
    let mut step = Step::new("Contexts", sources.lines.scope());
    let lines = step.input(sources.lines.clone(), Route::Local);
    step.run(move |output| {
        let lines = lines.take_unsorted();
        output.push((NeighbourTally::of(lines.iter().map(|(line, diff)| (line.tokens(), *diff))), 1));
    })
}

/// Each word with the tags around it, once for each of its tokens. Empty until there is a tagger.
pub fn tagged_words<'scope>(
    sources: &Sources<'scope>,
    options: &Options,
) -> Facts<'scope, (Word, TagWindow)> {
    let mut step = Step::new("Tagging", sources.lines.scope());
    let line_changes = step.input(sources.lines.clone(), Route::Local);
    let tagger_changes = step.input(sources.tagger.clone(), Route::Everywhere);
    let width = options.window;
    let mut lines = Multiset::<Line>::default();
    let mut tagger: Option<Arc<Tagger>> = None;
    step.run(move |output| {
        for (fitted, diff) in tagger_changes.take_removals_first() {
            tag(&fitted.model, lines.iter().map(|(line, count)| (line, count * diff)), width, output);
            tagger = (diff > 0).then_some(fitted.model);
        }
        let changes = line_changes.take_unsorted();
        if let Some(tagger) = &tagger {
            tag(tagger, changes.iter().map(|(line, diff)| (line, *diff)), width, output);
        }
        lines.extend(changes);
    })
}

fn tag<'a>(
    tagger: &Tagger,
    lines: impl Iterator<Item = (&'a Line, isize)>,
    width: u32,
    output: &mut Changes<(Word, TagWindow)>,
) {
    let mut words = Numbering::default();
    let mut counts = HashMap::<(u32, TagWindow), isize>::default();
    let mut tokens = Vec::new();
    for (line, diff) in lines {
        tokens.clear();
        tokens.extend(line.tokens());
        for (token, window) in tokens.iter().zip(tagger.windows(&tokens, width)) {
            *counts.entry((words.number(token), window)).or_default() += diff;
        }
    }
    output.extend(counts.into_iter().map(|((word, window), diff)| ((words.word(word), window), diff)));
}
