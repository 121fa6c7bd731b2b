//! What the file system says of files without their being read: enough to tell that they have changed.

use std::collections::BTreeMap;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Each file that some paths lead to, through any links, by its real name.
#[derive(Default, PartialEq)]
pub(super) struct Stamps(BTreeMap<PathBuf, Option<(u64, Option<SystemTime>, u64)>>);

impl Stamps {
    pub fn of<'a>(paths: impl Iterator<Item = &'a PathBuf>, is_wanted: &dyn Fn(&Path) -> bool) -> Self {
        let mut stamps = Self::default();
        paths.for_each(|path| stamps.add(path, is_wanted));
        stamps
    }

    fn add(&mut self, path: &Path, is_wanted: &dyn Fn(&Path) -> bool) {
        let Ok((real, file)) = path.canonicalize().and_then(|real| Ok((real, path.metadata()?))) else {
            return;
        };
        // A folder's own time changes with the files that are not wanted, too.
        let stamp = file.is_file().then(|| (file.len(), file.modified().ok(), identity(&file)));
        if is_wanted(&real) && self.0.insert(real, stamp).is_none() && file.is_dir() {
            let entries = fs::read_dir(path).into_iter().flatten().flatten();
            let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
            visible.for_each(|entry| self.add(&entry.path(), is_wanted));
        }
    }
}

/// Tells a file from one of the same size and time that was put in its place.
#[cfg(unix)]
fn identity(file: &Metadata) -> u64 {
    std::os::unix::fs::MetadataExt::ino(file)
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> u64 {
    0
}
