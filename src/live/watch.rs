//! Reading the files again whenever one is saved.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use super::stamps::Stamps;
use super::{Files, Signal};

/// A save is several steps. It is over when the files have been still for this long.
const QUIET: Duration = Duration::from_millis(150);
/// Files that never come to rest are read this often.
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// The system tells of no change behind a link, a renamed folder or a network share, so the files
/// are also looked at this often, or less if looking would take over a fiftieth of the time.
const POLL: Duration = Duration::from_millis(500);

/// Sends a new reading after each change, from a thread of its own, for as long as anyone listens.
pub(crate) fn watch<T: Send + 'static>(
    files: Files,
    store: Option<&Path>,
    inbox: SyncSender<Signal<T>>,
) -> notify::Result<()> {
    let (changed, changes) = sync_channel(1);
    let store = store.map(spellings).unwrap_or_default();
    let mut _watcher = watcher_of(&files, &store, &changed)?;
    let stamp = {
        let (files, store) = (files.clone(), store.clone());
        move || Stamps::of(files.paths(), &|path| !is_of_store(path, &store))
    };
    let mut stamps = stamp();
    std::thread::spawn(move || {
        loop {
            wait_for_save(&changes, &stamps, &stamp);
            // The paths may lead elsewhere by now. If one is gone, the reading says so.
            _watcher = watcher_of(&files, &store, &changed).unwrap_or(_watcher);
            stamps = stamp();
            if inbox.send(Signal::Files(files.read())).is_err() {
                break;
            }
        }
    });
    Ok(())
}

fn watcher_of(
    files: &Files,
    store: &[PathBuf],
    changed: &SyncSender<()>,
) -> notify::Result<RecommendedWatcher> {
    let targets: Vec<PathBuf> = files.paths().flat_map(|path| spellings(path)).collect();
    let (watched, store, changed) = (targets.clone(), store.to_vec(), changed.clone());
    let covers =
        move |path: &PathBuf| watched.iter().any(|it| path.starts_with(it)) && !is_of_store(path, &store);
    let notice = move |event: notify::Result<Event>| {
        // After an error or an overflow, anything may have changed.
        if event.map_or(true, |event| event.need_rescan() || event.paths.iter().any(&covers)) {
            let _ = changed.try_send(());
        }
    };
    let mut watcher =
        RecommendedWatcher::new(notice, Config::default().with_event_kinds(EventKindMask::CORE))?;
    targets.iter().try_for_each(|target| follow(&mut watcher, target))?;
    Ok(watcher)
}

/// The store and its log may lie in the corpus's folder, and change with every revision.
fn is_of_store(path: &Path, store: &[PathBuf]) -> bool {
    let name = path.to_string_lossy();
    store.iter().any(|store| store == Path::new(name.strip_suffix("-wal").unwrap_or(&name)))
}

/// The path as events will name it, and what it links to.
fn spellings(path: &Path) -> Vec<PathBuf> {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = absolute.parent().and_then(|folder| folder.canonicalize().ok());
    let named = folder.zip(absolute.file_name()).map(|(folder, name)| folder.join(name));
    let mut paths: Vec<PathBuf> = named.into_iter().chain(absolute.canonicalize()).collect();
    paths.dedup();
    paths
}

/// Watches the folder around the target, as an editor may save by renaming another file over it.
fn follow(watcher: &mut RecommendedWatcher, target: &Path) -> notify::Result<()> {
    let parent = target.parent().unwrap_or(target);
    let is_covered = watcher.watched_paths()?.iter().any(|watched| watched.path == parent);
    let around = if is_covered { Ok(()) } else { watcher.watch(parent, RecursiveMode::NonRecursive) };
    if target.is_dir() { watcher.watch(target, RecursiveMode::Recursive) } else { around }
}

fn wait_for_save(changes: &Receiver<()>, last_read: &Stamps, stamp: &impl Fn() -> Stamps) {
    let mut rest = POLL;
    while changes.recv_timeout(rest).is_err() {
        let start = Instant::now();
        if stamp() != *last_read {
            break;
        }
        rest = POLL.max(50 * start.elapsed());
    }
    let start = Instant::now();
    while start.elapsed() < LONGEST_WAIT && changes.recv_timeout(QUIET).is_ok() {}
}
