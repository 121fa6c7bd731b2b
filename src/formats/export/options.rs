//! What an export needs to know besides the tables.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use clap::ValueEnum;
use unicode_normalization::UnicodeNormalization;

use crate::formats::lemmas::drop_numbers;
use crate::formats::lift::commonest;
use crate::formats::{FileError, LexiconEntry, ReadOptions, Verse, read_lexicon};
use crate::{Engine, Orthography, Source, Tables};

/// Which forms an export has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Forms {
    /// Every form, generated ones too
    #[default]
    All,
    /// Those that were found in the text or confirmed by a person
    #[value(alias = "found")]
    Attested,
    /// Only those that a person confirmed
    Confirmed,
}

impl Forms {
    /// The tables without the other forms. They keep their lemmas and slots.
    pub(super) fn of(self, tables: &Tables) -> Cow<'_, Tables> {
        let sources: &[Source] = match self {
            Self::All => return Cow::Borrowed(tables),
            Self::Attested => &[Source::Found, Source::Confirmed],
            Self::Confirmed => &[Source::Confirmed],
        };
        let mut kept = tables.clone();
        kept.rows.values_mut().for_each(|row| row.retain(|_, cell| sources.contains(&cell.source)));
        Cow::Owned(kept)
    }
}

/// Where a LIFT export puts the forms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum LiftLayout {
    /// In three custom fields, for confirmed, found and guessed forms, which change no stem in FLEx
    #[default]
    Fields,
    /// Each in a variant, which FLEx would import as an allomorph of the stem
    Variants,
}

/// How to write tables.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The language's tag, such as `por` or `qaa-x-abc`, for LIFT, Paralex and Hunspell.
    pub language: Option<String>,
    /// How many columns wide [`Format::Table`](super::Format::Table) may be; 100 if not given.
    pub width: Option<usize>,
    /// Whether [`Format::Table`](super::Format::Table) adds colours to its marks.
    pub colour: bool,
    /// Which forms to write.
    pub forms: Forms,
    /// Where LIFT has the forms.
    pub lift_layout: LiftLayout,
    /// The id and the heading of each slot, in the order in which a sheet is to have them.
    /// Slots that are not listed follow.
    pub columns: Vec<(String, String)>,
    pub(super) text: (Vec<Verse>, Orthography),
    /// By composed lemma.
    pub(super) entries: HashMap<String, Vec<LexiconEntry>>,
}

impl ExportOptions {
    /// Makes exports use the language of the lexicon that the lemmas came from and name its entries,
    /// so that an import adds to those entries.
    pub fn link_to_lexicon(&mut self, lemmas: &Path, options: &ReadOptions) -> Result<(), FileError> {
        // A pipe cannot be read a second time.
        if lemmas.is_file() {
            let mut lexicon = read_lexicon(lemmas, options)?;
            lexicon.items.iter().for_each(|lemma| self.set_entries(&lemma.lemma, lemma.entries.clone()));
            // The text may have shown that the digits on the lemmas number homographs.
            drop_numbers(&mut lexicon.items);
            lexicon.items.into_iter().for_each(|lemma| self.set_entries(&lemma.lemma, lemma.entries));
        }
        Ok(())
    }

    /// Like [`Self::link_to_lexicon`], for one lemma whose entries are at hand.
    pub fn set_entries(&mut self, lemma: &str, entries: Vec<LexiconEntry>) {
        self.entries.insert(lemma.nfc().collect(), entries);
    }

    /// Takes the engine's verses, which are what [`Format::Conllu`](super::Format::Conllu) writes.
    pub fn set_text(&mut self, engine: &Engine) {
        let verses = engine.verses().map(|(id, text)| Verse { id: id.to_owned(), text: text.to_owned() });
        self.text = (verses.collect(), engine.settings().orthography.clone());
    }

    pub(super) fn entries_of(&self, lemma: &str) -> &[LexiconEntry] {
        self.entries.get(&lemma.nfc().collect::<String>()).map_or(&[], Vec::as_slice)
    }

    /// The id and the heading of every slot that is not hidden.
    pub(super) fn columns_of<'a>(&'a self, tables: &'a Tables) -> Vec<(&'a str, &'a str)> {
        let mut columns: Vec<(&str, &str)> = Vec::new();
        let listed = self.columns.iter().map(|(id, heading)| (&**id, &**heading));
        for (id, heading) in listed.chain(tables.slots().map(|slot| (&*slot.id, slot.title()))) {
            if tables.slot(id).is_some_and(|slot| !slot.hidden)
                && columns.iter().all(|&(other, _)| other != id)
            {
                columns.push((id, heading));
            }
        }
        columns
    }

    /// The language that was given, else that of the lexicon, else "undetermined".
    pub(crate) fn language_tag(&self) -> &str {
        let of_entries = self.entries.values().flatten().filter_map(|entry| entry.writing_system.as_deref());
        let known = self.language.as_deref().unwrap_or_else(|| commonest(of_entries));
        if known.is_empty() { "und" } else { known }
    }

    /// The ISO 639 code that the tag starts with. Codes for private use are in no list.
    pub(super) fn language_code(&self) -> String {
        let code = self.language_tag().split(['-', '_', '.']).next().unwrap_or_default();
        let code = code.to_ascii_lowercase();
        let is_private = code.len() == 3 && ("qaa"..="qtz").contains(&code.as_str());
        let is_code = matches!(code.len(), 2 | 3) && code.bytes().all(|b| b.is_ascii_lowercase());
        if is_code && !is_private { code } else { "und".into() }
    }
}
