//! The ways in which a lemma can follow an example.

use std::cmp::Reverse;

use super::harmony::Harmony;
use super::letters::{Letters, Vowels, shared_end, shared_start};
use super::patterns::{Echo, Inflection, Patterns, Table};

/// Where a lemma's stem ends and the example's suffix starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Join {
    /// Each form replaces as many letters as it does in the example.
    AsInForm,
    /// This many letters go from the lemma, for what takes the place of so many in the example.
    Fixed { lemma: usize, example: usize },
}

/// How to read what a form has before its stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Literal,
    /// The lemma loses its first letters as the example does, though they are others.
    Replaced,
    /// Where the example repeats its first letters, or puts an infix after them, the lemma has its own.
    Copied,
}

/// One way to follow an example through a whole table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Analogy {
    pub join: Join,
    pub start: Start,
    pub harmonises: bool,
    /// Whether the stem's vowels change as the example's do.
    pub changes_stem: bool,
    /// Whether the lemma doubles its own letter where the example doubles the last of its stem.
    pub doubles: bool,
    /// Whether the lemma's last vowel takes the place of the example's throughout the suffix.
    pub spreads_vowel: bool,
}

/// What came of an analogy in one cell.
#[derive(Clone, Copy, Default)]
pub(super) struct Fit {
    /// Letters taken from the lemma's end.
    pub removed: usize,
    /// Letters at the example's end whose counterpart was put there.
    pub replaced: usize,
    /// Whether the example loses letters at its start that the lemma lacks.
    pub misses_start: bool,
    /// Where the stem starts in the new form, and where the suffix does.
    pub stem_start: usize,
    pub join: usize,
}

impl Analogy {
    /// The most obvious way to follow an example.
    pub fn plain(table: &Table) -> Self {
        let start = if table.copies_start { Start::Copied } else { Start::Literal };
        Self {
            join: Join::AsInForm,
            start,
            harmonises: true,
            changes_stem: false,
            doubles: false,
            spreads_vowel: false,
        }
    }

    /// Those worth trying, the plain one first.
    pub fn all(head: &[char], table: &Table, patterns: &Patterns, harmony: &Harmony) -> Vec<Self> {
        let (model, vowels) = (&table.entry.head, &patterns.vowels);
        let shared = shared_end(head, model);
        let plain = Self::plain(table);
        let mut all = vec![plain];
        let is_vowel =
            |word: &[char], depth: usize| depth < word.len() && vowels.has(word[word.len() - 1 - depth]);
        if shared <= table.ending {
            for example in shared..=table.ending.max(shared + 1).min(model.len().saturating_sub(1)) {
                let lemmas = [Some(example), example.checked_sub(1), Some(example + 1)].into_iter().flatten();
                for lemma in lemmas.filter(|&lemma| lemma >= shared && lemma < head.len()) {
                    // Stems that end in a vowel and in a consonant take different suffixes.
                    let is_alike = is_vowel(head, lemma) == is_vowel(model, example);
                    if is_alike || lemma == example && example <= table.ending {
                        all.push(Self { join: Join::Fixed { lemma, example }, ..plain });
                    }
                }
            }
        }
        if !harmony.triggers.0.is_empty() {
            all.push(Self { harmonises: false, ..plain });
        }
        if vowels.last(head) != vowels.last(model) {
            all.push(Self { harmonises: false, spreads_vowel: true, ..plain });
        }
        if table.irregularity > 0 {
            all.push(Self { changes_stem: true, ..plain });
            all.push(Self { start: Start::Replaced, ..plain });
        }
        let doubles = |own: &Inflection| {
            let end = own.alignment.place_in_form(model.len() - own.ending);
            end > 0 && own.word.get(end) == own.word.get(end - 1)
        };
        if table.inflections.iter().flatten().any(doubles) {
            all.push(Self { doubles: true, ..plain });
        }
        all
    }
}

/// A lemma that follows one example.
pub(super) struct Follower<'a> {
    head: &'a [char],
    model: &'a [char],
    shared: usize,
    vowels: &'a Vowels,
    harmony: &'a Harmony,
}

impl<'a> Follower<'a> {
    pub fn new(head: &'a [char], table: &'a Table, patterns: &'a Patterns, harmony: &'a Harmony) -> Self {
        let model = &table.entry.head;
        Self { head, model, shared: shared_end(head, model), vowels: &patterns.vowels, harmony }
    }

    /// Writes the lemma's counterpart of an inflection into `form`.
    pub fn inflect(&self, inflection: &Inflection, analogy: Analogy, form: &mut Letters) -> Fit {
        let Self { head, model, shared, .. } = *self;
        let first = inflection.alignment.first();
        let (removed, replaced) = match analogy.join {
            Join::AsInForm => (inflection.ending.max(shared), inflection.ending.max(shared)),
            Join::Fixed { lemma, example } => (lemma, example),
        };
        form.clear();
        if shared == model.len() && first.in_lemma > 0 || head == model {
            // A compound follows even a suppletive example.
            form.extend(&head[..head.len() - shared]);
            form.extend(&inflection.word);
            return Fit {
                removed: shared,
                replaced: shared,
                misses_start: false,
                stem_start: 0,
                join: head.len() - shared,
            };
        }
        let excess = replaced.saturating_sub(model.len() - first.in_lemma);
        let replaced = replaced - excess;
        let removed = removed.saturating_sub(excess).min(head.len().saturating_sub(1));
        let stem = &head[..head.len() - removed];

        let misses_start = !stem.starts_with(&model[..first.in_lemma]) && inflection.echo.is_none();
        let lost = self.write_prefix(inflection, analogy.start, form);
        let stem_start = form.len();
        form.extend(&stem[lost.min(stem.len())..]);
        if analogy.changes_stem {
            self.change_stem(inflection, model.len() - replaced, stem_start, form);
        }
        let (join, suffix) = (form.len(), inflection.alignment.place_in_form(model.len() - replaced));
        match analogy.harmonises {
            true => self.harmony.append(form, &inflection.word, suffix, self.vowels),
            false => form.extend(&inflection.word[suffix..]),
        }
        if analogy.spreads_vowel
            && let (Some(old), Some(new)) = (self.vowels.last(model), self.vowels.last(head))
        {
            form[join..].iter_mut().filter(|letter| **letter == old).for_each(|letter| *letter = new);
        }
        if analogy.doubles
            && join > 0
            && suffix > 0
            && inflection.word.get(suffix) == inflection.word.get(suffix - 1)
        {
            form[join] = form[join - 1];
        }
        Fit { removed, replaced, misses_start, stem_start, join }
    }

