//! Turning staged edits into a revision.

use std::sync::Arc;

use morphflow_dataflows::Input;
use morphflow_dataflows::facts::Fitted;
use morphflow_dataflows::operators::Changes;
use morphflow_dataflows::transducer::Transducer;

use super::edits::{Edits, Refit};
use super::journal::Record;
use super::models::{Drift, Drifts, Fits, Training, lessons};
use super::{Engine, Figures, Revision, Stage};
use crate::{Error, cluster};

/// What the edits come to.
struct Tally {
    /// Verses and bytes of text, as they will be.
    verses: usize,
    bytes: u64,
    changed_bytes: u64,
}

impl Engine {
    /// Applies all that is staged as one revision, even if that is nothing.
    ///
    /// With a store, the revision is on disk when this returns. If it cannot be written, the
    /// engine stays at the last revision with the edits still staged: commit again, or
    /// [`Self::discard`] them.
    pub fn commit(&mut self) -> Result<Revision, Error> {
        let outcome = self.revise();
        self.reporter.report(Stage::Done, None);
        outcome
    }

    /// Whether a transducer has finished training in the background, and waits for a commit.
    pub fn fit_is_ready(&self) -> bool {
        self.models.training.as_ref().is_some_and(Training::is_finished)
    }

    pub(crate) fn is_training(&self) -> bool {
        self.models.training.is_some()
    }

    fn revise(&mut self) -> Result<Revision, Error> {
        self.reporter.report(Stage::Analysing, None);
        let edits = self.effective_edits();
        let earlier = self.models.fits.clone();
        let gold = edits.gold.clone().map(|gold| self.models.stamp(gold));
        let (mut inputs, tally) = self.inputs(&edits);
        if gold.is_some() {
            inputs.extend(swap(&self.gold, &gold, Input::Gold));
        }
        let mut applied = Vec::new();
        self.advance(inputs, &mut applied)?;
        edits.lemmas.iter().for_each(|(lemma, &is_present)| self.mirror.set_row(lemma, is_present));
        self.update_models(&edits, &tally, &mut applied)?;

        let mut revision = self.mirror.take_changes();
        let changed = revision.cells.iter().filter(|change| change.changes_form()).count();
        revision.figures = self.measure(self.figures.revision + 1, tally.verses, changed);
        if let Err(error) = self.write(&revision.figures, &edits, &earlier) {
            self.advance(applied.into_iter().map(|(input, diff)| (input, -diff)).collect(), &mut Vec::new())?;
            edits.lemmas.iter().for_each(|(lemma, &is_present)| self.mirror.set_row(lemma, !is_present));
            self.mirror.take_changes();
            self.models.fits = earlier;
            self.models.training = None;
            return Err(error);
        }
        self.gold = gold.or(self.gold.take());
        self.settle(edits, revision.figures.clone());
        Ok(revision)
    }

    /// Applies the staged edits and the present models as the revision that `saved` describes.
    pub(super) fn load_staged(&mut self, saved: &Figures) -> Result<(), Error> {
        self.reporter.report(Stage::Analysing, None);
        let edits = self.effective_edits();
        let (mut inputs, tally) = self.inputs(&edits);
        self.gold = edits.gold.clone().map(|gold| self.models.stamp(gold));
        inputs.extend(swap(&None, &self.gold, Input::Gold));
        inputs.extend(swap(&None, &self.models.fits.tagger, Input::Tagger));
        inputs.extend(swap(&None, &self.models.fits.transducer, Input::Transducer));
        self.advance(inputs, &mut Vec::new())?;
        edits.lemmas.keys().for_each(|lemma| self.mirror.set_row(lemma, true));
        self.mirror.take_changes();
        self.settle(edits, self.measure(saved.revision, tally.verses, saved.changed));
        if self.settings.method.has_transducer() {
            // The last process may have stopped while it was training.
            self.train_if_due(Refit::WhenStale, &tally);
        }
        self.reporter.report(Stage::Done, None);
        Ok(())
    }

