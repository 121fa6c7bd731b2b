//! Writing a file so that a reader, or a crash, finds either the old one or the new one.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::error::FileError;

/// Replaces the file at `path`, keeping its permissions and any symbolic link that leads to it.
///
/// Devices, pipes and open descriptors such as `/dev/stdout` cannot be replaced, and are written to.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let written = match replaceable(path) {
        Ok(Some(target)) => replace(&target, bytes),
        Ok(None) => append(path, bytes),
        Err(error) => Err(error),
    };
    written.map_err(FileError::writing(path))
}

/// Fails if [`write_atomically`] plainly would, and leaves nothing behind.
pub(super) fn check_writable(path: &Path) -> Result<(), FileError> {
    let check = || match replaceable(path)? {
        Some(target) => draft_for(&target).map(drop),
        None => Ok(()),
    };
    check().map_err(FileError::writing(path))
}

/// The regular file, present or not, that `path` leads to.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    const MAX_LINKS: usize = 40;
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => return Ok(None),
        _ => {}
    }
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        if target.starts_with("/proc") || target.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&target) {
            Ok(next) => target = folder_of(&target).join(next),
            Err(_) => return Ok(Some(target)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|p| !p.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    OpenOptions::new().append(true).open(path)?.write_all(bytes)
}

fn draft_for(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    let old = fs::metadata(target).ok().map(|old| old.permissions());
    if old.as_ref().is_some_and(fs::Permissions::readonly) {
        let kind = io::ErrorKind::PermissionDenied;
        return Err(io::Error::new(kind, "the file is read-only"));
    }
    // Opened like any new file, as a temporary file's own permissions are private.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(".morphflow-").make_in(folder_of(target), create)?;
    if let Some(permissions) = old {
        draft.as_file().set_permissions(permissions)?;
    }
    Ok(draft)
}

fn replace(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = draft_for(target)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}
