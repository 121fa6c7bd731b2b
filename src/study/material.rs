//! What one run works on.

use std::borrow::Borrow;

use super::fields;
use crate::formats::{Entry, Verse};
use crate::{Builder, Engine, Error, Example};

/// A corpus, its lemmas and perhaps their true tables, read once for any number of engines.
pub(crate) struct Material {
    pub verses: Vec<Verse>,
    pub lemmas: Vec<String>,
    /// Lemmas, each with a part of speech that its dictionary states.
    pub classes: Vec<(String, String)>,
    pub examples: Vec<Example>,
    pub gold: Option<Vec<Entry>>,
}

impl Material {
    /// An engine with the lemmas, the examples and the gold staged.
    pub fn start(&self, builder: Builder) -> Result<Engine, Error> {
        let mut engine = builder.build()?;
        self.lemmas.iter().try_for_each(|lemma| engine.add_lemma(lemma))?;
        if engine.settings().word_classes {
            engine.set_word_classes(self.classes.iter().map(|(lemma, class)| (&**lemma, &**class)));
        }
        self.examples.iter().try_for_each(|example| engine.set_example(example))?;
        if let Some(gold) = &self.gold {
            engine.set_gold(fields(gold));
        }
        Ok(engine)
    }

    /// An engine with everything committed.
    pub fn load(&self, builder: Builder) -> Result<Engine, Error> {
        commit_all(self.start(builder)?, self.verses.iter())
    }

    /// Like [`Self::load`], but frees each verse once the engine has its own copy.
    pub fn into_engine(self, builder: Builder) -> Result<Engine, Error> {
        commit_all(self.start(builder)?, self.verses.into_iter())
    }
}

fn commit_all(
    mut engine: Engine,
    verses: impl ExactSizeIterator<Item: Borrow<Verse>>,
) -> Result<Engine, Error> {
    engine.reserve(verses.len());
    for verse in verses {
        let Verse { id, text } = verse.borrow();
        engine.put(id, text)?;
    }
    engine.commit()?;
    Ok(engine)
}
