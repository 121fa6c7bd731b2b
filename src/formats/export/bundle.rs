//! Exports of several files: packed into one archive, or laid out in a folder.

use std::fs;
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::formats::atomic::{check_writable, folder_of};
use crate::formats::{FileError, write_atomically};

/// A zip archive of `texts` under `names`. It has no dates, so equal tables give equal bytes.
pub(super) fn zip(names: &[&str], texts: &[String]) -> Result<Vec<u8>, FileError> {
    let pack = || -> io::Result<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        for (name, text) in names.iter().zip(texts) {
            archive.start_file(name, stored)?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().map_err(FileError::writing(Path::new("the zip archive")))
}

/// Fails if [`save`] plainly would. The files share a folder, which need not exist yet.
pub(super) fn check(paths: &[PathBuf]) -> Result<(), FileError> {
    paths.iter().try_for_each(|path| match folder_of(path) {
        folder if folder.exists() => check_writable(path),
        missing => check_writable(missing),
    })
}

/// Writes each text to its path, making their folder if need be.
pub(super) fn save(paths: &[PathBuf], texts: &[String]) -> Result<(), FileError> {
    for (path, text) in paths.iter().zip(texts) {
        let folder = folder_of(path);
        if !folder.exists() {
            fs::create_dir(folder).map_err(FileError::writing(folder))?;
        }
        write_atomically(path, text.as_bytes())?;
    }
    Ok(())
}
