//! Taking files out of a zip archive, within limits.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use crate::formats::decode::Document;
use crate::formats::error::{excerpt, one_line};
use crate::formats::xml::{self, Visitor};
use crate::formats::{FileError, Place};

/// The most that is unpacked from one archive.
pub(super) const MAX_UNPACKED_BYTES: usize = 200 << 20;
/// No text packs tighter than this, so a small archive cannot claim much memory.
const MAX_RATIO: usize = 100;
/// What an archive may unpack to however small it is.
const MIN_ALLOWANCE: usize = 8 << 20;

pub(super) struct Package<'a> {
    pub name: &'a str,
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The bytes that may still be unpacked.
    allowance: usize,
}

/// A link from one file of an Office document to another.
pub(super) struct Relationship {
    pub id: String,
    /// The last part of its type, such as `worksheet`.
    pub kind: String,
    pub path: String,
}

impl<'a> Package<'a> {
    pub fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self, FileError> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
        let allowance = bytes.len().saturating_mul(MAX_RATIO).clamp(MIN_ALLOWANCE, MAX_UNPACKED_BYTES);
        Ok(Self { name, archive, allowance })
    }

    /// The paths of the files, in the archive's order.
    pub fn paths(&self) -> Vec<String> {
        let names = self.archive.file_names().flatten();
        names.filter(|name| !name.ends_with('/')).map(|name| name.into_owned()).collect()
    }

    /// Programs differ in the capitals and the slashes of paths.
    fn index_of(&self, path: &str) -> Option<usize> {
        let is_path = |name: &str| name.replace('\\', "/").trim_start_matches('/').eq_ignore_ascii_case(path);
        let by_likeness = || self.archive.file_names().position(|name| name.is_ok_and(|name| is_path(&name)));
        self.archive.index_for_name(path).or_else(by_likeness)
    }

    pub fn has(&self, path: &str) -> bool {
        self.index_of(path).is_some()
    }

    pub fn bytes(&mut self, path: &str) -> Result<Vec<u8>, FileError> {
        let name = self.name;
        let index =
            self.index_of(path).ok_or_else(|| damaged(name, format!("it lacks {}", excerpt(path))))?;
        let file = self.archive.by_index(index).map_err(|error| damaged(name, error))?;
        if file.size() > self.allowance as u64 {
            return Err(too_large(name));
        }
        // The stated size may be false.
        let mut bytes = Vec::with_capacity(file.size() as usize);
        file.take(self.allowance as u64 + 1).read_to_end(&mut bytes).map_err(|error| damaged(name, error))?;
        self.allowance = self.allowance.checked_sub(bytes.len()).ok_or_else(|| too_large(name))?;
        Ok(bytes)
    }

    /// Shows `visit` the outermost elements with these `names` in an XML file, as [`xml::each`] does.
    pub fn each(&mut self, path: &str, names: &[&str], visit: Visitor) -> Result<(), FileError> {
        let part = Document::decode(&format!("{}/{}", self.name, one_line(path)), &self.bytes(path)?, None)?;
        xml::each(&part, names, visit)
    }

    /// The links of the file at `path`, or with an empty path those of the whole document.
    pub fn relationships(&mut self, path: &str) -> Result<Vec<Relationship>, FileError> {
        let (folder, file) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let mut links = Vec::new();
        self.each(&format!("{folder}_rels/{file}.rels"), &["Relationship"], &mut |link, _| {
            let [id, kind, target] = ["Id", "Type", "Target"].map(|name| link.attribute(name).unwrap_or(""));
            links.push(Relationship {
                id: id.to_owned(),
                kind: kind.rsplit('/').next().unwrap_or(kind).to_owned(),
                path: target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned),
            });
            Ok(())
        })?;
        Ok(links)
    }
}

pub(super) fn damaged(name: &str, reason: impl ToString) -> FileError {
    Place::file(name).malformed(format!(
        "cannot unpack this zip archive or office document ({}); save or copy it again, without a password",
        one_line(&reason.to_string())
    ))
}

pub(super) fn too_large(name: &str) -> FileError {
    Place::file(name).malformed(format!(
        "it is too large when unpacked (the limits are {} MB, {MAX_RATIO} times its packed size, and {} \
         million cells); split it, or save it as plain text or CSV",
        MAX_UNPACKED_BYTES >> 20,
        super::table::MAX_CELLS / 1_000_000
    ))
}
