//! The live engine, behind a lock so that it can work while Python goes on.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, TryLockError};
use std::{panic, thread};

use morphflow::formats::{ExportOptions, Lemma};
use morphflow::{Example, Settings, Stage};
use pyo3::prelude::*;
use serde::Serialize;
use serde_json::json;

use crate::errors::{Error, of_engine, parsed};
use crate::files::Lexicon;
use crate::tables::Tables;
use crate::waiting::{PAUSE, aside};

struct State {
    engine: morphflow::Engine,
    /// With the entries of the lexicons that were read.
    options: ExportOptions,
    /// Their lemmas, each with a part of speech.
    classes: Vec<(String, String)>,
}

#[pyclass(frozen, module = "morphflow._native")]
pub struct Engine {
    /// `None` once it is closed.
    state: Arc<Mutex<Option<State>>>,
    is_interrupted: Arc<AtomicBool>,
}

/// Those of the store, if there is one yet.
#[pyfunction]
pub fn default_settings(store: Option<PathBuf>) -> PyResult<String> {
    let stored = store.map(Settings::of_store).transpose().map_err(of_engine)?;
    Ok(in_full(&stored.flatten().unwrap_or_default()))
}

/// As JSON, with the default method's unchanged parameters too.
fn in_full(settings: &Settings) -> String {
    let mut json = json!(settings);
    json["analogy"]["parameters"] = settings.analogy.parameters.values().into_iter().collect();
    json.to_string()
}

fn closed() -> PyErr {
    Error::new_err("this engine is closed, or was interrupted while it was training; make a new one")
}

fn list(items: impl Iterator<Item: Serialize>) -> String {
    json!(items.collect::<Vec<_>>()).to_string()
}

impl Engine {
    /// Runs `work` without the interpreter's lock, as soon as no commit has the engine.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        mut work: impl FnMut(&mut State) -> Result<T, morphflow::Error> + Send,
    ) -> PyResult<T> {
        self.when_free(py, |state| work(state.as_mut().ok_or_else(closed)?).map_err(of_engine))
    }

    fn when_free<T: Send>(
        &self,
        py: Python<'_>,
        mut work: impl FnMut(&mut Option<State>) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        loop {
            let attempt = py.detach(|| match self.state.try_lock() {
                Ok(mut state) => Some(work(&mut state)),
                Err(TryLockError::Poisoned(_)) => Some(work(&mut None)),
                Err(TryLockError::WouldBlock) => {
                    thread::sleep(PAUSE);
                    None
                }
            });
            match attempt {
                Some(outcome) => return outcome,
                None => py.check_signals()?,
            }
        }
    }
}

#[pymethods]
impl Engine {
    #[new]
    fn new(
        py: Python<'_>,
        settings: &str,
        workers: usize,
        store: Option<PathBuf>,
        candidates: bool,
        lexemes: bool,
    ) -> PyResult<Self> {
        let is_interrupted = Arc::new(AtomicBool::new(false));
        let wants_to_stop = Arc::clone(&is_interrupted);
        let builder = morphflow::Engine::builder(parsed("the settings", settings)?).workers(workers);
        // Training takes minutes, so it is abandoned. Any other stage is soon over, and leaves the engine sound.
        let builder = builder.candidates(candidates).lexemes(lexemes).on_progress(move |progress| {
            if progress.stage == Stage::Training && wants_to_stop.load(Ordering::Relaxed) {
                panic::resume_unwind(Box::new(()));
            }
        });
        let engine = aside(py, move || match store {
            Some(path) => builder.open(path).map_err(of_engine),
            None => builder.build().map_err(of_engine),
        })?;
        let state = State { engine, options: ExportOptions::default(), classes: Vec::new() };
        Ok(Self { state: Arc::new(Mutex::new(Some(state))), is_interrupted })
    }

    /// The revision.
    fn commit(&self, py: Python<'_>) -> PyResult<String> {
        let (shared, is_interrupted) = (Arc::clone(&self.state), Arc::clone(&self.is_interrupted));
        self.with(py, |_| Ok(()))?;
        is_interrupted.store(false, Ordering::Relaxed);
        let outcome = aside(py, move || {
            let mut guard = shared.lock().map_err(|_| closed())?;
            // Taken out, so that abandoning it also closes its store and stops its workers.
            let mut state = guard.take().ok_or_else(closed)?;
            let revision = state.engine.commit();
            *guard = Some(state);
            Ok(json!(revision.map_err(of_engine)?).to_string())
        });
        outcome.inspect_err(|_| is_interrupted.store(true, Ordering::Relaxed))
    }

