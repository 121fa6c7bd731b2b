//! The example tables, taken apart so that other lemmas can follow them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::alignment::Alignment;
use super::facts::Example;
use super::letters::{Letters, Vowels, shared_end, shared_start};
use super::phrases::{Entry, Frame, Part};
use crate::facts::{Word, fact};

/// An ending longer than this is more likely a change inside the stem.
pub(super) const LONGEST_ENDING: usize = 4;

/// A cell's further forms teach nothing.
const MOST_ALTERNATIVES: usize = 3;

/// The percentage of forms that must repeat the start of their lemma for that to be more than chance.
const REDUPLICATING: u8 = 30;

/// How many other columns a cell listens to.
const NEIGHBOURS: usize = 6;

fact! {
    /// All that the examples say.
    #[derive(Default)]
    pub struct Patterns {
        /// The names of the slots, sorted.
        pub(super) slots: Vec<Word>,
        /// The slots of each column. Those of one column have the same inflected word in every example.
        pub(super) columns: Vec<Vec<usize>>,
        /// By slot.
        pub(super) column_of: Vec<usize>,
        /// The cells as they were given, sorted.
        examples: Vec<Example>,
        /// Sorted by lemma.
        pub(super) tables: Vec<Table>,
        /// The particles that some example detaches.
        particles: Vec<Word>,
        pub(super) vowels: Vowels,
    }

    /// One example. The alternatives in its cells make further tables of the same lemma.
    pub(super) struct Table {
        pub lemma: Word,
        pub entry: Entry,
        pub is_alternative: bool,
        /// By column.
        pub inflections: Vec<Option<Inflection>>,
        /// By slot.
        pub frames: Vec<Option<Frame>>,
        /// The most letters that one of its forms takes from the lemma's end.
        pub ending: usize,
        /// The percentage of its forms that change the stem.
        pub irregularity: u8,
        /// Whether its prefixes repeat the start of the lemma more often than by chance.
        pub copies_start: bool,
        /// The percentage of other examples' forms that following it gives.
        pub typicality: u8,
    }

    /// The inflected word of an example's form.
    pub(super) struct Inflection {
        pub word: Letters,
        pub alignment: Alignment,
        /// How many letters it takes from the lemma's end.
        pub ending: usize,
        /// The same for those of a table whose suffixes start alike, and so may change a stem alike.
        pub series: usize,
        /// The other columns whose words start most like this one, each with the letters that they share.
        pub neighbours: Vec<(usize, usize)>,
        pub echo: Option<Echo>,
        /// The numbers of other examples whose forms following it gives, and of those that end as
        /// its lemma does and have another.
        pub confirmations: usize,
        pub refutations: usize,
    }

    /// Where a prefix repeats the consonants that the lemma starts with, and the vowel after them.
    /// An infix is read so too.
    #[derive(Copy)]
    pub(super) struct Echo {
        pub onset: usize,
        pub vowel: Option<usize>,
    }
}

impl Patterns {
    /// The patterns of these examples, which are sorted.
    pub(super) fn new(examples: &[&Example], vowels: Vowels) -> Self {
        let mut slots: Vec<Word> = examples.iter().map(|example| example.slot.clone()).collect();
        slots.sort_unstable();
        slots.dedup();
        let mut tables = Vec::new();
        for cells in examples.chunk_by(|a, b| a.lemma == b.lemma) {
            tables.extend(tables_of(cells, &slots, &vowels));
        }
        let mut columns = BTreeMap::<Vec<Option<&Letters>>, Vec<usize>>::new();
        for slot in 0..slots.len() {
            let words = tables.iter().map(|table| table.inflections[slot].as_ref().map(|own| &own.word));
            columns.entry(words.collect()).or_default().push(slot);
        }
        let mut columns: Vec<Vec<usize>> = columns.into_values().collect();
        columns.sort_unstable();
        for table in &mut tables {
            table.inflections = columns.iter().map(|slots| table.inflections[slots[0]].take()).collect();
            table.find_neighbours();
        }
        let joined = tables.iter().filter(|table| table.entry.is_joined);
        let particles = joined.map(|table| table.entry.before.clone()).collect();
        let mut column_of = vec![0; slots.len()];
        columns
            .iter()
            .zip(0..)
            .for_each(|(slots, column)| slots.iter().for_each(|&slot| column_of[slot] = column));
        let examples = examples.iter().copied().cloned().collect();
        let mut patterns = Self { slots, columns, column_of, examples, tables, particles, vowels };
        patterns.try_on_each_other();
        patterns
    }

