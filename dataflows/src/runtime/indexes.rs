//! The indexes of the text's words, each built once however many steps ask for it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use timely::progress::Source;

use super::Sources;
use crate::facts::{Facts, Word};
use crate::operators::{Multiset, Shared, WordIndex};

/// Each with the collection that it indexes, since a method may put another in its copy of the sources.
type Built<'scope, I> = Rc<RefCell<Vec<(Source, Shared<'scope, I>)>>>;

#[derive(Clone, Default)]
pub(crate) struct Indexes<'scope> {
    sorted: Built<'scope, BTreeSet<Word>>,
    counted: Built<'scope, Multiset<Word>>,
}

impl<'scope> Sources<'scope> {
    /// The [`Self::vocabulary`].
    pub(crate) fn sorted_words(&self) -> Shared<'scope, BTreeSet<Word>> {
        once(&self.indexes.sorted, *self.vocabulary.inner.name(), || self.vocabulary.clone())
    }

    /// The [`Self::word_counts`].
    pub(crate) fn counted_words(&self) -> Shared<'scope, Multiset<Word>> {
        once(&self.indexes.counted, *self.word_counts.inner.name(), || self.word_counts.clone().explode(Some))
    }
}

fn once<'scope, I: WordIndex>(
    built: &Built<'scope, I>,
    name: Source,
    words: impl FnOnce() -> Facts<'scope, Word>,
) -> Shared<'scope, I> {
    let known = built.borrow().iter().find(|(other, _)| *other == name).map(|(_, index)| index.clone());
    known.unwrap_or_else(|| {
        let index = Shared::of(words());
        built.borrow_mut().push((name, index.clone()));
        index
    })
}
