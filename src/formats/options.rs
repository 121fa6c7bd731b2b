//! What a user can say about files, where their contents leave room for doubt.

use clap::ValueEnum;

/// How to read files. The default recognises everything that it can, and asks about the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The code page of files that are not Unicode, such as `windows-1252`.
    pub encoding: Option<String>,
    /// The ELAN or Praat tiers that hold the text, by name, by name before `@`, or by type.
    /// In a Toolbox text, the markers.
    pub tiers: Vec<String>,
    /// The parts of speech whose lemmas are wanted, or `all`.
    pub pos: Vec<String>,
    /// The spreadsheet column that holds the lemmas, by heading or by number from 1.
    pub column: Option<String>,
    /// The spreadsheet column that holds the text, by heading or by number from 1.
    pub text_column: Option<String>,
    /// The sheet of a workbook, by name or by number from 1.
    pub sheet: Option<String>,
    /// The language to take from a CLDF list of several, by its `Language_ID`.
    pub language_id: Option<String>,
    /// Whether lemmas keep what looks like a dictionary's notation.
    pub as_written: bool,
    /// The format of the corpus, if it should not be recognised.
    pub corpus_format: Option<CorpusFormat>,
    /// The format of the lemma file, if it should not be recognised.
    pub lemma_format: Option<LemmaFormat>,
}

/// The formats that text is read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum CorpusFormat {
    /// Plain text, a verse or sentence a line
    Text,
    /// Scripture with backslash markers, as Paratext keeps it
    Usfm,
    /// Scripture in XML
    Usx,
    /// Interlinear text from FLEx
    Flextext,
    /// An ELAN transcript
    Elan,
    /// A Universal Dependencies treebank
    Conllu,
    /// Toolbox interlinear text, or the headwords and examples of a Toolbox lexicon
    Toolbox,
    /// The headwords and examples of a LIFT lexicon
    Lift,
    /// Scripture in CrossWire's XML
    Osis,
    /// A Praat TextGrid
    Textgrid,
    /// One column of a spreadsheet
    #[value(alias = "csv", alias = "tsv")]
    Sheet,
}

/// The formats that lemmas are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum LemmaFormat {
    /// A lemma a line
    List,
    /// A spreadsheet saved with commas, semicolons or tabs
    #[value(alias = "tsv")]
    Csv,
    /// A lexicon from FLEx or WeSay
    Lift,
    /// A Toolbox lexicon with backslash markers
    #[value(alias = "sfm")]
    Toolbox,
    /// The word list of a Hunspell spelling dictionary
    #[value(alias = "dic")]
    Hunspell,
}