    /// Each word of each form.
    pub(super) fn words(&self) -> impl Iterator<Item = &Letters> {
        let inflected =
            self.tables.iter().flat_map(|table| table.inflections.iter().flatten().map(|own| &own.word));
        let parts =
            self.tables.iter().flat_map(|table| table.frames.iter().flatten().flat_map(|frame| &frame.0));
        inflected
            .chain(parts.filter_map(|part| if let Part::Literal(word) = part { Some(word) } else { None }))
    }

    /// A lemma as the examples would part it. Its head is the word that ends most like theirs.
    ///
    /// If they detach particles, so does a lemma that starts with one of those, or with a word.
    pub(super) fn entry(&self, lemma: &str, is_word: impl Fn(&str) -> bool) -> Entry {
        if let Some(table) = self.tables_of(lemma).first() {
            return table.entry.clone();
        }
        let words: Vec<&str> = lemma.split(' ').collect();
        let detaches = |(particle, head): &(&str, &str)| {
            let is_known = self.particles.iter().any(|known| known == particle);
            let is_likely = !self.particles.is_empty()
                && particle.chars().count() > 2
                && is_word(particle)
                && is_word(head);
            words.len() == 1 && head.chars().count() > 3 && (is_known || is_likely)
        };
        let mut splits = lemma.char_indices().map(|(place, _)| lemma.split_at(place));
        splits.rfind(detaches).map(|(particle, head)| Entry::with_particle(particle, head)).unwrap_or_else(
            || {
                let likeness = |entry: &Entry| -> usize {
                    let of = |table: &Table| {
                        shared_end(&entry.head, &table.entry.head)
                            + self.vowels.shared_consonants(&entry.head, &table.entry.head)
                            + usize::from(entry.shape() == table.entry.shape())
                    };
                    self.tables.iter().map(of).sum()
                };
                let entries = (0..words.len()).map(|head| Entry::around(&words, head));
                let best = entries.max_by_key(|entry| (likeness(entry), entry.head.len()));
                best.unwrap_or_else(|| Entry::around(&[lemma], 0))
            },
        )
    }

    pub(super) fn examples_of(&self, lemma: &str) -> &[Example] {
        let start = self.examples.partition_point(|example| example.lemma.as_str() < lemma);
        &self.examples[start..][..self.examples[start..].partition_point(|example| example.lemma == lemma)]
    }

    pub(super) fn tables_of(&self, lemma: &str) -> &[Table] {
        let start = self.tables.partition_point(|table| table.lemma.as_str() < lemma);
        let length = self.tables[start..].partition_point(|table| table.lemma == lemma);
        &self.tables[start..start + length]
    }
}

/// One lemma's tables, with their inflections still by slot.
fn tables_of(cells: &[&Example], slots: &[Word], vowels: &Vowels) -> Vec<Table> {
    let lemma = &cells[0].lemma;
    let forms: Vec<&str> = cells.iter().flat_map(|cell| &cell.forms).map(Word::as_str).collect();
    let entry = Entry::of_example(lemma, &forms);
    let mut tables = Vec::<Table>::new();
    for cell in cells.iter().filter(|cell| !cell.forms.is_empty()) {
        let slot = slots.partition_point(|slot| *slot < cell.slot);
        let analysed = cell.forms.iter().map(|form| {
            let (word, frame) = entry.take_apart(form, vowels);
            (Inflection::new(&entry.head, word, vowels), frame)
        });
        let mut analysed: Vec<_> = analysed.collect();
        // The most regular alternative is the best guide.
        analysed.sort_by_key(|(inflection, _)| Reverse(inflection.alignment.shared()));
        let most = analysed[0].0.alignment.shared();
        let is_related = |(inflection, _): &(Inflection, Frame)| 2 * inflection.alignment.shared() >= most;
        analysed.retain(is_related);
        for (place, (inflection, frame)) in analysed.into_iter().take(MOST_ALTERNATIVES).enumerate() {
            if tables.len() == place {
                tables.push(Table::empty(lemma, &entry, place > 0, slots.len()));
            }
            tables[place].inflections[slot] = Some(inflection);
            tables[place].frames[slot] = Some(frame);
        }
    }
    tables.iter_mut().for_each(|table| table.summarise(vowels));
    tables
}