    /// Writes the prefix. Returns how many of the lemma's first letters it stands for.
    fn write_prefix(&self, inflection: &Inflection, start: Start, form: &mut Letters) -> usize {
        let (prefix, lost) = (inflection.prefix(), &self.model[..inflection.alignment.first().in_lemma]);
        form.extend(prefix);
        if let Some(Echo { onset, vowel }) = inflection.echo.filter(|_| start == Start::Copied) {
            let own = self.vowels.onset(self.head);
            if let (Some(place), Some(&own)) = (vowel, self.head.get(own)) {
                form[place] = own;
            }
            form.splice(onset..onset + self.vowels.onset(self.model), self.head[..own].iter().copied());
            if vowel.is_some() { 0 } else { own }
        } else if self.head.starts_with(lost) || start == Start::Replaced {
            lost.len()
        } else {
            // What replaces the example's own start is no prefix.
            form.truncate(form.len().saturating_sub(lost.len()));
            0
        }
    }

    /// Repeats the changes that the example makes before `end`, in the same syllables from the right.
    fn change_stem(&self, inflection: &Inflection, end: usize, stem_start: usize, form: &mut Letters) {
        let stem = form.split_off(stem_start);
        let mut changed = stem.clone();
        for pair in inflection.alignment.stretches.windows(2).rev().filter(|pair| pair[1].in_lemma <= end) {
            let old = pair[0].lemma_end()..pair[1].in_lemma;
            let new = &inflection.word[pair[0].form_end()..pair[1].in_form];
            let in_place = (stem.len() + old.start).checked_sub(end).map(|start| start..start + old.len());
            let place = if !old.is_empty() && self.vowels.has_all(&self.model[old.clone()]) {
                let later = self.vowels.syllables(&self.model[old.end..end]);
                let run = (0..=later)
                    .try_fold(stem.len()..stem.len(), |run, _| self.vowels.last_run(&stem[..run.start]));
                run.filter(|run| {
                    stem[run.clone()] == self.model[old.clone()] || Some(run) == in_place.as_ref()
                })
            } else {
                in_place.filter(|place| stem[place.clone()] == self.model[old])
            };
            if let Some(place) = place.filter(|place| place.end <= changed.len()) {
                changed.splice(place, new.iter().copied());
            }
        }
        form.extend(changed);
    }
}

/// The examples that a lemma should try, the most similar first, each with the columns that it
/// should try it for: up to `limit` for each column.
pub(super) fn nearest(head: &[char], patterns: &Patterns, limit: usize) -> Vec<(usize, Vec<usize>)> {
    let mut order: Vec<usize> = (0..patterns.tables.len()).collect();
    order.sort_by_cached_key(|&place| {
        let table = &patterns.tables[place];
        let model = &table.entry.head;
        let ending = 2 * shared_end(head, model) + patterns.vowels.shared_consonants(head, model);
        let shape = patterns.vowels.shared_shape(head, model).min(3);
        Reverse(2 * ending + shape + shared_start(head, model))
    });
    let mut tried = vec![0; patterns.columns.len()];
    let with_columns = order.into_iter().map(|table| {
        let has =
            |column: &usize| patterns.tables[table].inflections[*column].is_some() && tried[*column] < limit;
        let columns: Vec<usize> = (0..tried.len()).filter(has).collect();
        // A cell's alternatives come right after it, and count with it.
        let is_last = |column: &&usize| {
            let next = patterns.tables.get(table + 1).filter(|next| next.is_alternative);
            next.is_none_or(|next| next.inflections[**column].is_none())
        };
        columns.iter().filter(is_last).for_each(|&column| tried[column] += 1);
        if is_nearest_correction(head, &patterns.tables[table], patterns) {
            columns.iter().for_each(|&column| tried[column] = limit);
        }
        (table, columns)
    });
    with_columns.filter(|(_, columns)| !columns.is_empty()).collect()
}

/// Whether the table has only a few cells, and ends more like the lemma than any fuller one.
///
/// The text has little to say for so few cells, so they would lose to a whole table of another class.
fn is_nearest_correction(head: &[char], table: &Table, patterns: &Patterns) -> bool {
    let is_sparse = |table: &Table| 4 * table.inflections.iter().flatten().count() < table.inflections.len();
    let shared = |table: &Table| shared_end(head, &table.entry.head);
    let is_rival = |other: &Table| shared(other) >= shared(table) && !is_sparse(other);
    shared(table) >= 2 && !table.is_alternative && is_sparse(table) && !patterns.tables.iter().any(is_rival)
}
