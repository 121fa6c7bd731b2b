//! The seam between the engine and whatever keeps its revisions.

use std::sync::Arc;

use morphflow_dataflows::tagger::Tagger;
use morphflow_dataflows::transducer::Transducer;

use super::edits::Edits;
use super::models::Drifts;
use super::{Correction, Engine, Figures, Records};
use crate::Error;

/// Where revisions are made durable.
pub(crate) trait Journal: Send + Sync {
    /// Keeps all of the record or none of it. On an error the engine takes the revision back.
    fn write(&mut self, record: &Record<'_>) -> Result<(), Error>;

    /// Keeps records that change no table, without a revision.
    #[allow(dead_code)]
    fn annotate(&mut self, records: &Records) -> Result<(), Error>;

    /// The bytes of a file that has all that it keeps.
    #[allow(dead_code)]
    fn contents(&self) -> Result<Vec<u8>, Error>;

    /// The figures of those of these revisions that it has.
    fn figures(&self, revisions: &mut dyn Iterator<Item = u64>) -> Result<Vec<Figures>, Error>;
}

/// What one revision changed.
pub(crate) struct Record<'a> {
    pub figures: &'a Figures,
    /// Only those that made a difference.
    pub edits: &'a Edits,
    /// If it was fitted in this revision.
    pub tagger: Option<&'a Tagger>,
    /// If it was fitted in this revision.
    pub transducer: Option<&'a Transducer>,
    pub drifts: Drifts,
}

/// The sum of a journal's records.
#[derive(Default)]
pub(crate) struct Saved {
    pub figures: Figures,
    /// Ids and texts, in order.
    pub verses: Vec<(String, String)>,
    pub lemmas: Vec<String>,
    pub corrections: Vec<Correction>,
    pub tagger: Option<Tagger>,
    pub transducer: Option<Transducer>,
    pub drifts: Drifts,
    /// Whether a model was kept that cannot be read.
    pub needs_refit: bool,
    pub baseline: Option<String>,
    pub records: Records,
}

impl Engine {
    /// Brings a new engine to a saved revision, and keeps later ones in `journal`.
    pub(crate) fn resume(&mut self, saved: Saved, journal: Option<Box<dyn Journal>>) -> Result<(), Error> {
        saved.verses.iter().for_each(|(id, text)| self.staged.set_verse(id, Some(text.as_str().into())));
        self.staged.lemmas.extend(saved.lemmas.into_iter().map(|lemma| (lemma, true)));
        self.staged.corrections.extend(saved.corrections.into_iter().map(|correction| (correction, true)));
        self.models.fits.tagger = saved.tagger.map(|tagger| self.models.stamp(Arc::new(tagger)));
        self.models.fits.transducer =
            saved.transducer.map(|transducer| self.models.stamp(Arc::new(transducer)));
        self.models.fits.drifts = saved.drifts;
        self.load_staged(&saved.figures)?;
        self.journal = journal;
        if saved.needs_refit {
            self.refit();
            self.commit()?;
        }
        Ok(())
    }

    /// The figures of these revisions, given in rising order, as far as the store has them. Without a store, none.
    pub fn history(&self, revisions: impl IntoIterator<Item = u64>) -> Result<Vec<Figures>, Error> {
        let mut revisions = revisions.into_iter().take_while(|&revision| revision <= self.figures.revision);
        self.journal.as_ref().map_or(Ok(Vec::new()), |journal| journal.figures(&mut revisions))
    }

    /// Has the next revision keep what the followed files say.
    pub(crate) fn stage_baseline(&mut self, baseline: String) {
        self.staged.baseline = Some(baseline);
    }
}
