//! The options that say where tables go, and in which format.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::input::{InputArgs, language_tag, warn};
use crate::formats::{self, ExportOptions, FileError, Format, Forms, LiftLayout};
use crate::{Engine, Tables};

const STANDARD_OUTPUT: &str = "standard output";

/// Where to write the tables.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct OutputArgs {
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The output format [default: by the extension of --output, else tsv]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub format: Option<Format>,
    /// The language's code in LIFT, Paralex and Hunspell files [default: a LIFT lexicon's own]
    #[arg(long, value_name = "TAG", value_parser = language_tag)]
    language: Option<String>,
    /// Which forms to write
    #[arg(long, value_name = "WHICH", default_value = "all", ignore_case = true)]
    forms: Forms,
    /// Where a LIFT file has the forms
    #[arg(long, value_name = "LAYOUT", default_value = "fields", ignore_case = true)]
    lift_layout: LiftLayout,
}

impl OutputArgs {
    /// Fails now if [`Self::write`] plainly would later.
    pub fn check(&self) -> Result<(), FileError> {
        let format = self.chosen_format()?;
        match &self.output {
            Some(path) => format.check_destination(path),
            None if format.extension() == "zip" && io::stdout().is_terminal() => {
                let advice = "this format has several files; say where they go with --output";
                Err(FileError::unwritable(Path::new(STANDARD_OUTPUT), advice))
            }
            None if format == Format::Xlsx && io::stdout().is_terminal() => {
                Err(FileError::unwritable(Path::new(STANDARD_OUTPUT), "name the workbook with --output"))
            }
            None => Ok(()),
        }
    }

    /// Writes the tables.
    pub fn write(&self, tables: &Tables) -> Result<(), FileError> {
        self.write_with(tables, ExportOptions::default())
    }

    /// Writes the tables that were made from `input`, whose lexicon an export may refer to.
    pub fn write_for(&self, engine: &Engine, input: &InputArgs) -> Result<(), FileError> {
        let format = self.chosen_format()?;
        let mut options = ExportOptions::default();
        if format == Format::Conllu {
            options.set_text(engine);
        }
        options.language.clone_from(&self.language);
        (options.forms, options.lift_layout) = (self.forms, self.lift_layout);
        if let (Format::Lift | Format::Paralex | Format::Hunspell, Some(lemmas)) = (format, &input.lemmas) {
            options.link_to_lexicon(lemmas, &input.read.options())?;
        }
        if format == Format::Lift && options.language_tag() == "und" {
            warn("the forms are in no named writing system; give the code that FLEx uses to --language");
        }
        self.write_with(engine.tables(), options)
    }

    fn write_with(&self, tables: &Tables, mut options: ExportOptions) -> Result<(), FileError> {
        let format = self.chosen_format()?;
        if let Some(path) = &self.output {
            return formats::save_with(tables, format, path, &options);
        }
        options.width = terminal_width();
        options.colour = console::colors_enabled();
        let bytes = formats::render_with(tables, format, &options)?;
        let mut out = io::stdout().lock();
        match out.write_all(&bytes).and_then(|()| out.flush()) {
            Err(closed) if closed.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written.map_err(FileError::writing(Path::new(STANDARD_OUTPUT))),
        }
    }

    fn chosen_format(&self) -> Result<Format, FileError> {
        match (self.format, &self.output) {
            (None, Some(path)) => Format::for_path(path),
            (format, _) => Ok(format.unwrap_or_default()),
        }
    }
}

/// Standard error is asked too, as it is still the terminal when the output goes to a pager.
fn terminal_width() -> Option<usize> {
    let named = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let terminals = [console::Term::stdout(), console::Term::stderr()];
    let size = terminals.iter().find_map(console::Term::size_checked);
    named.or(size.map(|(_, columns)| columns.into()))
}
