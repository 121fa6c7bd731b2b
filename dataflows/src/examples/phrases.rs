//! Lemmas and forms of several words: one word inflects, and the others stand around it.

use super::alignment::Alignment;
use super::letters::{Letters, Vowels, letters};
use crate::facts::{Word, fact};

fact! {
    /// A lemma, parted into the word that inflects and what is only copied.
    pub(super) struct Entry {
        pub before: Word,
        pub head: Letters,
        pub after: Word,
        /// Whether `before` is a particle, which the lemma writes in one word with the head.
        pub is_joined: bool,
    }

    /// One word's place in a form.
    pub(super) enum Part {
        Head,
        /// The head, written in one word with the entry's particle.
        JoinedHead,
        Before,
        After,
        Literal(Letters),
    }

    /// A form without its inflected word.
    pub(super) struct Frame(pub Vec<Part>);
}

impl Entry {
    pub fn around(words: &[&str], head: usize) -> Self {
        Self {
            before: words[..head].join(" ").into(),
            head: letters(words[head]),
            after: words[head + 1..].join(" ").into(),
            is_joined: false,
        }
    }

    pub fn with_particle(particle: &str, head: &str) -> Self {
        Self { before: particle.into(), head: letters(head), after: Word::default(), is_joined: true }
    }

    /// An example's lemma. Its head is the word that its forms repeat least often.
    pub fn of_example(lemma: &str, forms: &[&str]) -> Self {
        let words: Vec<&str> = lemma.split(' ').collect();
        let repeats = |word: &str| forms.iter().filter(|form| form.split(' ').any(|own| own == word)).count();
        let detaches = |(particle, head): &(&str, &str)| {
            let start = &head[..head.chars().next().map_or(0, char::len_utf8)];
            let is_apart = |form: &&&str| {
                form.split(' ').any(|word| word == *particle)
                    && form.split(' ').any(|word| word != *particle && word.starts_with(start))
                    && !form.split(' ').any(|word| word != *particle && word.starts_with(particle))
            };
            head.chars().count() > 2 && 3 * forms.iter().filter(is_apart).count() > forms.len()
        };
        let splits = lemma.char_indices().skip(2).map(|(place, _)| lemma.split_at(place));
        match splits.filter(|_| words.len() == 1).find(detaches) {
            Some((particle, head)) => Self::with_particle(particle, head),
            None => {
                let head = (0..words.len()).rev().min_by_key(|&place| repeats(words[place]));
                Self::around(&words, head.unwrap_or(0))
            }
        }
    }

    /// The word of a form that is not one of those that the entry only copies, if there is just one.
    pub fn head_in(&self, form: &str) -> Option<Letters> {
        let is_copied =
            |word: &str| self.before.split(' ').chain(self.after.split(' ')).any(|own| own == word);
        let mut words = form.split(' ').filter(|word| !is_copied(word));
        let word = words.next().filter(|_| words.next().is_none())?;
        Some(letters(if self.is_joined { word.strip_prefix(self.before.as_str())? } else { word }))
    }

    /// Entries of one shape can share their frames.
    pub fn shape(&self) -> [bool; 3] {
        [self.before.is_empty(), self.after.is_empty(), self.is_joined]
    }

    /// Whether the words that this entry only copies were found in a form of it.
    pub fn shows_in(&self, frame: &Frame) -> bool {
        let has = |part: Part| frame.0.contains(&part);
        (self.before.is_empty() || has(Part::Before) || has(Part::JoinedHead))
            && (self.after.is_empty() || has(Part::After))
    }

    /// The inflected word of one of this entry's forms, and the rest.
    pub fn take_apart(&self, form: &str, vowels: &Vowels) -> (Letters, Frame) {
        let mut parts: Vec<Part> = form.split(' ').map(|word| Part::Literal(letters(word))).collect();
        for (words, part) in [(&self.before, Part::Before), (&self.after, Part::After)] {
            let words: Vec<Part> = words.split(' ').map(|word| Part::Literal(letters(word))).collect();
            let place = parts.windows(words.len()).position(|run| run == words);
            if let Some(place) = place.filter(|_| parts.len() > words.len()) {
                parts.splice(place..place + words.len(), [part]);
            }
        }
        let particle =
            letters(if self.is_joined && !parts.contains(&Part::Before) { &self.before } else { "" });
        let heads = parts.iter().enumerate().filter_map(|(place, part)| {
            let Part::Literal(word) = part else { return None };
            let head = word.strip_prefix(&particle[..]).unwrap_or(word);
            let part = if head.len() < word.len() { Part::JoinedHead } else { Part::Head };
            let alignment = Alignment::of(&self.head, head, vowels);
            // An auxiliary may share the lemma's ending, but hardly its start.
            let start = usize::from(alignment.first().in_lemma == 0) * alignment.first().length;
            Some((alignment.shared() + start, head.len(), place, head.to_vec(), part))
        });
        let Some((.., place, head, part)) = heads.max() else {
            return (letters(form), Frame(vec![Part::Head]));
        };
        parts[place] = part;
        (head, Frame(parts))
    }

    /// The form with this inflected word. `follow` may change each literal word after it.
    pub fn put_together(&self, frame: &Frame, head: &[char], mut follow: impl FnMut(&mut Letters)) -> Word {
        let mut form = String::new();
        let mut is_past_head = false;
        for part in &frame.0 {
            let length = form.len();
            match part {
                Part::Head | Part::JoinedHead => {
                    if !self.before.is_empty() && !frame.0.contains(&Part::Before) {
                        form.extend([self.before.as_str(), if self.is_joined { "" } else { " " }]);
                    }
                    form.extend(head);
                    if !self.after.is_empty() && !frame.0.contains(&Part::After) {
                        form.extend([" ", &self.after]);
                    }
                    is_past_head = true;
                }
                Part::Before => form.push_str(&self.before),
                Part::After => form.push_str(&self.after),
                Part::Literal(word) if is_past_head => {
                    let mut word = word.clone();
                    follow(&mut word);
                    form.extend(word);
                }
                Part::Literal(word) => form.extend(word),
            }
            form.extend((form.len() > length).then_some(' '));
        }
        form.trim_end().into()
    }
}
