//! Finding the files of a corpus in folders and Paratext projects.

use std::collections::HashSet;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::paratext::{Project, SCRIPTURE_EXTENSIONS};
use crate::formats::sniff::extension;
use crate::formats::{FileError, Loaded, Place};

const OTHER_EXTENSIONS: [&str; 10] =
    ["txt", "text", "usx", "osis", "flextext", "eaf", "textgrid", "conllu", "docx", "odt"];
/// Text files that come with a corpus and are not in its language.
const COMPANIONS: [&str; 6] = ["readme", "license", "licence", "copying", "copyright", "vref"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// The user named the file itself.
    Named,
    Folder,
}

pub(super) struct CorpusFile {
    pub path: PathBuf,
    /// What verse ids call the file. No two files have the same.
    pub label: String,
    pub origin: Origin,
    pub project: Option<Rc<Project>>,
}

/// The files that `paths` name or hold, each once, those of a folder in the order of their names.
pub(super) fn find_files(paths: &[PathBuf]) -> Result<Loaded<CorpusFile>, FileError> {
    let mut search = Search::default();
    for path in paths {
        if !path.is_dir() {
            let folder = path.parent().unwrap_or(Path::new(""));
            search.add(path, folder, Origin::Named, Project::at(folder).map(Rc::new));
            continue;
        }
        search.folder(path, path)?;
        if let Some(first) = search.skipped.first() {
            let message = format!(
                "skipped {} file(s) not named as texts, first {}; to read one, give it to --corpus",
                search.skipped.len(),
                first.display()
            );
            let place = Place::file(&path.display().to_string());
            search.found.warnings.push(place.warn(message));
            search.skipped.clear();
        }
    }
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Loaded<CorpusFile>,
    skipped: Vec<PathBuf>,
    visited: HashSet<PathBuf>,
    labels: HashSet<String>,
}

impl Search {
    fn is_new(&mut self, path: &Path) -> bool {
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        self.visited.insert(real)
    }

    fn add(&mut self, path: &Path, base: &Path, origin: Origin, project: Option<Rc<Project>>) {
        if !self.is_new(path) {
            let place = Place::file(&path.display().to_string());
            let warning = place.warn("is in the corpus twice; read it once");
            return self.found.warnings.push(warning);
        }
        let portable = |path: &Path| path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let mut label = portable(path.strip_prefix(base).unwrap_or(path));
        if !self.labels.insert(label.clone()) {
            label = portable(path);
        }
        let path = path.to_owned();
        self.found.items.push(CorpusFile { path, label, origin, project });
    }

    fn folder(&mut self, folder: &Path, base: &Path) -> Result<(), FileError> {
        if !self.is_new(folder) {
            return Ok(());
        }
        let project = Project::at(folder).map(Rc::new);
        for path in sorted_entries(folder).map_err(FileError::reading(folder))? {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = name.to_lowercase();
            let is_hidden = name.starts_with(['.', '~']) || name == "__macosx";
            match &project {
                _ if is_hidden => {}
                Some(project) if project.has_book(&name) && path.is_file() => {
                    self.add(&path, base, Origin::Folder, Some(Rc::clone(project)));
                }
                Some(_) if SCRIPTURE_EXTENSIONS.contains(&&*extension(&name)) => {
                    let message = "skipped, as the project's Settings.xml names its books otherwise; to read it, give it to --corpus";
                    self.found.warnings.push(Place::file(&path.display().to_string()).warn(message));
                }
                // The rest of a project is settings, notes, backups and history.
                Some(_) => {}
                None if path.is_dir() => self.folder(&path, base)?,
                None if path.is_file() && (is_text(&name) || is_osis(&path)) => {
                    self.add(&path, base, Origin::Folder, None);
                }
                None => self.skipped.push(path),
            }
        }
        Ok(())
    }
}

fn sorted_entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn is_text(name: &str) -> bool {
    let (extension, stem) = (extension(name), name.split('.').next().unwrap_or(name));
    let mut known = SCRIPTURE_EXTENSIONS.iter().chain(&OTHER_EXTENSIONS);
    known.any(|known| *known == extension) && !COMPANIONS.contains(&stem)
}

/// OSIS files are mostly called `.xml`, like much else.
fn is_osis(path: &Path) -> bool {
    let mut start = Vec::new();
    extension(path) == "xml"
        && fs::File::open(path).and_then(|file| file.take(2048).read_to_end(&mut start)).is_ok()
        && start.windows(5).any(|bytes| bytes == b"<osis")
}
