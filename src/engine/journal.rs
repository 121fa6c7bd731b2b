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
    fn annotate(&mut self, records: &Records) -> Result<(), Error>;

    /// The bytes of a file that has all that it keeps.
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
    pub(crate) fn resume(
        &mut self,
        mut saved: Saved,
        journal: Option<Box<dyn Journal>>,
    ) -> Result<(), Error> {
        saved.verses.iter().for_each(|(id, text)| self.staged.set_verse(id, Some(text.as_str().into())));
        self.staged.lemmas.extend(saved.lemmas.into_iter().map(|lemma| (lemma, true)));
        self.staged.corrections.extend(saved.corrections.into_iter().map(|correction| (correction, true)));
        self.restore_examples(&mut saved.records)?;
        self.models.fits.tagger = saved.tagger.map(|tagger| self.models.stamp(Arc::new(tagger)));
        self.models.fits.transducer =
            saved.transducer.map(|transducer| self.models.stamp(Arc::new(transducer)));
        self.models.fits.drifts = saved.drifts;
        self.load_staged(&saved.figures)?;
        self.journal = journal;
        self.unsaved_records = Records::default();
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

    /// Has the next revision keep these records.
    pub(crate) fn stage_records(&mut self, records: Records) {
        self.staged.records.absorb(records);
    }

    /// Keeps these records at once, in the present revision.
    pub(crate) fn annotate(&mut self, records: Records) -> Result<(), Error> {
        match &mut self.journal {
            Some(journal) => return journal.annotate(&records),
            None => self.unsaved_records.absorb(records),
        }
        Ok(())
    }

    /// The bytes of a store with the present revision. Without a journal, `blank` gets all of it as its first.
    pub(crate) fn backup(
        &self,
        baseline: String,
        blank: impl FnOnce() -> Result<Box<dyn Journal>, Error>,
    ) -> Result<Vec<u8>, Error> {
        if let Some(journal) = &self.journal {
            return journal.contents();
        }
        let mut edits = Edits::default();
        edits.verses.extend(self.verses.shared().map(|(id, text)| (Arc::clone(id), Some(Arc::clone(text)))));
        edits.lemmas.extend(
            self.tables().lemmas().filter(|lemma| self.is_given(lemma)).map(|lemma| (lemma.to_owned(), true)),
        );
        edits.corrections.extend(self.corrections().map(|correction| (correction.clone(), true)));
        (edits.baseline, edits.records) = (Some(baseline), self.unsaved_records.clone());
        let (mut journal, fits) = (blank()?, &self.models.fits);
        journal.write(&Record {
            figures: &Figures { revision: 1, ..self.figures.clone() },
            edits: &edits,
            tagger: fits.tagger.as_ref().map(|fitted| &*fitted.model),
            transducer: fits.transducer.as_ref().map(|fitted| &*fitted.model),
            drifts: fits.drifts,
        })?;
        journal.contents()
    }

    /// Has the next revision keep what the followed files say.
    pub(crate) fn stage_baseline(&mut self, baseline: String) {
        self.staged.baseline = Some(baseline);
    }
}
