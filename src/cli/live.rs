//! The options that `stream` and `serve` share.

use std::path::PathBuf;
use std::sync::mpsc::SyncSender;

use super::Outcome;
use super::input::{InputArgs, warn};
use super::material::{read_gold, warn_if_uninflected};
use super::running::RunArgs;
use super::settings::SettingsArgs;
use crate::Settings;
use crate::live::{self, Files, Session, Setup, Signal};

/// What a process that stays up starts from.
#[derive(Debug, clap::Args)]
pub struct LiveArgs {
    #[command(flatten)]
    input: InputArgs,
    /// The true tables, for a score with each revision
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,
    /// Keep everything in this file, and go on from what it has
    #[arg(long, value_name = "PATH")]
    store: Option<PathBuf>,
    /// Follow --corpus, --lemmas and --examples as they are edited, until Ctrl-C
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    settings: SettingsArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl LiveArgs {
    /// Loads the store and the files. Later changes to watched files go to `inbox`.
    pub(super) fn start<T: Send + 'static>(
        &self,
        candidates: bool,
        inbox: &SyncSender<Signal<T>>,
    ) -> Outcome<Session> {
        let stored = self.store.as_ref().map(Settings::of_store).transpose()?.flatten();
        let lacks_lemmas = stored.is_none() && self.input.lemmas.is_none() && self.input.read.wants_classes();
        let settings =
            self.input.imply(self.settings.apply(stored.clone().unwrap_or_default()), lacks_lemmas);
        if let (Some(path), Some(stored)) = (&self.store, stored) {
            stored.admit(&settings, path)?;
        }
        settings.validate()?;
        let InputArgs { corpus, lemmas, examples, read } = self.input.clone();
        let mut options = read.options();
        // A store with word classes goes on taking every part of speech.
        options.pos.extend(settings.word_classes.then(|| "auto".to_owned()));
        let files = Files { corpus, lemmas, examples, options };
        let has_both = !files.corpus.is_empty() && files.lemmas.is_some();
        // Before the first reading, so that no save falls between the two.
        let watching = self.watch.then(|| self.watch(&files, inbox));
        let reading = files.read()?;
        watching.transpose()?;
        let gold = self.gold.as_ref().map(|gold| read_gold(gold, &files.options)).transpose()?;
        let builder = self.run.live(settings)?.candidates(candidates);
        let setup = Setup { files, store: self.store.clone(), is_watching: self.watch, warn };
        let session = Session::start(builder, setup, &reading, gold.as_deref())?;
        if has_both {
            warn_if_uninflected(&session.engine);
        }
        Ok(session)
    }

    fn watch<T: Send + 'static>(&self, files: &Files, inbox: &SyncSender<Signal<T>>) -> Outcome {
        if files.corpus.is_empty() && files.lemmas.is_none() && files.examples.is_none() {
            return Err("--watch has nothing to follow; give --corpus or --lemmas".into());
        }
        live::watch(files.clone(), self.store.as_deref(), inbox.clone())
            .map_err(|error| format!("cannot watch the files: {error}").into())
    }
}
