//! Reading the files again whenever one is saved.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use super::{Files, Signal};

/// A save is several steps. It is over when the files have been still for this long.
const QUIET: Duration = Duration::from_millis(150);
/// Files that never come to rest are read this often.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

/// Sends a new reading after each change, from a thread of its own, for as long as anyone listens.
pub(crate) fn watch<T: Send + 'static>(
    files: Files,
    store: Option<&Path>,
    inbox: SyncSender<Signal<T>>,
) -> notify::Result<()> {
    let targets: Vec<PathBuf> = files.paths().flat_map(|path| spellings(path)).collect();
    let (changed, changes) = sync_channel(1);
    let interest = Interest { targets: targets.clone(), store: store.map(spellings).unwrap_or_default() };
    let notice = move |event: notify::Result<Event>| {
        // After an error or an overflow, anything may have changed.
        if event.map_or(true, |event| event.need_rescan() || event.paths.iter().any(|p| interest.covers(p))) {
            let _ = changed.try_send(());
        }
    };
    let mut watcher =
        RecommendedWatcher::new(notice, Config::default().with_event_kinds(EventKindMask::CORE))?;
    targets.iter().try_for_each(|target| follow(&mut watcher, target))?;
    std::thread::spawn(move || {
        while wait_for_save(&changes) {
            // A folder that was replaced is a new one to the system. If it is gone, the reading says so.
            targets.iter().filter(|path| path.is_dir()).for_each(|folder| drop(follow(&mut watcher, folder)));
            if inbox.send(Signal::Files(files.read())).is_err() {
                break;
            }
        }
    });
    Ok(())
}

struct Interest {
    targets: Vec<PathBuf>,
    /// It and its log may lie in the corpus's folder, and change with every revision.
    store: Vec<PathBuf>,
}

impl Interest {
    fn covers(&self, path: &Path) -> bool {
        let name = path.to_string_lossy();
        let owner = Path::new(name.strip_suffix("-wal").unwrap_or(&name));
        self.targets.iter().any(|target| path.starts_with(target)) && !self.store.iter().any(|s| s == owner)
    }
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

fn wait_for_save(changes: &Receiver<()>) -> bool {
    let is_open = changes.recv().is_ok();
    let start = Instant::now();
    while start.elapsed() < LONGEST_WAIT && changes.recv_timeout(QUIET).is_ok() {}
    is_open
}