impl Table {
    fn empty(lemma: &Word, entry: &Entry, is_alternative: bool, slots: usize) -> Self {
        Self {
            lemma: lemma.clone(),
            entry: entry.clone(),
            is_alternative,
            inflections: vec![None; slots],
            frames: vec![None; slots],
            ending: 0,
            irregularity: 0,
            copies_start: false,
            typicality: 0,
        }
    }

    fn summarise(&mut self, vowels: &Vowels) {
        let mut series = BTreeMap::new();
        for inflection in self.inflections.iter_mut().flatten() {
            let Alignment { longest, stretches } = &inflection.alignment;
            let start = (inflection.word.get(longest.form_end()).copied(), longest.in_form == 0);
            let next = series.len();
            inflection.series = *series.entry((inflection.ending, stretches.len(), start)).or_insert(next);
        }
        let all: Vec<&Inflection> = self.inflections.iter().flatten().collect();
        let percent = |test: &dyn Fn(&Inflection) -> bool| {
            (100 * all.iter().filter(|inflection| test(inflection)).count() / all.len().max(1)) as u8
        };
        self.ending = all.iter().map(|inflection| inflection.ending).max().unwrap_or(0).min(LONGEST_ENDING);
        // A prefix often ends in the lemma's first vowel by chance.
        let copies_start =
            percent(&|own| own.echo.is_some()) >= REDUPLICATING && vowels.onset(&self.entry.head) > 0;
        let loses_start =
            |own: &Inflection| own.alignment.first().in_lemma > 0 && !(copies_start && own.echo.is_some());
        self.irregularity = percent(&|own| own.alignment.stretches.len() > 1 || loses_start(own));
        self.copies_start = copies_start;
    }

    fn find_neighbours(&mut self) {
        let mut words: Vec<(Letters, usize)> = self
            .inflections
            .iter()
            .zip(0..)
            .filter_map(|(own, column)| Some((own.as_ref()?.word.clone(), column)))
            .collect();
        words.sort_unstable();
        for (place, (word, column)) in words.iter().enumerate() {
            let around = &words[place.saturating_sub(NEIGHBOURS)..words.len().min(place + NEIGHBOURS + 1)];
            let others = around.iter().filter(|other| other.1 != *column);
            let mut neighbours: Vec<_> =
                others.map(|(other, column)| (*column, shared_start(word, other))).collect();
            neighbours.sort_by_key(|&(_, shared)| Reverse(shared));
            neighbours.truncate(NEIGHBOURS);
            self.inflections[*column].iter_mut().for_each(|own| own.neighbours.clone_from(&neighbours));
        }
    }
}

impl Inflection {
    fn new(lemma: &[char], word: Letters, vowels: &Vowels) -> Self {
        let alignment = Alignment::of(lemma, &word, vowels);
        let (past_longest, past_last) =
            (lemma.len() - alignment.longest.lemma_end(), lemma.len() - alignment.last().lemma_end());
        let ending = if past_longest < LONGEST_ENDING { past_longest } else { past_last };
        let echo = Echo::find(lemma, &word[..alignment.first().in_form], alignment.first().in_lemma, vowels);
        Self {
            word,
            alignment,
            ending,
            series: 0,
            neighbours: Vec::new(),
            echo,
            confirmations: 0,
            refutations: 0,
        }
    }

    pub fn prefix(&self) -> &[char] {
        &self.word[..self.alignment.first().in_form]
    }
}

impl Echo {
    /// `lost` is the number of the lemma's letters before the stem.
    fn find(lemma: &[char], prefix: &[char], lost: usize, vowels: &Vowels) -> Option<Self> {
        let (onset, rest) = lemma.split_at(vowels.onset(lemma));
        let last_onset = |end: usize| (0..=end).rev().find(|&place| prefix[place..end].starts_with(onset));
        if lost == 0 {
            let vowel = prefix.len().checked_sub(1).filter(|&last| prefix.get(last) == rest.first())?;
            Some(Self { onset: last_onset(vowel)?, vowel: Some(vowel) })
        } else {
            Some(Self { onset: last_onset(prefix.len()).filter(|_| lost == onset.len())?, vowel: None })
        }
    }
}
