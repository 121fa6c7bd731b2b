//! `--store`: what is kept, what is refused, and what survives.

mod backups;
pub mod crashes;
mod files;
mod logs;
mod refusals;
mod reopening;

use morphflow::{Engine, Settings};

/// A folder, and the path of a store that is not in it yet.
pub fn place() -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let store = folder.path().join("project.db").to_str().unwrap().to_owned();
    (folder, store)
}

pub fn open(store: &str) -> Engine {
    Engine::builder(Settings::of_store(store).unwrap().unwrap()).open(store).unwrap()
}

/// Each verse as `id=text`, sorted.
pub fn verses(store: &str) -> Vec<String> {
    let mut verses: Vec<String> = open(store).verses().map(|(id, text)| format!("{id}={text}")).collect();
    verses.sort();
    verses
}

/// A folder with a copy of the store that was kept of this format.
pub fn fixture(format: u32) -> (tempfile::TempDir, String) {
    let (folder, store) = place();
    let kept = format!("{}/tests/fixtures/stores/format-{format}.db", env!("CARGO_MANIFEST_DIR"));
    std::fs::copy(kept, &store).unwrap();
    (folder, store)
}

fn sql(store: &str, statements: &str) {
    rusqlite::Connection::open(store).unwrap().execute_batch(statements).unwrap();
}
