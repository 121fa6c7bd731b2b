//! Opening a store, or refusing to.

use std::path::Path;

use serde_json::Value;

use super::file::{Fault, Store};
use super::seal::Seal;
use super::{load, migration};
use crate::engine::{Journal, Saved};
use crate::{Builder, Engine, Error, Settings};

impl Builder {
    /// Like [`Self::build`], but at the last revision of the store at `path`, which is created if
    /// need be. From then on, a commit that returns has reached the disk.
    ///
    /// A store that is in use, damaged, of a newer format or made with other settings is refused,
    /// and left as it is.
    ///
    /// ```
    /// use morphflow::{Engine, Method, Settings};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("project.db");
    /// let mut engine = Engine::builder(Settings::new(Method::PcsI)).open(&path)?;
    /// engine.put("MRK 1:1", "The beginning")?;
    /// engine.commit()?;
    /// drop(engine);
    ///
    /// let settings = Settings::of_store(&path)?.unwrap_or_default();
    /// assert_eq!(Engine::builder(settings).open(&path)?.verse("MRK 1:1"), Some("The beginning"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(self, path: impl AsRef<Path>) -> Result<Engine, Error> {
        let mut engine = self.build()?;
        let (saved, journal) = open(path.as_ref(), engine.settings())?;
        engine.resume(saved, Some(journal))?;
        Ok(engine)
    }
}

impl Settings {
    /// The settings that the store at `path` was made with, or `None` if there is no store yet.
    pub fn of_store(path: impl AsRef<Path>) -> Result<Option<Self>, Error> {
        let path = path.as_ref();
        if !path.exists() {
            return Ok(None);
        }
        stored_settings(&Store::connect(path)?).map_err(|fault| fault.on_reading(path))
    }

    /// Refuses `wanted` settings that are not these, which are those of the store at `path`.
    pub(crate) fn admit(&self, wanted: &Self, path: &Path) -> Result<(), Error> {
        if self == wanted {
            return Ok(());
        }
        let [stored, wanted] =
            [self, wanted].map(|settings| serde_json::to_value(settings).unwrap_or_default());
        Err(Error::Settings(format!(
            "the store {} was made with other settings: {}; leave those options out, or give another store",
            path.display(),
            differences("", &stored, &wanted).join(", and ")
        )))
    }
}

/// The store's last revision, and the store to keep the next ones in.
pub(crate) fn open(path: &Path, settings: &Settings) -> Result<(Saved, Box<dyn Journal>), Error> {
    let unreadable = |fault: Fault| fault.on_reading(path);
    let mut store = Store::connect(path)?;
    let saved = match stored_settings(&store).map_err(unreadable)? {
        Some(stored) => {
            stored.admit(settings, path)?;
            Some(load::saved(&store.connection()).map_err(unreadable)?)
        }
        None => None,
    };
    prepare(&mut store, saved.is_none().then_some(settings)).map_err(unreadable)?;
    Ok((saved.unwrap_or_default(), Box::new(store)))
}

/// Leaves the store in the present format, with all of it in the file itself.
fn prepare(store: &mut Store, settings_if_new: Option<&Settings>) -> Result<(), Fault> {
    store.accept()?;
    store.empty_log()?;
    match settings_if_new {
        Some(settings) => migration::create(&mut store.connection(), settings)?,
        None => migration::upgrade(&mut store.connection())?,
    }
    store.empty_log()?;
    let seal = Seal::read(&store.connection())?;
    store.base = seal.unwrap_or_default().total;
    Ok(())
}

fn stored_settings(store: &Store) -> Result<Option<Settings>, Fault> {
    if store.is_new()? { Ok(None) } else { load::settings(&store.connection()).map(Some) }
}

fn differences(name: &str, stored: &Value, wanted: &Value) -> Vec<String> {
    let shown = |value: &Value| if value.is_null() { "unset".to_owned() } else { value.to_string() };
    match stored {
        _ if stored == wanted => Vec::new(),
        Value::Object(group) => {
            group.iter().flat_map(|(name, value)| differences(name, value, &wanted[name])).collect()
        }
        _ => vec![format!("its {} is {}, not {}", name.replace('_', "-"), shown(stored), shown(wanted))],
    }
}