    fn close(&self, py: Python<'_>) -> PyResult<()> {
        self.when_free(py, |state| {
            *state = None;
            Ok(())
        })
    }

    /// The id of each verse.
    fn put(&self, py: Python<'_>, verses: Vec<(Option<String>, String)>) -> PyResult<Vec<String>> {
        self.with(py, |State { engine, .. }| {
            let put = |(id, text): &(Option<String>, String)| match id {
                Some(id) => engine.put(id, text).map(|()| id.clone()),
                None => Ok(engine.add(text)),
            };
            verses.iter().map(put).collect()
        })
    }

    fn delete(&self, py: Python<'_>, id: &str) -> PyResult<()> {
        self.with(py, |state| state.engine.delete(id))
    }

    fn add_lemma(&self, py: Python<'_>, lemma: &str) -> PyResult<()> {
        self.with(py, |state| state.engine.add_lemma(lemma))
    }

    fn add_lexicon(&self, py: Python<'_>, lexicon: &Lexicon) -> PyResult<()> {
        self.with(py, |state| {
            for Lemma { lemma, entries, .. } in &lexicon.0 {
                state.engine.add_lemma(lemma)?;
                state.options.set_entries(lemma, entries.clone());
                let classes = entries.iter().flat_map(|entry| &entry.parts_of_speech);
                state.classes.extend(classes.map(|class| (lemma.clone(), class.clone())));
            }
            if state.engine.settings().word_classes {
                state
                    .engine
                    .set_word_classes(state.classes.iter().map(|(lemma, class)| (&**lemma, &**class)));
            }
            Ok(())
        })
    }

    fn remove_lemma(&self, py: Python<'_>, lemma: &str) -> PyResult<()> {
        self.with(py, |state| state.engine.remove_lemma(lemma))
    }

    fn add_example(&self, py: Python<'_>, lemma: &str, form: &str, slot: &str) -> PyResult<()> {
        self.with(py, |state| state.engine.add_example(lemma, form, slot))
    }

    fn set_example(&self, py: Python<'_>, lemma: &str, slot: &str, forms: Vec<String>) -> PyResult<()> {
        self.with(py, |state| state.engine.set_example(&Example::new(lemma, slot, &forms)))
    }

    fn remove_example(&self, py: Python<'_>, lemma: &str, slot: Option<&str>) -> PyResult<()> {
        self.with(py, |state| state.engine.remove_example(lemma, slot))
    }

    fn correct(&self, py: Python<'_>, correction: &str) -> PyResult<()> {
        let correction: morphflow::Correction = parsed("the correction", correction)?;
        self.with(py, |state| state.engine.correct(correction.clone()))
    }

    fn undo(&self, py: Python<'_>, correction: &str) -> PyResult<()> {
        let correction = parsed("the correction", correction)?;
        self.with(py, |state| state.engine.undo(&correction))
    }

    fn set_gold(&self, py: Python<'_>, entries: Vec<(String, String, String)>) -> PyResult<()> {
        self.with(py, |state| {
            state.engine.set_gold(entries.iter().map(|(lemma, form, slot)| [&**lemma, form, slot]));
            Ok(())
        })
    }

    fn refit(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |state| {
            state.engine.refit();
            Ok(())
        })
    }

    fn discard(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |state| {
            state.engine.discard();
            Ok(())
        })
    }

    fn tables(&self, py: Python<'_>) -> PyResult<Tables> {
        self.with(py, |state| {
            Ok(Tables { tables: state.engine.tables().clone(), options: state.options.clone() })
        })
    }

    fn verses(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.verses())))
    }

    fn settings(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(in_full(state.engine.settings())))
    }

    fn figures(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(json!(state.engine.figures()).to_string()))
    }

    fn advice(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.with(py, |state| Ok(state.engine.advice()))
    }

    fn corrections(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.corrections())))
    }

    fn candidates(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.candidates())))
    }

    fn lexemes(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.lexemes())))
    }

    fn trees(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.trees())))
    }

    fn discovered(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.discovered())))
    }

    fn forms_of(&self, py: Python<'_>, lemma: &str) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.forms_of(lemma).iter())))
    }

    fn pairs_by(&self, py: Python<'_>, rule: &str) -> PyResult<String> {
        self.with(py, |state| Ok(list(state.engine.pairs_by(rule).iter())))
    }
}
