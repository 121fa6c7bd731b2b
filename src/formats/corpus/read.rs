//! Reading files and folders into one corpus.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashSet;
use smol_str::SmolStr;

use super::folder::{self, Origin};
use super::scripture::Stylesheet;
use super::{Sentence, Verse, conllu, elan, fields, flextext, lines, scripture, sheet, textgrid, vref};
use crate::formats::decode::Document;
use crate::formats::{CorpusFormat, FileError, Loaded, Place, ReadOptions, rows, sniff};

/// Reads files and folders as one corpus.
///
/// Scripture is keyed by book, chapter and verse. Other ids are the file's own, or line numbers,
/// and follow the file's name unless it is the only path given.
pub fn read_corpus(paths: &[PathBuf], options: &ReadOptions) -> Result<Loaded<Verse>, FileError> {
    Ok(read_sentences(paths, options)?.map(Verse::from))
}

/// Like [`read_corpus`], with each verse's reference and translation.
pub fn read_sentences(paths: &[PathBuf], options: &ReadOptions) -> Result<Loaded<Sentence>, FileError> {
    let mut corpus = Corpus::default();
    let files = folder::find_files(paths)?;
    corpus.loaded.warnings = files.warnings;
    for file in files.items {
        let project = file.project.as_deref();
        let encoding = options.encoding.clone().or_else(|| Some(project?.encoding?.to_owned()));
        let document = Document::open(&file.path, &ReadOptions { encoding, ..options.clone() })?;
        let format = format_of(&document, options)?;
        if file.origin == Origin::Folder && fields::is_lexicon(&document, format) {
            let message = "skipped, as it is a lexicon; to read its examples, give it to --corpus";
            corpus.warn(&document, message);
            continue;
        }
        let alone = paths.len() == 1 && file.origin == Origin::Named;
        let mut verses = verses(
            &document,
            format,
            project.map_or(&Stylesheet::default(), |project| &project.stylesheet),
            options,
        )?;
        if format == CorpusFormat::Text {
            vref::add_references(&mut verses.items, &document, &file.path);
        }
        corpus.add(verses, &document, format, &file.label, alone);
    }
    Ok(corpus.loaded)
}

/// Like [`read_corpus`], for the contents of one file among others: ids other than those of
/// scripture start with `name`.
pub fn parse_corpus(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<Verse>, FileError> {
    Ok(parse_sentences(name, bytes, options)?.map(Verse::from))
}

/// Like [`parse_corpus`], with each verse's reference and translation.
pub fn parse_sentences(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Loaded<Sentence>, FileError> {
    let document = Document::parse(name, bytes, options)?;
    let mut corpus = Corpus::default();
    let format = format_of(&document, options)?;
    corpus.add(verses(&document, format, &Stylesheet::default(), options)?, &document, format, name, false);
    Ok(corpus.loaded)
}

fn format_of(document: &Document, options: &ReadOptions) -> Result<CorpusFormat, FileError> {
    Ok(match options.corpus_format {
        Some(format) => format,
        None => match sniff::format_of(document)? {
            CorpusFormat::Text
                if options.text_column.is_some() && rows::is_spreadsheet(document)
                    || sheet::is_sheet(document) =>
            {
                CorpusFormat::Sheet
            }
            format => format,
        },
    })
}

#[derive(Default)]
struct Corpus {
    loaded: Loaded<Sentence>,
    ids: HashSet<SmolStr>,
}

impl Corpus {
    fn warn(&mut self, document: &Document, message: impl Into<String>) {
        let warning = Place::file(&document.name).warn(message);
        self.loaded.warnings.push(warning);
    }

    fn add(
        &mut self,
        Loaded { items, warnings }: Loaded<Sentence>,
        document: &Document,
        format: CorpusFormat,
        label: &str,
        alone: bool,
    ) {
        self.loaded.warnings.extend(document.warnings.iter().cloned().chain(warnings));
        if items.is_empty() && format != CorpusFormat::Text {
            self.warn(document, "found no running text in it");
        }
        let is_scripture = match format {
            CorpusFormat::Text => lines::has_references(document),
            _ => matches!(format, CorpusFormat::Usfm | CorpusFormat::Usx | CorpusFormat::Osis),
        };
        let clash = items.iter().find(|verse| self.ids.contains(verse.id.as_str()));
        let labelled = if is_scripture { clash.is_some() } else { !alone };
        if let (true, Some(Sentence { id, .. })) = (is_scripture, clash) {
            let message = format!("{id} is in an earlier file too; kept both, this as {label}:{id}");
            self.warn(document, message);
        }
        let file = Arc::<str>::from(label);
        self.ids.reserve(items.len());
        self.loaded.items.reserve(items.len());
        for (place, sentence) in (1..).zip(items) {
            let mut id = sentence.id;
            if labelled {
                id = format!("{label}:{id}");
            }
            while !self.ids.insert(SmolStr::new(&id)) {
                id = format!("{id} ({place})");
            }
            self.loaded.items.push(Sentence { id, file: Arc::clone(&file), ..sentence });
        }
    }
}

fn verses(
    document: &Document,
    format: CorpusFormat,
    stylesheet: &Stylesheet,
    options: &ReadOptions,
) -> Result<Loaded<Sentence>, FileError> {
    match format {
        CorpusFormat::Text => Ok(lines::read(document)),
        CorpusFormat::Usfm => Ok(scripture::read_usfm(document, stylesheet)),
        CorpusFormat::Osis => scripture::read_osis(document),
        CorpusFormat::Sheet => sheet::read(document, options.text_column.as_deref()),
        CorpusFormat::Textgrid => textgrid::read(document, &options.tiers),
        CorpusFormat::Usx => scripture::read_usx(document),
        CorpusFormat::Flextext => flextext::read(document),
        CorpusFormat::Elan => elan::read(document, &options.tiers),
        CorpusFormat::Conllu => conllu::read(document),
        CorpusFormat::Toolbox => fields::read_toolbox(document, &options.tiers),
        CorpusFormat::Lift => fields::read_lift(document),
    }
}