    /// The staged edits, less those that would change nothing.
    fn effective_edits(&self) -> Edits {
        let staged = &self.staged;
        let mut edits = Edits::default();
        edits.verses.clone_from(&staged.verses);
        edits.verses.retain(|(id, text)| self.verses.get(id) != text.as_ref());
        edits.lemmas.clone_from(&staged.lemmas);
        edits.lemmas.retain(|lemma, is_present| self.is_given(lemma) != *is_present);
        edits.corrections.clone_from(&staged.corrections);
        edits
            .corrections
            .retain(|correction, is_present| self.corrections.contains(correction) != *is_present);
        edits.baseline.clone_from(&staged.baseline);
        edits.records.clone_from(&staged.records);
        self.effective_examples(&mut edits);
        edits.classes.clone_from(&staged.classes);
        edits.gold.clone_from(&staged.gold);
        edits.refit = staged.refit;
        edits
    }

    fn inputs(&self, edits: &Edits) -> (Changes<Input>, Tally) {
        let mut inputs = Vec::with_capacity(edits.verses.len() + edits.lemmas.len() + 1);
        let mut tally = Tally { verses: self.verses.len(), bytes: self.verses.bytes(), changed_bytes: 0 };
        for (id, new) in &edits.verses {
            let old = self.verses.get(id);
            let [old_bytes, new_bytes] =
                [old, new.as_ref()].map(|text| text.map_or(0, |text| text.len() as u64));
            tally.verses = tally.verses + usize::from(new.is_some()) - usize::from(old.is_some());
            tally.bytes = tally.bytes + new_bytes - old_bytes;
            tally.changed_bytes += old_bytes.max(new_bytes);
            inputs.extend(swap(&old.cloned(), new, Input::Verse));
        }
        let diff = |is_present: bool| if is_present { 1 } else { -1 };
        inputs.extend(
            edits.lemmas.iter().map(|(lemma, &is_present)| (Input::Lemma(lemma.into()), diff(is_present))),
        );
        inputs.extend(
            edits.corrections.iter().map(|(correction, &is_present)| {
                (Input::Judgement(correction.judgement()), diff(is_present))
            }),
        );
        inputs.extend(self.example_inputs(&edits.examples));
        for (own, others, diff) in
            edits.classes.iter().flat_map(|new| [(new, &self.classes, 1), (&self.classes, new, -1)])
        {
            inputs.extend(
                own.difference(others).cloned().map(|(lemma, class)| (Input::WordClass(lemma, class), diff)),
            );
        }
        (inputs, tally)
    }

    /// Runs the inputs through the dataflow, and notes them in `applied` if a failed write could undo them.
    fn advance(&mut self, inputs: Changes<Input>, applied: &mut Changes<Input>) -> Result<(), Error> {
        if inputs.is_empty() {
            return Ok(());
        }
        if self.journal.is_some() {
            applied.extend_from_slice(&inputs);
        }
        let updates = self.dataflow.advance(inputs).map_err(|stopped| match self.is_clustered {
            true => cluster::lost_peer(),
            false => Error::Stopped(format!("a worker failed, which is a fault in morphflow: {stopped}")),
        })?;
        self.mirror.apply(updates);
        Ok(())
    }

    fn update_models(
        &mut self,
        edits: &Edits,
        tally: &Tally,
        applied: &mut Changes<Input>,
    ) -> Result<(), Error> {
        let method = self.settings.method;
        if !method.has_tagger() {
            return Ok(());
        }
        let training = self.models.training.as_mut().map(|training| &mut training.drifts);
        for drifts in training.into_iter().chain([&mut self.models.fits.drifts]) {
            drifts.add(tally.changed_bytes, edits.lemmas.len() as u64);
        }
        if edits.refit != Refit::WhenStale || self.models.fits.drifts.tagger_text.is_due() {
            self.reporter.report(Stage::Tagging, None);
            let tagger = self.models.fit_tagger(&self.mirror.neighbours, self.settings.paper.states)?;
            let tagger = Some(self.models.stamp(Arc::new(tagger)));
            self.advance(swap(&self.models.fits.tagger, &tagger, Input::Tagger), applied)?;
            self.models.fits.tagger = tagger;
            self.models.fits.drifts.tagger_text = Drift::fresh(tally.bytes);
        }
        if method.has_transducer() { self.update_transducer(edits.refit, tally, applied) } else { Ok(()) }
    }

    fn update_transducer(
        &mut self,
        refit: Refit,
        tally: &Tally,
        applied: &mut Changes<Input>,
    ) -> Result<(), Error> {
        if refit != Refit::WhenStale {
            self.models.training = None;
        }
        // The first revision is the load, whose tables a one-off run prints.
        if refit == Refit::Now || self.figures.revision == 0 && refit != Refit::InBackground {
            let transducer = Transducer::fit(
                &lessons(&self.mirror.examples),
                &self.settings.transducer,
                &|done, total| {
                    self.reporter.report(Stage::Training, Some(done as f64 / total.max(1) as f64));
                    true
                },
            );
            return self.install_transducer(transducer, self.fresh_drifts(tally), applied);
        }
        if let Some(training) = self.models.training.take_if(|training| training.is_finished()) {
            let drifts = training.drifts;
            self.install_transducer(training.wait(), drifts, applied)?;
        }
        self.train_if_due(refit, tally);
        Ok(())
    }

    fn train_if_due(&mut self, refit: Refit, tally: &Tally) {
        let Fits { transducer, drifts, .. } = &self.models.fits;
        let is_due = refit == Refit::InBackground
            || transducer.is_none()
            || drifts.transducer_text.is_due()
            || drifts.transducer_lemmas.is_due();
        if is_due && self.models.training.is_none() && !self.mirror.examples.is_empty() {
            self.models.training = Some(Training::start(
                lessons(&self.mirror.examples),
                self.settings.transducer.clone(),
                self.fresh_drifts(tally),
            ));
        }
    }

    /// The drifts of a transducer that is fitted now.
    fn fresh_drifts(&self, tally: &Tally) -> Drifts {
        Drifts {
            transducer_text: Drift::fresh(tally.bytes),
            transducer_lemmas: Drift::fresh(self.mirror.tables.rows.len() as u64),
            ..Drifts::default()
        }
    }

    /// With no examples there is no new transducer, and nothing for the old one to fill.
    fn install_transducer(
        &mut self,
        transducer: Option<Transducer>,
        drifts: Drifts,
        applied: &mut Changes<Input>,
    ) -> Result<(), Error> {
        if let Some(transducer) = transducer {
            let transducer = Some(self.models.stamp(Arc::new(transducer)));
            self.advance(swap(&self.models.fits.transducer, &transducer, Input::Transducer), applied)?;
            self.models.fits.transducer = transducer;
        }
        self.models.fits.drifts = Drifts { tagger_text: self.models.fits.drifts.tagger_text, ..drifts };
        Ok(())
    }

    fn measure(&self, revision: u64, verses: usize, changed: usize) -> Figures {
        let (mirror, drifts, method) = (&self.mirror, self.models.fits.drifts, self.settings.method);
        let transducer_share = if method.has_transducer() { drifts.transducer_text.share() } else { 0.0 };
        Figures {
            revision,
            verses,
            lemmas: mirror.tables.rows.len(),
            slots: mirror.tables.slots().count(),
            cells: mirror.cells,
            coverage: mirror.found as f64 / mirror.cells.max(1) as f64,
            changed,
            discovered: mirror.discovered.len(),
            staleness: method.has_tagger().then(|| drifts.tagger_text.share().max(transducer_share)),
            score: mirror.score,
        }
    }

    fn write(&mut self, figures: &Figures, edits: &Edits, earlier: &Fits) -> Result<(), Error> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        let Fits { tagger, transducer, drifts } = &self.models.fits;
        let (tagger, transducer) = (if_new(tagger, &earlier.tagger), if_new(transducer, &earlier.transducer));
        journal.write(&Record { figures, edits, tagger, transducer, drifts: *drifts })
    }

    fn settle(&mut self, edits: Edits, figures: Figures) {
        if self.journal.is_none() {
            self.unsaved_records.absorb(edits.records);
        }
        self.verses.update(edits.verses);
        if let Some(classes) = edits.classes {
            self.classes = classes;
        }
        self.settle_examples(edits.examples);
        for (correction, is_present) in edits.corrections {
            if is_present {
                self.corrections.insert(correction)
            } else {
                self.corrections.remove(&correction)
            };
        }
        self.figures = figures;
        self.discard();
    }
}

/// The inputs that replace `old` by `new`.
fn swap<T: Clone>(old: &Option<T>, new: &Option<T>, input: fn(T) -> Input) -> Changes<Input> {
    [(old, -1), (new, 1)].into_iter().filter_map(|(fact, diff)| Some((input(fact.clone()?), diff))).collect()
}

fn if_new<'a, M>(now: &'a Option<Fitted<M>>, earlier: &Option<Fitted<M>>) -> Option<&'a M> {
    now.as_ref().filter(|_| now != earlier).map(|fitted| &*fitted.model)
}
